package graph

import (
	"context"
	"slices"
	"strings"
	"sync"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/store"
)

// walletPages reads the newest operations of many wallets together, since most of what such a query costs is
// the same for one wallet as for thirty. A request waits only while another for the same columns is being read.
type walletPages struct {
	db clickhouse.Conn

	mu     sync.Mutex
	latest map[string]*walletBatch // by the names of the columns
}

// walletBatch is one reading. The request that opened it runs it.
type walletBatch struct {
	limits map[string]int // by wallet
	closed bool           // no request may join it any more
	full   chan struct{}
	done   chan struct{}
	pages  map[string][]*store.Edge[operation]
}

func newWalletPages(db clickhouse.Conn) *walletPages {
	return &walletPages{db: db, latest: map[string]*walletBatch{}}
}

// readNewest answers as store.ReadNewest does.
func (w *walletPages) readNewest(
	ctx context.Context,
	q *store.Query,
	fields []string,
	before *store.Cursor,
	limit int,
) ([]*store.Edge[operation], error) {
	sender, onlySender := q.OnlySender()
	if !onlySender || before != nil || limit > store.MostRowsOfEach {
		return store.ReadNewest(ctx, w.db, q, operations.columns(fields), before, limit)
	}
	columns := operations.columns(slices.Concat(fields, []string{"sender"}))
	key := strings.Join(mapped(columns, func(column store.Column[operation]) string { return column.Field }), " ")
	batch, previous := w.join(key, sender, limit)
	if batch != previous {
		if err := w.run(ctx, key, batch, previous, columns); err != nil {
			return nil, err
		}
	}
	select {
	case <-batch.done:
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	page, found := batch.pages[sender]
	if !found { // also when the request that ran the batch has failed or left
		return store.ReadNewest(ctx, w.db, q, columns, nil, limit)
	}
	// Each request fills in further fields, so it needs rows of its own.
	copyOf := func(edge *store.Edge[operation]) *store.Edge[operation] { return new(*edge) }
	return mapped(page[:min(len(page), limit)], copyOf), nil
}

// join adds a wallet to the latest batch, or to a new one if that is closed. It also returns what was the latest.
func (w *walletPages) join(key, sender string, limit int) (batch, previous *walletBatch) {
	w.mu.Lock()
	defer w.mu.Unlock()
	previous = w.latest[key]
	batch = previous
	if batch == nil || batch.closed {
		batch = &walletBatch{limits: map[string]int{}, full: make(chan struct{}), done: make(chan struct{})}
		w.latest[key] = batch
	}
	batch.limits[sender] = max(batch.limits[sender], limit)
	if len(batch.limits) == store.MostWalletsTogether {
		batch.closed = true
		close(batch.full)
	}
	return batch, previous
}

// run reads a batch when it is full, or when the previous one has ended. No request gets rows that were read
// before it arrived, since the batch is closed first.
func (w *walletPages) run(
	ctx context.Context,
	key string,
	batch, previous *walletBatch,
	columns []store.Column[operation],
) (err error) {
	defer w.finish(key, batch)
	if previous != nil {
		select {
		case <-previous.done:
		case <-batch.full:
		case <-ctx.Done():
		}
	}
	w.mu.Lock()
	batch.closed = true
	w.mu.Unlock()
	senderOf := func(op *operation) string { return op.Sender }
	batch.pages, err = store.ReadNewestOfWallets(ctx, w.db, batch.limits, columns, senderOf)
	return err
}

func (w *walletPages) finish(key string, batch *walletBatch) {
	w.mu.Lock()
	defer w.mu.Unlock()
	close(batch.done)
	if w.latest[key] == batch {
		delete(w.latest, key)
	}
}
