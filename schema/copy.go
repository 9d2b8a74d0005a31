package schema

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"strings"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
)

// A table's keys cannot be altered, so a table is copied in pieces and then exchanged with its copy.
//
// The copy's name holds all the state: whose it is, and how far it has come. A process renames it after
// each piece, and takes over one that has stood still by renaming it too. That makes the next statement
// of its last owner fail, so two processes never both exchange, which would put the old table back.

var (
	// rowsPerPiece bounds the work that a kill wastes.
	rowsPerPiece = 100_000
	// firstPatience is how long another's copy may stand still. It doubles whenever a copy
	// is taken from this process, so that slow processes do not interrupt each other for ever.
	firstPatience = 10 * time.Second
)

// tableCopy is a copy of a table that is being made.
type tableCopy struct {
	table   string
	owner   uint32
	inserts int64 // the table's count of inserts when the copy began
	next    int64 // the Unix time before which all rows are copied
}

const copySuffix = "_copy_%d_%d_%d"

func (c tableCopy) name() string {
	return c.table + fmt.Sprintf(copySuffix, c.owner, c.inserts, c.next)
}

// tableState is a table and its copies at one moment.
type tableState struct {
	converted         bool
	engine            string // that of a copy
	rows, bytes       uint64
	copies            []tableCopy // the one that has come furthest is first
	copied, copyBytes uint64
}

func (c *conversion) readTableState(
	ctx context.Context, db clickhouse.Conn, table string,
) (state tableState, err error) {
	const query = `
		SELECT name, sorting_key, engine, engine_full, ifNull(total_rows, 0), ifNull(total_bytes, 0)
		FROM system.tables
		WHERE database = currentDatabase() AND startsWith(name, ?)`
	rows, err := db.Query(ctx, query, table)
	if err != nil {
		return state, err
	}
	defer rows.Close()
	for rows.Next() {
		var name, sortingKey, engine, definition string
		var count, bytes uint64
		if err := rows.Scan(&name, &sortingKey, &engine, &definition, &count, &bytes); err != nil {
			return state, err
		}
		found := tableCopy{table: table}
		if name == table {
			_, settings, _ := strings.Cut(definition, " SETTINGS ")
			state.engine = engine + "(version, deleted) " + c.keys(sortingKey) + " SETTINGS " + settings
			state.converted = strings.Contains(definition, c.mark)
			state.rows, state.bytes = count, bytes
		} else if _, err := fmt.Sscanf(name, table+copySuffix, &found.owner, &found.inserts, &found.next); err == nil {
			state.copies = append(state.copies, found)
			state.copied, state.copyBytes = max(state.copied, count), max(state.copyBytes, bytes)
		}
	}
	slices.SortFunc(state.copies, func(a, b tableCopy) int {
		return cmp.Or(cmp.Compare(b.next, a.next), cmp.Compare(a.owner, b.owner))
	})
	return state, rows.Err()
}

// copier is one process's part in converting a table.
type copier struct {
	*conversion
	db       clickhouse.Conn
	table    string
	id       uint32
	patience time.Duration

	restarted bool
	seen      tableCopy // at the last step
	seenAt    time.Time
	loggedAt  time.Time
}

func (c *copier) run(ctx context.Context) error {
	for {
		state, err := c.readTableState(ctx, c.db, c.table)
		if err == nil && state.converted && len(state.copies) == 0 {
			return nil
		}
		if err == nil {
			err = c.step(ctx, &state)
		}
		if err != nil && !c.overtaken(ctx, &state) {
			return err
		}
	}
}

// overtaken reports whether another process has changed the tables, which explains a failed step.
func (c *copier) overtaken(ctx context.Context, before *tableState) bool {
	now, err := c.readTableState(ctx, c.db, c.table)
	return err == nil && (now.converted != before.converted || !slices.Equal(now.copies, before.copies))
}

func (c *copier) step(ctx context.Context, state *tableState) error {
	switch {
	case state.converted || len(state.copies) > 1:
		return c.drop(ctx, state.copies[len(state.copies)-1])
	case len(state.copies) == 0:
		inserts, err := c.countInserts(ctx)
		if err != nil {
			return err
		}
		begun := tableCopy{table: c.table, owner: c.id, inserts: inserts}
		return c.db.Exec(ctx, "CREATE TABLE "+begun.name()+" AS "+c.table+" ENGINE = "+state.engine)
	}
	current := state.copies[0]
	if current != c.seen {
		if c.seen.owner == c.id && current.owner != c.id {
			c.patience *= 2
		}
		c.seen, c.seenAt = current, time.Now()
	}
	if state.rows > 0 && time.Since(c.loggedAt) > 5*time.Second {
		c.loggedAt = time.Now()
		copied := min(state.copied, state.rows)
		slog.Info("upgrading the database", "table", c.table, "rows", state.rows, "copied", copied)
	}
	switch {
	case current.owner == c.id:
		return c.advance(ctx, current)
	case time.Since(c.seenAt) >= c.patience:
		return c.record(ctx, current, current.next)
	}
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(100 * time.Millisecond):
		return nil
	}
}

// advance copies the next piece, which lies within one month, or else puts the copy in the table's place.
// A piece that is copied twice does no harm, since equal rows replace each other.
func (c *copier) advance(ctx context.Context, own tableCopy) error {
	query := `
		WITH toDateTime(addMonths(toStartOfMonth(min(block_time)), 1), 'UTC') AS month_end
		SELECT count(), toInt64(least(max(block_time) + 1, month_end))
		FROM (SELECT block_time FROM ` + c.table + ` WHERE block_time >= toDateTime(?) ORDER BY block_time LIMIT ?)`
	var left uint64
	var end int64
	if err := c.db.QueryRow(ctx, query, own.next, rowsPerPiece).Scan(&left, &end); err != nil {
		return err
	}
	if left == 0 {
		return c.exchange(ctx, own)
	}
	source := c.table
	if c.liveOnly {
		source += " FINAL"
	}
	statement := "INSERT INTO " + own.name() + " SELECT * FROM " + source + `
		WHERE block_time >= toDateTime(?) AND block_time < toDateTime(?)
		SETTINGS max_threads = 2, max_block_size = 2048, min_insert_block_size_bytes = 64000000,
			optimize_on_insert = 0, insert_deduplicate = 0`
	if err := c.db.Exec(ctx, statement, own.next, end); err != nil {
		return err
	}
	return c.record(ctx, own, end)
}

// record makes a copy this process's own, and notes how far it has come.
func (c *copier) record(ctx context.Context, current tableCopy, next int64) error {
	renamed := current
	renamed.owner, renamed.next = c.id, next
	return c.db.Exec(ctx, "RENAME TABLE "+current.name()+" TO "+renamed.name())
}

var errStillWritten = errors.New("an older opscope keeps writing to the database: stop it, and start this one again")

// exchange begins anew if the table was written to meanwhile, since the copy may lack those rows.
func (c *copier) exchange(ctx context.Context, own tableCopy) error {
	inserts, err := c.countInserts(ctx)
	switch {
	case err != nil:
		return err
	case inserts == own.inserts:
		return c.db.Exec(ctx, "EXCHANGE TABLES "+own.name()+" AND "+c.table)
	case c.restarted:
		return errStillWritten
	}
	c.restarted = true
	return c.drop(ctx, own)
}

func (c *copier) countInserts(ctx context.Context) (inserts int64, err error) {
	query := "SELECT max(toInt64(splitByChar('_', _part)[3])) FROM " + c.table // a part's last block number
	err = c.db.QueryRow(ctx, query).Scan(&inserts)
	return inserts, err
}

func (c *copier) drop(ctx context.Context, unwanted tableCopy) error {
	return c.db.Exec(ctx, "DROP TABLE IF EXISTS "+unwanted.name()+" SYNC SETTINGS max_table_size_to_drop = 0")
}
