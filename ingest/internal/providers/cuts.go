package providers

import (
	"context"
	"math/bits"
	"slices"
	"sync"

	"github.com/opscope/opscope/ingest/internal/plan"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/rpc"
)

// Some providers cut an answer short, at a count of logs or at a width of blocks,
// and report success. So an answer is believed only if the provider has given a
// longer and a wider one. Otherwise parts of its range are asked for again.

const (
	// No provider is taken to cut at fewer logs than smallestCut.
	SmallestCut = 8
	// usualCut is the least count that is doubted in new blocks, which will be read again,
	// and the least that is doubted for being round or for recurring.
	usualCut = 50
	// narrowestCut is the least width that is doubted, until a provider has cut one.
	narrowestCut = 64
)

// answerSizes is what a provider's answers have shown of its limits.
type answerSizes struct {
	mu        sync.Mutex
	mostLogs  int
	lastCount int
	widest    uint64 // the most blocks from a range's start to its last log
	cutsWidth bool
	cutsCount bool
	// cleared counts by size the doubts that turned out to be unfounded, and doubted all of them.
	cleared, doubted map[int]int
}

// doubtsCount reports whether an answer may have been cut at its count. Behind a
// balancer the longest answer may have been another backend's, so a round count,
// or the same as the last, is doubted too.
func (a *answerSizes) doubtsCount(count int, old bool) bool {
	a.mu.Lock()
	defer a.mu.Unlock()
	recurs := count == a.lastCount
	a.lastCount = count
	if count < usualCut {
		return (old || a.cutsCount) && count >= SmallestCut && count >= a.mostLogs
	}
	looksLikeLimit := count >= a.mostLogs || isRound(count) || (recurs && old)
	return looksLikeLimit && a.isDue(count)
}

// isDue spares the checks on a chain whose traffic is so even that a count keeps coming back, and was whole each time.
func (a *answerSizes) isDue(count int) bool {
	const trustedAfter, stillOneIn = 3, 16
	if a.doubted == nil || len(a.doubted) > 1000 {
		a.cleared = map[int]int{}
		a.doubted = map[int]int{}
	}
	a.doubted[count]++
	return a.cutsCount || a.cleared[count] < trustedAfter || a.doubted[count]%stillOneIn == 0
}

// wouldDoubt reports whether a new block's answer should be checked like any range's.
func (a *answerSizes) wouldDoubt(count int) bool {
	a.mu.Lock()
	defer a.mu.Unlock()
	looksLikeLimit := count >= usualCut && (isRound(count) || count >= a.mostLogs)
	knownToCut := a.cutsCount && count >= SmallestCut
	return looksLikeLimit || knownToCut
}

func isRound(count int) bool { return count%usualCut == 0 || bits.OnesCount(uint(count)) == 1 }

// doubtedTail returns the blocks after an answer's last log that lie further
// from the range's start than the provider was ever seen to search.
func (a *answerSizes) doubtedTail(blocks coverage.Range, searched uint64) (coverage.Range, bool) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.widest = max(a.widest, searched)
	tail := coverage.Range{From: blocks.From + a.widest, To: blocks.To}
	if a.widest == 0 {
		tail.From += blocks.Len() / 2
	}
	hasTail := tail.From > blocks.From && tail.From <= tail.To
	mayBeCut := a.cutsWidth || blocks.Len() >= narrowestCut
	return tail, hasTail && mayBeCut
}

func (a *answerSizes) update(change func()) {
	a.mu.Lock()
	defer a.mu.Unlock()
	change()
}

// checkWhole fails if an answer was cut. It returns the blocks of which that cannot be told.
func (s *Source) checkWhole(
	ctx context.Context, j *plan.Job, blocks coverage.Range, filter rpc.Filter, logs []rpc.Log,
) ([]uint64, error) {
	var numbers []uint64
	for i := range logs {
		if blocks.Holds(logs[i].BlockNumber) {
			numbers = append(numbers, logs[i].BlockNumber)
		}
	}
	slices.Sort(numbers)
	var searched uint64
	if len(numbers) > 0 {
		searched = numbers[len(numbers)-1] - blocks.From + 1
	}
	tail, doubtsWidth := s.sizes.doubtedTail(blocks, searched)
	old := j.Final || j.From+plan.LagDepth < s.Head.Load()
	if s.sizes.doubtsCount(len(numbers), old) {
		return s.checkCount(ctx, blocks, filter, numbers)
	}
	if !doubtsWidth {
		return nil, nil
	}
	count, err := s.countLogs(ctx, filter, tail)
	if err == nil && count > 0 {
		s.sizes.update(func() { s.sizes.cutsWidth = true })
		err = s.cut(blocks)
	}
	return nil, err
}

// checkCount asks for an answer again in two parts that both have logs, which together bring more if it was cut.
// Where all its logs are of one block, that block's receipts have to tell, and the rest of the range is asked for.
func (s *Source) checkCount(
	ctx context.Context, blocks coverage.Range, filter rpc.Filter, numbers []uint64,
) ([]uint64, error) {
	first, last := numbers[0], numbers[len(numbers)-1]
	split := max(first+1, numbers[len(numbers)/2])
	parts := []coverage.Range{{From: blocks.From, To: split - 1}, {From: split, To: blocks.To}}
	expected := len(numbers)
	var crowded []uint64
	if first == last {
		parts = coverage.Without([]coverage.Range{blocks}, []coverage.Range{{From: first, To: first}})
		crowded = []uint64{first}
		expected = 0
	}
	count, err := s.countLogs(ctx, filter, parts...)
	if err != nil {
		return nil, err
	}
	if count < expected { // as from a backend that lags, which proves nothing
		return nil, Inconsistent(last, "a second search found fewer logs than the first")
	}
	if count > expected {
		s.sizes.update(func() { s.sizes.cutsCount = true })
		return nil, s.cut(blocks)
	}
	s.sizes.update(func() {
		s.sizes.mostLogs = max(s.sizes.mostLogs, len(numbers))
		if len(crowded) == 0 && len(numbers) >= usualCut {
			s.sizes.cleared[len(numbers)]++
		}
	})
	return crowded, nil
}

func (s *Source) countLogs(ctx context.Context, filter rpc.Filter, ranges ...coverage.Range) (int, error) {
	answers := make([][]rpc.Log, len(ranges))
	calls := make([]*rpc.Call, len(ranges))
	for i, blocks := range ranges {
		calls[i] = rpc.GetLogs(blocks.From, blocks.To, filter, &answers[i])
	}
	err := s.Do(ctx, calls...)
	count := 0
	for _, logs := range answers {
		count += len(logs)
	}
	return count, err
}

func (s *Source) cut(blocks coverage.Range) error {
	s.Range.Refused(blocks.Len())
	s.Note(rpc.Failf(rpc.TooLarge,
		"eth_getLogs: the provider cut an answer short without saying so, and is asked for narrower ranges"))
	return ErrPlanAgain
}
