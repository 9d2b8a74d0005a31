// Package engine runs the embedded ClickHouse server: the chDB library in a
// child process, shared by every opscope process that uses one data folder.
//
// Three file locks order them, and the kernel frees each when its holder dies.
// Clients share the clients lock, and the engine stops once it can have that
// lock alone. The engine holds the alive lock for as long as it lives. The turn
// lock lets one client at a time arrive or leave.
package engine

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"sync"
	"time"

	"github.com/gofrs/flock"
)

const (
	lockPoll     = 10 * time.Millisecond
	watchPoll    = time.Second
	closeTimeout = 30 * time.Second
)

// Options say where the engine keeps its data and where it listens.
type Options struct {
	Dir string
	// A port of 0 means any free one. An engine that already runs keeps its ports.
	TCPPort, HTTPPort int
	// ReaderMegabytes bounds the memory of the read-only user. 0 means 2048.
	ReaderMegabytes uint32
	Log             *slog.Logger
}

// Server is one client's hold on the engine.
type Server struct {
	TCPPort, HTTPPort int

	dir     folder
	state   state
	clients *flock.Flock
	done    chan struct{}
	err     error // set before done is closed
	unwatch func()
	close   func() error
}

// Open attaches to the engine of o.Dir, starting it if none runs. The context
// bounds the opening alone.
func Open(ctx context.Context, o Options) (*Server, error) {
	if o.Log == nil {
		o.Log = slog.New(slog.DiscardHandler)
	}
	dir, err := makeFolder(o.Dir)
	if err != nil {
		return nil, err
	}
	turn, err := dir.takeTurn(ctx)
	if err != nil {
		return nil, err
	}
	defer release(turn)

	if err := dir.checkRestored(); err != nil {
		return nil, err
	}
	dir.resumeAfterBackup()
	s := &Server{dir: dir, clients: dir.lock(clientsLock), done: make(chan struct{})}
	// This waits out an engine that has begun to stop.
	if _, err := s.clients.TryRLockContext(ctx, lockPoll); err != nil {
		return nil, dir.explain(err)
	}
	s.state, err = attachOrStart(ctx, dir, o)
	if err != nil {
		release(s.clients)
		return nil, err
	}
	s.TCPPort = s.state.TCPPort
	s.HTTPPort = s.state.HTTPPort
	s.watch()
	s.close = sync.OnceValue(s.leave)
	return s, nil
}

// DSN is the native-protocol address for the program's own user. The caller
// creates the database that it names.
func (s *Server) DSN() string { return s.state.dsn(writerUser, s.state.WriterPassword) }

// ReaderDSN is the native-protocol address for the analysts' read-only user, as opscope itself logs in.
func (s *Server) ReaderDSN() string {
	return s.state.dsn(readerUser, s.state.ReaderPassword) + "?" + ownSetting + "=" + ownValue
}

// Answers reports whether the engine takes a new connection within some seconds.
func (s *Server) Answers(ctx context.Context) bool {
	const patience = 8 * time.Second
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	conn, err := connectAsWriter(s.state, patience)
	if err != nil {
		return false
	}
	defer func() { _ = conn.Close() }()
	return conn.Ping(ctx) == nil
}

// Done is closed if the engine dies before Close is called.
func (s *Server) Done() <-chan struct{} { return s.done }

// Err says why the engine died. It is nil until Done is closed.
func (s *Server) Err() error {
	select {
	case <-s.done:
		return s.err
	default:
		return nil
	}
}

// Close lets go of the engine. For its last client it returns once the engine has stopped.
func (s *Server) Close() error { return s.close() }

func (s *Server) watch() {
	stop := make(chan struct{})
	var watcher sync.WaitGroup
	watcher.Go(func() {
		for {
			select {
			case <-stop:
				return
			case <-time.After(watchPoll):
			}
			s.dir.resumeAfterBackup()
			if s.engineGone() {
				s.err = fmt.Errorf("the embedded ClickHouse stopped: %s", s.dir.causeOfDeath())
				close(s.done)
				return
			}
		}
	})
	s.unwatch = func() { close(stop); watcher.Wait() }
}

// engineGone is also true when another client has already started a successor.
func (s *Server) engineGone() bool {
	if alive, err := s.dir.heldAlone(aliveLock); err == nil && !alive {
		return true
	}
	now, err := s.dir.readState()
	return err == nil && now.Instance != s.state.Instance
}

func (s *Server) leave() error {
	s.unwatch()
	s.dir.resumeAfterBackup()
	ctx, cancel := context.WithTimeout(context.Background(), closeTimeout)
	defer cancel()
	turn, err := s.dir.takeTurn(ctx)
	release(s.clients)
	if errors.Is(err, os.ErrNotExist) {
		return nil // the folder was removed, and the engine stops by itself
	} else if err != nil {
		return err
	}
	defer release(turn)

	if others, err := s.dir.hasClients(); err != nil || others {
		return err
	}
	probe := s.dir.lock(aliveLock)
	defer release(probe)
	if _, err := probe.TryRLockContext(ctx, lockPoll); err != nil {
		return fmt.Errorf("the embedded ClickHouse did not stop (see %s): %w", s.dir.path(logFile), err)
	}
	return nil
}

// LockRun claims the folder for one indexer, until release is called or the process ends.
func LockRun(dir string) (release func(), err error) {
	f, err := makeFolder(dir)
	if err != nil {
		return nil, err
	}
	lock := f.lock(runLock)
	got, err := lock.TryLock()
	if err != nil {
		return nil, f.explain(err)
	}
	if !got {
		return nil, fmt.Errorf("the data folder %s is in use by another `opscope run`: "+
			"stop that one, or give this one another --data", f)
	}
	return func() { _ = lock.Close() }, nil
}
