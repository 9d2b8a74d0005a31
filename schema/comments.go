package schema

import (
	"cmp"
	"context"
	_ "embed"
	"fmt"
	"strings"

	"github.com/ClickHouse/clickhouse-go/v2"
)

//go:embed comments.txt
var commentsFile string

// comment puts the comments on the views. They stand apart from the views' SQL
// because most columns recur, and a view can give one only by repeating its type.
func comment(ctx context.Context, db clickhouse.Conn) error {
	comments := map[string]string{}
	for line := range strings.Lines(commentsFile) {
		if name, text, ok := strings.Cut(strings.TrimSpace(line), ": "); ok && name[0] != '#' {
			comments[name] = text
		}
	}
	var columnsOf map[string][]string
	const query = `
		SELECT CAST(groupArray((table, names)), 'Map(String, Array(String))')
		FROM (
			SELECT table, groupArray(name) AS names FROM system.columns
			WHERE database = currentDatabase() GROUP BY table)`
	err := db.QueryRow(ctx, query).Scan(&columnsOf)
	if err != nil {
		return err
	}
	for view, columns := range columnsOf {
		if comments[view] == "" {
			continue
		}
		statement, args := "ALTER TABLE "+view+" MODIFY COMMENT ?", []any{comments[view]}
		for _, column := range columns {
			statement, args = statement+", COMMENT COLUMN `"+column+"` ?", append(
				args, cmp.Or(comments[view+"."+column], comments["."+column]),
			)
		}
		if err := db.Exec(ctx, statement, args...); err != nil {
			return fmt.Errorf("commenting %s: %w", view, err)
		}
	}
	return nil
}
