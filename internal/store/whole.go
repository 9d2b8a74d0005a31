package store

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"
)

// ClickHouse cannot insert into several tables at once. So a reader in the writer's own process waits for the
// tables that it is about to read. Once it has seen any row of a block, all its later statements see the rest.

const (
	// writePatience is how long after its start a write holds up readers, since it may be stuck.
	writePatience = 2 * time.Second
	// readerLinger is how long a reader counts after its last statement.
	readerLinger = 10 * time.Second
)

// Write is a change of several tables that is under way.
type Write struct {
	began time.Time
	done  map[string]chan struct{} // by table
}

var writes struct {
	sync.Mutex
	underWay []*Write
	lastRead time.Time
	begun    uint64
}

// BeginWrite holds up the readers of each of some tables, until Done is called for it or the write ends.
func BeginWrite(tables []string) *Write {
	w := &Write{began: time.Now(), done: map[string]chan struct{}{}}
	for _, table := range tables {
		w.done[table] = make(chan struct{})
	}
	writes.Lock()
	defer writes.Unlock()
	writes.underWay = append(writes.underWay, w)
	if len(tables) > 0 {
		writes.begun++
	}
	return w
}

// WritesBegun counts them. When it has grown, a reader knows without asking that blocks have changed.
func WritesBegun() uint64 {
	writes.Lock()
	defer writes.Unlock()
	return writes.begun
}

// Done lets a table's readers go on.
func (w *Write) Done(table string) {
	writes.Lock()
	defer writes.Unlock()
	done, isHeldUp := w.done[table]
	if !isHeldUp {
		return
	}
	select {
	case <-done:
	default:
		close(done)
	}
}

// End lets all readers go on.
func (w *Write) End() {
	for table := range w.done {
		w.Done(table)
	}
	writes.Lock()
	defer writes.Unlock()
	writes.underWay = slices.DeleteFunc(writes.underWay, func(other *Write) bool { return other == w })
}

// ReadersAwaitWrites reports whether anything in this process has called AwaitWrites lately.
func ReadersAwaitWrites() bool {
	writes.Lock()
	defer writes.Unlock()
	return time.Since(writes.lastRead) < readerLinger
}

// AwaitWrites returns when this process is not in the middle of changing what a statement reads.
func AwaitWrites(ctx context.Context, statement string) {
	writes.Lock()
	writes.lastRead = time.Now()
	underWay := slices.Clone(writes.underWay)
	writes.Unlock()
	for _, w := range underWay {
		w.await(ctx, statement)
	}
}

var sourceName = regexp.MustCompile(`\b(?:FROM|JOIN)\s+([a-z_]+)`)

func (w *Write) await(ctx context.Context, statement string) {
	ctx, cancel := context.WithDeadline(ctx, w.began.Add(writePatience))
	defer cancel()
	for _, source := range sourceName.FindAllStringSubmatch(statement, -1) {
		name := source[1]
		mayBeView := !strings.HasSuffix(name, "_rows")
		for table, done := range w.done {
			if mayBeView || name == table {
				select {
				case <-done:
				case <-ctx.Done():
				}
			}
		}
	}
}
