package app

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/sqlout"
)

// SQL prints a query's result. It cannot change anything.
func (a *App) SQL(ctx context.Context, query, format string) error {
	if err := sqlout.CheckFormat(format); err != nil {
		return err
	}
	db, err := a.openDatabase(ctx, reading)
	if err != nil {
		return err
	}
	defer db.close()
	var readOnly uint8
	if err := db.QueryRow(ctx, "SELECT toUInt8(getSetting('readonly'))").Scan(&readOnly); err != nil {
		return err
	}
	if readOnly == 0 {
		ctx = clickhouse.Context(ctx, clickhouse.WithSettings(clickhouse.Settings{"readonly": 1}))
	}
	rows, err := db.Query(ctx, strings.TrimRight(query, "; \t\n"))
	if err == nil {
		defer rows.Close()
		err = sqlout.Write(a.out, format, rows)
	}
	if exception, ok := errors.AsType[*clickhouse.Exception](err); ok {
		return fmt.Errorf("the query failed: %s", exception.Message)
	}
	return err
}
