package schema

import (
	"context"
	_ "embed"
	"fmt"
	"strings"

	"github.com/ClickHouse/clickhouse-go/v2"
)

//go:generate go test -run AreThoseOfThe -update .

// presentFile creates the tables as the migrations leave them. Its first line names their format.
//
//go:embed present.sql
var presentFile string

const presentHeader = "-- Code generated from migrations 1 to %d by go generate. DO NOT EDIT.\n"

// birthComment is on each table that presentFile has made.
const birthComment = "created with format %d"

// present returns the script for a new database, and the format that it gives.
func present() (tables script, format uint32) {
	_, _ = fmt.Sscanf(presentFile, presentHeader, &format) // a test reads the same line
	ending := " COMMENT '" + fmt.Sprintf(birthComment, format) + "';\n"
	return script{"present.sql", strings.ReplaceAll(presentFile, ";\n", ending)}, format
}

// createTables sets up a database that has no format yet, and returns the format that it then has. That is 0 if
// another release has begun the work, whose tables only the migrations can complete.
func createTables(ctx context.Context, db clickhouse.Conn, apply func(script) error) (uint32, error) {
	tables, format := present()
	if err := apply(tables); err != nil {
		return 0, err
	}
	var own uint64
	const query = "SELECT count() FROM system.tables WHERE database = currentDatabase() AND comment = ?"
	err := db.QueryRow(ctx, query, fmt.Sprintf(birthComment, format)).Scan(&own)
	if err != nil || own < uint64(len(tables.statements(false))) {
		return 0, err
	}
	return format, nil
}
