package filestore

import (
	"context"
	"encoding/json"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/store"
)

// ReplaceProjects makes these the only projects.
func ReplaceProjects(ctx context.Context, db clickhouse.Conn, projects []config.Project) error {
	var list []byte
	if len(projects) > 0 {
		list, _ = json.Marshal(projects) // plain data always encodes
	}
	var stored string
	err := store.ScanOne(ctx, db, "SELECT argMax(projects, written_at) FROM project_rows", nil, &stored)
	if err != nil || stored == string(list) {
		return err
	}
	stamp, err := store.NextStamp(ctx, db, "project_rows", "written_at")
	if err != nil {
		return err
	}
	return store.Insert(
		ctx, db, "project_rows", "projects, written_at", func(add func(...any)) { add(string(list), stamp) },
	)
}

// ProjectNames returns the projects in the config's order, and "other" last.
func ProjectNames(ctx context.Context, db clickhouse.Conn) ([]string, error) {
	const query = "SELECT project FROM projects ORDER BY precedence"
	return store.Collect(ctx, db, query, nil, func(name *string) []any { return []any{name} })
}
