package head

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/ingest/internal/plan"
	"github.com/opscope/opscope/ingest/internal/providers"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/metrics"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

// A lower head is a lagging backend or a shorter chain. Where no hash tells
// which, only this many such answers in a row, over this long, are believed.
const (
	shorterPolls       = 16
	shorterTime        = 30 * time.Second
	shorterTimeIfLocal = 3 * time.Second
)

// shortfall counts the polls in a row whose head was lower than an earlier one.
type shortfall struct {
	polls int
	since time.Time
}

func errOtherHistory(block uint64) error {
	return rpc.Failf(rpc.Disagrees,
		"the node disagrees with the stored, finalized history at block %d and is not used; nothing was deleted. "+
			"Check its URL. If the node is right, run `opscope verify --repair`, "+
			"or set development: true for this chain if it may be reset", block)
}

// keepToBranch retracts what is not of head's branch. It reports false if the
// head is to be ignored, for now, as a lagging backend's.
func (t *Tracker) keepToBranch(
	ctx context.Context, s *providers.Source, head *rpc.Header, preview *plan.Preview,
) (bool, error) {
	spans := slices.DeleteFunc(t.Plan.Spans(), func(span coverage.Span) bool { return span.Retracted })
	highest := t.tip.Head
	if len(spans) > 0 {
		highest = max(highest, spans[len(spans)-1].To)
	}
	shorter := t.believesShorter(head.Number < highest)
	sound, orphaned, err := t.soundSpans(ctx, s, head, preview, spans)
	if err != nil {
		return false, err
	}
	if !orphaned && !shorter {
		return head.Number >= highest, nil
	}
	if err := t.vet(ctx, s); err != nil {
		return false, err
	}
	final := LastFinal(spans[sound:])
	switch {
	case final == nil || t.disposable:
	// No block that must stay is at stake.
	case !orphaned:
		return false, rpc.Failf(rpc.Missing,
			"the node is at block %d, behind the stored, finalized block %d: wait for it, or add another",
			head.Number, final.To)
	case t.Settings.Refetch == nil:
		return false, errOtherHistory(final.To)
	}
	t.shorter = shortfall{}
	t.finality.checkedAt = time.Time{}
	t.finality.heads = nil
	t.tip.Head = head.Number
	t.tip.Final = min(t.tip.Final, int64(head.Number))
	if sound == len(spans) {
		return true, nil
	}
	fork, shared := spans[sound].From, false
	if spans[sound].Final {
		fork, shared, err = t.findFork(ctx, s, &spans[sound])
		if err != nil {
			return false, err
		}
	}
	protectsFinal := final != nil && !t.disposable
	sharesNoBlock := sound == 0 && !shared
	if protectsFinal && sharesNoBlock && !t.startsOnBranch(ctx, s, &spans[0]) {
		return false, rpc.Failf(rpc.Disagrees,
			"the node has none of the stored blocks, so nothing was deleted: check its URL")
	}
	return true, t.retract(ctx, min(fork, spans[sound].To))
}

// startsOnBranch reports whether the block before a span is known to be the provider's.
func (t *Tracker) startsOnBranch(ctx context.Context, s *providers.Source, span *coverage.Span) bool {
	if span.From == 0 {
		return false
	}
	header, _, err := s.Around(ctx, span.From-1)
	return err == nil && header.Hash == span.ParentHash
}

func (t *Tracker) believesShorter(lower bool) bool {
	if !lower {
		t.shorter = shortfall{}
		return false
	}
	t.shorter.polls++
	if t.shorter.polls == 1 {
		t.shorter.since = time.Now()
	}
	patience := shorterTime
	if t.disposable {
		patience = shorterTimeIfLocal
	}
	persistent := t.shorter.polls >= shorterPolls && time.Since(t.shorter.since) >= patience
	return persistent && t.Providers.AllAnswer()
}

// soundSpans returns how many of the spans, from the lowest, are of head's
// branch, and whether a hash proves the next one to be of another. Neighbours
// link by hash, so a span that matches vouches for all below it, down to a link
// that is broken.
func (t *Tracker) soundSpans(
	ctx context.Context, s *providers.Source, head *rpc.Header, preview *plan.Preview, spans coverage.Map,
) (sound int, orphaned bool, err error) {
	sound = len(spans)
	for i := len(spans) - 1; i > 0; i-- {
		if spans[i].Final && !t.disposable {
			break // what is not final below it is read again anyway
		}
		if coverage.Broken(&spans[i-1], &spans[i]) {
			sound = i
			orphaned = true
		}
	}
	branch := branch{source: s, head: head.Number, hashes: map[uint64]common.Hash{head.Number: head.Hash}}
	// A head that is the one last checked, or its child, still has the block that matched then.
	hasChecked := t.checked.Hash != (common.Hash{})
	extendsChecked := head.Hash == t.checked.Hash || head.ParentHash == t.checked.Hash
	if !orphaned && hasChecked && extendsChecked {
		branch.hashes[t.lastMatch.Height] = t.lastMatch.Hash
	}
	if head.Number > 0 {
		branch.hashes[head.Number-1] = head.ParentHash
	}
	if preview != nil {
		branch.hashes[preview.First.Number-1] = preview.First.ParentHash
	}
	for batch := 1; sound > 0; sound-- {
		height, hash := witness(&spans[sound-1], head.Number)
		if hash == (common.Hash{}) {
			continue
		}
		if _, known := branch.hashes[height]; !known {
			if err := branch.read(ctx, spans[max(0, sound-batch):sound]); err != nil {
				return 0, false, err
			}
			batch = min(batch*4, 256)
		}
		if branch.hashes[height] != hash {
			orphaned = true
		} else if height == spans[sound-1].To {
			t.checked = *head
			t.lastMatch = providers.Checkpoint{Height: height, Hash: hash}
			break
		}
	}
	return sound, orphaned, nil
}

// witness returns the highest block, up to head, whose hash a span asserts.
func witness(span *coverage.Span, head uint64) (uint64, common.Hash) {
	switch {
	case span.To <= head && span.LastHash != common.Hash{}:
		return span.To, span.LastHash
	case span.From > 0 && span.From-1 <= head:
		return span.From - 1, span.ParentHash
	}
	return 0, common.Hash{}
}

// branch holds the hashes that a provider gives for some heights.
type branch struct {
	source *providers.Source
	head   uint64
	hashes map[uint64]common.Hash
}

// read learns the hashes at the spans' witnesses: the last one's for certain, and the others' if they come easily.
func (b *branch) read(ctx context.Context, spans coverage.Map) error {
	headers := make([]rpc.Header, len(spans))
	heights := make([]uint64, len(spans))
	var calls []*rpc.Call
	var last providers.Checkpoint
	for i := range spans {
		last.Height, last.Hash = witness(&spans[i], b.head)
		heights[i] = last.Height
		if last.Hash != (common.Hash{}) {
			calls = append(calls, rpc.GetHeader(rpc.Number(last.Height), &headers[i]).AsOptional())
		}
	}
	if err := b.source.Do(ctx, calls...); rpc.KindOf(err) == rpc.RateLimited {
		return err
	}
	for i := range headers {
		if headers[i].Hash != (common.Hash{}) && headers[i].Number == heights[i] {
			b.hashes[heights[i]] = headers[i].Hash
		}
	}
	if _, known := b.hashes[last.Height]; known {
		return nil
	}
	if last.Height+plan.LagDepth > b.head {
		header, _, err := b.source.Around(ctx, last.Height)
		if err != nil { // a backend that lags
			err = b.source.Do(ctx, rpc.GetHeader(rpc.Number(last.Height), &header))
		}
		b.hashes[last.Height] = header.Hash
		return err
	}
	// After a long outage the node may have pruned the last stored block.
	matches, err := b.source.HasBlock(ctx, last)
	if matches {
		b.hashes[last.Height] = last.Hash
	}
	return err
}

// LastFinal returns the highest final span that ends in a known hash, or nil.
func LastFinal(spans coverage.Map) *coverage.Span {
	for i := len(spans) - 1; i >= 0; i-- {
		if spans[i].Final && spans[i].LastHash != (common.Hash{}) {
			return &spans[i]
		}
	}
	return nil
}

func (t *Tracker) retract(ctx context.Context, from uint64) error {
	if t.Plan.Spans()[0].From >= from {
		// It may have been reset, so where to start is found anew.
		t.started = false
		t.reset = t.disposable
	}
	t.tip.Final = min(t.tip.Final, int64(from)-1)
	t.finality.tagged.block = min(t.finality.tagged.block, max(from, 1)-1)
	t.Plan.SetFinal(t.tip.Final)
	claim := t.Plan.Retraction(from)
	t.Providers.ClearRefusals(coverage.Range{From: from, To: math.MaxInt64})
	t.Log.Info("the chain has changed, and these blocks are read again", "from", claim.From, "to", claim.To)
	metrics.Reorgs.WithLabelValues(fmt.Sprint(t.ChainID)).Inc()
	t.LastReorg.Store(&segment.Reorg{At: time.Now().UnixMilli(), From: claim.From, To: claim.To})
	if err := t.Sender.Send(ctx, &segment.Raw{ChainID: t.ChainID, Claim: &claim}); err != nil {
		return err
	}
	// A provider that keeps contradicting itself must not make us spin.
	defer pause.Sleep(ctx, 100*time.Millisecond)
	return t.Sender.SendStatus(ctx)
}
