package answers

import (
	"context"
	"sync/atomic"
	"time"

	"github.com/opscope/opscope/internal/store"
)

// StampReader reads the database's stamp.
type StampReader func(ctx context.Context, previous store.Stamp) (store.Stamp, error)

// check is one reading of the database's stamp.
type check struct {
	began moment
	at    time.Time
	stamp store.Stamp
	err   error
}

// moment orders the events of one cache.
type moment uint64

type clock struct{ ticks atomic.Uint64 }

func (c *clock) now() moment { return moment(c.ticks.Add(1)) }

// stamps makes one check at a time, which serves all who arrived before it began.
type stamps struct {
	clock
	read StampReader
	turn chan struct{}
	last atomic.Pointer[check]
}

// after returns a check that began after a moment.
func (s *stamps) after(ctx context.Context, arrived moment) *check {
	if last := s.last.Load(); last.began > arrived {
		return last
	}
	select {
	case s.turn <- struct{}{}:
		defer func() { <-s.turn }()
	case <-ctx.Done():
		return &check{err: ctx.Err()}
	}
	last := s.last.Load()
	if last.began > arrived {
		return last
	}
	made := &check{began: s.now(), at: time.Now()}
	made.stamp, made.err = s.read(ctx, last.stamp)
	if ctx.Err() == nil {
		s.last.Store(made)
	}
	return made
}

// labelLasts is how old a check may be and still label a reading. Stamps much further apart cannot be compared.
const labelLasts = time.Minute

// recent returns a check to label a new reading with. Any earlier one is safe, as an
// outdated label only keeps the answer from being reused.
func (s *stamps) recent(ctx context.Context, arrived moment) *check {
	if last := s.last.Load(); last.err == nil && time.Since(last.at) < labelLasts {
		return last
	}
	return s.after(ctx, arrived)
}
