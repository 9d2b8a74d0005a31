package graph_test

import (
	"fmt"
	"log/slog"
	"strings"
	"testing"
	"time"

	"github.com/opscope/opscope/decode"
	"github.com/opscope/opscope/graph"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store/totalstore"
	"github.com/opscope/opscope/sink"
	"github.com/opscope/opscope/test/kit/synth"
	"github.com/opscope/opscope/test/kit/testdb"
)

// A filter on blocks keeps a query from the rollup, and so gives the plain answer.
func TestTheRollupGivesThePlainAnswers(t *testing.T) {
	db := testdb.New(t)
	handler, writer := graph.Handler(graph.Options{DB: db}), &sink.Sink{DB: db, Log: slog.Default()}
	chain := synth.Chain{ID: 1, Every: 1, Start: uint32(time.Now().AddDate(0, 0, -21).Unix()), BlockSeconds: 2 * 3600}
	write := func(from, to uint64, retracted bool) {
		raw := &segment.Raw{
			ChainID: 1,
			Claim: &segment.Claim{From: from, To: to, Version: segment.FetchedAt(time.Now().UnixMilli()),
				Scope: config.DefaultChain().Scope, FromTime: chain.Time(from), ToTime: chain.Time(to), Retracted: retracted},
		}
		for number := from; number <= to && !retracted; number++ {
			raw.Blocks = append(raw.Blocks, chain.Block(number))
		}
		if err := writer.Write(t.Context(), []*segment.Decoded{new(decode.Decoder).Decode(raw)}); err != nil {
			t.Fatal(err)
		}
	}
	compare := func(when string) {
		for _, query := range []string{
			`operationStats(where: {$}, interval: WEEK) { start operations activeWallets newWallets costPerNewWallet failureRate sponsoredShare gasCost }`,
			`sponsorshipSpend(where: {$}, interval: null, groupBy: PAYMASTER) { paymaster spend failedSpend spendUsd unpricedSpend unpricedOperations }`,
			`operationStats(where: {$ deploys: true}, groupBy: FACTORY, interval: MONTH) { start factory deployments }`,
			`operationStats(where: {$}, groupBy: APP, orderBy: SPEND, first: 20) { app operations }`,
			`retention(where: {$}, weeks: 5) { wallets active }`,
		} {
			fast, plain := ask(
				t,
				handler,
				"{"+strings.Replace(query, "$", "", 1)+"}",
			), ask(
				t,
				handler,
				"{"+strings.Replace(query, "$", "fromBlock: 0", 1)+"}",
			)
			if string(fast.Data) != string(plain.Data) || len(fast.Data) < 100 || fast.Errors != nil {
				t.Errorf("%s, %s:\n got %.500s %v\nwant %.500s", when, query, fast.Data, fast.Errors, plain.Data)
			}
		}
	}
	for step, change := range []func(){
		func() { write(100, 200, false) }, func() { write(201, 250, false) }, func() { write(0, 99, false) }, func() { write(170, 250, true) },
	} {
		change()
		compare(fmt.Sprint("after change ", step))
		// With its slack the rollup leaves the latest change to be counted on the spot, and without it nothing.
		if err := writer.RollUp(t.Context()); err != nil {
			t.Fatal(err)
		}
		compare(fmt.Sprint("within the slack of rollup ", step))
		if err := totalstore.RollUp(t.Context(), db, 0); err != nil {
			t.Fatal(err)
		}
		compare(fmt.Sprint("after rollup ", step))
	}
	var fresh, want uint64
	err := db.QueryRow(t.Context(), `SELECT countIf(first_operation), (SELECT sum(length(each_new_wallets[1])) FROM daily_rows FINAL WHERE dimension = 'chain')::UInt64
		FROM user_operations`).
		Scan(&want, &fresh)
	if err != nil || fresh != want || want != 170*synth.PerBundle/synth.PerWallet {
		t.Errorf("the rollup has %d new wallets, and the view %d: %v", fresh, want, err)
	}
}
