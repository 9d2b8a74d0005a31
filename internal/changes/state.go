// Package changes tells what has been stored and taken back since a cursor. It reads only ClickHouse.
//
// A cursor has, for each chain, the blocks that were told and a tally of the amendments that were. A step first
// retracts what new amendments name, and then tells the first stored blocks that the cursor lacks. A sink writes an
// amendment after the rows that it has changed, and a step reads rows after amendments. So whatever a step reads too
// early, or in the middle of a write, is retracted by a later one.
package changes

import (
	"context"
	"maps"
	"slices"
	"sync"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store/claimstore"
)

// State is what was stored at one moment. It is safe to share.
type State struct {
	feed     *Feed
	database uint64
	at       time.Time
	chains   map[uint64]*chain
	outdated chan struct{}
	readings *lru.Cache[any, func() (any, error)]
}

// chain is a state's part for one.
type chain struct {
	coverage.Progress
	amended      claimstore.Tally
	ready, final []coverage.Range // the blocks that can be told, and those of them that are final
	unawaited    []coverage.Range // the blocks that hold up no later ones, since they may never come
}

// sharedReadings bounds the memory of a state.
const sharedReadings = 16

// Read returns the present state.
func (f *Feed) Read(ctx context.Context) (*State, error) {
	all, err := f.progress.ReadAll(ctx, nil)
	if err != nil {
		return nil, err
	}
	amended, err := claimstore.ReadAmended(ctx, f.db)
	if err != nil {
		return nil, err
	}
	s := &State{feed: f, database: amended.Database, at: amended.At, outdated: make(chan struct{})}
	s.readings, _ = lru.New[any, func() (any, error)](sharedReadings) // fails only for a size below 1
	s.chains = map[uint64]*chain{}
	for id, progress := range all {
		s.chains[id] = &chain{
			Progress:  progress,
			amended:   amended.Tallies[id],
			ready:     coverage.Without(progress.Stored(), stillWritten(id, progress.Spans, amended.Recent)),
			final:     progress.Spans.Ranges(func(span *coverage.Span) bool { return span.Stored() && span.Final }),
			unawaited: unawaited(&progress),
		}
	}
	return s, nil
}

// stillWritten returns the blocks whose amendment has come before its claim. Telling them now would
// pass over a reorg's blocks while they are empty, and cost a second retraction.
func stillWritten(chainID uint64, spans coverage.Map, recent []claimstore.Amendment) (blocks []coverage.Range) {
	for _, a := range recent {
		for _, span := range spans.Within(a.Range) {
			if a.ChainID == chainID && !span.Final && span.Version < a.Version {
				blocks = append(blocks, coverage.Range{From: span.From, To: span.To})
			}
		}
	}
	return blocks
}

func unawaited(progress *coverage.Progress) []coverage.Range {
	blocks := progress.Skipped()
	if status := progress.Status; status != nil && status.Start > 0 {
		blocks = append(blocks, coverage.Range{To: status.Start - 1})
	}
	for _, trouble := range progress.Unavailable() {
		blocks = append(blocks, coverage.Range{From: trouble.From, To: trouble.To})
	}
	return blocks
}

// Earliest returns a cursor that begins at each chain's first wanted block that is kept.
func (s *State) Earliest() Cursor { return Cursor{database: s.database, born: s.at.UnixMilli()} }

// Since returns a cursor that begins on each chain at a time, or a little before it.
func (s *State) Since(moment time.Time) Cursor {
	c := s.Earliest()
	c.since = uint64(max(0, moment.Unix()))
	return c
}

// Present returns a cursor that begins after each chain's highest stored block.
func (s *State) Present() Cursor {
	c := s.Since(s.at)
	for id, chain := range s.chains {
		if top := chain.Spans.Top(); top != nil {
			p := place{told: []coverage.Range{{To: top.To}}, amended: chain.amended, floor: top.To + 1}
			if chain.Status != nil {
				p.floor = min(p.floor, chain.Status.Final+1)
			}
			c = c.with(id, p)
		}
	}
	c.turn = 0
	return c
}

// inTurn lists the chains, beginning after one, so that none waits for another's backlog.
func (s *State) inTurn(after uint64) []uint64 {
	ids := slices.Sorted(maps.Keys(s.chains))
	first, found := slices.BinarySearch(ids, after)
	if found {
		first++
	}
	return slices.Concat(ids[first:], ids[:first])
}

// shared gives all who ask for one key the same reading. Whoever gets another's failure reads for themselves.
func shared[T any](s *State, key any, read func() (T, error)) (T, error) {
	own := sync.OnceValues(func() (any, error) { return read() })
	reading, isAnothers, _ := s.readings.PeekOrAdd(key, own)
	if !isAnothers {
		reading = own
	}
	value, err := reading()
	if err != nil && isAnothers {
		return read()
	}
	return value.(T), err
}

// Progress returns that of each chain.
func (s *State) Progress() map[uint64]coverage.Progress {
	all := map[uint64]coverage.Progress{}
	for id, chain := range s.chains {
		all[id] = chain.Progress
	}
	return all
}
