package observe

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"sync"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
)

const (
	// longestBacklog is how many of those that wait are kept in memory.
	longestBacklog = 990
	// While more than those wait, all rows are searched again after recountInterval, for their order and number.
	recountInterval = 6 * time.Hour
)

// backlog is the wallets or the tokens that wait for a look-up, the most urgent first. It
// spares most searches the old rows, which at the default pace are never all done.
type backlog struct {
	// These belong to the task that works it off.
	since     segment.Version // older rows have been searched
	countedAt time.Time       // when all rows were last searched

	mu          sync.Mutex
	top         []coverage.Unknown
	others      uint64 // at least so many did not fit into top
	done, calls int64  // of this run's look-ups
}

// searched reports whether the backlog is known.
func (b *backlog) searched() bool { return !b.countedAt.IsZero() }

// refresh adds what the new rows hold. All rows older than settled are stored.
func (b *backlog) refresh(settled segment.Version, search func(segment.Version) (coverage.Unknowns, error)) error {
	whole := !b.searched() || b.others > 0 && (len(b.top) == 0 || time.Since(b.countedAt) > recountInterval)
	if whole {
		b.since = 0
	}
	found, err := search(b.since)
	if err != nil {
		return err
	}
	b.since = settled
	b.mu.Lock()
	defer b.mu.Unlock()
	if whole {
		b.countedAt = time.Now()
		b.top = nil
		b.others = 0
	}
	// One that is found again may be among the others, so the count is the least that it can be.
	count := max(uint64(len(b.top))+b.others, found.Count)
	b.merge(found.Top)
	count = max(count, uint64(len(b.top)))
	b.top = b.top[:min(len(b.top), longestBacklog)]
	b.others = count - uint64(len(b.top))
	return nil
}

// merge counts a use twice where two searches overlap, which favours those that are active now.
func (b *backlog) merge(found []coverage.Unknown) {
	places := make(map[common.Address]int, len(b.top))
	for i, unknown := range b.top {
		places[unknown.Address] = i
	}
	for _, unknown := range found {
		if i, waits := places[unknown.Address]; waits {
			b.top[i].First = b.top[i].First || unknown.First
			b.top[i].Uses += unknown.Uses
		} else {
			b.top = append(b.top, unknown)
		}
	}
	slices.SortStableFunc(b.top, func(x, y coverage.Unknown) int {
		switch {
		case x.First == y.First:
			return cmp.Compare(y.Uses, x.Uses)
		case x.First:
			return -1
		}
		return 1
	})
}

// addresses lists those in memory, in their order. After a refusal chance
// picks the first, since the one that was refused may be at fault.
func (b *backlog) addresses(refused bool) []common.Address {
	addresses := make([]common.Address, len(b.top))
	for i, unknown := range b.top {
		addresses[i] = unknown.Address
	}
	if refused && len(addresses) > 1 {
		picked := rand.IntN(len(addresses))
		first := addresses[picked]
		addresses = slices.Insert(slices.Delete(addresses, picked, picked+1), 0, first)
	}
	return addresses
}

// finish takes out those that have been looked up, with so many calls.
func (b *backlog) finish(done []common.Address, calls int64) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.top = slices.DeleteFunc(b.top, func(u coverage.Unknown) bool { return slices.Contains(done, u.Address) })
	b.done += int64(len(done))
	b.calls += calls
}

func (b *backlog) isEmpty() bool { return len(b.top) == 0 && b.others == 0 }

// waiting gives the time at a rate, and at the shared pace the calls that are needed.
func (b *backlog) waiting(pace Pace, usualCalls float64) (waiting segment.Waiting, sharedCalls float64) {
	b.mu.Lock()
	defer b.mu.Unlock()
	waiting = segment.Waiting{Count: uint64(len(b.top)) + b.others, PerSecond: pace.PerSecond}
	if b.done > 0 {
		usualCalls = float64(b.calls) / float64(b.done)
	}
	if pace.Shared {
		return waiting, float64(waiting.Count) * usualCalls
	}
	if waiting.Count > 0 {
		waiting.Seconds = uint64(atRate(int(waiting.Count), pace.PerSecond).Seconds())
	}
	return waiting, 0
}
