package app

import (
	"context"
	"errors"
	"fmt"

	"github.com/opscope/opscope/internal/store/engine"
)

var errOutsideServer = errors.New(
	"this is for the embedded server: leave out --clickhouse, or use your ClickHouse's own BACKUP and RESTORE")

// Backup copies the embedded server's data into a folder, whether or not opscope is running.
func (a *App) Backup(ctx context.Context, into string) error {
	if a.config.ClickHouse != "" {
		return errOutsideServer
	}
	// The database is not opened, so that one of an older format can be saved before its upgrade.
	if err := engine.CheckData(a.config.Data); err != nil {
		return err
	}
	server, err := engine.Open(ctx, a.engineOptions())
	if err != nil {
		return err
	}
	defer server.Close()
	counter := a.screen.Count(a.log, "saving the backup", "MB")
	size, err := server.Backup(ctx, into, countingMegabytes(counter))
	counter.Stop()
	if err == nil {
		fmt.Fprintf(a.out, "Saved %.1f MB in %s.\n", float64(size)/1e6, into)
	}
	return err
}

// Restore fills a new data folder from a backup.
func (a *App) Restore(ctx context.Context, from string) error {
	if a.config.ClickHouse != "" {
		return errOutsideServer
	}
	counter := a.screen.Count(a.log, "restoring", "MB")
	err := engine.Restore(ctx, from, a.config.Data, countingMegabytes(counter))
	counter.Stop()
	if err == nil {
		fmt.Fprintf(a.out, "Restored into %s. Start `opscope run` as before, and it fetches what came since.\n",
			a.config.Data)
	}
	return err
}
