package store

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"time"

	"golang.org/x/sync/errgroup"
)

// The hosts of one DSN take each other's place. Unless they hold the same rows, one could get a claim and
// another its rows. So no host is used before it has shown that it has the same database.

// identitySQL tells a row of system.databases from others: a replicated one by its path in Keeper, else by its UUID.
const identitySQL = `if(engine = 'Replicated', splitByChar(char(39), engine_full)[2], toString(uuid))`

// firstPatience is how long a start waits for a host. One that takes longer is checked before its first use.
const firstPatience = 3 * time.Second

var errNoReplica = errors.New("the DSN's hosts are not replicas of one another: name only one of them, " +
	"or create a new database with --clickhouse-cluster")

// namedDatabase is the one that all hosts must have.
type namedDatabase struct {
	name     string
	identity string // empty if it does not exist
}

// checkAll returns an error if a host that answers has another database.
func (h *hosts) checkAll(ctx context.Context, wanted namedDatabase) error {
	if len(h.options.Addr) < 2 {
		return nil
	}
	var group errgroup.Group
	for _, address := range h.options.Addr {
		group.Go(func() error {
			err := h.check(ctx, address, wanted, firstPatience)
			if Unreachable(err) {
				return nil
			}
			return err
		})
	}
	return group.Wait()
}

// check asks a host for its database, unless it is known to have the wanted one.
func (h *hosts) check(ctx context.Context, address string, wanted namedDatabase, patience time.Duration) error {
	h.mu.Lock()
	known := h.holds[address] == wanted
	h.mu.Unlock()
	if known {
		return nil
	}
	db, err := h.openOne(address, patience)
	if err != nil {
		return err
	}
	defer db.Close()
	found, err := describeServer(ctx, db, wanted.name)
	if err == nil && found.identity != wanted.identity {
		err = errNoReplica
	}
	if err != nil {
		return fmt.Errorf("%s: %w", address, err)
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	h.holds[address] = wanted
	return nil
}

// require makes each new connection wait for its host's check.
func (h *hosts) require(wanted namedDatabase) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.required = wanted
}

// admit returns an error unless a host may be used.
func (h *hosts) admit(ctx context.Context, address string) error {
	h.mu.Lock()
	wanted := h.required
	h.mu.Unlock()
	if wanted == (namedDatabase{}) || len(h.options.Addr) < 2 {
		return nil
	}
	err := h.check(context.WithoutCancel(ctx), address, wanted, h.options.DialTimeout)
	if errors.Is(err, errNoReplica) && h.noteFailure(address) {
		slog.Error("a ClickHouse host is not used", "error", err)
	}
	return err
}
