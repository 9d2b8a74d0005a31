package engine

import (
	"context"
	"errors"
	"fmt"
	"net"
	"strconv"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
)

const (
	loopback      = "127.0.0.1"
	startTimeout  = 5 * time.Minute
	startAttempts = 3
)

var errDied = errors.New("the embedded ClickHouse did not start")

func address(port int) string { return net.JoinHostPort(loopback, strconv.Itoa(port)) }

// attachOrStart runs with the turn and a share of the clients lock.
func attachOrStart(ctx context.Context, dir folder, o Options) (state, error) {
	alive, err := dir.heldAlone(aliveLock)
	if err != nil {
		return state{}, dir.explain(err)
	}
	if alive {
		// An engine that was just killed holds its lock for a moment longer.
		if s, err := attach(ctx, dir, o); !errors.Is(err, errDied) {
			return s, err
		}
	}
	library, err := findLibrary(ctx, o.Log)
	if err != nil {
		return state{}, err
	}
	for attempt := 1; ; attempt++ {
		s, err := start(ctx, dir, o, library)
		// Someone may take a port between our choosing it and the engine's listening.
		if !errors.Is(err, errDied) || attempt == startAttempts || !dir.lostPort() {
			return s, err
		}
	}
}

func attach(ctx context.Context, dir folder, o Options) (state, error) {
	s, err := dir.readState()
	if err != nil {
		return s, fmt.Errorf("cannot reach the running embedded ClickHouse (%w): "+
			"stop every opscope that uses %s and try again", err, dir)
	}
	if err := awaitReady(ctx, dir, s); err != nil {
		return s, err
	}
	wantsOtherTCPPort := o.TCPPort != 0 && o.TCPPort != s.TCPPort
	wantsOtherHTTPPort := o.HTTPPort != 0 && o.HTTPPort != s.HTTPPort
	if wantsOtherTCPPort || wantsOtherHTTPPort {
		o.Log.Warn("the embedded ClickHouse already runs for another opscope command and keeps its ports",
			"tcp_port", s.TCPPort, "http_port", s.HTTPPort)
	}
	return s, nil
}

func start(ctx context.Context, dir folder, o Options, library string) (state, error) {
	s := dir.nextState()
	if err := dir.makeTablesPrivate(); err != nil {
		return s, err
	}
	if err := choosePorts(ctx, &s, o); err != nil {
		return s, err
	}
	if err := dir.writeState(s); err != nil {
		return s, err
	}
	if err := dir.writeConfig(s, o); err != nil {
		return s, err
	}
	pid, err := spawn(dir, library)
	if err != nil {
		return s, err
	}
	s.PID = pid
	if err := dir.writeState(s); err != nil {
		return s, err
	}
	if err := awaitReady(ctx, dir, s); err != nil {
		return s, err
	}
	conn, err := connectAsWriter(s, time.Minute)
	if err != nil {
		return s, err
	}
	defer func() { _ = conn.Close() }()
	return s, createLookups(ctx, conn, "opscope", readerUser, s.ReaderPassword)
}

// choosePorts prefers the last run's ports where none is asked for.
func choosePorts(ctx context.Context, s *state, o Options) error {
	var config net.ListenConfig
	// The ports asked for go first, so that neither is given to the other protocol.
	for _, asked := range []bool{true, false} {
		for _, p := range []struct {
			want int
			port *int
		}{{o.TCPPort, &s.TCPPort}, {o.HTTPPort, &s.HTTPPort}} {
			if asked != (p.want != 0) {
				continue
			}
			if asked {
				*p.port = p.want
			}
			listener, err := config.Listen(ctx, "tcp", address(*p.port))
			if err != nil && !asked {
				listener, err = config.Listen(ctx, "tcp", address(0))
			}
			if err != nil {
				return fmt.Errorf("the embedded ClickHouse cannot have port %d (%w): "+
					"stop what uses it, or choose another port", p.want, err)
			}
			defer func() { _ = listener.Close() }()
			*p.port = listener.Addr().(*net.TCPAddr).Port
		}
	}
	return nil
}

// awaitReady logs in, since an open port alone might be someone else's.
func awaitReady(ctx context.Context, dir folder, s state) error {
	ctx, cancel := context.WithTimeout(ctx, startTimeout)
	defer cancel()
	conn, err := connectAsWriter(s, 2*time.Second)
	if err != nil {
		return err
	}
	defer func() { _ = conn.Close() }()
	for conn.Ping(ctx) != nil {
		if alive, err := dir.heldAlone(aliveLock); err != nil {
			return dir.explain(err)
		} else if !alive {
			return fmt.Errorf("%w: %s", errDied, dir.causeOfDeath())
		}
		select {
		case <-ctx.Done():
			return dir.explain(ctx.Err())
		case <-time.After(lockPoll):
		}
	}
	return nil
}

func connectAsWriter(s state, patience time.Duration) (clickhouse.Conn, error) {
	return clickhouse.Open(&clickhouse.Options{
		Addr:        []string{address(s.TCPPort)},
		Auth:        clickhouse.Auth{Database: "system", Username: writerUser, Password: s.WriterPassword},
		DialTimeout: patience,
	})
}
