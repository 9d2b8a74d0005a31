package watch

import (
	"context"
	"fmt"
	"math"
	"strconv"
	"time"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/ledger"
	"github.com/opscope/opscope/internal/metrics"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
	"github.com/opscope/opscope/internal/verify"
)

const (
	// suspectWindow bounds the check's cost. `opscope verify` covers all history.
	suspectWindow = 7 * 24 * 60 * 60
	// The ingester gets this many rounds, and this long, to heal a suspect before it is an alert.
	healingRounds = 4
	healingTime   = 45 * time.Second
)

// suspects hands one check's findings to the ingesters, which try to heal them, and tells how long each has lasted.
type suspects struct {
	history claimstore.History
	check   string
	seen    map[uint64]map[coverage.Range]suspectSince // by chain
}

// suspectSince is since when, and in how many rounds, a range has been suspect.
type suspectSince struct {
	since  time.Time
	rounds int
}

func newSuspects(w *Watcher, check string) *suspects {
	return &suspects{
		history: claimstore.History{DB: w.DB}, check: check, seen: map[uint64]map[coverage.Range]suspectSince{},
	}
}

// report stores what a round that began at some time has found in a chain.
func (s *suspects) report(ctx context.Context, chainID uint64, began time.Time, findings []coverage.Finding) error {
	before, reported := s.seen[chainID]
	if reported && len(before) == 0 && len(findings) == 0 {
		return nil
	}
	if err := s.history.WriteSuspects(ctx, chainID, s.check, began, findings); err != nil {
		return err
	}
	now := map[coverage.Range]suspectSince{}
	for _, finding := range findings {
		seen, known := before[finding.Range]
		if !known {
			seen.since = time.Now()
		}
		seen.rounds++
		now[finding.Range] = seen
	}
	s.seen[chainID] = now
	return nil
}

// lasted reports whether a range has been suspect for some rounds and some time.
func (s *suspects) lasted(chainID uint64, blocks coverage.Range, rounds int, age time.Duration) bool {
	seen := s.seen[chainID][blocks]
	return seen.rounds >= rounds && time.Since(seen.since) >= age
}

// judgeSuspectBlocks looks for signs of missing rows in each chain's latest stored week.
func judgeSuspectBlocks(ctx context.Context, c *checks, kind string, found *findings) error {
	began := time.Now()
	all, err := c.progress.ReadAll(store.OnOneThread(ctx), nil)
	if err != nil {
		return err
	}
	for id, progress := range all {
		t := topic{DepositKey: ledger.Key{ChainID: id}, Kind: kind}
		suspect, err := c.suspectRows(ctx, t, progress, found)
		if err != nil {
			return err
		}
		if err := c.gaps.report(ctx, id, began, suspect); err != nil {
			return err
		}
		c.judgeSuspects(t, suspect, found)
	}
	return nil
}

func (c *checks) suspectRows(
	ctx context.Context, t topic, progress coverage.Progress, found *findings,
) ([]coverage.Finding, error) {
	top := progress.Spans.Top()
	if top == nil {
		found.hold(t)
		return nil, nil
	}
	chain := verify.Chain{DB: c.DB, ID: t.ChainID, Progress: progress, Within: coverage.Range{To: math.MaxInt64}}
	since, err := c.reachingOpen(ctx, t.Kind, top.ToTime-min(top.ToTime, suspectWindow), suspectWindow)
	if err != nil {
		return nil, err
	}
	if lacksBlocks(&progress, store.Time(since)) {
		found.hold(t)
	}
	gaps, err := chain.NoncesSince(ctx, since)
	if err != nil {
		return nil, err
	}
	metrics.NonceGaps.WithLabelValues(strconv.FormatUint(t.ChainID, 10)).Set(float64(len(gaps)))
	partial, err := chain.ReceiptsSince(ctx, since)
	return append(gaps, partial...), err
}

// judgeSuspects fires one alert for a chain, for all that its ingester has had the time to heal and has not.
func (c *checks) judgeSuspects(t topic, suspect []coverage.Finding, found *findings) {
	var lasting []coverage.Finding
	for _, finding := range suspect {
		if c.gaps.lasted(t.ChainID, finding.Range, healingRounds, healingTime) {
			lasting = append(lasting, finding)
		}
	}
	switch {
	case len(lasting) > 0:
		first := lasting[0]
		const words = "rows may be missing or wrong in blocks %d to %d: %s. Suspect ranges in all: %d. " +
			"Run `opscope verify --repair` with another provider."
		message := fmt.Sprintf(words, first.From, first.To, first.Reason, len(lasting))
		*found = append(*found, finding{topic: t, message: message})
	case len(suspect) > 0:
		found.hold(t)
	}
}
