package gate

import (
	"context"
	"sync"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ethereum/go-ethereum/common"
	"golang.org/x/time/rate"

	"github.com/opscope/opscope/internal/changes"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/gatestore"
)

// desk is the gate's work during one lease.
type desk struct {
	*Gate
	db         clickhouse.Conn
	holdsLease func() bool
	feed       *changes.Feed
	waiting    chan *question
	closed     chan struct{}
	complaints rate.Sometimes

	// The lock guards the books, and all that is in them.
	mu    sync.Mutex
	books map[uint64]*book
	follower
}

const (
	mostAtOnce = 2000
	// patience is how long a request waits for the database, in each of its two steps.
	patience = 3 * time.Second
)

func (g *Gate) newDesk(db clickhouse.Conn, holdsLease func() bool) *desk {
	return &desk{
		Gate: g, db: db, holdsLease: holdsLease, feed: changes.New(db, g.Writes),
		books:   map[uint64]*book{},
		waiting: make(chan *question), closed: make(chan struct{}), complaints: rate.Sometimes{Interval: time.Minute},
	}
}

func (d *desk) work(ctx context.Context) {
	d.whyClosed.Store(stillStarting)
	var serving sync.WaitGroup
	open := sync.OnceFunc(func() {
		d.desk.Store(d)
		serving.Go(func() { d.serve(ctx) })
		d.Log.Info("the gate is open")
	})
	d.follow(ctx, open)
	d.desk.Store(nil)
	serving.Wait()
}

func (d *desk) complain(ctx context.Context, what string, err error) {
	if ctx.Err() == nil {
		d.complaints.Do(func() { d.Log.Error("the gate cannot "+what, "error", store.Explain(err)) })
	}
}

// take reports whether a question has got its verdict here.
func (d *desk) take(ctx context.Context, q *question) bool {
	select {
	case d.waiting <- q:
		<-q.answered
		return true
	case <-d.closed:
	case <-ctx.Done():
	}
	return false
}

// serve takes all questions that have come during the last round, so that a round's queries cost each of them little.
func (d *desk) serve(ctx context.Context) {
	defer close(d.closed)
	for {
		var round []*question
		select {
		case q := <-d.waiting:
			round = append(round, q)
		case <-ctx.Done():
			return
		}
		for hasMore := true; hasMore && len(round) < mostAtOnce; {
			select {
			case q := <-d.waiting:
				round = append(round, q)
			default:
				hasMore = false
			}
		}
		d.decide(ctx, round)
	}
}

func (d *desk) decide(ctx context.Context, round []*question) {
	known, err := d.lookUp(ctx, round)
	if err != nil {
		d.complain(ctx, "look up wallets", err)
	}
	var allowed []*question
	var allowances []*gatestore.Verdict
	d.mu.Lock()
	for _, q := range round {
		d.judge(q, known, err == nil && d.holdsLease())
		if q.verdict.Allowed && !q.DryRun {
			allowed = append(allowed, q)
			allowances = append(allowances, q.verdict)
			continue
		}
		d.recordLater(q.verdict)
		close(q.answered)
	}
	d.mu.Unlock()

	limited, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	if err = gatestore.Write(limited, d.db, allowances); err != nil {
		d.complain(ctx, "store what it allows", err)
	}
	// They stay reserved, since they may have been written all the same.
	isSafe := err == nil && d.holdsLease()
	for _, q := range allowed {
		if !isSafe {
			d.settle(q.verdict, cannotWrite)
			d.recordLater(q.verdict)
		}
		close(q.answered)
	}
}

// lookUp returns the wallets that have an operation, with their factories, as far as a rule depends on it.
func (d *desk) lookUp(ctx context.Context, round []*question) (map[gatestore.Wallet]string, error) {
	d.mu.Lock()
	rules := d.inForce
	d.mu.Unlock()
	var wallets []gatestore.Wallet
	for _, q := range round {
		mayBeNew := rules.needs.NewWallets && q.Nonce[0] == 0 && q.Factory == (common.Address{})
		if mayBeNew || rules.hasFactories && q.Project == "" {
			wallets = append(wallets, q.wallet())
		}
	}
	if len(wallets) == 0 {
		return nil, nil
	}
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	return gatestore.Known(ctx, d.db, wallets)
}

func (q *question) wallet() gatestore.Wallet {
	return gatestore.Wallet{ChainID: q.ChainID, Address: q.verdict.Sender}
}
