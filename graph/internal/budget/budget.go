// Package budget bounds what one request reads and answers, and what all requests hold together.
package budget

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"golang.org/x/sync/semaphore"
)

// The limits of one request.
const (
	MaxFields = 200_000
	MaxBytes  = 32 << 20 // of what it reads, and again of its answer
)

const (
	poolBytes = 4 * MaxBytes
	// ownBytes of each request are not taken from the pool, so that large requests cannot hold up small ones.
	ownBytes = 256 << 10
)

// The refusals.
var (
	ErrTooLarge = fmt.Errorf("the answer needs more than %d fields or %d MiB", MaxFields, MaxBytes>>20)
	ErrBusy     = errors.New("too many large answers are under way: try again in a few seconds")
)

// Pool is the memory that requests share.
type Pool struct{ bytes *semaphore.Weighted }

// NewPool makes a Pool.
func NewPool() *Pool { return &Pool{semaphore.NewWeighted(poolBytes)} }

// Budget is one request's. Once it has refused, it refuses all. A nil Budget allows all.
type Budget struct {
	pool *Pool

	mu                     sync.Mutex
	fields, read, answered int
	taken                  int64 // from the pool
	err                    error
}

type key struct{}

// Begin gives a context a new budget. Its bytes go back to the pool with release, which may be called again.
func (p *Pool) Begin(ctx context.Context) (_ context.Context, release func()) {
	b := &Budget{pool: p}
	return context.WithValue(ctx, key{}, b), b.release
}

// Of returns a context's budget, or nil.
func Of(ctx context.Context) *Budget {
	b, _ := ctx.Value(key{}).(*Budget)
	return b
}

// Read counts bytes from the database.
func (b *Budget) Read(bytes int) error { return b.spend(0, bytes, 0) }

// Answer counts a part of the answer.
func (b *Budget) Answer(fields, bytes int) error { return b.spend(fields, 0, bytes) }

// Err returns the refusal, if there was one.
func (b *Budget) Err() error { return b.spend(0, 0, 0) }

func (b *Budget) spend(fields, read, answered int) error {
	if b == nil {
		return nil
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	b.fields += fields
	b.read += read
	b.answered += answered
	lacking := int64(b.read+b.answered-ownBytes) - b.taken
	switch {
	case b.err != nil:
	case b.fields > MaxFields || max(b.read, b.answered) > MaxBytes:
		b.err = ErrTooLarge
	case lacking <= 0:
	case b.pool.bytes.TryAcquire(lacking):
		b.taken += lacking
	default:
		b.err = ErrBusy
	}
	return b.err
}

func (b *Budget) release() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.pool.bytes.Release(b.taken)
	b.taken = 0
	b.err = context.Canceled // so that nothing more is taken
}

// MaxTime is how long a query may take.
const MaxTime = 30 * time.Second
