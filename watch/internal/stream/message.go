package stream

import (
	"context"
	"encoding/json"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/changes"
	"github.com/opscope/opscope/internal/store"
)

// operation has its fields' names and forms from GraphQL.
type operation struct {
	Hash              string    `json:"hash"`
	ChainID           uint64    `json:"chainId"`
	BlockNumber       uint64    `json:"blockNumber"`
	BlockTime         time.Time `json:"blockTime"`
	TransactionHash   string    `json:"transactionHash"`
	Position          uint64    `json:"position"`
	EntryPoint        string    `json:"entryPoint"`
	EntryPointVersion string    `json:"entryPointVersion"`
	Sender            string    `json:"sender"`
	Nonce             string    `json:"nonce"`
	Paymaster         *string   `json:"paymaster"`
	Factory           *string   `json:"factory"`
	Bundler           *string   `json:"bundler"`
	Success           bool      `json:"success"`
	RevertMessage     *string   `json:"revertMessage"`
	ActualGasCost     string    `json:"actualGasCost"`
	ActualGasUsed     string    `json:"actualGasUsed"`
	PaymentType       string    `json:"paymentType"`
	Token             *string   `json:"token"`
	TokenAmount       *string   `json:"tokenAmount"`
	App               *string   `json:"app"`
	Method            *string   `json:"method"`
}

var operations = store.Operations.With(map[string]string{
	"nonce":         "toString(nonce)",
	"actualGasCost": "toString(actual_gas_cost)",
	"actualGasUsed": "toString(actual_gas_used)",
	"tokenAmount":   "toString(token_amount)",
})

var columns = []store.Column[operation]{
	{Field: "hash", Target: func(o *operation) any { return &o.Hash }},
	{Field: "chainId", Target: func(o *operation) any { return &o.ChainID }},
	{Field: "blockNumber", Target: func(o *operation) any { return &o.BlockNumber }},
	{Field: "blockTime", Target: func(o *operation) any { return &o.BlockTime }},
	{Field: "transactionHash", Target: func(o *operation) any { return &o.TransactionHash }},
	{Field: "position", Target: func(o *operation) any { return &o.Position }},
	{Field: "entryPoint", Target: func(o *operation) any { return &o.EntryPoint }},
	{Field: "entryPointVersion", Target: func(o *operation) any { return &o.EntryPointVersion }},
	{Field: "sender", Target: func(o *operation) any { return &o.Sender }},
	{Field: "nonce", Target: func(o *operation) any { return &o.Nonce }},
	{Field: "paymaster", Target: func(o *operation) any { return &o.Paymaster }},
	{Field: "factory", Target: func(o *operation) any { return &o.Factory }},
	{Field: "bundler", Target: func(o *operation) any { return &o.Bundler }},
	{Field: "success", Target: func(o *operation) any { return &o.Success }},
	{Field: "revertMessage", Target: func(o *operation) any { return &o.RevertMessage }},
	{Field: "actualGasCost", Target: func(o *operation) any { return &o.ActualGasCost }},
	{Field: "actualGasUsed", Target: func(o *operation) any { return &o.ActualGasUsed }},
	{Field: "paymentType", Kind: store.AsEnum, Target: func(o *operation) any { return &o.PaymentType }},
	{Field: "token", Target: func(o *operation) any { return &o.Token }},
	{Field: "tokenAmount", Target: func(o *operation) any { return &o.TokenAmount }},
	{Field: "app", Target: func(o *operation) any { return &o.App }},
	{Field: "method", Target: func(o *operation) any { return &o.Method }},
}

func readerOf(db clickhouse.Conn, filter store.Filter) *changes.Reader[operation] {
	return &changes.Reader[operation]{
		Filter:   filter,
		SenderOf: func(o *operation) string { return o.Sender },
		Read: func(ctx context.Context, part changes.Part, limit int) ([]*store.Edge[operation], error) {
			return store.ReadOldest(ctx, db, part.Query(operations), columns, limit)
		},
	}
}

type retraction struct {
	ChainID   uint64 `json:"chainId"`
	FromBlock uint64 `json:"fromBlock"`
	ToBlock   uint64 `json:"toBlock"`
}

type change struct {
	Operation  *operation  `json:"operation,omitempty"`
	Retraction *retraction `json:"retraction,omitempty"`
}

func bodyOf(stream string, page changes.Page[operation]) []byte {
	told := make([]change, len(page.Changes))
	for i, c := range page.Changes {
		told[i].Operation = c.Operation
		if blocks := c.Retraction; blocks != nil {
			told[i].Retraction = &retraction{c.ChainID, blocks.From, blocks.To}
		}
	}
	body, _ := json.Marshal(struct { // plain data always encodes
		Stream  string   `json:"stream"`
		Changes []change `json:"changes"`
		Cursor  string   `json:"cursor"`
	}{stream, told, page.Cursor.String()})
	return body
}
