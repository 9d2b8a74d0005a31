// Package schema holds the ClickHouse tables, as numbered migrations, and the
// views that analysts query. A new database gets the tables from present.sql,
// which `go generate` makes of the migrations.
//
// ClickHouse has no transactions, so every statement is written to be safe to
// repeat, and a migration is recorded only after its last one.
package schema

import (
	"context"
	"crypto/sha256"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/cenkalti/backoff/v4"
)

//go:embed migrations/*.sql views/*.sql
var files embed.FS

// durable syncs each insert, so that a power cut cannot keep a claim and lose its rows.
// The selector's base makes merges take more parts at once, and so rewrite a row less often.
const durable = "fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, " +
	"min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10"

const history = `CREATE TABLE IF NOT EXISTS schema_rows
(format UInt32, views String, applied_at DateTime64(3, 'UTC') DEFAULT now64(3))
ENGINE = MergeTree ORDER BY format SETTINGS {{durable}}`

// ErrEmpty says that a database has not been set up, or not for this release.
var ErrEmpty = errors.New(
	"the database has not been set up by this release of opscope: start `opscope run` or `opscope sink` on it first",
)

type script struct {
	name, text string
}

func read(folder string) []script {
	names, _ := fs.Glob(files, folder+"/*.sql") // sorted; the pattern is valid
	scripts := make([]script, len(names))
	for i, name := range names {
		text, _ := files.ReadFile(name)
		scripts[i] = script{path.Base(name), withRules(string(text))}
	}
	return scripts
}

func (s script) number() uint32 {
	n, _ := strconv.ParseUint(s.name[:4], 10, 32)
	return uint32(n)
}

var mergeTree = regexp.MustCompile(`ENGINE = (\w*MergeTree)`)

func (s script) statements(replicated bool) []string {
	text := strings.ReplaceAll(s.text, "{{durable}}", durable)
	if replicated {
		text = mergeTree.ReplaceAllString(text, "ENGINE = Replicated$1")
	}
	return slices.DeleteFunc(
		strings.Split(text, ";\n"), func(statement string) bool { return strings.TrimSpace(statement) == "" },
	)
}

var outerJoin = regexp.MustCompile(`\b(LEFT|RIGHT|FULL)( \w+)? JOIN\b`)

// withOwnJoins keeps the views as they are for a user whose joins give NULLs, as an analyst's do.
func withOwnJoins(views string) string {
	statements := strings.Split(views, ";\n")
	for i, statement := range statements {
		if outerJoin.MatchString(statement) {
			statements[i] += "\nSETTINGS join_use_nulls = 0"
		}
	}
	return strings.Join(statements, ";\n")
}

// Format is the number of the last migration, and so of the stored format.
func Format() uint32 {
	migrations := read("migrations")
	return migrations[len(migrations)-1].number()
}

// stored returns the database's format, and the digest of its views.
func stored(ctx context.Context, db clickhouse.Conn) (format uint32, views string, err error) {
	err = db.QueryRow(ctx, "SELECT max(format), argMax(views, (format, applied_at)) FROM schema_rows").
		Scan(&format, &views)
	const unknownTable = 60
	if exception, ok := errors.AsType[*clickhouse.Exception](err); ok && exception.Code == unknownTable {
		return 0, "", nil
	}
	if err == nil && format > Format() {
		err = fmt.Errorf(
			"the database has format %d and this opscope knows only up to %d; nothing was changed: upgrade opscope",
			format,
			Format(),
		)
	}
	return format, views, err
}

// Check is for readers. It returns an error unless the database has this release's format.
func Check(ctx context.Context, db clickhouse.Conn) error {
	format, views, err := stored(ctx, db)
	if err == nil && (format < Format() || views == "") {
		return ErrEmpty
	}
	if err != nil {
		return err
	}
	return checkFilled(ctx, db)
}

// Migrate brings a database to this release's format. It logs a long migration's progress with [log/slog].
func Migrate(ctx context.Context, db clickhouse.Conn) error {
	format, appliedViews, err := stored(ctx, db)
	if err != nil {
		return err
	}
	var replicated bool
	const isReplicated = "SELECT toBool(engine = 'Replicated') FROM system.databases WHERE name = currentDatabase()"
	if err := db.QueryRow(ctx, isReplicated).Scan(&replicated); err != nil {
		return err
	}
	apply := func(s script) error {
		for _, statement := range s.statements(replicated) {
			if err := db.Exec(ctx, statement); err != nil {
				return fmt.Errorf("applying %s: %w", s.name, err)
			}
		}
		return nil
	}
	record := func(format uint32, views string) error {
		const insert = `INSERT INTO schema_rows (format, views, applied_at)
			SELECT ?, ?, greatest(now64(3), max(applied_at) + toIntervalMillisecond(1)) FROM schema_rows`
		return db.Exec(ctx, insert, format, views)
	}
	if format == 0 {
		if format, err = createTables(ctx, db, apply); err != nil {
			return err
		}
		if format > 0 {
			if err := record(format, ""); err != nil {
				return err
			}
		}
	}
	for _, migration := range read("migrations") {
		if migration.number() <= format {
			continue
		}
		if format > 0 {
			slog.Info("upgrading the database", "format", migration.number(), "of", Format())
		}
		if err := convertedBefore[migration.number()].apply(ctx, db); err != nil {
			return err
		}
		text := byAccount.atBirth(byWallet.atBirth(byMonth.atBirth(migration.text)))
		if err := apply(script{migration.name, history + ";\n" + text}); err != nil {
			return err
		}
		if err := convertedAfter[migration.number()].apply(ctx, db); err != nil {
			return err
		}
		if err := record(migration.number(), ""); err != nil {
			return err
		}
		appliedViews = ""
	}
	views, ofWallet := read("views"), walletColumns(lookupsOf(ctx, db))
	declareColumns(views)
	for i := range views {
		views[i].text = strings.ReplaceAll(views[i].text, "{{wallet_columns}}", ofWallet)
		views[i].text = withOwnJoins(views[i].text)
	}
	digest := fmt.Sprintf("%x", sha256.Sum256(fmt.Append(nil, views, commentsFile)))
	if digest == appliedViews {
		return nil
	}
	// Another process may replace a view while this one comments on it.
	err = backoff.Retry(func() error {
		for _, view := range views {
			if err := apply(view); err != nil {
				return err
			}
		}
		return comment(ctx, db)
	}, backoff.WithContext(backoff.WithMaxRetries(backoff.NewExponentialBackOff(), 5), ctx))
	if err != nil {
		return err
	}
	return record(Format(), digest)
}
