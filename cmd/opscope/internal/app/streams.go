package app

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/changes"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/store/claimstore"
	"github.com/opscope/opscope/internal/store/streamstore"
)

const noStreams = "no stream has run yet: list one under `streams` in the config file, and start opscope"

// Streams prints each stream's place on each chain.
func (a *App) Streams(ctx context.Context) error {
	db, err := a.openDatabase(ctx, reading)
	if err != nil {
		return err
	}
	defer db.close()
	places, err := streamstore.Read(ctx, db)
	if err != nil {
		return err
	}
	if len(places) == 0 {
		_, err := fmt.Fprintln(a.out, noStreams)
		return err
	}
	chains, err := claimstore.NewProgress(db).ReadAll(ctx, nil)
	if err != nil {
		return err
	}
	out := tabwriter.NewWriter(a.out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(out, "STREAM\tCHAIN\tAT BLOCK\tBLOCKS BEHIND\tPROBLEM")
	for _, name := range slices.Sorted(maps.Keys(places)) {
		cursor, _ := changes.ParseCursor(places[name].Cursor) // the stream's failure says so
		failure := printable(places[name].Failure)
		if len(cursor.Chains()) == 0 {
			fmt.Fprintf(out, "%s\t-\t-\t-\t%s\n", name, failure)
		}
		for _, id := range cursor.Chains() {
			progress, at := chains[id], "-"
			if top, hasPassed := cursor.Top(id); hasPassed {
				at = fmt.Sprint(top)
			}
			behind := cursor.Backlog(id, progress.Stored())
			fmt.Fprintf(out, "%s\t%s\t%s\t%d\t%s\n", name, contracts.ChainName(id), at, behind, failure)
		}
	}
	return out.Flush()
}

func destinationOf(chainID uint64, text string) (changes.Destination, error) {
	to := changes.Destination{ChainID: chainID}
	if strings.EqualFold(text, "now") {
		return to, nil
	}
	var start config.Start
	if err := start.Set(text); err != nil {
		return to, fmt.Errorf("--to: %w", err)
	}
	if start.Number != nil && *start.Number > 0 && chainID == 0 {
		return to, errors.New("a block is of one chain: add --chain")
	}
	to.Block, to.Time = start.Number, start.Time
	if start.Age > 0 {
		to.Time = time.Now().Add(-start.Age)
	}
	return to, nil
}

// MoveStream stores another place for a stream, which a running watcher takes up.
func (a *App) MoveStream(ctx context.Context, name string, chainID uint64, where string) error {
	to, err := destinationOf(chainID, where)
	if err != nil {
		return err
	}
	db, err := a.openDatabase(ctx, upgrading)
	if err != nil {
		return err
	}
	defer db.close()
	places, err := streamstore.Read(ctx, db)
	place, isKnown := places[name]
	switch {
	case err != nil:
		return err
	case len(places) == 0:
		return errors.New(noStreams)
	case !isKnown:
		names := strings.Join(slices.Sorted(maps.Keys(places)), ", ")
		return fmt.Errorf("no stream is called %q: use one of %s", name, names)
	}
	state, err := changes.New(db, nil).Read(ctx)
	if err != nil {
		return err
	}
	cursor, _ := changes.ParseCursor(place.Cursor) // one that cannot be read is replaced
	if cursor, err = state.Move(ctx, cursor, to); err != nil {
		return err
	}
	moved := streamstore.Place{Name: name, Moves: place.Moves + 1, Cursor: cursor.String()}
	if err := streamstore.Write(ctx, db, moved); err != nil {
		return err
	}
	_, err = fmt.Fprintf(a.out, "The stream %s goes on from there within a few seconds, or when opscope starts.\n", name)
	return err
}
