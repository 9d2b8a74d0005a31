package main

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strconv"

	"github.com/opscope/opscope/internal/segment"
)

// portal times a backfill whose final blocks come from a portal.
func (b *bench) portal(ctx context.Context) error {
	n := denseNode(b.scaled(denseOperations))
	defer n.close()
	n.prepare()
	server := newPortal(n)
	defer server.Close()
	result, err := b.checkedPass(ctx, n, "--portal", server.URL)
	if err != nil {
		return err
	}
	if asked := result.calls.contents(); uint64(asked) > 4*finalDepth+n.bundles()/10 {
		return fmt.Errorf("the node was asked for %d blocks and receipts, so the portal was not used", asked)
	}
	rate := float64(result.operations) / result.seconds
	b.add("a backfill from a portal", fmt.Sprintf("%.0f operations a second", rate), "", true)
	b.addCPU(result)
	return nil
}

// newPortal serves a node's chain. Whatever a query selects, it sends whole blocks.
func newPortal(n *node) *httptest.Server {
	lines := make([]object, n.head.Load()+1)
	for number := range lines {
		block := n.chain.Block(uint64(number))
		if number == 0 {
			new(deposits).fund(n.chain, &block)
		}
		lines[number] = portalLine(&block)
	}
	routes := http.NewServeMux()
	routes.HandleFunc("GET /metadata", func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprint(w, `{"start_block":0}`)
	})
	routes.HandleFunc("GET /finalized-head", func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprintf(w, `{"number":%d}`, len(lines)-1)
	})
	routes.HandleFunc("POST /", func(w http.ResponseWriter, r *http.Request) {
		var query struct{ FromBlock, ToBlock int }
		if err := json.NewDecoder(r.Body).Decode(&query); err != nil {
			http.Error(w, err.Error(), http.StatusBadRequest)
			return
		}
		for _, line := range lines[query.FromBlock : query.ToBlock+1] {
			if _, err := w.Write(line); err != nil {
				return
			}
		}
	})
	return httptest.NewServer(routes)
}

func (o object) decimal(key string, n uint64) object { return strconv.AppendUint(o.key(key), n, 10) }

func portalLine(block *segment.Block) object {
	o := object(`{"header":{`).decimal("number", block.Number).bytes("hash", block.Hash[:]).
		decimal("timestamp", uint64(block.Time)).raw(`},"transactions":[`)
	logs := object(`],"logs":[`)
	for _, tx := range block.Transactions {
		o = o.comma().raw("{").decimal("transactionIndex", uint64(tx.Index)).bytes("hash", tx.Hash[:]).
			bytes("from", tx.From[:]).bytes("to", tx.To[:]).bytes("input", tx.Input).
			decimal("type", 2).decimal("status", 1).number("gasUsed", tx.Receipt.GasUsed).
			number("effectiveGasPrice", tx.Receipt.GasPrice.Uint64()).raw(`,"l1Fee":null,"authorizationList":[]}`)
		for _, log := range tx.Logs {
			logs = logs.comma().raw("{").decimal("transactionIndex", uint64(tx.Index)).
				decimal("logIndex", uint64(log.Index)).bytes("address", log.Address[:]).raw(`,"topics":[`)
			for _, topic := range log.Topics {
				logs = logs.comma().hex(topic[:])
			}
			logs = logs.raw("]").bytes("data", log.Data).raw("}")
		}
	}
	return append(o, logs...).raw("]}\n")
}
