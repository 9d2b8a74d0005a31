package feed

import (
	"fmt"
	"testing"
	"time"

	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
	"github.com/opscope/opscope/test/kit/testdb"
)

func TestMain(m *testing.M) { testdb.Main(m) }

func claim(from, to uint64, retracted bool, order int64) claimstore.ClaimRow {
	version := segment.FetchedAt(time.Now().UnixMilli() + 1000*order)
	return claimstore.ClaimRow{
		ChainID: 1,
		State:   claimstore.Stored,
		Claim:   segment.Claim{From: from, To: to, Retracted: retracted, Version: version},
	}
}

func TestEachBlockIsToldOncePerBranch(t *testing.T) {
	p := poller{chains: map[uint64]*chain{}}
	for _, step := range []struct {
		claim claimstore.ClaimRow
		want  string
	}{
		{claim(10, 12, false, 1), "[+10-12]"},
		{claim(0, 9, false, 2), "[]"},         // history
		{claim(10, 13, false, 3), "[+13-13]"}, // read again
		{claim(12, 14, false, 5), "[+14-14]"}, // overtakes its retraction
		{claim(12, 13, true, 4), "[-12-13 +12-14]"},
	} {
		var told []string
		for _, change := range p.take(step.claim) {
			told = append(
				told,
				fmt.Sprintf(
					"%s%d-%d",
					map[bool]string{true: "-", false: "+"}[change.Retracted],
					change.From,
					change.To,
				),
			)
		}
		if got := fmt.Sprint(told); got != step.want {
			t.Errorf("%d-%d: told %s, want %s", step.claim.From, step.claim.To, got, step.want)
		}
	}
}

func TestASlowListenerIsDroppedAndHoldsUpNobody(t *testing.T) {
	db := testdb.New(t)
	feed := New(db, new(store.Writes))
	slow, _ := feed.Listen(t.Context())
	quick, err := feed.Listen(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for next := uint64(0); next < 2*Backlog; next += Backlog / 2 {
		var claims []claimstore.ClaimRow
		for block := next; block < next+Backlog/2; block++ {
			claims = append(claims, claim(block, block, false, int64(block)))
		}
		if err := claimstore.WriteClaims(t.Context(), db, 0, claims); err != nil {
			t.Fatal(err)
		}
		for _, want := range claims {
			if change, open := <-quick; !open || change.From != want.From {
				t.Fatalf("got block %d (open: %t), want %d", change.From, open, want.From)
			}
		}
	}
	got := 0
	for range slow {
		got++
	}
	if got != Backlog {
		t.Errorf("the slow one got %d changes", got)
	}
}

func TestAWriteInThisProcessWakesTheFeed(t *testing.T) {
	db := testdb.New(t)
	feed := New(db, new(store.Writes))
	feed.often, feed.seldom = time.Hour, time.Hour
	changes, err := feed.Listen(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for block := range uint64(3) {
		if err := claimstore.WriteClaims(t.Context(), db, 0, []claimstore.ClaimRow{claim(block, block, false, int64(block))}); err != nil {
			t.Fatal(err)
		}
		feed.writes.Note()
		if change := <-changes; change.From != block {
			t.Errorf("got block %d, want %d", change.From, block)
		}
	}
}
