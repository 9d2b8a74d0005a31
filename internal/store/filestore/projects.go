package filestore

import (
	"context"
	"encoding/json"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/store"
)

// Project is a project's definition, as the view projects reads it.
type Project struct {
	Name         string           `json:"name"`
	Contracts    []common.Address `json:"contracts"`
	Wallets      []common.Address `json:"wallets"`
	Factories    []common.Address `json:"factories"`
	BuilderCodes []string         `json:"builder_codes"`
	Caps         json.RawMessage  `json:"caps,omitempty"`
}

// ReplaceProjects makes these the only projects. The first that matches an operation has it.
func ReplaceProjects(ctx context.Context, db clickhouse.Conn, projects []Project) error {
	var list []byte
	if len(projects) > 0 {
		var err error
		if list, err = json.Marshal(projects); err != nil {
			return err
		}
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
