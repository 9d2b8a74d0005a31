// Package store connects to ClickHouse, embedded or outside by the same code,
// and reads the chains' progress from it.
package store

import (
	"context"
	"errors"
	"fmt"
	"net"
	"strings"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
)

// ClickHouse's error codes that have a cure of their own.
const (
	notEnoughSpace       = 243
	authenticationFailed = 516
)

// Connect opens the DSN's database, by default "opscope". With create, it makes
// the database if it is missing.
func Connect(ctx context.Context, dsn string, create bool) (clickhouse.Conn, error) {
	options, err := parseDSN(dsn)
	if err != nil {
		return nil, err
	}
	var db clickhouse.Conn
	if err = findDatabase(ctx, *options, create); err == nil {
		db, err = clickhouse.Open(options)
	}
	if err != nil {
		return nil, fmt.Errorf("ClickHouse at %s: %w", strings.Join(options.Addr, ", "), Explain(err))
	}
	return db, nil
}

func parseDSN(dsn string) (*clickhouse.Options, error) {
	options, err := clickhouse.ParseDSN(dsn)
	if err != nil { // its text would quote the password
		return nil, errors.New("the ClickHouse DSN is malformed: write it as clickhouse://user:password@host:9000/database, with the password percent-encoded")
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

// findDatabase logs in without naming the database, because the embedded engine
// aborts when a native client names one that does not exist.
func findDatabase(ctx context.Context, options clickhouse.Options, create bool) error {
	name := clickhouse.Named("name", options.Auth.Database)
	options.Auth.Database = "system"
	db, err := clickhouse.Open(&options)
	if err != nil {
		return err
	}
	defer db.Close()
	var exists uint64
	if err := db.QueryRow(ctx, "SELECT count() FROM system.databases WHERE name = {name:String}", name).Scan(&exists); err != nil || exists > 0 {
		return err
	}
	if !create {
		return errors.New("the database does not exist: start `opscope run` or `opscope sink` on it first")
	}
	return db.Exec(ctx, "CREATE DATABASE IF NOT EXISTS {name:Identifier}", name)
}

func hasCode(err error, code int32) bool {
	exception, ok := errors.AsType[*clickhouse.Exception](err)
	return ok && exception.Code == code
}

// Unreachable reports whether an error is the network's and not the server's.
func Unreachable(err error) bool {
	_, ok := errors.AsType[net.Error](err)
	return ok
}

var errCheckServer = errors.New("check the DSN and that the server is running")

// Explain adds the cure to the errors that have one.
func Explain(err error) error {
	switch {
	case err == nil:
		return nil
	case hasCode(err, notEnoughSpace) || strings.Contains(err.Error(), "No space left on device"):
		return errors.New("the database's disk is full: free some space or move --data, and indexing goes on where it stopped")
	case hasCode(err, authenticationFailed):
		return errors.New("the user or password was refused: check the DSN")
	case Unreachable(err) && !errors.Is(err, errCheckServer):
		return fmt.Errorf("%w; %w", err, errCheckServer)
	}
	return err
}
