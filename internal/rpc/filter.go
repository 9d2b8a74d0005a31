package rpc

import (
	"context"
	"encoding/json"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/go-faster/jx"
)

// logSearch is what an eth_getLogs asks, and where its answer goes.
type logSearch struct {
	From  *hexutil.Uint64 `json:"fromBlock,omitempty"`
	To    string          `json:"toBlock,omitempty"`
	Block *common.Hash    `json:"blockHash,omitempty"`
	Filter
	into *[]Log
}

// GetLogs asks for a range's logs.
func GetLogs(from, to uint64, filter Filter, into *[]Log) *Call {
	return logSearch{From: new(hexutil.Uint64(from)), To: hexutil.EncodeUint64(to), Filter: filter, into: into}.call()
}

// GetNewestLogs asks for the logs from a block up to the newest that the node has.
func GetNewestLogs(from uint64, filter Filter, into *[]Log) *Call {
	return logSearch{From: new(hexutil.Uint64(from)), To: "latest", Filter: filter, into: into}.call()
}

// GetLogsOfBlock asks for one block's logs. A node that lacks the block refuses, where a search
// by number finds nothing.
func GetLogsOfBlock(block common.Hash, filter Filter, into *[]Log) *Call {
	return logSearch{Block: &block, Filter: filter, into: into}.call()
}

func (s logSearch) call() *Call {
	params, _ := json.Marshal(s) // numbers, addresses and hashes always encode
	read := func(d *jx.Decoder) error {
		*s.into = nil
		return ReadList(d, func(d *jx.Decoder) error {
			if len(*s.into) == cap(*s.into) { // append grows a long list by only a quarter
				*s.into = slices.Grow(*s.into, len(*s.into))
			}
			*s.into = append(*s.into, Log{})
			return (*s.into)[len(*s.into)-1].read(d)
		})
	}
	return &Call{Method: LogsMethod, Params: string(params), nullIsEmpty: true, search: &s, Read: read}
}

// terms is the length of the filter's longest list. geth limits the addresses, and each position's topics, alike.
func (f *Filter) terms() uint64 {
	longest := len(f.Addresses)
	for _, topics := range f.Topics {
		longest = max(longest, len(topics))
	}
	return uint64(longest)
}

// split returns filters with lists of at most so many terms, which together select each of its logs once.
func (f *Filter) split(terms int) (parts []Filter) {
	for _, addresses := range chunks(f.Addresses, terms, common.Address.Cmp) {
		parts = append(parts, Filter{Addresses: addresses})
	}
	for _, position := range f.Topics {
		var longer []Filter
		for _, topics := range chunks(position, terms, common.Hash.Cmp) {
			for _, part := range parts {
				part.Topics = append(slices.Clone(part.Topics), topics)
				longer = append(longer, part)
			}
		}
		parts = longer
	}
	return parts
}

// chunks leaves an empty list, which matches anything, as it is.
func chunks[T comparable](list []T, size int, compare func(T, T) int) [][]T {
	if len(list) == 0 {
		return [][]T{list}
	}
	distinct := slices.Compact(slices.SortedFunc(slices.Values(list), compare))
	return slices.Collect(slices.Chunk(distinct, size))
}

// retrySplitting is retry, but makes a search in parts if its lists are longer than the provider allows.
func (p *Provider) retrySplitting(ctx context.Context, calls []*Call, send sendFunc) error {
	if !slices.ContainsFunc(calls, isLogSearch) {
		return p.retry(ctx, calls, send)
	}
	for {
		allowed := p.terms.Size()
		var sent []*Call
		partsOf := map[*Call][]*Call{}
		for _, call := range calls {
			if call.search == nil || call.search.terms() <= allowed {
				sent = append(sent, call)
				continue
			}
			partsOf[call] = call.parts(int(allowed))
			sent = append(sent, partsOf[call]...)
		}
		err := p.retry(ctx, sent, send)
		for call, parts := range partsOf {
			call.join(parts)
		}
		if shorterMayPass := p.learnTerms(sent); !shorterMayPass || ctx.Err() != nil {
			return err
		}
	}
}

func (c *Call) parts(terms int) (parts []*Call) {
	for _, filter := range c.search.split(terms) {
		search := *c.search
		search.Filter = filter
		search.into = new([]Log)
		part := search.call()
		part.Optional = c.Optional
		parts = append(parts, part)
	}
	return parts
}

// join gives a search the first failure of its parts, or else their logs, part by part.
func (c *Call) join(parts []*Call) {
	*c.search.into = nil
	var logs []Log
	for _, part := range parts {
		if c.Err = part.Err; c.Err != nil {
			return
		}
		logs = append(logs, *part.search.into...)
	}
	*c.search.into = logs
}

// learnTerms reports whether a search was refused for lists that can be made shorter.
func (p *Provider) learnTerms(calls []*Call) (refused bool) {
	var passed uint64
	for _, call := range calls {
		switch {
		case call.search == nil:
		case call.Err == nil:
			passed = max(passed, call.search.terms())
		case KindOf(call.Err) == TooManyTerms && call.search.terms() > 1:
			p.terms.Refused(call.search.terms())
			refused = true
		}
	}
	if !refused {
		p.terms.Passed(passed)
	}
	return refused
}
