package store_test

import (
	"fmt"
	"io"
	"net"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/engine"
	"github.com/opscope/opscope/test/kit/testdb"
)

// swallowing passes bytes on until it is frozen.
type swallowing struct {
	io.Writer
	frozen *atomic.Bool
}

func (s swallowing) Write(data []byte) (int, error) {
	if s.frozen.Load() {
		return len(data), nil
	}
	return s.Writer.Write(data)
}

// freezable is a way to the engine that takes connections, and can stop answering.
func freezable(t *testing.T, engine string, frozen *atomic.Bool) string {
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = listener.Close() })
	go func() {
		for client, err := listener.Accept(); err == nil; client, err = listener.Accept() {
			server, err := new(net.Dialer).DialContext(t.Context(), "tcp", engine)
			if err != nil {
				return
			}
			go func() { _, _ = io.Copy(swallowing{client, frozen}, server) }()
			go func() {
				_, _ = io.Copy(server, client)
				_ = server.Close()
			}()
		}
	}()
	return listener.Addr().String()
}

func TestAHostThatHangsIsGivenUpForTheNextAndASlowQueryIsNot(t *testing.T) {
	store.Impatient(t)
	dsn, err := url.Parse(testdb.DSN(t))
	if err != nil {
		t.Fatal(err)
	}
	var frozen atomic.Bool
	dsn.Host = freezable(t, dsn.Host, &frozen) + "," + dsn.Host
	db := testdb.Connect(t, dsn.String())
	if err := db.Exec(t.Context(), "SELECT sleep(1) SETTINGS interactive_delay = 10000000"); err != nil {
		t.Fatalf("a slow query fails: %v", err)
	}
	frozen.Store(true)
	if err := db.Exec(t.Context(), "SELECT 1"); !store.Unreachable(err) {
		t.Fatalf("a query to the host that hangs ends with %v", err)
	}
	if err := db.Exec(t.Context(), "SELECT 1"); err != nil {
		t.Errorf("the next query fails too: %v", err)
	}
}

func TestAnInsertThatEqualsAnEarlierOneIsKept(t *testing.T) {
	db := testdb.Connect(t, testdb.DSN(t))
	const create = "CREATE TABLE t (n UInt8) ENGINE = MergeTree ORDER BY n SETTINGS non_replicated_deduplication_window = 9"
	err := db.Exec(t.Context(), create)
	for range 2 {
		if err == nil {
			err = store.Insert(t.Context(), db, "t", "n", func(add func(...any)) { add(uint8(1)) })
		}
	}
	var count uint64
	if err != nil || db.QueryRow(t.Context(), "SELECT count() FROM t").Scan(&count) != nil || count != 2 {
		t.Errorf("%d rows of 2 are there (error %v)", count, err)
	}
}

func TestHostsThatAreNotReplicasAreRefused(t *testing.T) {
	dsn, err := url.Parse(testdb.DSN(t))
	if err != nil {
		t.Fatal(err)
	}
	// A second server, which takes the same password.
	password, _ := dsn.User.Password()
	dir, state := t.TempDir(), fmt.Sprintf(`{"writer_password": %q, "reader_password": "other"}`, password)
	if err := os.WriteFile(filepath.Join(dir, "engine.json"), []byte(state), 0o600); err != nil {
		t.Fatal(err)
	}
	other, err := engine.Open(t.Context(), engine.Options{Dir: dir})
	if err != nil {
		t.Fatal(err)
	}
	defer other.Close()
	first, second := dsn.Host, fmt.Sprintf("127.0.0.1:%d", other.TCPPort)
	at := func(hosts ...string) string {
		dsn.Host, dsn.RawQuery = strings.Join(hosts, ","), "connection_open_strategy=round_robin"
		return dsn.String()
	}
	refused := func(when string) {
		t.Helper()
		_, err := store.Connect(t.Context(), store.Options{DSN: at(first, second), Create: true})
		if !strings.Contains(fmt.Sprint(err), "not replicas") {
			t.Errorf("%s: got %v, want a refusal", when, err)
		}
	}
	refused("both are empty")
	testdb.Connect(t, at(first))
	testdb.Connect(t, at(second))
	refused("each has a database of that name")

	// One that is silent at the start is not used later either.
	var frozen atomic.Bool
	frozen.Store(true)
	store.Impatient(t)
	db := testdb.Connect(t, strings.Replace(at(first, freezable(t, second, &frozen)), "?", "?dial_timeout=1s&", 1))
	frozen.Store(false)
	store.ForgetFailures(t)
	var queries sync.WaitGroup
	for range 4 {
		queries.Go(func() {
			var port string
			err := db.QueryRow(t.Context(), "SELECT toString(getServerPort('tcp_port') + sleep(0.2))").Scan(&port)
			if err != nil || !strings.HasSuffix(first, ":"+port) {
				t.Errorf("a query went to port %s: %v", port, err)
			}
		})
	}
	queries.Wait()
}
