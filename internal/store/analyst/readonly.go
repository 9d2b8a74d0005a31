package analyst

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ClickHouse/clickhouse-go/v2/ext"
	"github.com/ClickHouse/clickhouse-go/v2/lib/driver"

	"github.com/opscope/opscope/internal/store"
)

// QueryReadOnly runs a user's own SQL so that it can change nothing. What a join does not find is NULL,
// unless the user may change no setting.
func QueryReadOnly(ctx context.Context, db clickhouse.Conn, query string) (driver.Rows, error) {
	query, _, err := PrepareUserSQL(query)
	if err != nil {
		return nil, err
	}
	var readOnly uint8
	if err := store.ScanOne(ctx, db, "SELECT toUInt8(getSetting('readonly'))", nil, &readOnly); err != nil {
		return nil, err
	}
	const noSettings = 1
	settings := clickhouse.Settings{}
	if readOnly != noSettings {
		settings["join_use_nulls"] = 1
	}
	if readOnly == 0 {
		settings["readonly"] = noSettings
	}
	rows, err := db.Query(clickhouse.Context(ctx, clickhouse.WithSettings(settings)), query)
	// The embedded server turns file() off by having no working folder.
	if err != nil && strings.Contains(err.Error(), "getcwd failed") {
		return nil, errors.New("file() is turned off: give the file to `opscope sql --table name=FILE`")
	}
	return rows, err
}

// WithTable sends a table with each query of the context. It refuses a name that would hide one of the database's.
func WithTable(ctx context.Context, db clickhouse.Conn, table *ext.Table) (context.Context, error) {
	var taken bool
	const query = "SELECT toBool(count()) FROM system.tables WHERE database = currentDatabase() AND name = ?"
	if err := store.ScanOne(ctx, db, query, []any{table.Name()}, &taken); err != nil {
		return nil, err
	}
	if taken {
		return nil, fmt.Errorf("--table %s would hide opscope's own %[1]s: name it my_%[1]s", table.Name())
	}
	return clickhouse.Context(ctx, clickhouse.WithExternalTable(table)), nil
}

// WithResultLimit has the server fail a query rather than send more than some bytes.
func WithResultLimit(ctx context.Context, bytes int) context.Context {
	return clickhouse.Context(ctx, clickhouse.WithSettings(clickhouse.Settings{"max_result_bytes": bytes}))
}

// ResultTooLarge reports whether a query failed at that limit.
func ResultTooLarge(err error) bool {
	const tooManyRowsOrBytes = 396
	return store.HasCode(err, tooManyRowsOrBytes)
}

// RefusesSettings reports whether a query failed since its user may not change a setting.
func RefusesSettings(err error) bool {
	const readOnly, constraintViolated = 164, 452
	return store.HasCode(err, readOnly) || store.HasCode(err, constraintViolated)
}
