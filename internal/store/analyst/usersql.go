package analyst

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/opscope/opscope/internal/timetext"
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

	// zonedTime is a time that ClickHouse refuses to compare with a table's key: it has a zone, or no seconds.
	zonedTime = regexp.MustCompile(`^'\d{4}-\d\d-\d\d[T ]\d\d:\d\d((:\d\d(\.\d+)?)?(Z| UTC|[+-]\d\d:\d\d))?'$`)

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
// reports whether any had to be changed. It lets pasted times be compared, and refuses what would not be obeyed.
func PrepareUserSQL(query string) (prepared string, changed bool, err error) {
	if resetSetting.MatchString(query) {
		return "", false, &UserSQLError{"DEFAULT after SETTINGS", "give the setting a value, or leave it out"}
	}
	var words []string
	prepared = sqlToken.ReplaceAllStringFunc(query, func(token string) string {
		if !sqlComment.MatchString(token) {
			words = append(words, token)
		}
		return heldToken(token)
	})
	return strings.TrimRight(withTypedTimes(prepared, words), " \t\r\n"), prepared != query, checkClauses(words)
}

// heldToken writes an address or a hash as text in lower case.
func heldToken(token string) string {
	switch {
	case quotedHex.MatchString(token):
		return strings.ToLower(token)
	case bareHex.MatchString(token):
		return "'" + strings.ToLower(token) + "'"
	}
	return token
}

// withTypedTimes turns the zoned times that a query compares into values of a time's type. Others stay text.
// It also drops closing semicolons, so that the query can stand inside another.
func withTypedTimes(query string, words []string) string {
	i := -1
	return sqlToken.ReplaceAllStringFunc(query, func(token string) string {
		if sqlComment.MatchString(token) {
			return token
		}
		i++
		if token == ";" && wordAt(words, i+1) == ";" {
			return ""
		}
		if !zonedTime.MatchString(token) || !isCompared(words, i) {
			return token
		}
		moment, ok := timetext.Parse(strings.Trim(token, "'"))
		switch {
		case !ok:
			return token
		case moment.Nanosecond() > 0:
			return "toDateTime64('" + moment.UTC().Format(time.DateTime+".999999999") + "', 9, 'UTC')"
		}
		return "toDateTime('" + moment.UTC().Format(time.DateTime) + "', 'UTC')"
	})
}

// isCompared reports whether a word stands beside a comparison, in a BETWEEN or in the list of an IN.
func isCompared(words []string, i int) bool {
	is := func(k int, choices ...string) bool { return slices.Contains(choices, wordAt(words, k)) }
	first := i
	for is(first-1, ",") && strings.HasPrefix(wordAt(words, first-2), "'") {
		first -= 2
	}
	inList := is(first-1, "(", "[") && is(first-2, "in")
	isArrow := is(i-1, ">") && is(i-2, "-")
	return inList || is(i-1, "=", "<", ">", "between", "and") && !isArrow || is(i+1, "=", "<", ">", "!", "between")
}

// wordAt returns a word in lower case, and beyond the query's ends a semicolon.
func wordAt(words []string, i int) string {
	if i < 0 || i >= len(words) {
		return ";"
	}
	return strings.ToLower(words[i])
}

func checkClauses(words []string) error {
	at := func(i int) string { return wordAt(words, i) }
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

// WithJSON wraps a query that has run once, so that each column with a type is cast to that and written as JSON.
// The columns go by place, since names may repeat.
func WithJSON(query string, types []string) string {
	var selected []string
	for i, asType := range types {
		value := fmt.Sprintf("tupleElement(tuple(*), %d)", i+1)
		if asType != "" {
			value = fmt.Sprintf("toJSONString(CAST(%s AS %s))", value, asType)
		}
		selected = append(selected, value)
	}
	query, _, _ = PrepareUserSQL(query) // this drops a closing semicolon
	return fmt.Sprintf("SELECT %s FROM (%s\n)", strings.Join(selected, ", "), query)
}
