package store

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

var (
	// sqlToken matches a comment, a quoted text or name, a word, or any other character.
	sqlToken = regexp.MustCompile(`(?s)--[^\n]*|#[ !][^\n]*|/\*.*?\*/|\$\$.*?\$\$|'(?:[^'\\]|\\.|'')*'` +
		`|"(?:[^"\\]|\\.)*"|` + "`(?:[^`\\\\]|\\\\.)*`" + `|\w+|\S`)
	sqlComment = regexp.MustCompile(`^(--|#[ !]|/\*)`)
	sqlWord    = regexp.MustCompile(`^[A-Za-z_]\w*$`)

	// quotedHex is an address, a hash, a selector or the start of one in a LIKE.
	quotedHex = regexp.MustCompile(`^'0[xX][0-9a-fA-F]{8,}%?'$`)
	bareHex   = regexp.MustCompile(`^0[xX]([0-9a-fA-F]{40}|[0-9a-fA-F]{64})$`)

	// resetSetting finds `SETTINGS name = DEFAULT`, which ClickHouse lets past a user's constraints. It looks at
	// the bare text, so that no odd comment or quote can hide it.
	resetSetting = regexp.MustCompile(`(?is)settings\b.*=.*\bdefault\b`)

	// outputSetting shapes an output that the server does not write here.
	outputSetting = regexp.MustCompile(
		`^(output_format_\w+|format_csv_\w+|format_tsv_\w+|date_time_output_format|extremes)$`)
)

// UserSQLError is a clause that would lift a limit, or be dropped in silence since the driver brings only rows.
type UserSQLError struct{ Clause, Cure string }

func (e *UserSQLError) Error() string {
	return fmt.Sprintf("%s cannot be obeyed here: %s", e.Clause, e.Cure)
}

// PrepareUserSQL writes the addresses and hashes of a user's query as the views hold them, and
// reports whether any had to be changed. It refuses what would not be obeyed.
func PrepareUserSQL(query string) (prepared string, changed bool, err error) {
	if resetSetting.MatchString(query) {
		return "", false, &UserSQLError{"DEFAULT after SETTINGS", "give the setting a value, or leave it out"}
	}
	var words []string
	prepared = sqlToken.ReplaceAllStringFunc(query, func(token string) string {
		if !sqlComment.MatchString(token) {
			words = append(words, token)
		}
		switch {
		case quotedHex.MatchString(token):
			return strings.ToLower(token)
		case bareHex.MatchString(token):
			return "'" + strings.ToLower(token) + "'"
		}
		return token
	})
	return strings.TrimRight(prepared, "; \t\r\n"), prepared != query, checkClauses(words)
}

func checkClauses(words []string) error {
	at := func(i int) string {
		if i < 0 || i >= len(words) {
			return ";"
		}
		return strings.ToLower(words[i])
	}
	depth, inSettings := 0, false
	for i := range words {
		switch word := at(i); {
		case word == "(":
			depth++
		case word == ")":
			depth--
		case depth > 0:
		case word == "into" && at(i+1) == "outfile":
			return &UserSQLError{"INTO OUTFILE", "leave it out, and use `opscope sql --format CSV QUERY > FILE`"}
		case word == "format" && isFormatClause(at(i-1), at(i+1), at(i+2)):
			return &UserSQLError{"FORMAT", "leave it out, and choose one with `opscope sql --format`"}
		case word == "settings":
			inSettings = true
		case inSettings && outputSetting.MatchString(word) && at(i+1) == "=":
			return &UserSQLError{"The setting " + word, "leave it out, or use a ClickHouse client on the SQL port"}
		}
	}
	return nil
}

// isFormatClause tells the clause from a column or a table that is called format.
func isFormatClause(before, name, after string) bool {
	expectsName := slices.Contains([]string{"select", "distinct", "as", "by", "from", "join", ",", "."}, before)
	isKeyword := slices.Contains([]string{"asc", "desc", "final"}, name)
	endsQuery := after == ";" || after == "settings"
	return !expectsName && sqlWord.MatchString(name) && !isKeyword && endsQuery
}
