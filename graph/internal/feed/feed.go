// Package feed tells listeners which blocks have been stored or retracted. It
// reads only ClickHouse, so it works in a process that runs no other stage.
package feed

import (
	"context"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
)

const (
	// A write in this process wakes the feed. For those of others it polls: often if the last news came
	// from another, and seldom if from this one.
	pollOften  = 250 * time.Millisecond
	pollSeldom = 2 * time.Second
	// Backlog is how many changes a listener may be behind before it is dropped.
	Backlog = 256
)

// Change is some blocks that were stored for the first time, or retracted.
type Change struct {
	store.Blocks
	Retracted bool
}

// Feed reads the new claims while anybody listens.
type Feed struct {
	db            clickhouse.Conn
	writes        *store.Writes
	often, seldom time.Duration

	mu        sync.Mutex
	listeners map[chan Change]bool
	stop      context.CancelFunc
}

// New makes a Feed.
func New(db clickhouse.Conn, writes *store.Writes) *Feed {
	return &Feed{db: db, writes: writes, often: pollOften, seldom: pollSeldom, listeners: map[chan Change]bool{}}
}

// Listen returns the changes from now on. The channel is closed when ctx ends,
// or if the listener falls too far behind.
func (f *Feed) Listen(ctx context.Context) (<-chan Change, error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if len(f.listeners) == 0 {
		p := &poller{db: f.db}
		written := f.writes.Next()
		if err := p.start(ctx); err != nil {
			return nil, err
		}
		var polling context.Context
		polling, f.stop = context.WithCancel(context.Background())
		go f.run(polling, p, written)
	}
	changes := make(chan Change, Backlog)
	f.listeners[changes] = true
	context.AfterFunc(ctx, func() {
		f.mu.Lock()
		defer f.mu.Unlock()
		f.drop(changes)
	})
	return changes, nil
}

func (f *Feed) drop(listener chan Change) {
	if !f.listeners[listener] {
		return
	}
	close(listener)
	delete(f.listeners, listener)
	if len(f.listeners) == 0 {
		f.stop()
	}
}

func (f *Feed) run(ctx context.Context, p *poller, written <-chan struct{}) {
	pause := f.often
	for {
		pauseAfterNews := f.often
		select {
		case <-ctx.Done():
			return
		case <-time.After(pause):
		case <-written:
			written = f.writes.Next()
			pauseAfterNews = f.seldom
		}
		changes, err := p.poll(ctx)
		if err != nil {
			pause = f.often // the next poll reads from the same point
		} else if len(changes) > 0 {
			pause = pauseAfterNews
		}
		f.tell(ctx, changes)
	}
}

func (f *Feed) tell(ctx context.Context, changes []Change) {
	f.mu.Lock()
	defer f.mu.Unlock()
	for _, change := range changes {
		for listener := range f.listeners {
			if ctx.Err() != nil {
				return
			}
			select {
			case listener <- change:
			default:
				f.drop(listener)
			}
		}
	}
}

// poller turns the claims into changes, each block once per branch.
type poller struct {
	db     clickhouse.Conn
	latest time.Time
	seen   map[claimID]time.Time
	chains map[uint64]*chain
}

type claimID struct {
	chainID uint64
	version segment.Version
}

type chain struct {
	spans     coverage.Map    // the recent claims
	announced coverage.Map    // its stored spans are the blocks that are no news
	marks     segment.Version // counts the changes of announced, and so orders them
}

func (c *chain) mark(blocks coverage.Range, announced bool) {
	c.marks++
	c.announced.Apply(
		coverage.Span{
			Claim: segment.Claim{
				From:      blocks.From,
				To:        blocks.To,
				Version:   c.marks,
				Final:     true,
				Retracted: !announced,
			},
		},
	)
	c.announced.Compact()
}

// start takes all up to each chain's top for history.
func (p *poller) start(ctx context.Context) error {
	p.seen, p.chains = map[claimID]time.Time{}, map[uint64]*chain{}
	now, err := store.Now(ctx, p.db)
	if err != nil {
		return err
	}
	p.latest = now
	if _, err := p.poll(ctx); err != nil {
		return err
	}
	progress := claimstore.NewProgress(p.db)
	ids, err := progress.ChainIDs(ctx)
	for _, id := range ids {
		stored, err := progress.Read(ctx, id)
		if err != nil {
			return err
		}
		if top := stored.Spans.Top(); top != nil {
			if p.chains[id] == nil {
				p.chains[id] = &chain{}
			}
			p.chains[id].mark(coverage.Range{To: top.To}, true)
		}
	}
	return err
}

func (p *poller) poll(ctx context.Context) (changes []Change, err error) {
	rows, err := claimstore.ClaimsWrittenSince(ctx, p.db, p.latest.Add(-claimstore.VisibilitySlack))
	if err != nil {
		return nil, err
	}
	for _, row := range rows {
		id := claimID{row.ChainID, row.Version}
		_, known := p.seen[id]
		p.seen[id] = row.WrittenAt
		if row.WrittenAt.After(p.latest) {
			p.latest = row.WrittenAt
		}
		// A claim is written again when it is replaced, which may be long after.
		isRecent := time.Since(time.UnixMilli(row.Version.Fetched())) < claimstore.Abandoned
		if !known && (row.State == claimstore.Stored || row.Retracted && isRecent) {
			changes = append(changes, p.take(row)...)
		}
	}
	for id, at := range p.seen {
		if p.latest.Sub(at) > 2*claimstore.Abandoned {
			delete(p.seen, id)
		}
	}
	return changes, nil
}

func (p *poller) take(row claimstore.ClaimRow) (changes []Change) {
	c, blocks := p.chains[row.ChainID], coverage.Range{From: row.From, To: row.To}
	if c == nil {
		if row.Final {
			return nil // a new chain's backfill
		}
		c = &chain{}
		p.chains[row.ChainID] = c
		if row.From > 0 {
			c.mark(coverage.Range{To: row.From - 1}, true)
		}
	}
	c.spans.Apply(coverage.Span{Claim: row.Claim})
	if row.Retracted {
		changes = append(changes, Change{Blocks: store.Blocks{ChainID: row.ChainID, Range: blocks}, Retracted: true})
		blocks.To = math.MaxInt64 // what has overtaken the retraction is announced again
		c.mark(blocks, false)
	}
	for _, span := range c.spans.Overlapping(blocks) {
		for _, news := range c.announced.Gaps(coverage.Range{From: span.From, To: span.To}, (*coverage.Span).Stored) {
			if span.Stored() {
				stored := store.Blocks{ChainID: row.ChainID, Range: news, FromTime: span.FromTime, ToTime: span.ToTime}
				changes = append(changes, Change{Blocks: stored})
				c.mark(news, true)
			}
		}
	}
	c.spans = slices.Delete(c.spans, 0, max(0, len(c.spans)-1024))
	return changes
}
