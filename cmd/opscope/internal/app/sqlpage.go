package app

import (
	"context"
	"fmt"
	"io/fs"
	"net/http"
	"os"

	"github.com/opscope/opscope/cmd/opscope/internal/sqlpage"
	"github.com/opscope/opscope/internal/guard"
)

// serveSQLPage runs the page's queries as the analyst, until ctx ends.
func (a *App) serveSQLPage(ctx context.Context, s *server, db *database) error {
	printsLink := s.isLocal() && len(s.access.SQLKeys) == 0 && !a.logIsCollected()
	reason, err := sqlpage.WhyOff(a.config, printsLink)
	if err != nil {
		return err
	}
	if reason != "" {
		if wanted := a.config.SQLPage.Wanted; len(s.access.SQLKeys) > 0 || wanted != nil && *wanted {
			a.log.Warn("the SQL page is off: " + reason)
		}
		s.routes.Handle("/sql/query", sqlpage.Off(reason))
		s.routes.Handle("/sql/views", sqlpage.Off(reason))
		return nil
	}
	login, source := sqlpage.Login{DSN: a.config.SQLPage.DSN, CAFile: a.config.ClickHouseCA}, "--sql-clickhouse"
	if db.server != nil {
		login.DSN, source = db.server.ReaderDSN(), "the SQL page"
	}
	page, err := sqlpage.Open(ctx, login, a.log)
	if err != nil {
		return fmt.Errorf("%s: %w", source, err)
	}
	s.routes.Handle("/sql/query", s.guard.Require(guard.SQL, http.HandlerFunc(page.Query)))
	s.routes.Handle("/sql/views", s.guard.Require(guard.SQL, http.HandlerFunc(page.Views)))
	if printsLink { // after the #, which browsers send to no server
		s.sqlLink = fmt.Sprintf("http://%s/sql#token=%s", s.address, s.access.SQLToken)
	}
	return nil
}

// logIsCollected reports whether the log is for a program: it is JSON, or goes to a socket, as to systemd's journal.
func (a *App) logIsCollected() bool {
	stderr, err := os.Stderr.Stat()
	return a.config.LogFormat == "json" || err != nil || stderr.Mode()&fs.ModeSocket != 0
}
