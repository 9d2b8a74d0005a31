package head

import (
	"context"
	"time"

	"github.com/opscope/opscope/ingest/internal/plan"
	"github.com/opscope/opscope/ingest/internal/providers"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/rpc"
)

const (
	// Each check is followed by a second reading, whose calls the blocks since the last one share.
	// So checks are rarer while blocks keep coming at a cadence.
	regularInterval   = 30 * time.Second
	irregularInterval = 12 * time.Second
	// With a budget, checks are at least this many polls apart.
	PollsPerCheck = 6
	// Backends behind one URL lag each other, so on chains with instant finality
	// a block counts as final only when it is lagDepth deep or this old.
	lagTime = time.Minute
	// A tag that has never been answered is given up after firstTagTries, and one that has after tagPatience.
	firstTagTries = 3
	tagPatience   = time.Hour
)

// finality is what the tracker knows of the finalized tag.
type finality struct {
	checkedAt   time.Time
	checkedHead uint64
	heads       []sighting // one per check, for lagTime
	tagged      sighting   // the last answer; zero if there has been none
	tagDepth    int64      // how far below the head it was
	untagged    bool       // the depth stands in
}

type sighting struct {
	at    time.Time
	block uint64
}

// checkFinality moves the last final block on evidence only. A failed answer changes nothing.
func (t *Tracker) checkFinality(ctx context.Context, s *providers.Source) {
	f, head := &t.finality, t.tip.Head
	interval := irregularInterval
	if t.cadence.expectsBlock() {
		interval = regularInterval
	}
	interval = max(interval, PollsPerCheck*BudgetedPause(t.Providers.SmallestBudget()))
	if time.Since(f.checkedAt) < interval && head < f.checkedHead+plan.AssumedFinality {
		return
	}
	f.checkedAt = time.Now()
	f.checkedHead = head
	finalized := t.finalized(ctx, s)
	f.heads = append(f.heads, sighting{f.checkedAt, head})
	everywhere := int64(head) - plan.LagDepth
	for time.Since(f.heads[0].at) >= lagTime {
		everywhere = max(everywhere, int64(f.heads[0].block))
		f.heads = f.heads[1:]
	}
	proven := min(finalized, everywhere)
	// Finality never moves back here, unless the head itself has.
	t.tip.Final = min(max(t.tip.Final, proven), int64(head))
	t.tip.FinalByTag = !f.tagged.at.IsZero() && !f.untagged
}

// finalized returns the highest block that is known to be finalized, or less than 0.
func (t *Tracker) finalized(ctx context.Context, s *providers.Source) int64 {
	f, head := &t.finality, int64(t.tip.Head)
	neverTagged := f.tagged.at.IsZero()
	block, err := s.AskFinalized(ctx)
	for try := 1; err != nil && neverTagged && !f.untagged && try < firstTagTries; try++ {
		pause.Sleep(ctx, providers.SecondTry)
		block, err = s.AskFinalized(ctx)
	}
	// One backend may take the tag for the head, so a leap toward the head is asked for twice.
	leapt := head-int64(block) < f.tagDepth-plan.LagDepth
	if err == nil && (neverTagged || leapt) {
		if second, secondErr := s.AskFinalized(ctx); secondErr == nil {
			block = min(block, second)
		}
	}
	if err == nil {
		f.tagged = sighting{at: time.Now(), block: block}
		f.tagDepth = head - int64(block)
		f.untagged = false
	} else if !rpc.KindOf(err).OfProvider() || time.Since(t.began) > tagPatience {
		f.untagged = time.Since(f.tagged.at) > tagPatience
	}
	switch {
	case f.untagged:
		return head - plan.AssumedFinality
	case f.tagged.at.IsZero():
		return -1
	}
	return int64(f.tagged.block)
}
