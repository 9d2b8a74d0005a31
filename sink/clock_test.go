package sink

import (
	"fmt"
	"log/slog"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store/claimstore"
	"github.com/opscope/opscope/internal/store/filestore"
	"github.com/opscope/opscope/internal/store/totalstore"
	"github.com/opscope/opscope/test/kit/testdb"
)

func TestChangesCountAfterTheServersClockIsPutBack(t *testing.T) {
	for _, running := range []bool{false, true} {
		chain, db := newAgedChain(rand.New(rand.NewPCG(3, 3))), testdb.New(t)
		sink, reader := &Sink{DB: db, Log: slog.Default()}, claimstore.NewProgress(db)
		step := func(decoded *segment.Decoded, dollars int64) {
			t.Helper()
			price := filestore.FilePrice{Coin: "ETH", From: march.AddDate(-1, 0, 0), Until: march.AddDate(1, 0, 0)}
			price.USD = decimal.NewFromInt(dollars)
			succeed(t, sink.Write(t.Context(), []*segment.Decoded{decoded, agedReport()}))
			succeed(t, filestore.ReplacePrices(t.Context(), db, []filestore.FilePrice{price}))
			succeed(t, filestore.ReplaceProjects(t.Context(), db, []config.Project{{Name: fmt.Sprint(dollars)}}))
			want := fmt.Sprintf("(%d,%d,'%[2]d')", len(chain.fetch(0, decoded.Claim.To, 0).Operations), dollars)
			for _, when := range []string{"before", "after"} {
				const query = `SELECT sum(operations), (SELECT any(usd) FROM prices),
					(SELECT argMin(project, precedence) FROM projects) FROM daily_totals WHERE dimension = 'chain'`
				if got := rowsAsText(t, db, query); got != want {
					t.Errorf("%s the rollup there are %s, want %s", when, got, want)
				}
				time.Sleep(2 * time.Millisecond)
				succeed(t, totalstore.RollUp(t.Context(), db, 0))
			}
			progress, err := reader.Read(t.Context(), 1)
			if indexed, _ := progress.IndexedBlock(); err != nil || indexed != decoded.Claim.To {
				t.Errorf("a reader sees blocks up to %d, want %d: %v", indexed, decoded.Claim.To, err)
			}
		}
		// To the stamps, this is a server whose clock is a year ahead and is then put right.
		succeed(t, db.Exec(t.Context(), "INSERT INTO clock_rows SELECT 365 * 86400000"))
		succeed(t, db.Exec(t.Context(), "INSERT INTO project_rows SELECT now64(6) + 365 * 86400, ''"))
		step(chain.fetch(0, 19, 1000), 1000)
		succeed(t, db.Exec(t.Context(), "TRUNCATE clock_rows"))
		if !running {
			sink = &Sink{DB: db, Log: slog.Default()}
		}
		step(chain.fetch(10, agedBlocks-1, 1001), 3000)
	}
}

func TestAReportFromTheFutureLosesToALaterOneAndIsNoSignOfHealth(t *testing.T) {
	db, now := testdb.New(t), time.Now()
	ahead := now.Add(time.Hour).UnixMilli()
	headTime := uint32(now.Add(-10 * time.Minute).Unix())
	read := func(status segment.Status) coverage.Progress {
		succeed(t, deliver(t, db, &segment.Decoded{ChainID: 1, Status: &status}))
		progress, err := claimstore.NewProgress(db).Read(t.Context(), 1)
		succeed(t, err)
		return progress
	}
	progress := read(segment.Status{ReportedAt: ahead, HeadSeenAt: ahead, HeadTime: headTime, Head: 1})
	if lag := progress.Lag(now); lag < 10*time.Minute {
		t.Errorf("the lag is %s, want the head's age", lag)
	}
	if progress = read(segment.Status{ReportedAt: now.UnixMilli(), Stamp: ahead + 1, Head: 2}); progress.Head() != 2 {
		t.Errorf("the head is %d, want that of the later report", progress.Head())
	}
}
