package app

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/opscope/opscope/internal/changes"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/statement"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
	"github.com/opscope/opscope/internal/store/keepstore"
	"github.com/opscope/opscope/internal/store/streamstore"
	"github.com/opscope/opscope/sink"
)

// keeper drops what is older than the settings keep.
type keeper struct {
	*App
	db *database

	rawClearedAt time.Time
	waitingSince time.Time // when it was last logged that a month waits
}

// apply sweeps without --keep too, which finishes what an earlier run began.
func (r *keeper) apply(ctx context.Context) error {
	dropper := keepstore.Dropper{DB: r.db, Grace: claimstore.VisibilitySlack, StreamBehind: r.streamBehind}
	dropper.BeforeDrop = statement.Books{DB: r.db, Progress: claimstore.NewProgress(r.db)}.CloseBeforeDrop
	if r.config.Keep > 0 {
		due, err := dropper.TimeOfAge(ctx, r.config.Keep)
		if err == nil {
			err = dropper.Close(ctx, due)
		}
		if _, waits := errors.AsType[*keepstore.WaitError](err); !waits && err != nil {
			return err
		}
		if err != nil && time.Since(r.waitingSince) > time.Hour {
			r.waitingSince = time.Now()
			r.log.Warn(err.Error())
		}
	}
	swept, err := dropper.Sweep(ctx)
	if err != nil {
		return err
	}
	if !swept.IsZero() {
		r.log.Info("dropped old operations", "before", swept.Format(time.DateOnly))
	}
	// Looking for raw blocks reads a little of every old block, so it is done seldom.
	if r.config.KeepRawFor == 0 || time.Since(r.rawClearedAt) < time.Hour {
		return nil
	}
	r.rawClearedAt = time.Now()
	due, err := dropper.TimeOfAge(ctx, r.config.KeepRawFor)
	if err != nil {
		return err
	}
	return dropper.ClearRaw(ctx, due)
}

// streamBehind goes by the config, since a stream that was removed keeps its place.
func (r *keeper) streamBehind(ctx context.Context, chainID uint64, blocks []coverage.Range) (string, error) {
	places, err := streamstore.Read(ctx, r.db)
	if err != nil {
		return "", err
	}
	for _, stream := range r.edition.Load().settings.Streams {
		place, hasRun := places[stream.Name]
		cursor, _ := changes.ParseCursor(place.Cursor) // one that cannot be read has passed nothing
		if stream.TakesChain(chainID) && (hasRun || stream.FromEarliest) && cursor.Backlog(chainID, blocks) > 0 {
			return stream.Name, nil
		}
	}
	return "", nil
}

// applyAtEnd is for a single pass, which may end before the first minute does.
func (r *keeper) applyAtEnd(ctx context.Context, writer *sink.Sink) error {
	if !r.config.Once || r.config.Keep == 0 && r.config.KeepRawFor == 0 {
		return nil
	}
	if !pause.Sleep(ctx, claimstore.VisibilitySlack) { // or the last writes would not count as rolled up
		return nil
	}
	if err := writer.RollUp(ctx); err != nil {
		return err
	}
	r.rawClearedAt = time.Time{}
	return r.apply(ctx)
}

func printDisk(ctx context.Context, out io.Writer, db *database) error {
	disk, err := store.ReadDisk(ctx, db)
	if err != nil {
		return err
	}
	operations, err := store.Dropped(ctx, db)
	if err != nil {
		return err
	}
	raw, err := store.DroppedRaw(ctx, db)
	if err != nil {
		return err
	}
	fmt.Fprintf(out, "\nDisk\n  in use\t%s, of which raw blocks take %s\n", size(disk.Used), size(disk.RawBlocks))
	fmt.Fprintf(out, "  growth\tabout %s a day, by the last week's operations\n", size(disk.PerDay))
	if !operations.Before.IsZero() {
		fmt.Fprintf(out, "  dropped\toperations before %s\n", operations.Before.Format(time.DateOnly))
	}
	if raw.Before.After(operations.Before) {
		fmt.Fprintf(out, "  dropped\traw blocks before %s\n", raw.Before.Format(time.DateOnly))
	}
	return nil
}

func size(bytes uint64) string {
	switch {
	case bytes >= 1e9:
		return fmt.Sprintf("%.1f GB", float64(bytes)/1e9)
	case bytes >= 1e6:
		return fmt.Sprintf("%.1f MB", float64(bytes)/1e6)
	}
	return fmt.Sprintf("%.0f kB", float64(bytes)/1e3)
}
