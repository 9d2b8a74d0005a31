package sqlpage

import (
	"errors"
	"net/http"

	"github.com/opscope/opscope/internal/config"
)

// WhyOff says why the page is off, or "" if it is on. It fails if the page was asked for and cannot be had.
func WhyOff(c *config.Config, printsLink bool) (string, error) {
	hasKey := len(c.Access.SQLKeys) > 0
	lacksUser := c.ClickHouse != "" && c.SQLPage.DSN == ""
	const nameUser = "with --clickhouse it needs a read-only user of its own: name one with --sql-clickhouse"
	switch wanted := c.SQLPage.Wanted; {
	case wanted != nil && !*wanted:
		return "it was turned off with --sql-page=false", nil
	case c.ClickHouse == "" && c.SQLPage.DSN != "":
		return "", errors.New("--sql-clickhouse is for an outside server: add --clickhouse, or leave it out")
	case lacksUser && wanted != nil:
		return "", errors.New("--sql-page: " + nameUser)
	case lacksUser:
		return nameUser, nil
	case !hasKey && !printsLink:
		return "SQL needs a key of its own: set OPSCOPE_SQL_KEY", nil
	}
	return "", nil
}

// Off answers every request with the reason.
func Off(reason string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		refuse(w, http.StatusForbidden, "The SQL page is off: "+reason+".")
	}
}
