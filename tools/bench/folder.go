package main

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"path/filepath"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/engine"
	"github.com/opscope/opscope/schema"
	"github.com/opscope/opscope/sink"
)

// folder is an open data folder that holds a dataset.
type folder struct {
	dataset
	dir    string
	engine *engine.Server
	db     clickhouse.Conn
}

// atBothSizes works on the small folder, of size 0, and then on the one with ten times as much.
func (b *bench) atBothSizes(ctx context.Context, work func(size int, f *folder) error) error {
	for size, operations := range []uint64{b.scaled(1_000_000), b.scaled(10_000_000)} {
		if err := b.inFolder(ctx, operations, func(f *folder) error { return work(size, f) }); err != nil {
			return fmt.Errorf("on %d operations: %w", operations, err)
		}
	}
	return nil
}

func (b *bench) inFolder(ctx context.Context, operations uint64, work func(*folder) error) (err error) {
	f := &folder{dir: filepath.Join(b.dir, fmt.Sprint("operations-", operations))}
	if f.engine, err = engine.Open(ctx, engine.Options{Dir: f.dir}); err != nil {
		return err
	}
	defer f.engine.Close()
	if f.db, err = store.Connect(ctx, store.Options{DSN: f.engine.DSN(), Create: true}); err != nil {
		return err
	}
	defer f.db.Close()
	if err := f.fill(ctx, operations); err != nil {
		return err
	}
	var projects uint64
	if err := f.db.QueryRow(ctx, "SELECT count() FROM projects").Scan(&projects); err != nil {
		return err
	}
	if projects < watchedProjects { // the watcher stores them, with the caps and the first alerts
		if _, err := b.watch(ctx, f, map[string]int{paymasterCheck: 1}); err != nil {
			return err
		}
	}
	if err := awaitMerges(ctx, f.db); err != nil {
		return err
	}
	return work(f)
}

// fill stores the dataset, unless the folder has it already.
func (f *folder) fill(ctx context.Context, operations uint64) error {
	if err := schema.Migrate(ctx, f.db); err != nil {
		return err
	}
	if err := (&sink.Sink{DB: f.db, Log: slog.Default()}).ReopenIncomplete(ctx); err != nil {
		return err
	}
	var end uint32
	var stored uint64
	const query = "SELECT toUInt32(max(block_time)), count() FROM user_operations"
	if err := f.db.QueryRow(ctx, query).Scan(&end, &stored); err != nil {
		return err
	}
	f.dataset = newDataset(operations, cmp.Or(end, uint32(time.Now().Unix())))
	switch stored {
	case f.operations():
	case 0:
		if err := f.store(ctx, f.db); err != nil {
			return err
		}
	default:
		return fmt.Errorf("%s has %d operations, and not %d: remove it", f.dir, stored, f.operations())
	}
	return f.touch(ctx, f.db)
}
