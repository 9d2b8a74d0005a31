package engine

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"syscall"

	"github.com/gofrs/flock"
)

// What a data folder holds.
const (
	runLock     = "run.lock"
	ingestLock  = "ingest.lock"
	turnLock    = "turn.lock"
	clientsLock = "clients.lock"
	aliveLock   = "alive.lock"
	stateFile   = "engine.json"
	configFile  = "config.xml"
	usersFile   = "users.xml"
	logFile     = "engine.log"
	startDir    = "starting"
	gateFile    = "gate" // in startDir
	tablesDir   = "clickhouse"
)

// folder is the absolute path of a data folder.
type folder string

func makeFolder(dir string) (folder, error) {
	if dir == "" {
		return "", errors.New("no data folder is given: name one with --data")
	}
	abs, err := filepath.Abs(dir)
	if err == nil {
		err = os.MkdirAll(abs, 0o700)
	}
	if entries, _ := os.ReadDir(abs); err == nil && len(entries) == 0 {
		_ = os.Chmod(abs, 0o700) // a volume may belong to another user, and all within it is private anyway
	}
	if err != nil {
		return "", folder(dir).explain(err)
	}
	return folder(abs), nil
}

// CheckData returns an error unless a data folder holds a database.
func CheckData(dir string) error {
	if err := folder(dir).checkRestored(); err != nil {
		return err
	}
	if !folder(dir).has(tablesDir) {
		return fmt.Errorf("there is no data in %s: start `opscope run` first, or name its folder with --data", dir)
	}
	return nil
}

// checkRestored keeps an empty database from taking the place of one whose restore was cut short.
func (f folder) checkRestored() error {
	if f.has(restoringDir) && !f.has(tablesDir) {
		return fmt.Errorf("a restore into %s is not finished: run `opscope restore` again, or remove that folder", f)
	}
	return nil
}

// makeTablesPrivate does not rely on the data folder's own mode, since that may be shared with other files.
func (f folder) makeTablesPrivate() error {
	if err := errors.Join(os.MkdirAll(f.path(tablesDir), 0o700), os.Chmod(f.path(tablesDir), 0o700)); err != nil {
		return f.explain(err)
	}
	return nil
}

func (f folder) has(name string) bool {
	_, err := os.Stat(f.path(name))
	return !errors.Is(err, os.ErrNotExist)
}

func (f folder) path(name string) string { return filepath.Join(string(f), name) }

func (f folder) explain(err error) error {
	switch {
	case errors.Is(err, context.Canceled), errors.Is(err, context.DeadlineExceeded):
		return fmt.Errorf("waiting for the embedded ClickHouse in %s: %w", f, err)
	case errors.Is(err, syscall.ENOSPC):
		return fmt.Errorf("%s: %w", f.diskFullAdvice(), err)
	default:
		return fmt.Errorf("cannot use the data folder (%w): give --data a folder that you can write to", err)
	}
}

func (f folder) diskFullAdvice() string {
	return fmt.Sprintf("the disk that holds %s is full; free some space or move --data", f)
}

func (f folder) lock(name string) *flock.Flock { return flock.New(f.path(name)) }

// release cannot usefully fail: at the latest the lock goes with the process.
func release(lock *flock.Flock) { _ = lock.Close() }

func (f folder) takeTurn(ctx context.Context) (*flock.Flock, error) {
	turn := f.lock(turnLock)
	if _, err := turn.TryLockContext(ctx, lockPoll); err != nil {
		return nil, f.explain(err)
	}
	return turn, nil
}

// heldAlone tells whether someone holds the lock exclusively.
func (f folder) heldAlone(name string) (bool, error) {
	probe := f.lock(name)
	defer release(probe)
	got, err := probe.TryRLock()
	return !got, err
}

// hasClients tells whether the clients lock is shared, as against free or
// taken by a stopping engine. The caller has the turn.
func (f folder) hasClients() (bool, error) {
	probe := f.lock(clientsLock)
	defer release(probe)
	if free, err := probe.TryLock(); err != nil || free {
		return false, err
	}
	stopping, err := f.heldAlone(clientsLock)
	return !stopping, err
}

// write replaces a file in one step, readable by its owner alone. The caller has the turn.
func (f folder) write(name string, content []byte) error {
	draft := f.path(name + ".new")
	err := os.WriteFile(draft, content, 0o600)
	if err == nil {
		err = os.Rename(draft, f.path(name))
	}
	if err != nil {
		return f.explain(err)
	}
	return nil
}

// state is how to reach the engine that was started last.
type state struct {
	Instance       string `json:"instance"`
	PID            int    `json:"pid"`
	TCPPort        int    `json:"tcp_port"`
	HTTPPort       int    `json:"http_port"`
	WriterPassword string `json:"writer_password"`
	ReaderPassword string `json:"reader_password"`
}

func (s state) dsn(user, password string) string {
	return fmt.Sprintf("clickhouse://%s:%s@%s/%s", user, password, address(s.TCPPort), database)
}

func (f folder) readState() (state, error) {
	var s state
	content, err := os.ReadFile(f.path(stateFile))
	if err != nil {
		return s, err
	}
	return s, json.Unmarshal(content, &s)
}

// nextState keeps the passwords, so that analysts' saved connections stay
// good. A missing or damaged file only costs new ones.
func (f folder) nextState() state {
	s, err := f.readState()
	if err != nil || s.WriterPassword == "" || s.ReaderPassword == "" {
		s = state{WriterPassword: rand.Text(), ReaderPassword: rand.Text()}
	}
	s.Instance = rand.Text()
	s.PID = 0
	return s
}

func (f folder) writeState(s state) error {
	content, err := json.MarshalIndent(s, "", "  ")
	if err != nil {
		return err
	}
	return f.write(stateFile, append(content, '\n'))
}
