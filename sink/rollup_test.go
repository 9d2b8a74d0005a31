package sink

import (
	"log/slog"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store/totalstore"
	"github.com/opscope/opscope/test/kit/testdb"
)

func TestDailyTotalsStayExactBeforeAndAfterEachRollUp(t *testing.T) {
	db := testdb.New(t)
	sink, random := &Sink{DB: db, Log: slog.Default()}, rand.New(rand.NewPCG(7, 7))
	var segments []*segment.Decoded
	hadBundlers := false
	compare := func(when string) {
		t.Helper()
		rows, _ := expected(segments)
		var total uint64
		var sameDays bool
		err := db.QueryRow(t.Context(), `SELECT sum(operations), arraySort(groupArray((day, operations))) =
			(SELECT arraySort(groupArray((day, n))) FROM (SELECT toDate(block_time) AS day, count() AS n FROM user_operations GROUP BY day))
			FROM daily_totals WHERE dimension = 'chain'`).Scan(&total, &sameDays)
		if err != nil || total != uint64(len(rows)) || !sameDays {
			t.Fatalf(
				"%s segment %d: %d operations, want %d; same days: %t; %v",
				when,
				len(segments),
				total,
				len(rows),
				sameDays,
				err,
			)
		}
		got := rowsAsText(t, db, "SELECT address, bundles, revenue, cost, loss FROM bundlers ORDER BY address")
		want := rowsAsText(t, db, `
			SELECT assumeNotNull(bundler) AS address, countIf(NOT lost), sum(paid),
				if(countIf(NOT lost AND fee IS NULL) = 0, sumIf(ifNull(fee, 0), NOT lost), NULL),
				if(countIf(lost AND fee IS NULL) = 0, sumIf(ifNull(fee, 0), lost), NULL)
			FROM (SELECT bundler, false AS lost, revenue AS paid, cost AS fee FROM bundles
				UNION ALL SELECT bundler, true, 0, loss FROM reverted_bundles)
			WHERE bundler IS NOT NULL GROUP BY address ORDER BY address`)
		hadBundlers = hadBundlers || want != ""
		if got != want {
			t.Fatalf("%s segment %d the bundlers are\n%s\nwant\n%s", when, len(segments), got, want)
		}
	}
	for number := range 14 {
		decoded := randomSegment(random, 1, number)
		timeOf := func(block uint64) uint32 { return 86400*20000 + 21600*uint32(block) }
		decoded.Claim.FromTime, decoded.Claim.ToTime = timeOf(decoded.Claim.From), timeOf(decoded.Claim.To)
		for i := range decoded.Operations {
			decoded.Operations[i].Place.BlockTime = timeOf(decoded.Operations[i].Place.BlockNumber)
		}
		for _, op := range decoded.Operations {
			bundle := segment.Bundle{Place: op.Place, Bundler: common.Address{byte(random.IntN(4))}, Revenue: op.Nonce}
			if random.IntN(12) > 0 {
				bundle.Cost = uint256.NewInt(random.Uint64N(1000))
			}
			if random.IntN(3) == 0 {
				bundle.Revert = new(segment.BundleRevert)
			}
			decoded.Bundles = append(decoded.Bundles, bundle)
		}
		segments = append(segments, decoded)
		if err := sink.Write(t.Context(), []*segment.Decoded{decoded, segments[random.IntN(len(segments))]}); err != nil {
			t.Fatal(err)
		}
		compare("after writing")
		// Nothing else writes, so no slack is needed, and the view must use the rollup.
		time.Sleep(2 * time.Millisecond)
		if err := totalstore.RollUp(t.Context(), db, 0); err != nil {
			t.Fatal(err)
		}
		var year uint16
		err := db.QueryRow(t.Context(), "SELECT toYear(day) FROM internal_rolled_up_until").Scan(&year)
		if err != nil || year < 2100 && len(decoded.Operations) > 0 {
			t.Fatalf("days of %d are still out of date: %v", year, err)
		}
		compare("after rolling up")
	}
	if !hadBundlers {
		t.Error("no bundler was ever stored")
	}
}

func TestARollUpIsNotDueWhileItsFirstDayIsBeingWritten(t *testing.T) {
	const today, day = 86400 * 20000, 86400
	db := testdb.New(t)
	expect := func(when string, want bool) {
		t.Helper()
		if due, err := totalstore.RollUpIsDue(t.Context(), db); err != nil || due != want {
			t.Errorf("%s: due is %t; %v", when, due, err)
		}
	}
	write := func(blockTime, secondsAgo int) {
		t.Helper()
		succeed(t, db.Exec(t.Context(), `
			INSERT INTO claim_rows (chain_id, version, state, scope, from_time, to_time, written_at, stored_at)
			SELECT 1, rand64(), 'stored', '{}', ? AS block_time, block_time, now64(3) - ? AS moment, moment`,
			blockTime, secondsAgo))
	}
	mark := func(secondsAgo int) {
		t.Helper()
		succeed(t, db.Exec(t.Context(), "INSERT INTO rollup_mark_rows (written_before) SELECT now64(3) - ?", secondsAgo))
	}
	write(today, 100)
	expect("before the first rollup", true)
	mark(2000)
	write(today, 0)
	expect("long after the last rollup", true)
	mark(200)
	expect("at the head", false)
	write(today-day, 100)
	expect("after a change of yesterday", true)
	succeed(t, db.Exec(t.Context(), "TRUNCATE TABLE claim_rows"))
	write(today, 100)
	expect("when the writing has stopped", true)
}
