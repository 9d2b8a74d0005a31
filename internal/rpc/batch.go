package rpc

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"sync"
	"time"

	"github.com/go-faster/jx"
	"golang.org/x/sync/semaphore"

	"github.com/opscope/opscope/internal/metrics"
	"github.com/opscope/opscope/internal/pause"
)

// Call is one JSON-RPC call and, after Do, its outcome.
type Call struct {
	Method string
	Params string // the members of the JSON array
	// Optional says that the caller copes with a refusal or a null itself.
	Optional bool
	// nullIsEmpty says that some nodes answer null for an empty list.
	nullIsEmpty bool
	// contract is set if Multicall3 can make the call.
	contract *contractCall
	// search is set for eth_getLogs.
	search *logSearch
	// sieve is set if strangers' transactions may be left out.
	sieve *sieve
	// Read parses the result. It may run more than once.
	Read func(*jx.Decoder) error
	Err  error
}

// patience is how many fruitless rounds Do bears before it lets the caller turn
// to another provider.
const patience = 6

// Do makes the calls, in as few requests as the provider allows, and repeats
// those that failed by chance. It returns the first failure that is not excused
// by Optional.
func (p *Provider) Do(ctx context.Context, calls ...*Call) error {
	return p.retrySplitting(ctx, calls, p.sendAll)
}

// sendFunc sends the pending ones of all the calls, in requests of a size.
type sendFunc func(ctx context.Context, all, pending []*Call, size int)

// retry sends calls until none is worth repeating, or its patience ends.
func (p *Provider) retry(ctx context.Context, calls []*Call, send sendFunc) error {
	wait := pause.Backoff(20*time.Millisecond, 2*time.Second)
	for pending, fruitless := calls, 0; len(pending) > 0; {
		size := p.BatchSize()
		send(ctx, calls, pending, size)
		again := slices.DeleteFunc(slices.Clone(pending), func(call *Call) bool { return !call.worthRepeating() })
		if len(again) == 0 || ctx.Err() != nil {
			break
		}
		progressed := len(again) < len(pending) || p.BatchSize() < min(size, len(pending))
		pending = again
		if progressed && !anyFailed(again, RateLimited) {
			continue
		}
		switch {
		case progressed:
		case anyFailed(again, Unreachable):
			fruitless += patience / 2
		default:
			fruitless++
		}
		delay := wait.NextBackOff()
		if anyFailed(again, RateLimited) {
			delay *= 4
		}
		if fruitless >= patience || p.Resting() > 5*time.Second || !pause.Sleep(ctx, delay) {
			break
		}
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	for _, call := range calls {
		if call.Err != nil && (!call.Optional || call.worthRepeating()) {
			return call.Err
		}
	}
	return nil
}

// BatchSize returns how many calls go into one request at present.
func (p *Provider) BatchSize() int {
	return min(int(p.batch.Size()), p.pace.largestBatch(), p.budget.largestBatch())
}

func (c *Call) worthRepeating() bool {
	kind := KindOf(c.Err)
	switch kind {
	case Transient, Unreachable, RateLimited, BatchTooLarge:
		return true
	case Missing:
		return !c.Optional
	default:
		return false
	}
}

func anyFailed(calls []*Call, kind Kind) bool {
	return slices.ContainsFunc(calls, func(call *Call) bool { return KindOf(call.Err) == kind })
}

func (p *Provider) sendAll(ctx context.Context, _, calls []*Call, size int) {
	var group sync.WaitGroup
	for batch := range slices.Chunk(calls, size) {
		if len(calls) <= size {
			p.send(ctx, batch)
		} else {
			group.Go(func() { p.send(ctx, batch) })
		}
	}
	group.Wait()
}

var replies = sync.Pool{New: func() any { return new(Reply) }}

// send makes one request and sets every call's Err.
func (p *Provider) send(ctx context.Context, batch []*Call) {
	waited, release := p.awaitTurn(ctx, len(batch))
	defer release()
	if ctx.Err() != nil {
		failAll(batch, &Failure{Kind: Unreachable, Message: "stopped"})
		return
	}
	reply := replies.Get().(*Reply)
	reply.batch = batch
	reply.Reset()
	defer func() {
		reply.batch = nil
		replies.Put(reply)
	}()
	response, failure := p.roundTrip(ctx, batch, reply)
	if failure == nil {
		failure = p.readReply(reply.Bytes(), response.Status, batch)
	}
	if failure != nil {
		if len(batch) > 1 && (failure.Kind == Unknown || failure.Kind == Unsupported) {
			failure.Kind = BatchTooLarge // halving finds out whether it is
		}
		failAll(batch, failure)
	}
	p.learn(batch, response)
	p.count(ctx, batch, waited)
	tally(ctx, batch)
}

// awaitTurn waits for the budget, the pace and a free connection, and reports whether the pace held it back.
func (p *Provider) awaitTurn(ctx context.Context, calls int) (waited bool, release func()) {
	p.budget.spend(ctx, calls)
	lanes := []*semaphore.Weighted{p.ordinarySlots, p.slots}
	if isUrgent(ctx) {
		lanes = lanes[1:]
	}
	var held []*semaphore.Weighted
	for _, lane := range lanes {
		if lane.Acquire(ctx, 1) == nil {
			held = append(held, lane)
		}
	}
	p.mu.Lock()
	quiet := time.Until(p.quietUntil)
	p.mu.Unlock()
	pause.Sleep(ctx, quiet)
	return p.pace.wait(ctx, calls), func() {
		for _, lane := range held {
			lane.Release(1)
		}
	}
}

func (p *Provider) count(ctx context.Context, batch []*Call, waited bool) {
	refused := 0
	p.mu.Lock()
	for _, call := range batch {
		p.calls[call.Method]++
		metrics.RPCCalls.WithLabelValues(p.Name, call.Method).Inc()
		if call.Err != nil && ctx.Err() == nil {
			metrics.RPCErrors.WithLabelValues(p.Name, string(KindOf(call.Err))).Inc()
		}
		if KindOf(call.Err) == RateLimited {
			refused++
		}
	}
	p.mu.Unlock()
	p.pace.record(len(batch)-refused, refused, waited)
}

func (p *Provider) roundTrip(ctx context.Context, batch []*Call, reply *Reply) (Response, *Failure) {
	ctx, cancel := context.WithTimeout(ctx, p.timeout)
	defer cancel()
	response, err := p.transport.RoundTrip(ctx, encode(batch), reply)
	switch {
	case err == nil:
		return response, nil
	case errors.Is(err, errReplyTooLarge):
		return response, errReplyTooLarge
	case ctx.Err() != nil:
		return response, &Failure{Kind: Unreachable, Message: "no answer in " + p.timeout.String()}
	case response.Status != 0:
		return response, &Failure{Kind: Transient, Message: "the reply was cut short"}
	}
	return response, &Failure{Kind: Unreachable, Message: p.secrets.scrub(err.Error())}
}

// learn adjusts the limits to how a request went.
func (p *Provider) learn(batch []*Call, response Response) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if response.RetryAfter > 0 {
		p.quietUntil = time.Now().Add(response.RetryAfter)
	}
	hasLogs := slices.ContainsFunc(batch, isLogSearch)
	for _, call := range batch {
		failure, _ := errors.AsType[*Failure](call.Err)
		if isLogSearch(call) {
			p.lastSearchFailed = failure != nil
			p.searchesFail = p.searchesFail && failure != nil
		}
		switch {
		case failure == nil:
		case failure.Kind == TooLarge && len(batch) > 1 && !hasLogs:
			failure.Kind = BatchTooLarge
		case failure.Kind == BatchTooLarge && len(batch) == 1:
			failure.Kind = Unknown
		case failure.Kind == Unsupported:
			p.unsupported[call.Method] = time.Now()
		}
	}
	switch size := uint64(len(batch)); {
	case anyFailed(batch, BatchTooLarge):
		p.batch.Refused(size)
	case anyFailed(batch, RateLimited) && size > 8 && !p.pace.limited():
		p.batch.Stumbled(size) // a batch may cost more than a second's allowance
	case batch[0].Err == nil:
		p.batch.Passed(size)
	}
}

func failAll(batch []*Call, failure *Failure) {
	for _, call := range batch {
		own := *failure
		own.Method = call.Method
		call.Err = &own
	}
}

// encode numbers the calls from 1. A lone call is sent bare, for providers
// that take no batches.
func encode(batch []*Call) []byte {
	out := make([]byte, 0, 128*len(batch))
	for i, call := range batch {
		out = append(out, `,{"jsonrpc":"2.0","id":`...)
		out = strconv.AppendInt(out, int64(i+1), 10)
		out = append(append(append(out, `,"method":"`...), call.Method...), `","params":[`...)
		out = append(append(out, call.Params...), "]}"...)
	}
	if len(batch) == 1 {
		return out[1:]
	}
	out[0] = '['
	return append(out, ']')
}
