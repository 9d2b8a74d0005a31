package main

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/engine"
	"github.com/opscope/opscope/schema"
)

// question is a query, in which $id is drawn anew each time.
type question struct {
	name, query string
	lookUp      bool // or else a panel of the overview, on its 30 days
}

const (
	rowFields = "nodes { hash chainId blockNumber blockTime sender paymaster app success actualGasCost }"
	top       = "interval: null, orderBy: OPERATIONS, first: 6"
)

var questions = []question{
	{
		"an operation by hash",
		`{ userOperation(hash: $operation) { hash chainId sender paymaster success actualGasCost callData } }`,
		true,
	},
	{
		"a wallet's page: its state, and 15 operations",
		`{ wallet(address: $wallet) { operationCount chains { chainId walletKind owners deployedAt } }
		userOperations(where: {sender: $wallet}, first: 15) { ` + rowFields + ` } }`,
		true,
	},
	{
		"a paymaster's runway",
		`{ paymaster(chainId: $chain, address: $paymaster) { deposits { entryPoint balance burnPerDay runwayDays } } }`,
		true,
	},
	{
		"90 days of spend by paymaster",
		`{ sponsorshipSpend(where: {since: $quarter}, interval: null, groupBy: [PAYMASTER]) { chainId paymaster operations spend } }`,
		true,
	},
	{
		"totals",
		`{ a: operationStats(where: {since: $month}, acrossChains: true) { operations activeWallets newWallets sponsoredShare failureRate }
		sponsorshipSpend(where: {since: $month}, ` + top + `) { chainId spend spendUsd unpricedOperations } }`,
		false,
	},
	{
		"operations",
		`{ operationStats(where: {since: $month}, interval: DAY) { start complete chainId operations } }`,
		false,
	},
	{
		"wallets",
		`{ operationStats(where: {since: $month}, interval: DAY, acrossChains: true) { start complete activeWallets newWallets } }`,
		false,
	},
	{
		"spend",
		`{ operationStats(where: {since: $month}, interval: DAY) { start complete chainId spend spendUsd unpricedOperations } }`,
		false,
	},
	{
		"sponsored share",
		`{ operationStats(where: {since: $month}, interval: DAY, acrossChains: true) { start complete sponsoredShare } }`,
		false,
	},
	{"live operations", `{ userOperations(first: 8) { ` + rowFields + ` } }`, false},
	{
		"top paymasters",
		`{ sponsorshipSpend(where: {since: $month}, groupBy: [PAYMASTER], ` + top + `) { chainId paymaster operations spend } }`,
		false,
	},
	{
		"top apps",
		`{ operationStats(where: {since: $month}, groupBy: [APP], ` + top + `) { chainId app operations spend } }`,
		false,
	},
	{
		"top factories",
		`{ operationStats(where: {since: $month, deploys: true}, groupBy: [FACTORY], ` + top + `) { chainId factory operations spend } }`,
		false,
	},
	{
		"top bundlers",
		`{ operationStats(where: {since: $month}, groupBy: [BUNDLER], ` + top + `) { chainId bundler operations spend } }`,
		false,
	},
	{"retention", `{ retention(weeks: 8) { start wallets active } }`, false},
	{"chains", `{ chains { id headBlock blocksLeft lagSeconds indexedRanges { fromTime } } }`, false},
}

// draw fills a query in. Wallets and paymasters are drawn by their operations, so the busiest come most often.
func (d dataset) draw(query string) string {
	chain := d.chains[rand.IntN(len(d.chains))]
	var topics []common.Hash
	for len(topics) < 4 || topics[0] != contracts.UserOperationEvent || topics[3] == (common.Hash{}) {
		logs := chain.Block(rand.Uint64N(d.blocks)).Transactions[0].Logs
		topics = logs[rand.IntN(len(logs))].Topics
	}
	daysBack := func(days int) string { return time.Now().UTC().AddDate(0, 0, 1-days).Format(`"2006-01-02T00:00:00Z"`) }
	return strings.NewReplacer(
		"$chain", fmt.Sprint(chain.ID),
		"$month", daysBack(30),
		"$quarter", daysBack(90),
		"$operation", fmt.Sprintf(`"%#x"`, topics[1][:]),
		"$wallet", fmt.Sprintf(`"%#x"`, topics[2][12:]),
		"$paymaster", fmt.Sprintf(`"%#x"`, topics[3][12:]),
	).Replace(query)
}

// timings has each question's 95th percentile, read anew and from the cache, and the median of SELECT 1.
type timings struct {
	questions, repeated []time.Duration
	selectOne           time.Duration
}

func (b *bench) queries(ctx context.Context) error {
	small, err := b.timeQuestions(ctx, b.scaled(1_000_000), false)
	if err != nil {
		return err
	}
	large, err := b.timeQuestions(ctx, b.scaled(10_000_000), true)
	if err != nil {
		return err
	}
	b.add("`SELECT 1`, median", fmt.Sprintf("%.2f ms", 1000*large.selectOne.Seconds()), "", true)
	for i, q := range questions {
		took := large.questions[i]
		times, growth := float64(took)/float64(large.selectOne), float64(took)/float64(small.questions[i])
		again := large.repeated[i]
		measured := fmt.Sprintf("read anew %d ms, %.0f × `SELECT 1`; from the cache %d ms, %.0f ×",
			took.Milliseconds(), times, again.Milliseconds(), float64(again)/float64(large.selectOne))
		if q.lookUp {
			b.add("10 million operations: "+q.name, measured, "20 ×", times <= 20)
			b.add("the same against 1 million", fmt.Sprintf("%.1f ×", growth), "2 ×", growth <= 2)
		} else {
			b.add("10 million, overview: "+q.name, measured, "100 ×", times <= 100)
		}
	}
	return nil
}

func (b *bench) timeQuestions(ctx context.Context, operations uint64, reportDisk bool) (t timings, err error) {
	dir := filepath.Join(b.dir, fmt.Sprint("operations-", operations))
	server, err := engine.Open(ctx, engine.Options{Dir: dir})
	if err != nil {
		return t, err
	}
	defer server.Close()
	db, err := store.Connect(ctx, store.Options{DSN: server.DSN(), Create: true})
	if err != nil {
		return t, err
	}
	defer db.Close()
	d, err := prepare(ctx, db, operations)
	if err == nil && reportDisk {
		err = b.disk(ctx, db, operations)
	}
	if err != nil {
		return t, err
	}
	p, err := b.start(ctx, "serve", "--data", dir, "--rate-limit", "0")
	if err != nil {
		return t, err
	}
	defer p.stop()
	for _, q := range questions {
		runs := map[bool]int{true: 100, false: 20}[q.lookUp]
		ask := func(query string) error {
			answer, err := p.graphQL(ctx, query, nil)
			if err == nil && len(answer) < 60 {
				err = fmt.Errorf("an empty answer: %.200s", answer)
			}
			return err
		}
		// A comment of its own keeps a query from the cache.
		anew, err := percentile(runs, 0.95, func() error { return ask(fmt.Sprint(d.draw(q.query), " # ", rand.Uint64())) })
		if err != nil {
			return t, fmt.Errorf("%s: %w", q.name, err)
		}
		same := d.draw(q.query)
		repeated, err := percentile(runs, 0.95, func() error { return ask(same) })
		if err != nil {
			return t, fmt.Errorf("%s: %w", q.name, err)
		}
		t.questions, t.repeated = append(t.questions, anew), append(t.repeated, repeated)
	}
	t.selectOne, err = percentile(500, 0.5, func() error { return db.QueryRow(ctx, "SELECT 1").Scan(new(uint8)) })
	return t, err
}

// prepare stores the dataset, unless -dir has it already, and waits for the merges.
func prepare(ctx context.Context, db clickhouse.Conn, operations uint64) (d dataset, err error) {
	var end uint32
	if err = schema.Migrate(ctx, db); err == nil {
		err = db.QueryRow(ctx, "SELECT toUInt32(max(to_time)) FROM claim_rows").Scan(&end)
	}
	if d = newDataset(operations, cmp.Or(end, uint32(time.Now().Unix()))); err == nil && end == 0 {
		err = d.store(ctx, db)
	}
	if err == nil {
		err = d.touch(ctx, db)
	}
	if err == nil {
		err = awaitMerges(ctx, db)
	}
	return d, err
}

func (b *bench) disk(ctx context.Context, db clickhouse.Conn, operations uint64) error {
	var all, raw uint64
	const query = `
		SELECT sum(bytes_on_disk), sumIf(bytes_on_disk, table = 'raw_block_rows')
		FROM system.parts WHERE active AND database = currentDatabase()`
	err := db.QueryRow(ctx, query).Scan(&all, &raw)
	b.add(
		"disk for each operation",
		fmt.Sprintf("%d B; %d B without what `redecode` keeps", all/operations, (all-raw)/operations),
		"",
		true,
	)
	return err
}

// percentile leaves out a first, cold run.
func percentile(runs int, share float64, work func() error) (time.Duration, error) {
	times := make([]time.Duration, runs+1)
	for i := range times {
		began := time.Now()
		if err := work(); err != nil {
			return 0, err
		}
		times[i] = time.Since(began)
	}
	slices.Sort(times[1:])
	return times[max(1, int(share*float64(runs)))], nil
}
