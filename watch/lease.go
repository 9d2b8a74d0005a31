package watch

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"sync"
	"time"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/alertstore"
)

const (
	leaseLength = 30 * time.Second
	leaseRenew  = leaseLength / 3
)

const leaseJob = "writing to the database"

// lease is one watcher's claim to be the active one.
type lease struct {
	*Watcher
	stored alertstore.Lease
	until  time.Time
}

// renew reports whether the watcher is active. If the database refuses, what is left of the lease still counts.
func (l *lease) renew(ctx context.Context, length time.Duration) (active bool, err error) {
	began := time.Now()
	limited, cancel := context.WithTimeout(ctx, leaseRenew/2)
	defer cancel()
	active, err = l.stored.Renew(limited, l.DB, length)
	switch {
	case err != nil:
	case active:
		l.until = began.Add(length)
	default:
		l.until = time.Time{}
	}
	return time.Now().Before(l.until), err
}

// whileLeased runs work whenever this watcher is the active one. Should two
// overlap for a moment, both give an alert the same id.
func (w *Watcher) whileLeased(ctx context.Context, work func(context.Context)) {
	own := &lease{Watcher: w, stored: alertstore.Lease{Holder: cmp.Or(w.ID, rand.Uint64())}}
	defer func() {
		if !errors.Is(context.Cause(ctx), config.ErrReplaced) {
			_, _ = own.renew(context.WithoutCancel(ctx), 0) // else it runs out by itself
		}
	}()
	var working sync.WaitGroup
	var stop context.CancelFunc
	for told := false; ctx.Err() == nil; {
		began := time.Now()
		active, err := own.renew(ctx, leaseLength)
		if w.health.note(leaseJob, began, err) && ctx.Err() == nil {
			w.Log.Warn("the watcher cannot record that it is the active one, and will try again",
				"error", store.Explain(err))
		}
		switch {
		case active && stop == nil:
			var leased context.Context
			leased, stop = context.WithCancel(ctx)
			working.Go(func() { work(leased) })
		case !active && stop != nil:
			stop()
			working.Wait()
			stop = nil
		}
		wait := leaseRenew
		if err != nil {
			wait = time.Second
		} else if !active {
			w.health.forget()
			if !told {
				w.Log.Info("another watcher is active, and this one stands by")
			}
			told = true
		}
		pause.Sleep(ctx, wait)
	}
	if stop != nil {
		stop()
	}
	working.Wait()
}
