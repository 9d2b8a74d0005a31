package app

import (
	"context"
	"errors"
	"math/rand/v2"
	"time"

	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/schema"
)

// role runs a long-lived command beside its HTTP server. Ctrl-C is a clean exit:
// whatever it cuts short was never recorded as done, and so is done again.
func (a *App) role(ctx context.Context, listens bool, work func(context.Context, *server) error) error {
	a.isRole = true
	server := newServer(a.config.Access)
	if listens {
		stop, err := server.listen(ctx, a.config.Listen)
		if err != nil {
			return err
		}
		defer stop()
	}
	if listens && a.config.File != "" {
		a.followsConfig.Store(true)
		defer pause.InBackground(ctx, func(ctx context.Context) { a.followConfig(ctx, server) })()
	}
	err := work(ctx, server)
	switch {
	case ctx.Err() != nil && !listens:
		return errors.New("stopped before all was stored: run it again to go on")
	case ctx.Err() != nil:
		return nil
	}
	return err
}

// Ingest sends raw segments to Kafka.
func (a *App) Ingest(ctx context.Context) error {
	nodes, err := a.nodes()
	if err != nil {
		return err
	}
	return a.role(ctx, !a.config.Once, func(ctx context.Context, server *server) error {
		return a.betweenKafkaAndDatabase(ctx, server, func(q *queues, db *database) error {
			return a.ingest(ctx, db, nodes, q.raw)
		})
	})
}

// Decode turns Kafka's raw segments into decoded ones.
func (a *App) Decode(ctx context.Context) error {
	decoder, err := a.decoder()
	if err != nil {
		return err
	}
	return a.role(ctx, true, func(ctx context.Context, server *server) error {
		q, err := a.kafkaQueues(ctx)
		if err != nil {
			return err
		}
		defer q.close()
		server.ready(q.ping)
		return decodeAll(ctx, decoder, q.raw, q.decoded)
	})
}

// Sink stores Kafka's decoded segments.
func (a *App) Sink(ctx context.Context) error {
	return a.role(ctx, true, func(ctx context.Context, server *server) error {
		return a.betweenKafkaAndDatabase(
			ctx, server, func(q *queues, db *database) error { return a.sink(ctx, db, q.decoded) },
		)
	})
}

// Watch checks what is stored, on a timer.
func (a *App) Watch(ctx context.Context) error {
	return a.role(ctx, true, func(ctx context.Context, server *server) error {
		watcher := a.startWatcher(ctx, rand.Uint64())
		db, err := a.awaitDatabase(ctx, creating)
		if err != nil {
			watcher.stop()
			return err
		}
		defer db.close()
		defer func() { watcher.stop() }()
		if err := storeFiles(ctx, db, a.config); err != nil {
			return err
		}
		server.ready(db.Ping, watcher.sees)
		watcher.begin(ctx, db)
		return a.keepEngine(ctx, db)
	})
}

// Serve answers queries. It only reads.
func (a *App) Serve(ctx context.Context) error {
	return a.role(ctx, true, func(ctx context.Context, server *server) error {
		db, err := a.awaitDatabase(ctx, reading)
		if err != nil {
			return err
		}
		defer db.close()
		if err := a.serveSQLPage(ctx, server, db); err != nil {
			return err
		}
		a.serveAPI(server, db)
		server.ready(db.Ping)
		return a.keepEngine(ctx, db)
	})
}

func (a *App) betweenKafkaAndDatabase(ctx context.Context, server *server, work func(*queues, *database) error) error {
	q, err := a.kafkaQueues(ctx)
	if err != nil {
		return err
	}
	defer q.close()
	db, err := a.awaitDatabase(ctx, creating)
	if err != nil {
		return err
	}
	defer db.close()
	server.ready(q.ping, db.Ping, a.storesRows, a.seesAChain)
	return work(q, db)
}

// awaitDatabase waits for a server that is not up or not set up yet, since the
// parts of a deployment start in any order.
func (a *App) awaitDatabase(ctx context.Context, mode access) (*database, error) {
	for told := false; ; told = true {
		db, err := a.openDatabase(ctx, mode)
		if err == nil ||
			!store.Unreachable(err) && !errors.Is(err, schema.ErrEmpty) && !errors.Is(err, store.ErrNoDatabase) {
			return db, err
		}
		if !told {
			a.log.Warn("waiting for the database: " + err.Error())
		}
		if !pause.Sleep(ctx, time.Second) {
			return nil, ctx.Err()
		}
	}
}
