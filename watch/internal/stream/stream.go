// Package stream posts the changes to a webhook: in order, at least once, and one batch at a time.
package stream

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"log/slog"
	"net/url"
	"sync/atomic"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/changes"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/streamstore"
	"github.com/opscope/opscope/watch/internal/notify"
)

const (
	largestBatch = 1000
	// A place that has moved with nothing to post is stored this often.
	saveInterval = 10 * time.Second
	// The stored place is read this often, to learn of a move.
	loadInterval = time.Second
)

// Stream is one of the config's.
type Stream struct {
	config.Stream
	webhook notify.Webhook
	log     *slog.Logger
	status  atomic.Pointer[Status]

	// These belong to Run.
	db                clickhouse.Conn
	wallets           config.WalletFollower
	batch             int
	stored            streamstore.Place
	cursor            *changes.Cursor
	loadedAt, savedAt time.Time
}

// Status is how a stream is doing.
type Status struct {
	Cursor       changes.Cursor
	Failure      error
	FailingSince time.Time
}

// All returns the streams of some settings, or what is wrong with those.
func All(settings []config.Stream, log *slog.Logger) ([]*Stream, error) {
	var all []*Stream
	for _, one := range settings {
		address, _ := url.Parse(one.Webhook) // the config has checked it
		webhook, err := notify.NewWebhook(address, one.WebhookSecret)
		if err != nil {
			const cure = "make one with `echo whsec_$(openssl rand -base64 24)`"
			return nil, fmt.Errorf("stream %q needs a webhook_secret to sign with: %s", one.Name, cure)
		}
		s := &Stream{Stream: one, webhook: webhook, log: log, batch: largestBatch}
		s.wallets.List = one.Wallets
		all = append(all, s)
	}
	return all, nil
}

// Status is nil until the stream has tried its first step.
func (s *Stream) Status() *Status { return s.status.Load() }

// Run posts until ctx ends. Each try reads its batch anew, so a receiver that is down costs no memory.
func (s *Stream) Run(ctx context.Context, db clickhouse.Conn, feed *changes.Feed) {
	s.db = db
	state, err := feed.Follow(ctx)
	for err != nil && pause.Sleep(ctx, time.Second) {
		state, err = feed.Follow(ctx)
	}
	waits := pause.Backoff(250*time.Millisecond, 30*time.Second)
	for err == nil {
		hasMore, wait, failure := s.step(ctx, state)
		if ctx.Err() != nil {
			return
		}
		s.note(ctx, failure)
		if failure == nil {
			waits.Reset()
		} else {
			hasMore, wait = true, max(wait, waits.NextBackOff())
		}
		pause.Sleep(ctx, wait)
		state, err = state.Next(ctx, hasMore)
	}
}

// step posts one batch, if there is one. It also returns how long the receiver wants to be left alone.
func (s *Stream) step(ctx context.Context, state *changes.State) (hasMore bool, wait time.Duration, err error) {
	if err := s.load(ctx, state); err != nil {
		return false, 0, err
	}
	reader := readerOf(s.db, s.filter())
	// Going on with the list before would lose the new wallets' operations for good.
	if reader.Wallets, err = s.wallets.Current(); err != nil {
		return false, 0, fmt.Errorf("its wallets cannot be read: %w", err)
	}
	page, err := reader.Page(ctx, state, *s.cursor, s.batch)
	if err != nil {
		return false, 0, s.explain(err)
	}
	if len(page.Changes) == 0 {
		s.cursor = &page.Cursor
		if time.Since(s.savedAt) > saveInterval {
			err = s.save(ctx, "")
		}
		return page.HasMore, 0, err
	}
	body := bodyOf(s.Name, page)
	id := fmt.Sprintf("%d-%.12x", s.stored.Moves, sha256.Sum256(body))
	wait, err = s.webhook.Post(ctx, id, body)
	if errors.Is(err, notify.ErrRejected) && len(page.Changes) > 1 {
		s.batch = len(page.Changes) / 2
		return true, wait, nil
	}
	if errors.Is(err, notify.ErrRejected) {
		return false, wait, errors.New("its webhook answers HTTP 413 to a single change: raise its limit on bodies")
	}
	if err != nil {
		return false, wait, fmt.Errorf("its webhook %w", err)
	}
	s.cursor = &page.Cursor
	return page.HasMore, wait, s.save(ctx, "")
}

func (s *Stream) filter() store.Filter {
	filter := store.Filter{ChainIDs: s.ChainIDs, Projects: s.Projects}
	filter.Paymasters, filter.Apps = store.Texts(s.Paymasters), store.Texts(s.Apps)
	if s.OnlyFinal {
		filter.Final = new(true)
	}
	return filter
}

func (s *Stream) explain(err error) error {
	cure := fmt.Sprintf("run `opscope streams move '%s' --to earliest`", s.Name)
	if dropped, isDropped := errors.AsType[*store.DroppedError](err); isDropped {
		const words = "it has not sent some operations from before %s, which have been dropped (--keep): %s"
		return fmt.Errorf(words, dropped.Before.Format(time.DateOnly), cure)
	}
	if errors.Is(err, changes.ErrOtherDatabase) {
		return fmt.Errorf("its place %w: empty the receiver's table, and %s", err, cure)
	}
	return store.Explain(err)
}

// load takes the stored place at the start and after a move. A new stream's is stored before anything is posted.
func (s *Stream) load(ctx context.Context, state *changes.State) error {
	if s.cursor != nil && time.Since(s.loadedAt) < loadInterval {
		return nil
	}
	places, err := streamstore.Read(ctx, s.db)
	if err != nil {
		return store.Explain(err)
	}
	stored, isKnown := places[s.Name]
	if !isKnown {
		start := state.Present()
		if s.FromEarliest {
			start = state.Earliest()
		}
		stored = streamstore.Place{Name: s.Name, Cursor: start.String()}
		if err := streamstore.Write(ctx, s.db, stored); err != nil {
			return store.Explain(err)
		}
	}
	if s.loadedAt = time.Now(); s.cursor != nil && stored.Moves == s.stored.Moves {
		return nil
	}
	cursor, err := changes.ParseCursor(stored.Cursor)
	if err != nil {
		return s.explain(changes.ErrOtherDatabase)
	}
	s.stored, s.cursor = stored, &cursor
	return nil
}

// save goes on for a moment after ctx has ended, or a clean restart would post the last batch again.
func (s *Stream) save(ctx context.Context, failure string) error {
	place := s.stored
	if place.Cursor, place.Failure = s.cursor.String(), failure; place == s.stored {
		return nil
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), 5*time.Second)
	defer cancel()
	place.Steps++
	if err := streamstore.Write(ctx, s.db, place); err != nil {
		return store.Explain(err)
	}
	s.stored, s.savedAt = place, time.Now()
	return nil
}

// note tells the watcher, the log and `opscope streams` how a step has ended.
func (s *Stream) note(ctx context.Context, failure error) {
	status, earlier := &Status{Failure: failure, FailingSince: time.Now()}, s.Status()
	wasFailing := earlier != nil && earlier.Failure != nil
	switch {
	case wasFailing && failure != nil:
		status.FailingSince = earlier.FailingSince
	case wasFailing:
		s.log.Info("a stream goes on", "stream", s.Name)
	case failure != nil:
		s.log.Warn("a stream is held up, and will try again: "+failure.Error(), "stream", s.Name)
	}
	if s.cursor != nil {
		status.Cursor = *s.cursor
	}
	s.status.Store(status)
	if s.cursor != nil && failure != nil {
		_ = s.save(ctx, failure.Error()) // the database may be the cause
	} else if s.stored.Failure != "" {
		_ = s.save(ctx, "") // or the next step will
	}
}
