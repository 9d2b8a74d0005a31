package engine

import (
	"context"
	"fmt"
	"strings"

	"github.com/ClickHouse/clickhouse-go/v2"
)

// lookups are dictionaries that hold no data. Each reads its view for just the wallets at hand,
// where a join or a subquery would read all wallets. They log in, so only the engine can make them.
var lookups = []string{
	"CREATE DATABASE IF NOT EXISTS {database}_lookups",
	`CREATE OR REPLACE DICTIONARY {database}_lookups.wallet_kinds (chain_id UInt64, wallet String, wallet_kind String)
	PRIMARY KEY chain_id, wallet
	SOURCE(CLICKHOUSE({login}
		QUERY 'SELECT chain_id, wallet, wallet_kind FROM {database}.wallet_kinds WHERE {condition}'))
	LAYOUT(COMPLEX_KEY_DIRECT())`,
	`CREATE OR REPLACE DICTIONARY {database}_lookups.earliest_operations
	(chain_id UInt64, wallet String, block_number UInt64, position UInt64)
	PRIMARY KEY chain_id, wallet
	SOURCE(CLICKHOUSE({login} QUERY 'SELECT * FROM {database}.internal_earliest_operations WHERE {condition}'))
	LAYOUT(COMPLEX_KEY_DIRECT())`,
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
