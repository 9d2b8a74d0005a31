package engine

import (
	"context"
	"fmt"
	"strings"

	"github.com/ClickHouse/clickhouse-go/v2"
)

// wantedIDs takes a block's keys out of the condition that ClickHouse writes for them. As one text they cost a fifth
// of what it takes to parse and plan as many literals.
const wantedIDs = "id IN (SELECT toUInt64(arrayJoin(extractAll($$ {condition} $$, $$[0-9]+$$))))"

// lookups are dictionaries that hold no data. Each reads its view for just the wallets at hand,
// where a join or a subquery would read all wallets. They log in, so only the engine can make them.
var lookups = []string{
	"CREATE DATABASE IF NOT EXISTS {database}_lookups",
	// Earlier releases left these in the data folder.
	"DROP DICTIONARY IF EXISTS {database}_lookups.wallet_kinds",
	"DROP DICTIONARY IF EXISTS {database}_lookups.earliest_operations",
	`CREATE OR REPLACE DICTIONARY {database}_lookups.kind_by_id (id UInt64, wallet_kind String)
	PRIMARY KEY id
	SOURCE(CLICKHOUSE({login} QUERY 'SELECT * FROM {database}.internal_wallet_kinds WHERE ` + wantedIDs + `'))
	LAYOUT(DIRECT())`,
	`CREATE OR REPLACE DICTIONARY {database}_lookups.earliest_by_id (id UInt64, earliness UInt128)
	PRIMARY KEY id
	SOURCE(CLICKHOUSE({login} QUERY 'SELECT * FROM {database}.internal_earliest_operations WHERE ` + wantedIDs + `'))
	LAYOUT(DIRECT())`,
}

// addrFunction writes an address or a hash as the views hold it.
const addrFunction = "CREATE OR REPLACE FUNCTION addr AS (pasted) -> lower(trimBoth(pasted))"

// createLookups runs at each start, since the password may have changed.
func createLookups(ctx context.Context, conn clickhouse.Conn, database, user, password string) error {
	login := fmt.Sprintf("USER '%s' PASSWORD '%s'", user, password)
	filled := strings.NewReplacer("{database}", database, "{login}", login)
	for _, statement := range append([]string{addrFunction}, lookups...) {
		if err := conn.Exec(ctx, filled.Replace(statement)); err != nil {
			return fmt.Errorf("setting up the embedded ClickHouse: %w", err)
		}
	}
	return nil
}

// AddLookups lets a further database have the same views as the first. The analyst may not read it.
func (s *Server) AddLookups(ctx context.Context, conn clickhouse.Conn, database string) error {
	return createLookups(ctx, conn, database, writerUser, s.state.WriterPassword)
}
