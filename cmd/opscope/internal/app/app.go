// Package app joins the stages into the roles and commands of the binary.
package app

import (
	"context"
	"io"
	"log/slog"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/cmd/opscope/internal/progressbar"
	"github.com/opscope/opscope/ingest"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/engine"
	"github.com/opscope/opscope/schema"
	"github.com/opscope/opscope/sink"
)

// App is one invocation of the binary.
type App struct {
	config *config.Config // as it was at the start
	out    io.Writer
	screen *progressbar.Screen
	log    *slog.Logger

	isRole       bool // and not a command, whose user can wait for a query or end it
	ingester     atomic.Pointer[ingest.Ingester]
	writingSince atomic.Pointer[time.Time] // nil while the sink is between writes
	writes       store.Writes              // joins the sink to the API

	edition                   atomic.Pointer[edition]
	configFailure             atomic.Pointer[error] // why the file was last not loaded
	followsConfig, mustReread atomic.Bool
	toldOfKept                sync.Once
}

// New writes answers to standard output and all else to standard error.
func New(settings *config.Config) *App {
	screen := progressbar.NewScreen(os.Stderr)
	var handler slog.Handler = slog.NewTextHandler(screen, nil)
	if settings.LogFormat == "json" {
		handler = slog.NewJSONHandler(screen, nil)
	}
	slog.SetDefault(slog.New(handler)) // for the migrations
	a := &App{config: settings, out: os.Stdout, screen: screen, log: slog.Default()}
	a.publish(settings)
	return a
}

// database is a connection, and the embedded server if that is behind it.
type database struct {
	clickhouse.Conn
	server *engine.Server
}

func (d *database) close() {
	if d.Conn != nil {
		_ = d.Close()
	}
	if d.server != nil {
		_ = d.server.Close()
	}
}

// access says what a command does to the database.
type access int

const (
	reading   access = iota // it must exist, and is left as it is
	upgrading               // it must exist, and is migrated as needed
	creating                // it is created and migrated as needed
)

func (a *App) openDatabase(ctx context.Context, mode access) (*database, error) {
	db := &database{}
	if err := a.connect(ctx, db, mode); err != nil {
		db.close()
		return nil, store.Explain(err)
	}
	return db, nil
}

func (a *App) connect(ctx context.Context, db *database, mode access) (err error) {
	dsn := a.config.ClickHouse
	if dsn == "" {
		if err := engine.CheckData(a.config.Data); err != nil && mode != creating {
			return err
		}
		if db.server, err = engine.Open(ctx, a.engineOptions()); err != nil {
			return err
		}
		if dsn = db.server.DSN(); mode == reading {
			dsn = db.server.ReaderDSN()
		}
	}
	db.Conn, err = store.Connect(ctx, store.Options{
		DSN: dsn, CAFile: a.config.ClickHouseCA, Cluster: a.config.ClickHouseCluster,
		Create: mode != reading, Patient: !a.isRole,
	})
	if err != nil {
		return err
	}
	if mode == reading {
		return schema.Check(ctx, db)
	}
	defer a.screen.Count(a.log, "preparing the database", "").Stop()
	if err := schema.Migrate(ctx, db); err != nil {
		return err
	}
	return (&sink.Sink{DB: db, Log: a.log}).ReopenIncomplete(ctx)
}
