// Package sqlpage answers the dashboard's SQL editor.
package sqlpage

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"strings"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/analyst"
)

const (
	maxRows        = 10_000
	maxResultBytes = 8 << 20
	maxBodyBytes   = 128 << 10
	maxRunning     = 2
	maxTime        = time.Minute
)

// Page runs users' queries.
type Page struct {
	db      clickhouse.Conn
	login   Login
	log     *slog.Logger
	running chan struct{}
}

// Login names the database user who runs the queries.
type Login struct{ DSN, CAFile string }

// Open connects, and stays connected until ctx ends.
func Open(ctx context.Context, login Login, log *slog.Logger) (*Page, error) {
	db, err := analyst.ConnectAnalyst(ctx, login.DSN, login.CAFile)
	if err != nil {
		return nil, err
	}
	context.AfterFunc(ctx, func() { _ = db.Close() })
	return &Page{db: db, login: login, log: log, running: make(chan struct{}, maxRunning)}, nil
}

// Views answers with the views' columns.
func (p *Page) Views(w http.ResponseWriter, r *http.Request) {
	ctx, cancel := context.WithTimeout(r.Context(), maxTime)
	defer cancel()
	columns, err := analyst.ViewColumns(ctx, p.db)
	if err != nil {
		p.fail(w, outcomeOf(err))
		return
	}
	answer(w, http.StatusOK, map[string]any{"data": columns})
}

// Query answers {"query": …} with a sqlout.Grid.
func (p *Page) Query(w http.ResponseWriter, r *http.Request) {
	var request struct{ Query string }
	err := json.NewDecoder(http.MaxBytesReader(w, r.Body, maxBodyBytes)).Decode(&request)
	if err != nil || strings.TrimSpace(request.Query) == "" {
		refuse(w, http.StatusBadRequest, fmt.Sprintf("send one query of at most %d KiB", maxBodyBytes>>10))
		return
	}
	select {
	case p.running <- struct{}{}:
		defer func() { <-p.running }()
	default:
		w.Header().Set("Retry-After", "1")
		refuse(w, http.StatusTooManyRequests, fmt.Sprintf("%d queries are running: wait for one to end", maxRunning))
		return
	}
	p.runInChild(r.Context(), w, request.Query)
}

// outcome is how a query ended.
type outcome struct {
	Status  int
	Message string // for the client, if it failed
	Cause   string // for the log
}

func outcomeOf(err error) outcome {
	exception, isException := errors.AsType[*clickhouse.Exception](err)
	switch {
	case err == nil:
		return outcome{Status: http.StatusOK}
	case isException:
		return outcome{Status: http.StatusUnprocessableEntity, Message: fmt.Sprintf("%.10000s", exception.Message)}
	case store.Unreachable(err): // its text names hosts
		return outcome{http.StatusBadGateway, "the database does not answer: see opscope's log", err.Error()}
	}
	return outcome{Status: http.StatusUnprocessableEntity, Message: fmt.Sprintf("%.10000s", err)}
}

func (p *Page) fail(w http.ResponseWriter, ended outcome) {
	if ended.Cause != "" {
		p.log.Error("a query of the SQL page failed", "error", ended.Cause)
	}
	refuse(w, ended.Status, ended.Message)
}

// refuse has the shape of the API's errors, as the check of keys has.
func refuse(w http.ResponseWriter, status int, message string) {
	answer(w, status, map[string]any{"errors": []map[string]string{{"message": message}}})
}

func answer(w http.ResponseWriter, status int, body any) {
	writeHeader(w, status)
	_ = json.NewEncoder(w).Encode(body) // it fails only if the client has left
}

func writeHeader(w http.ResponseWriter, status int) {
	w.Header().Set("Content-Type", "application/json")
	w.Header().Set("X-Content-Type-Options", "nosniff")
	w.Header().Set("Cache-Control", "no-store")
	w.WriteHeader(status)
}
