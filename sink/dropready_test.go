package sink

import (
	"errors"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/filestore"
	"github.com/opscope/opscope/internal/store/keepstore"
	"github.com/opscope/opscope/test/kit/testdb"
)

func TestAMonthWaitsForAllThatItsTotalsNeed(t *testing.T) {
	chain, db := wholeAgedChain(t)
	waits := func(cause string, change func(*segment.Status)) {
		t.Helper()
		report := agedReport()
		change(report.Status)
		succeed(t, deliver(t, db, report))
		err := dropBeforeMarch(t, db)
		if _, waits := errors.AsType[*keepstore.WaitError](err); !waits || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want it to wait for %q", err, cause)
		}
		if border, err := store.Dropped(t.Context(), db); err != nil || !border.Before.IsZero() {
			t.Fatalf("while waiting for %q, the border is %v: %v", cause, border, err)
		}
	}
	waits("price feed", func(s *segment.Status) { s.Feed = &segment.FeedStatus{} })
	waits("price feed", func(s *segment.Status) { s.Feed = &segment.FeedStatus{ReadUntil: agedTime(3)} })
	waits("suspect", func(s *segment.Status) { s.Suspect = []segment.Trouble{{From: 3, To: 4}} })
	waits("now looked for", func(s *segment.Status) { s.Complete = []segment.Run{{From: 5}} })
	waits("a provider", func(s *segment.Status) { s.HeadSeenAt = 1000 * int64(agedTime(3)) })
	early := filestore.FilePrice{Coin: "ETH", From: store.Time(agedTime(0)), Until: store.Time(agedTime(3)), USD: decimal.New(1, 3)}
	succeed(t, filestore.ReplacePrices(t.Context(), db, []filestore.FilePrice{early}))
	waits("price files", func(*segment.Status) {})

	report := agedReport()
	report.Status.Feed = &segment.FeedStatus{ReadUntil: agedTime(agedBlocks - 1)}
	report.Status.Suspect = []segment.Trouble{{From: firstOfMarch, To: firstOfMarch}}
	succeed(t, deliver(t, db, report))
	whole := lasting(t, db)
	succeed(t, dropBeforeMarch(t, db))
	chain.wantDropped(t, db, whole)
}

func TestAgesCountFromTheChainsTimeOrTheHostsWhicheverIsEarlier(t *testing.T) {
	chain, db := newAgedChain(rand.New(rand.NewPCG(1, 1))), testdb.New(t)
	dueBefore := func(decoded *segment.Decoded) time.Time {
		succeed(t, deliver(t, db, decoded))
		due, err := keepstore.Dropper{DB: db}.TimeOfAge(t.Context(), 3*24*time.Hour)
		succeed(t, err)
		return due
	}
	// To this chain, the host's clock is years ahead.
	if got, want := dueBefore(chain.fetch(0, 9, 1000)), store.Time(agedTime(8)); !got.Equal(want) {
		t.Errorf("what is before %s is due, want %s", got, want)
	}
	warped := chain.fetch(10, 10, 1001)
	warped.Claim.ToTime = uint32(time.Now().AddDate(1, 0, 0).Unix())
	if got := dueBefore(warped); time.Since(got) < 3*24*time.Hour {
		t.Errorf("with a block from the future, what is before %s is due", got)
	}
}
