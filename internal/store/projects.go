package store

import (
	"context"
	"encoding/json"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/schema"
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
	err := scanOne(ctx, db, "SELECT argMax(projects, written_at) FROM project_rows", nil, &stored)
	if err != nil || stored == string(list) {
		return err
	}
	stamp, err := nextStamp(ctx, db, "project_rows", "written_at")
	if err != nil {
		return err
	}
	return Insert(ctx, db, "project_rows", "projects, written_at", func(add func(...any)) { add(string(list), stamp) })
}

// ProjectNames returns the projects in the config's order, and "other" last.
func ProjectNames(ctx context.Context, db clickhouse.Conn) ([]string, error) {
	const query = "SELECT project FROM projects ORDER BY precedence"
	return collect(ctx, db, query, nil, func(name *string) []any { return []any{name} })
}

// inProject keeps a project's operations, if one is given. It follows the rule project, but needs no join.
func (q *Query) inProject(name *string) {
	if name == nil {
		return
	}
	wanted := "(SELECT max(precedence) FROM projects WHERE project = ?)"
	deployed := "(SELECT chain, wallet FROM internal_project_wallets WHERE precedence "
	own := schema.Rule("own_precedence")
	q.where(own+" >= "+wanted, *name)
	q.where("(chain_id, sender) NOT IN "+deployed+"< "+wanted+")", *name)
	q.where(own+" = "+wanted+" OR (chain_id, sender) IN "+deployed+"= "+wanted+")", *name, *name)
	q.byTime = false // each stretch of time would run the subqueries again
}
