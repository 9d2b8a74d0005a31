// Package watch is the role that reads ClickHouse on a timer and acts on what it finds.
package watch

import (
	"context"
	"log/slog"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/store"
)

// Watcher watches one database.
type Watcher struct {
	DB  clickhouse.Conn
	Log *slog.Logger
}

// Run works until ctx ends.
func (w *Watcher) Run(ctx context.Context) error {
	nonces := nonceCheck{Watcher: w, progress: store.NewProgress(w.DB), reported: map[uint64]int{}}
	for wait := 5 * time.Second; ; wait = nonceInterval {
		select {
		case <-ctx.Done():
			return nil
		case <-time.After(wait):
		}
		if err := nonces.run(ctx); err != nil && ctx.Err() == nil {
			w.Log.Warn("the nonce check failed, and will run again", "error", store.Explain(err))
		}
	}
}
