package graph_test

import (
	"encoding/json"
	"fmt"
	"log/slog"
	"maps"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/decode"
	"github.com/opscope/opscope/graph"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/sink"
	"github.com/opscope/opscope/test/kit/synth"
	"github.com/opscope/opscope/test/kit/testdb"
)

func TestTotalsByAWalletsFactsReadOnlyTheirOwnWallets(t *testing.T) {
	const blocks, firstAsked = 10_000, 9_998
	db := &meteredDB{Conn: testdb.New(t)}
	chain := synth.Chain{ID: 1, Every: 1, Start: ledgerStart, BlockSeconds: 2}
	raw := &segment.Raw{ChainID: 1, Claim: &segment.Claim{
		To: blocks - 1, Version: 1, Scope: config.DefaultChain().Scope, FromTime: chain.Time(0), ToTime: chain.Time(blocks - 1),
	}}
	type group struct{ Factory, WalletKind string }
	deployed, want := map[common.Hash]group{}, map[group]uint64{}
	for number := range uint64(blocks) {
		block := chain.Block(number)
		raw.Blocks = append(raw.Blocks, block)
		for _, log := range block.Transactions[0].Logs {
			switch {
			case log.Topics[0] == contracts.AccountDeployed:
				deployed[log.Topics[2]] = group{hexutil.Encode(log.Data[12:32]), "simple"}
			case log.Topics[0] == contracts.UserOperationEvent && number >= firstAsked:
				want[deployed[log.Topics[2]]]++
			}
		}
	}
	writer := &sink.Sink{DB: db.Conn, Log: slog.Default()}
	if err := writer.Write(t.Context(), []*segment.Decoded{new(decode.Decoder).Decode(raw)}); err != nil {
		t.Fatal(err)
	}

	const query = `{ it: operationStats(where: {since: %q}, groupBy: [FACTORY, WALLET_KIND]) { factory walletKind operations } }`
	since := time.Unix(int64(chain.Time(firstAsked)), 0).UTC().Format(time.RFC3339)
	answer := ask(t, graph.Handler(graph.Options{DB: db, Log: slog.Default()}), fmt.Sprintf(query, since))
	var buckets struct {
		It []struct {
			group
			Operations uint64
		}
	}
	if err := json.Unmarshal(answer.Data, &buckets); err != nil || answer.Errors != nil {
		t.Fatal(err, answer.Errors)
	}
	got := map[group]uint64{}
	for _, bucket := range buckets.It {
		got[bucket.group] = bucket.Operations
	}
	if len(want) < 2 || !maps.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if rows := db.rows.Load(); rows == 0 || rows > blocks*synth.PerBundle/2 {
		t.Errorf("read %d rows for the wallets of two blocks", rows)
	}
}
