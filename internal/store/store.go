// Package store is the one place, beside schema and sink, that knows the tables. It connects to
// ClickHouse, embedded or outside by the same code, and builds queries. Each subject has a package below it.
package store

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"io"
	"maps"
	"net"
	"os"
	"strings"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
)

// ClickHouse's error codes that have a cure of their own.
const (
	notEnoughSpace           = 243
	previousWriteLacksQuorum = 286
	AccessDenied             = 497
	authenticationFailed     = 516
)

// Options say which database to open.
type Options struct {
	DSN    string // its database defaults to "opscope"
	CAFile string // certificates to trust in place of the system's
	// Create makes the database if it is missing. With a Cluster it is made on
	// all its servers, and its tables are replicated.
	Create  bool
	Cluster string
	// Patient lets a query take any time, unless the DSN has a read_timeout. The driver's own covers a whole query.
	Patient bool
}

// ErrNoDatabase says that nothing has created the database yet.
var ErrNoDatabase = errors.New("the database does not exist: start `opscope run` or `opscope sink` on it first")

// Connect opens a database.
func Connect(ctx context.Context, o Options) (clickhouse.Conn, error) {
	options, err := ParseDSN(o.DSN)
	if err != nil {
		return nil, err
	}
	if o.CAFile != "" {
		if options.TLS, err = trusting(o.CAFile); err != nil {
			return nil, err
		}
	}
	if o.Patient && options.ReadTimeout == 0 {
		options.ReadTimeout = 365 * 24 * time.Hour
	}
	database := options.Auth.Database
	options.Auth.Database = "system" // since ours may not exist yet
	hosts := watchHosts(options)
	found, err := findDatabase(ctx, *options, hosts, database, o)
	if err != nil {
		return nil, fmt.Errorf("ClickHouse at %s: %w", strings.Join(options.Addr, ", "), Explain(err))
	}
	options.Auth.Database = database
	options.Settings = maps.Clone(options.Settings)
	maps.Copy(options.Settings, found.settings(o.Create))
	db, err := clickhouse.Open(options)
	if err == nil && found.engine == "Replicated" {
		db = quorumConn{db}
	}
	return db, err
}

func trusting(caFile string) (*tls.Config, error) {
	certificates, err := os.ReadFile(caFile)
	roots := x509.NewCertPool()
	if err != nil || !roots.AppendCertsFromPEM(certificates) {
		return nil, fmt.Errorf("--clickhouse-ca: %s is no readable PEM certificate", caFile)
	}
	return &tls.Config{RootCAs: roots, MinVersion: tls.VersionTLS12}, nil
}

func ParseDSN(dsn string) (*clickhouse.Options, error) {
	options, err := clickhouse.ParseDSN(dsn)
	if err != nil { // its text would quote the password
		return nil, errors.New(
			"the ClickHouse DSN is malformed: write it as clickhouse://user:password@host:9000/database, " +
				"with the password percent-encoded",
		)
	}
	if options.Auth.Database == "" {
		options.Auth.Database = "opscope"
	}
	host, _, _ := net.SplitHostPort(options.Addr[0])
	if options.Compression == nil && !net.ParseIP(host).IsLoopback() {
		options.Compression = &clickhouse.Compression{Method: clickhouse.CompressionLZ4}
	}
	if options.MaxOpenConns == 0 {
		options.MaxOpenConns, options.MaxIdleConns = 32, 16
	}
	if options.DialTimeout == 0 {
		options.DialTimeout = 15 * time.Second
	}
	return options, nil
}

// findDatabase checks the server, and creates the database if that is asked for.
func findDatabase(ctx context.Context, options clickhouse.Options, h *hosts, name string, o Options) (server, error) {
	db, err := clickhouse.Open(&options)
	if err != nil {
		return server{}, err
	}
	defer db.Close()
	found, err := describeServer(ctx, db, name)
	if err == nil {
		err = found.checkVersion()
	}
	switch {
	case err != nil:
		return found, err
	case found.engine != "" && o.Cluster != "" && found.engine != "Replicated":
		const cure = "leave out --clickhouse-cluster, or name a new database"
		return found, fmt.Errorf("the database %s exists and is not replicated: %s", name, cure)
	case found.engine == "" && o.Create:
		if err := db.Exec(ctx, createDatabase(name, o.Cluster)); err != nil {
			return found, err
		}
		// The server chooses the engine, as Cloud does.
		if found, err = describeServer(ctx, db, name); err != nil {
			return found, err
		}
	}
	wanted := namedDatabase{name, found.identity}
	if err := h.checkAll(ctx, wanted); err != nil {
		return found, err
	}
	if found.engine == "" {
		return found, ErrNoDatabase
	}
	h.require(wanted)
	return found, nil
}

func createDatabase(name, cluster string) string {
	quoted := strings.NewReplacer(`\`, `\\`, "`", "\\`", "'", `\'`).Replace
	statement := "CREATE DATABASE IF NOT EXISTS `" + quoted(name) + "`"
	if cluster != "" {
		const replicated = " ON CLUSTER `%s` ENGINE = Replicated('/clickhouse/opscope/%s', 'all', '{replica}')"
		statement += fmt.Sprintf(replicated, quoted(cluster), quoted(name))
	}
	return statement
}

func HasCode(err error, code int32) bool {
	exception, ok := errors.AsType[*clickhouse.Exception](err)
	return ok && exception.Code == code
}

// Unreachable reports whether an error is the network's and not the server's.
func Unreachable(err error) bool {
	_, ok := errors.AsType[net.Error](err)
	return ok || errors.Is(err, io.EOF) || errors.Is(err, clickhouse.ErrAcquireConnTimeout)
}

var errCheckServer = errors.New("check the DSN and that the server is running")

// Explain adds the cure to the errors that have one.
func Explain(err error) error {
	switch {
	case err == nil:
		return nil
	case HasCode(err, notEnoughSpace) || strings.Contains(err.Error(), "No space left on device"):
		return errors.New(
			"the database's disk is full: free some space or move --data, and indexing goes on where it stopped",
		)
	case HasCode(err, authenticationFailed):
		return errors.New("the user or password was refused: check the DSN")
	case Unreachable(err) && !errors.Is(err, errCheckServer):
		return fmt.Errorf("%w; %w", err, errCheckServer)
	}
	return err
}
