package portal

import (
	"encoding/json"
	"maps"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/rpc"
)

// Query says which parts of a block to send.
type Query struct {
	Type         string                     `json:"type"`
	FromBlock    uint64                     `json:"fromBlock"`
	ToBlock      uint64                     `json:"toBlock"`
	Fields       map[string]map[string]bool `json:"fields"`
	Logs         []logSelector              `json:"logs,omitempty"`
	Transactions []transactionSelector      `json:"transactions,omitempty"`
}

type logSelector struct {
	Address         []common.Address `json:"address,omitempty"`
	Topic0          []common.Hash    `json:"topic0,omitempty"`
	Topic1          []common.Hash    `json:"topic1,omitempty"`
	Topic2          []common.Hash    `json:"topic2,omitempty"`
	Topic3          []common.Hash    `json:"topic3,omitempty"`
	Transaction     bool             `json:"transaction"`
	TransactionLogs bool             `json:"transactionLogs"`
}

type transactionSelector struct {
	From   []common.Address `json:"from,omitempty"`
	To     []common.Address `json:"to,omitempty"`
	Logs   bool             `json:"logs,omitempty"`
	Traces bool             `json:"traces,omitempty"`
}

func fields(names ...string) map[string]bool {
	chosen := map[string]bool{}
	for _, name := range names {
		chosen[name] = true
	}
	return chosen
}

// Bundles selects the transactions that have a log which a filter matches, or that are sent to
// some contracts, with all their logs.
func Bundles(filters []rpc.Filter, sentTo []common.Address) Query {
	query := Query{Fields: map[string]map[string]bool{
		"block": fields("number", "hash", "timestamp", "baseFeePerGas"),
		"transaction": fields("transactionIndex", "hash", "from", "to", "input", "nonce", "type", "authorizationList",
			"status", "gasUsed", "effectiveGasPrice", "l1Fee"),
		"log": fields("transactionIndex", "logIndex", "address", "topics", "data"),
	}}
	for _, filter := range filters {
		var topics [4][]common.Hash
		copy(topics[:], filter.Topics)
		query.Logs = append(query.Logs, logSelector{
			Address: filter.Addresses, Topic0: topics[0], Topic1: topics[1], Topic2: topics[2], Topic3: topics[3],
			Transaction: true, TransactionLogs: true,
		})
	}
	if len(sentTo) > 0 {
		query.Transactions = []transactionSelector{{To: sentTo, Logs: true}}
	}
	return query
}

// withEveryTransaction also selects all others, without their logs. The portal cannot select by type.
func (q Query) withEveryTransaction() Query {
	q.Transactions = append(q.Transactions, transactionSelector{})
	return q
}

// Traces selects the calls of the transactions from some senders to some contracts.
func Traces(from, to []common.Address) Query {
	return Query{
		Fields: map[string]map[string]bool{
			"block":       fields("number", "hash"),
			"transaction": fields("transactionIndex", "hash"),
			"trace": fields(
				"transactionIndex", "traceAddress", "error", "callTo", "callInput", "callResultOutput",
			),
		},
		Transactions: []transactionSelector{{From: from, To: to, Traces: true}},
	}
}

// without leaves out some fields.
func (q Query) without(left []field) Query {
	q.Fields = maps.Clone(q.Fields)
	for _, f := range left {
		q.Fields[f.table] = maps.Clone(q.Fields[f.table])
		delete(q.Fields[f.table], f.name)
	}
	return q
}

// probeOf selects one field of every transaction, so that a chunk which lacks it has to say so.
func probeOf(f field) Query {
	chosen := map[string]map[string]bool{f.table: fields(f.name), "block": fields("number", "hash")}
	chosen[f.table][f.name] = true
	all := transactionSelector{Logs: f.table == "log", Traces: f.table == "trace"}
	return Query{Fields: chosen, Transactions: []transactionSelector{all}}
}

func (q Query) over(from, to uint64) []byte {
	q.Type = "evm"
	q.FromBlock = from
	q.ToBlock = to
	request, _ := json.Marshal(q) // numbers, addresses and hashes always encode
	return request
}
