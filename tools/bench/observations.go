package main

import (
	"context"
	"fmt"
	"log/slog"
	"strings"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/ledger"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/depositstore"
	"github.com/opscope/opscope/sink"
	"github.com/opscope/opscope/test/kit/synth"
)

// Each of a day's rounds observes every deposit of five chains, and brings each chain a price and some wallets.
const (
	roundSeconds    = 300
	roundsPerDay    = 24 * 60 * 60 / roundSeconds
	blocksPerRound  = 150
	walletsPerRound = 4
	firstDays       = 7
)

// These take the chains, the number of rows in a round, the first round and how many, and the time of round 0.
const ofRounds = `
	WITH $1 AS chains, $2 AS each, $3 + intDiv(number, each * length(chains)) AS round_, number % each AS item,
		toUInt64(chains[intDiv(number, each) % length(chains) + 1]) AS chain, $5 + round_ * $6 AS second,
		round_ * $7 AS block, toUInt64(second) * $8 AS fetched
	SELECT chain, fetched, %s
	FROM numbers($4 * each * length(chains))`

var observedRows = []struct {
	into, values string
	eachRound    int
}{
	{
		"balance_rows (chain_id, version, account, entry_point, block_number, block_time, deposit, stake)",
		"'0x' || leftPad(toString(item), 40, '0'), $9, block, second, 1000000, 0",
		synth.Paymasters,
	},
	{
		"wallet_lookup_rows (chain_id, version, wallet, block_number)",
		"'0x' || lower(hex(SHA1(toString((block, item))))), block",
		walletsPerRound,
	},
	{
		"feed_price_rows (chain_id, version, feed, round, valid_from, valid_until, usd, written_at)",
		"$9, round_, second, second + $6, 3000, second",
		1,
	},
}

// observations times the work at the head that reads them, when a week of them is stored and when a year is.
func (b *bench) observations(ctx context.Context, db clickhouse.Conn) error {
	days := max(2*firstDays, int(b.scaled(365)))
	start := time.Now().AddDate(0, 0, -days)
	work := headWork(ctx, db, uint64(days*roundsPerDay*blocksPerRound))
	var times [2][]time.Duration
	for i, stretch := range [][2]int{{days - firstDays, days}, {0, days - firstDays}} {
		if err := writeObservations(ctx, db, start, stretch[0], stretch[1]); err != nil {
			return err
		}
		for _, job := range work {
			took, err := percentile(10, 0.5, job.run)
			if err != nil {
				return fmt.Errorf("%s: %w", job.name, err)
			}
			times[i] = append(times[i], took)
		}
	}
	for i, job := range work {
		few, many := times[0][i], times[1][i]
		measured := fmt.Sprintf("%d ms after %d days of observations, and %d ms after %d",
			few.Milliseconds(), firstDays, many.Milliseconds(), days)
		b.add(job.name, measured, "at most 3 times as long", many <= 3*few)
	}
	return nil
}

// writeObservations goes past the sink, in one insert for each week.
func writeObservations(ctx context.Context, db clickhouse.Conn, start time.Time, fromDay, untilDay int) error {
	for day := fromDay; day < untilDay; day += firstDays {
		for _, rows := range observedRows {
			statement := "INSERT INTO " + rows.into + strings.Replace(ofRounds, "%s", rows.values, 1)
			err := db.Exec(store.Synchronous(ctx), statement, datasetChains, rows.eachRound,
				day*roundsPerDay, min(firstDays, untilDay-day)*roundsPerDay, start.Unix(),
				roundSeconds, blocksPerRound, uint64(segment.FetchedAt(1000)), synth.EntryPoint.Address.Hex())
			if err != nil {
				return err
			}
		}
	}
	return awaitMerges(ctx, db)
}

type job struct {
	name string
	run  func() error
}

func headWork(ctx context.Context, db clickhouse.Conn, head uint64) []job {
	reader, writer := ledger.New(db), &sink.Sink{DB: db, Log: slog.Default()}
	chainID := datasetChains[0]
	runways := func(filter ledger.Filter, want int) error {
		deposits, err := reader.Deposits(ctx, filter)
		if err == nil && len(deposits) != want {
			err = fmt.Errorf("%d deposits were found, and %d stored", len(deposits), want)
		}
		return err
	}
	return []job{
		{"every paymaster's runway", func() error {
			return runways(ledger.Filter{}, len(datasetChains)*synth.Paymasters)
		}},
		{"one paymaster's runway", func() error {
			return runways(ledger.Filter{ChainIDs: []uint64{chainID}, Paymasters: []string{fmt.Sprintf("0x%040d", 1)}}, 1)
		}},
		{"storing a reorg's retraction", func() error {
			return writer.Write(ctx, []*segment.Decoded{{ChainID: chainID, Claim: &segment.Claim{
				From: head, To: head, Version: segment.FetchedAt(time.Now().UnixMilli()),
				Scope: config.DefaultChain().Scope, Retracted: true,
			}}})
		}},
		{"the reads of a drift check", func() error {
			if _, err := depositstore.ObservedPaymasters(ctx, db); err != nil {
				return err
			}
			since, err := depositstore.DriftWindow(ctx, db)
			if err == nil {
				_, err = reader.Drifts(ctx, ledger.Filter{}, since)
			}
			return err
		}},
		{"a coin's latest price", func() error {
			_, err := depositstore.LatestPrices(ctx, db, time.Now(), store.OneDay)
			return err
		}},
	}
}
