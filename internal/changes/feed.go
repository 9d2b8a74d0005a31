package changes

import (
	"context"
	"sync"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
)

const (
	// A write in this process wakes the feed. For those of others it polls: often if the last news came
	// from another, and seldom if from this one.
	pollOften  = 250 * time.Millisecond
	pollSeldom = 2 * time.Second
	// oldestState bounds the wait for what no new claim announces, such as a report or a claim that came late.
	oldestState = 5 * time.Second
)

// Feed keeps one state up to date while anybody follows it.
type Feed struct {
	db            clickhouse.Conn
	progress      *claimstore.Progress
	writes        *store.Writes
	often, seldom time.Duration

	mu        sync.Mutex
	followers int
	latest    *State
	stop      context.CancelFunc
}

// New makes a Feed. writes may be nil.
func New(db clickhouse.Conn, writes *store.Writes) *Feed {
	return &Feed{db: db, progress: claimstore.NewProgress(db), writes: writes, often: pollOften, seldom: pollSeldom}
}

// Follow returns the latest state, and has later ones read until ctx ends.
func (f *Feed) Follow(ctx context.Context) (*State, error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.followers == 0 {
		written := f.writes.Next()
		state, err := f.Read(ctx)
		if err != nil {
			return nil, err
		}
		var polling context.Context
		polling, f.stop = context.WithCancel(context.Background())
		f.latest = state
		go f.poll(polling, state.at, written)
	}
	f.followers++
	context.AfterFunc(ctx, func() {
		f.mu.Lock()
		defer f.mu.Unlock()
		if f.followers--; f.followers == 0 {
			f.stop()
		}
	})
	return f.latest, nil
}

// Next returns a follower's latest state. If there is nothing more to tell of this one, it waits for a later.
func (s *State) Next(ctx context.Context, hasMore bool) (*State, error) {
	if !hasMore {
		select {
		case <-s.outdated:
		case <-ctx.Done():
		}
	}
	s.feed.mu.Lock()
	defer s.feed.mu.Unlock()
	return s.feed.latest, ctx.Err()
}

func (f *Feed) poll(ctx context.Context, last time.Time, written <-chan struct{}) {
	pause, readAt := f.often, time.Now()
	last = last.Add(-claimstore.VisibilitySlack)
	for {
		pauseAfterNews := f.often
		select {
		case <-ctx.Done():
			return
		case <-time.After(pause):
		case <-written:
			written = f.writes.Next()
			pauseAfterNews = f.seldom
		}
		newest, err := claimstore.LastWritten(ctx, f.db, last)
		isNews := newest.After(last)
		if err == nil && !isNews && time.Since(readAt) < oldestState {
			continue
		}
		state, err := f.Read(ctx)
		if err != nil {
			pause = f.often
			continue
		}
		if readAt = time.Now(); isNews {
			last, pause = newest, pauseAfterNews
		}
		f.publish(ctx, state)
	}
}

func (f *Feed) publish(ctx context.Context, state *State) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if ctx.Err() == nil {
		close(f.latest.outdated)
		f.latest.readings.Purge()
		f.latest = state
	}
}
