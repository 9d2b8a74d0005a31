package schema

import (
	"context"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"regexp"
	"strings"

	"github.com/ClickHouse/clickhouse-go/v2"
)

// conversion gives some tables keys that no ALTER can. Each is copied, which copy.go does.
type conversion struct {
	tables []string
	// keys returns the new PARTITION BY and ORDER BY clauses, given the old sorting key.
	keys func(sortingKey string) string
	// mark is a part of the new clauses, by which a converted table is known.
	mark string
	// liveOnly leaves the tombstones behind, since they lack a column of the new key.
	liveOnly bool
}

// byMonth lets old months be dropped.
var byMonth = conversion{
	tables: []string{"event_rows", "bundle_rows", "transfer_rows", "operation_rows", "raw_block_rows"},
	keys:   func(key string) string { return "PARTITION BY toYYYYMM(block_time) ORDER BY (" + key + ")" },
	mark:   "PARTITION BY",
}

// byWallet keeps a wallet's events together.
var byWallet = conversion{
	tables:   []string{"wallet_event_rows"},
	keys:     func(string) string { return "ORDER BY (wallet, chain_id, block_time, block_number, position)" },
	mark:     "ORDER BY (wallet",
	liveOnly: true,
}

// byAccount does the same for a deposit's events.
var byAccount = conversion{
	tables:   []string{"deposit_rows"},
	keys:     func(string) string { return "ORDER BY (account, chain_id, block_time, block_number, position)" },
	mark:     "ORDER BY (account",
	liveOnly: true,
}

// The conversions that precede and that follow the statements of a format's migration.
var (
	convertedBefore = map[uint32]*conversion{11: &byMonth}
	convertedAfter  = map[uint32]*conversion{18: &byWallet, 26: &byAccount}
)

// atBirth makes a migration create the tables with their new keys, so that a new database copies nothing.
func (c *conversion) atBirth(migration string) string {
	names := strings.Join(c.tables, "|")
	definition := regexp.MustCompile(`(?s)(CREATE TABLE IF NOT EXISTS (?:` + names + `)\n.*?\n)ORDER BY \((.*?)\)`)
	return definition.ReplaceAllString(migration, "${1}"+c.keys("${2}"))
}

// apply converts one table after the other, so that it needs room for the largest only. The conversion may be nil.
func (c *conversion) apply(ctx context.Context, db clickhouse.Conn) error {
	if c == nil {
		return nil
	}
	var unfinished []string
	var needed uint64
	for _, table := range c.tables {
		state, err := c.readTableState(ctx, db, table)
		if err != nil {
			return err
		}
		if !state.converted || len(state.copies) > 0 {
			unfinished = append(unfinished, table)
		}
		if !state.converted {
			withMerges := state.bytes + state.bytes/2
			needed = max(needed, withMerges-min(withMerges, state.copyBytes))
		}
	}
	if err := checkRoom(ctx, db, needed); err != nil {
		return err
	}
	for _, table := range unfinished {
		worker := copier{conversion: c, db: db, table: table, id: rand.Uint32(), patience: firstPatience}
		if err := worker.run(ctx); err != nil {
			return fmt.Errorf("copying %s into its new order: %w", table, err)
		}
	}
	return nil
}

func megabytes(bytes uint64) string { return fmt.Sprintf("%d MB", (bytes+999_999)/1_000_000) }

func checkRoom(ctx context.Context, db clickhouse.Conn, needed uint64) error {
	if needed == 0 {
		return nil
	}
	const news = "upgrading the database, which copies some of its tables; it is safe to stop and start again"
	var free uint64
	if err := db.QueryRow(ctx, "SELECT max(unreserved_space) FROM system.disks").Scan(&free); err != nil {
		// An outside server's user may not be allowed to ask.
		slog.Warn(news, "free_disk_needed", megabytes(needed), "free", "unknown")
		return ctx.Err()
	}
	if free < needed {
		return fmt.Errorf("upgrading the database needs %s of free disk, and there are %s: "+
			"free some space and start again; nothing is lost", megabytes(needed), megabytes(free))
	}
	slog.Info(news, "free_disk_needed", megabytes(needed), "free", megabytes(free))
	return nil
}
