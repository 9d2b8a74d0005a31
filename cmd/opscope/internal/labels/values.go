package labels

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/opscope/opscope/internal/textfile"
)

// A list of BundleBear's is a dbt model:
//
//	SELECT name, address FROM (VALUES
//	('acme', '0x…'), -- a comment
//	) AS x (name, address)

const (
	sqlText    = `'(?:[^'\\\n]|\\.|'')*'`
	sqlComment = `--.*|//.*|(?s:/\*.*?\*/|\{#.*?#\})`
)

var (
	textOrComment = regexp.MustCompile(sqlText + `|` + sqlComment)
	valuesClause  = regexp.MustCompile(`(?is)\bVALUES\b(.*)\)\s*AS\s+\w+\s*\(([\w\s,]+)\)`)
	// tuple also takes the rest of a line that holds none, so that no broken row passes unseen.
	tuple    = regexp.MustCompile(`\(\s*((?:(?:` + sqlText + `|\w+)\s*,?\s*)+)\)|[^\s,].*`)
	cell     = regexp.MustCompile(sqlText + `|\w+`)
	unescape = strings.NewReplacer(`''`, `'`, `\'`, `'`, `\\`, `\`)
)

// valuesRow has no name and no address if it could not be read.
type valuesRow struct {
	line          int
	name, address string
}

func readValues(path string) ([]valuesRow, error) {
	content, err := textfile.Read(path)
	if err != nil {
		return nil, err
	}
	text := withoutComments(string(content))
	clause := valuesClause.FindStringSubmatchIndex(text)
	var header []string
	if clause != nil {
		header = cell.FindAllString(strings.ToLower(text[clause[4]:clause[5]]), -1)
	}
	name, address := slices.Index(header, "name"), slices.Index(header, "address")
	if name < 0 || address < 0 {
		return nil, fmt.Errorf("%s lacks the `(VALUES …) AS x (name, address)` of BundleBear's lists: "+
			"take the raw file from %s, or write a CSV file", path, bundleBearURL)
	}
	var rows []valuesRow
	line := 1 + strings.Count(text[:clause[2]], "\n")
	body, counted := text[clause[2]:clause[3]], 0
	for _, at := range tuple.FindAllStringSubmatchIndex(body, -1) {
		line += strings.Count(body[counted:at[0]], "\n")
		counted = at[0]
		row := valuesRow{line: line}
		if isTuple := at[2] >= 0; isTuple {
			if cells := cell.FindAllString(body[at[2]:at[3]], -1); len(cells) == len(header) {
				row.name, row.address = unquote(cells[name]), unquote(cells[address])
			}
		}
		rows = append(rows, row)
	}
	return rows, nil
}

// withoutComments keeps the line ends, so that lines keep their numbers.
func withoutComments(text string) string {
	return textOrComment.ReplaceAllStringFunc(text, func(token string) string {
		if token[0] == '\'' {
			return token
		}
		return strings.Repeat("\n", strings.Count(token, "\n"))
	})
}

// unquote returns "" for a word such as NULL.
func unquote(token string) string {
	if token[0] != '\'' {
		return ""
	}
	return strings.TrimSpace(unescape.Replace(token[1 : len(token)-1]))
}
