package main

import (
	"context"
	"os"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/engine"
	"github.com/opscope/opscope/schema"
)

// onEmptyDatabase gives a section an embedded server of its own, which is removed afterwards.
func (b *bench) onEmptyDatabase(section func(context.Context, clickhouse.Conn) error) func(context.Context) error {
	return func(ctx context.Context) error {
		dir, err := os.MkdirTemp(b.dir, "database-")
		if err != nil {
			return err
		}
		defer os.RemoveAll(dir)
		server, err := engine.Open(ctx, engine.Options{Dir: dir})
		if err != nil {
			return err
		}
		defer server.Close()
		db, err := store.Connect(ctx, store.Options{DSN: server.DSN(), Create: true})
		if err != nil {
			return err
		}
		defer db.Close()
		if err := schema.Migrate(ctx, db); err != nil {
			return err
		}
		return section(ctx, db)
	}
}

// awaitMerges returns when none has run for five seconds.
func awaitMerges(ctx context.Context, db clickhouse.Conn) error {
	for calm := 0; calm < 5; calm++ {
		time.Sleep(time.Second)
		var merges uint64
		if err := db.QueryRow(ctx, "SELECT count() FROM system.merges").Scan(&merges); err != nil {
			return err
		}
		if merges > 0 {
			calm = 0
		}
	}
	return nil
}
