// Package filestore has what the user's files define: labels, prices and projects.
package filestore

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ethereum/go-ethereum/common"
	"github.com/shopspring/decimal"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/partystore"
)

// FileLabel is a built-in label, or one of the user's.
type FileLabel struct {
	partystore.Label
	Role, WalletKind, Company string
	BuiltIn                   bool
}

// LabelsFromFiles returns the stored labels that are not known to be built in.
func LabelsFromFiles(ctx context.Context, db clickhouse.Conn) ([]FileLabel, error) {
	const query = `
		SELECT chain_id, address, name, role, wallet_kind, company
		FROM label_rows FINAL
		WHERE NOT built_in AND generation = (SELECT max(generation) FROM label_rows)
		ORDER BY chain_id, address`
	return store.Collect(ctx, db, query, nil, func(l *FileLabel) []any {
		return []any{&l.ChainID, &l.Address, &l.Name, &l.Role, &l.WalletKind, &l.Company}
	})
}

// ReplaceLabels makes these the only labels. With onlyFirst it leaves alone what another role has stored.
func ReplaceLabels(ctx context.Context, db clickhouse.Conn, labels []FileLabel, onlyFirst bool) error {
	rows := make([][]any, len(labels))
	for i, label := range labels {
		builtIn, _ := contracts.LabelOf(common.HexToAddress(label.Address))
		overridesKind := label.WalletKind != "" && label.WalletKind != builtIn.WalletKind
		rows[i] = []any{
			label.ChainID, label.Address, label.Name, label.Role, label.WalletKind, label.Company,
			overridesKind, label.BuiltIn,
		}
	}
	const columns = "chain_id, address, name, role, wallet_kind, company, overrides_kind, built_in"
	return replaceRows(ctx, db, "label_rows", columns, rows, onlyFirst)
}

// FilePrice is a price from one of the user's files.
type FilePrice struct {
	Coin        string // a symbol, a chain id, or a token as chain:address
	From, Until time.Time
	USD         decimal.Decimal
}

// ReplacePrices makes these the only prices from files, unless a stored feed contradicts them.
// Those of each coin are sorted by time.
func ReplacePrices(ctx context.Context, db clickhouse.Conn, prices []FilePrice) error {
	found, err := contradictions(ctx, db, prices)
	if err != nil || len(found) > 0 {
		return errors.Join(err, joined(found))
	}
	return writePrices(ctx, db, prices)
}

func writePrices(ctx context.Context, db clickhouse.Conn, prices []FilePrice) error {
	rows := [][]any{{"", store.Time(0), store.Time(0), decimal.Zero}} // so that no prices are a generation too
	for _, price := range prices {
		rows = append(rows, []any{price.Coin, price.From, price.Until, price.USD.Round(12)})
	}
	return replaceRows(ctx, db, "file_price_rows", "coin, valid_from, valid_until, usd", rows, false)
}

// replaceRows writes a table's next generation, if the rows differ from the last.
func replaceRows(ctx context.Context, db clickhouse.Conn, table, columns string, rows [][]any, onlyFirst bool) error {
	var stored string
	var generations []int64
	query := "SELECT argMax(toString(digest), generation), arraySort(groupUniqArray(generation)) FROM " + table
	if err := store.ScanOne(ctx, db, query, nil, &stored, &generations); err != nil {
		return err
	}
	digest := fmt.Sprintf("%x", sha256.Sum256(fmt.Append(nil, rows)))
	if stored == digest || onlyFirst && stored != "" {
		return nil
	}
	var generation int64
	if !onlyFirst {
		now, err := store.CheckedNow(ctx, db)
		if err != nil {
			return err
		}
		generation = max(now.UnixMilli(), slices.Max(append(generations, 0))+1)
	}
	err := store.Insert(ctx, db, table, columns+", generation, digest", func(add func(...any)) {
		for _, row := range rows {
			add(append(row, generation, digest)...)
		}
	})
	if err != nil {
		return err
	}
	// The last generation stays, for the queries that are under way.
	for _, old := range generations[:max(0, len(generations)-1)] {
		if err := store.Exec(ctx, db, "ALTER TABLE "+table+" DROP PARTITION ?", old); err != nil {
			return err
		}
	}
	return nil
}
