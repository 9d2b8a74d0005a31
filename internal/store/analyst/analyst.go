// Package analyst runs users' own SQL, as a user who can only read.
package analyst

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"regexp"
	"strings"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/store"
)

// ConnectAnalyst opens a database for strangers' SQL, and refuses a user who can do more than read it.
func ConnectAnalyst(ctx context.Context, dsn, caFile string) (clickhouse.Conn, error) {
	if _, err := store.ParseDSN(dsn); err != nil {
		return nil, err
	}
	address, _ := url.Parse(dsn) // parseDSN has read it
	// The driver holds whole blocks, however few of their rows are wanted.
	settings := address.Query()
	settings.Set("max_block_size", "1024")
	address.RawQuery = settings.Encode()
	db, err := store.Connect(ctx, store.Options{DSN: address.String(), CAFile: caFile})
	if RefusesSettings(err) {
		return nil, errors.New("its user may change no setting, so no limit can be set: give it readonly = 2")
	}
	if err != nil {
		return nil, err
	}
	if err := checkOnlyReads(ctx, db); err != nil {
		_ = db.Close()
		return nil, err
	}
	return db, nil
}

// checkOnlyReads looks at the grants too, since readonly = 2 alone allows file() and url().
func checkOnlyReads(ctx context.Context, db clickhouse.Conn) error {
	var readOnly uint8
	if err := store.ScanOne(ctx, db, "SELECT toUInt8(getSetting('readonly'))", nil, &readOnly); err != nil {
		return err
	}
	if readOnly == 0 {
		return errors.New("its user is not read-only: name one with readonly = 2 that is granted only SELECT")
	}
	rows, err := db.Query(ctx, "SHOW GRANTS FINAL")
	if err != nil {
		return fmt.Errorf("cannot read its user's grants: %w", err)
	}
	defer rows.Close()
	for rows.Next() {
		var grant string
		if err := rows.Scan(&grant); err != nil {
			return err
		}
		if !grantsOnlyReading(grant) {
			return fmt.Errorf("its user has %q: grant it only SELECT and dictGet, on opscope's databases", grant)
		}
	}
	return rows.Err()
}

const readingPrivilege = `(SELECT|dictGet|SHOW (DATABASES|TABLES|COLUMNS|DICTIONARIES))(\([^)]*\))?`

// readingGrant does not match *.*, which holds the server's logs and other users' queries.
var readingGrant = regexp.MustCompile(`^GRANT ` + readingPrivilege + `(, ` + readingPrivilege + `)* ON [^*]`)

func grantsOnlyReading(grant string) bool {
	isRole := !strings.Contains(grant, " ON ") // what a role grants is listed too
	return isRole || strings.HasPrefix(grant, "REVOKE ") || readingGrant.MatchString(grant)
}

// ViewColumn is a column of a view that users may query.
type ViewColumn struct {
	View      string `ch:"view_name"  json:"view"`
	ViewAbout string `ch:"view_about" json:"viewAbout"`
	Name      string `ch:"name"       json:"name"`
	Type      string `ch:"type"       json:"type"`
	About     string `ch:"about"      json:"about"`
}

// ViewColumns lists the columns of all views, in order.
func ViewColumns(ctx context.Context, db clickhouse.Conn) (columns []ViewColumn, err error) {
	err = db.Select(ctx, &columns, `
		SELECT t.name AS view_name, t.comment AS view_about, c.name AS name, c.type AS type, c.comment AS about
		FROM (SELECT * FROM system.columns WHERE database = currentDatabase()) AS c
		JOIN (
			SELECT name, comment FROM system.tables
			WHERE database = currentDatabase() AND engine = 'View' AND NOT startsWith(name, 'internal_')
		) AS t ON c.table = t.name
		ORDER BY view_name, c.position`)
	return columns, err
}
