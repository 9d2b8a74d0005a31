package app

import (
	"context"
	"errors"
	"math/rand/v2"

	"golang.org/x/sync/errgroup"

	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/queue"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store/engine"
	"github.com/opscope/opscope/internal/store/filestore"
)

// Run ingests, decodes, stores and serves, until ctx ends or a single pass is complete.
func (a *App) Run(ctx context.Context) error {
	nodes, err := a.nodes()
	if err != nil {
		return err
	}
	watchHolder, gateHolder := rand.Uint64(), rand.Uint64()
	if a.config.ClickHouse == "" {
		watchHolder, gateHolder = 1, 2 // the lock shows that an earlier run is dead, so its leases need not run out
		release, err := engine.LockRun(a.config.Data)
		if err != nil {
			return err
		}
		defer release()
	}
	return a.role(ctx, !a.config.Once, func(ctx context.Context, server *server) error {
		gate, err := a.routeToGate(server)
		if err != nil {
			return err
		}
		db, err := a.openDatabase(ctx, creating)
		if err != nil {
			return err
		}
		defer db.close()
		if err := storeFiles(ctx, db, a.config); err != nil {
			return err
		}
		queues := memoryQueues()
		if len(a.config.Kafka.Brokers) > 0 {
			if queues, err = a.kafkaQueues(ctx); err != nil {
				return err
			}
			defer queues.close()
		}
		if !a.config.Once {
			if err := a.serveSQLPage(ctx, server, db); err != nil {
				return err
			}
			a.serveAPI(server, db)
			server.ready(db.Ping, queues.ping, a.storesRows)
			watcher := a.startWatcher(ctx, watchHolder)
			watcher.begin(ctx, db)
			defer watcher.stop()
			defer pause.InBackground(ctx, func(ctx context.Context) { a.runGate(ctx, gate, db, gateHolder) })()
		}
		err = a.pipeline(ctx, db, queues, func(ctx context.Context, out queue.Producer[*segment.Raw]) error {
			err := a.ingest(ctx, db, nodes, out)
			if a.config.Once && ctx.Err() == nil {
				err = errors.Join(err, a.storePolicies(ctx, db))
			}
			return err
		})
		if a.config.Once && ctx.Err() == nil {
			err = errors.Join(err, (&filestore.PriceCheck{DB: db}).Run(ctx))
		}
		return err
	})
}

var errDone = errors.New("done")

// pipeline decodes and stores what produce sends, until produce has returned
// and the queues are drained.
func (a *App) pipeline(
	ctx context.Context, db *database, q *queues, produce func(context.Context, queue.Producer[*segment.Raw]) error,
) error {
	decoder, err := a.decoder()
	if err != nil {
		return err
	}
	var produced error
	group, running := errgroup.WithContext(ctx)
	group.Go(func() error { return a.keepEngine(running, db) })
	group.Go(func() error {
		produced = produce(running, q.raw)
		return drain(q.raw)
	})
	group.Go(func() error {
		if err := decodeAll(running, decoder, q.raw, q.decoded); err != nil {
			return err
		}
		return drain(q.decoded)
	})
	group.Go(func() error {
		if err := a.sink(running, db, q.decoded); err != nil {
			return err
		}
		return errDone
	})
	if err := group.Wait(); !errors.Is(err, errDone) {
		return err
	}
	return produced
}

// drain lets a memory queue's consumer finish what is left. Kafka keeps that for
// the next consumer, so there the pipeline ends at once.
func drain[M queue.Message](q pipe[M]) error {
	memory, ok := q.(*queue.Memory[M])
	if !ok {
		return errDone
	}
	memory.Close()
	return nil
}
