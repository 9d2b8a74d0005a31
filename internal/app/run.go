package app

import (
	"context"
	"errors"
	"net"

	"golang.org/x/sync/errgroup"

	"github.com/opscope/opscope/internal/engine"
	"github.com/opscope/opscope/internal/queue"
	"github.com/opscope/opscope/internal/segment"
)

// The in-memory queues' sizes, which with the workers' jobs bound the process's memory.
const (
	rawQueueBytes     = 8 << 20
	decodedQueueBytes = 40 << 20
)

var errDone = errors.New("done")

// Run ingests, decodes, stores and serves, until ctx ends or a single pass is complete.
func (a *App) Run(ctx context.Context) error {
	nodes, err := a.nodes()
	if err != nil {
		return err
	}
	if a.config.ClickHouse == "" {
		release, err := engine.LockRun(a.config.Data)
		if err != nil {
			return err
		}
		defer release()
	}
	var listener net.Listener
	if !a.config.Once {
		if listener, err = a.listen(ctx); err != nil {
			return err
		}
		defer listener.Close()
	}
	db, err := a.openDatabase(ctx, creating)
	if err != nil {
		return unlessStopped(ctx, err)
	}
	defer db.close()

	raw := queue.NewMemory[*segment.Raw](rawQueueBytes)
	decoded := queue.NewMemory[*segment.Decoded](decodedQueueBytes)
	var ingestErr error
	group, running := errgroup.WithContext(ctx)
	group.Go(func() error { return a.keepEngine(running, db) })
	group.Go(func() error {
		defer raw.Close()
		ingestErr = a.ingest(running, db, nodes, raw)
		return nil
	})
	group.Go(func() error {
		defer decoded.Close()
		return a.decode(running, raw, decoded)
	})
	group.Go(func() error {
		if err := a.sink(running, db, decoded); err != nil {
			return err
		}
		return errDone
	})
	if listener != nil {
		group.Go(func() error { return a.serve(running, listener, db) })
	}
	if err = group.Wait(); errors.Is(err, errDone) {
		err = ingestErr
	}
	if ctx.Err() != nil && a.config.Once {
		return errors.New("stopped before all was stored: run it again to go on")
	}
	return unlessStopped(ctx, err)
}

// unlessStopped makes Ctrl-C a clean exit. Whatever it cut short was never
// recorded as stored, and so is fetched again.
func unlessStopped(ctx context.Context, err error) error {
	if ctx.Err() != nil {
		return nil
	}
	return err
}
