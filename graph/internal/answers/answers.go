// Package answers lets equal queries share one reading. A query gets an answer only if its reading
// began after the query arrived, or the database has said since then that nothing has been stored.
package answers

import (
	"context"
	"crypto/sha256"
	"sync"
	"sync/atomic"
	"time"

	"github.com/99designs/gqlgen/graphql"
	"github.com/ethereum/go-ethereum/common/lru"

	"github.com/opscope/opscope/internal/store"
)

const (
	maxBytes      = 16 << 20 // of all kept answers
	maxAnswer     = 2 << 20
	entryOverhead = 512

	// An answer is kept for shortAge if it depends on the clock or tables are changing, and else for maxAge.
	shortAge = 3 * time.Second
	maxAge   = 5 * time.Minute
	// A reading that takes this long is not made again for each merge, or each step of a block's write.
	dear = 50 * time.Millisecond
	// patience is how long after its start an outdated reading holds up the next, so that a run of writes
	// does not start one for each query.
	patience = time.Second
)

// Key is equal for equal queries.
type Key [sha256.Size]byte

// reading is one execution of a query.
type reading struct {
	began   moment
	at      time.Time
	before  *check
	writes  uint64      // that this process had begun
	byClock atomic.Bool // it depends on the clock
	isCheap atomic.Bool
	notKept atomic.Bool // it depends on something outside the database

	done     chan struct{}
	ended    atomic.Uint64     // a moment
	response *graphql.Response // nil if its client left
}

// holds reports whether the reading, as far as it has come, is still right by a later check.
func (r *reading) holds(now *check) bool {
	if now.err != nil || r.before.err != nil || now.stamp.Stored != r.before.stamp.Stored {
		return false
	}
	isStill := now.stamp.Any == r.before.stamp.Any
	if !isStill && r.isCheap.Load() {
		return false
	}
	if !isStill || r.byClock.Load() {
		return now.at.Sub(r.at) < shortAge
	}
	return now.at.Sub(r.at) < maxAge
}

// isOvertaken reports whether a reading is known to be outdated, and is as cheap to repeat as a check would be.
func (r *reading) isOvertaken() bool { return r.isCheap.Load() && r.writes != store.WritesBegun() }

func (r *reading) size() int { return entryOverhead + cap(r.response.Data) }

type readingKey struct{}

// ByClock notes that the answer being read depends on the clock.
func ByClock(ctx context.Context) {
	if r, ok := ctx.Value(readingKey{}).(*reading); ok {
		r.byClock.Store(true)
	}
}

// NotKept notes that the answer being read can change while the database does not.
func NotKept(ctx context.Context) {
	if r, ok := ctx.Value(readingKey{}).(*reading); ok {
		r.notKept.Store(true)
	}
}

// Cache holds the answers of one database. It is safe to share.
type Cache struct {
	stamps stamps

	mu      sync.Mutex
	running map[Key]*reading
	kept    lru.BasicLRU[Key, *reading]
	bytes   int
}

// New makes a Cache.
func New(readStamp StampReader) *Cache {
	c := &Cache{
		stamps:  stamps{read: readStamp, turn: make(chan struct{}, 1)},
		running: map[Key]*reading{},
		kept:    lru.NewBasicLRU[Key, *reading](maxBytes/entryOverhead + 1), // the bytes run out first
	}
	c.stamps.last.Store(new(check))
	return c
}

// Answer returns what read would. The response is shared, and must not be changed.
func (c *Cache) Answer(ctx context.Context, key Key, read graphql.ResponseHandler) *graphql.Response {
	arrived := c.stamps.now()
	before := c.stamps.recent(ctx, arrived)
	var unfit *reading
	for ctx.Err() == nil {
		r, isOwn := c.find(key, unfit, before)
		if isOwn {
			return c.run(ctx, key, r, read)
		}
		if r.isOvertaken() && r.began < arrived {
			unfit = r
			continue
		}
		if response := c.share(ctx, r, arrived); response != nil {
			return response
		}
		unfit = r
		before = c.stamps.after(ctx, max(arrived, moment(r.ended.Load())))
	}
	return read(ctx) // which words the error
}

// find returns a query's latest reading. If there is none, or only the unfit one, it begins one for the caller to run.
func (c *Cache) find(key Key, unfit *reading, before *check) (r *reading, isOwn bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if r = c.running[key]; r == nil {
		r, _ = c.kept.Get(key)
	}
	if r != nil && r != unfit {
		return r, false
	}
	c.forget(key)
	r = &reading{began: c.stamps.now(), at: time.Now(), before: before, done: make(chan struct{})}
	r.writes = store.WritesBegun()
	c.running[key] = r
	return r, true
}

// share returns another query's response, or nil if that will not do for a query that arrived at that moment.
func (c *Cache) share(ctx context.Context, r *reading, arrived moment) *graphql.Response {
	var now *check
	var impatient <-chan time.Time
	if r.began < arrived {
		now = c.stamps.after(ctx, arrived)
		if !r.holds(now) {
			impatient = time.After(patience - time.Since(r.at))
		}
	}
	select {
	case <-r.done:
		if now == nil || r.holds(now) {
			return r.response
		}
	case <-impatient:
	case <-ctx.Done():
	}
	return nil
}

func (c *Cache) run(ctx context.Context, key Key, r *reading, read graphql.ResponseHandler) *graphql.Response {
	defer c.finish(key, r) // also after a panic
	response := read(context.WithValue(ctx, readingKey{}, r))
	r.isCheap.Store(time.Since(r.at) < dear)
	if ctx.Err() == nil {
		r.response = response
	}
	return response
}

func (c *Cache) finish(key Key, r *reading) {
	c.mu.Lock()
	defer c.mu.Unlock()
	r.ended.Store(uint64(c.stamps.now()))
	close(r.done)
	if c.running[key] != r {
		return // a later one has taken its place
	}
	delete(c.running, key)
	if r.response == nil || len(r.response.Errors) > 0 || r.size() > maxAnswer || r.notKept.Load() {
		return
	}
	c.kept.Add(key, r)
	c.bytes += r.size()
	for c.bytes > maxBytes {
		oldest, _, _ := c.kept.GetOldest()
		c.forget(oldest)
	}
}

func (c *Cache) forget(key Key) {
	if r, found := c.kept.Peek(key); found {
		c.kept.Remove(key)
		c.bytes -= r.size()
	}
}
