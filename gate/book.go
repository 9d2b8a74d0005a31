package gate

import (
	"fmt"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/internal/changes"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
	"github.com/opscope/opscope/internal/store/gatestore"
)

// book is what the gate has counted on one chain.
type book struct {
	chainRules
	chainID    uint64
	openedAt   time.Time
	wasLacking bool    // blocks or prices that a cap needs, when it was opened
	price      float64 // of the coin in dollars, or 0

	// The operations before the border were added up at the opening, and later ones come from the feed.
	border       time.Time
	summed, told coverage.Progress
	cursor       changes.Cursor
	state        *changes.State // that the cursor has all of
	awaited      uint64         // the newest block when the gate began, until the feed has brought it
	shortfalls   map[need]*objection

	tally     tally
	unpriced  map[account]bool // that have operations whose prices are overdue
	mined     map[operationKey]store.Day
	newcomers []newcomer // the mined ones that still count

	grants  map[operationKey][]grant
	sweptAt time.Time // by the chain's time
}

type newcomer struct {
	account
	minedAt time.Time
}

// priceGrace is how long a price may be missing, as for the watcher. A feed is read a little after its blocks.
const priceGrace = 15 * time.Minute

// reached is the time of the last block that is counted.
func (b *book) reached() time.Time {
	if top := b.told.Spans.Top(); top != nil {
		return store.Time(top.ToTime)
	}
	return b.border
}

// earliest is the first moment at which an operation that is allowed now can be mined. A chain that makes blocks only
// on demand may have had none for days, and would else be held to the cap of its last block's day for ever.
func (b *book) earliest(now time.Time) time.Time {
	status, top := b.told.Status, b.told.Spans.Top()
	if top != nil && status.BlockTime == 0 && top.To >= status.Head {
		return store.Later(b.reached(), coverage.HeadSeenAt(status, now).Add(-clockMargin))
	}
	return b.reached()
}

// count adds what has been mined.
func (b *book) count(p *gatestore.Paid, newest time.Time) {
	day := store.DayOf(p.Time)
	paid := use{p.Operations, *uint256.MustFromBig(p.Spend), p.USD, *uint256.MustFromBig(p.Unpriced)}
	for a := range accountsOf(b.over(p.Paymaster, p.Project), common.HexToAddress(p.Sender), p.IsNew, day, day) {
		if a.per == perNewWallet {
			b.tally.add(a, use{operations: 1})
			b.newcomers = append(b.newcomers, newcomer{a, p.Time})
			continue
		}
		b.tally.add(a, paid)
		if p.Unpriced.Sign() > 0 && newest.Sub(p.Time) > priceGrace {
			b.unpriced[a] = true
		}
	}
}

// turn takes in some operations of the feed, and the place that it has then come to.
func (b *book) turn(operations []*gatestore.Paid, cursor changes.Cursor, stored coverage.Progress, now time.Time) {
	b.cursor, b.told, b.shortfalls = cursor, cursor.Told(b.chainID, stored), map[need]*objection{}
	for _, p := range operations {
		b.count(p, b.reached())
		b.noteMined(p)
	}
	if top := b.told.Spans.Top(); top != nil && top.To >= b.awaited {
		b.awaited = 0
	}
	anHourAgo := b.earliest(now).Add(-time.Hour)
	b.newcomers = slices.DeleteFunc(b.newcomers, func(n newcomer) bool {
		if n.minedAt.After(anHourAgo) {
			return false
		}
		b.tally.add(n.account, use{operations: 1}.negated())
		return true
	})
	b.sweep()
}

// lag objects if what the book lacks of the newest blocks is more than a gate may go without.
func (b *book) lag(now time.Time, longest time.Duration) *objection {
	top := b.told.Spans.Top()
	if top == nil || b.awaited > 0 {
		const words = "the newest blocks are not all indexed yet: see `opscope status`"
		return &objection{gatestore.NotIndexed, claimstore.OnChain(b.chainID, words)}
	}
	lag := b.told.Lag(now)
	if status := b.told.Status; status.Head > status.Target+coverage.MostConfirmations { // it was told to stop there
		lag = max(lag, store.Time(status.HeadTime).Sub(b.reached()))
	}
	if lag <= longest {
		return nil
	}
	words := fmt.Sprintf("the index is %s behind the chain: see `opscope status`", lag.Round(time.Second))
	return &objection{gatestore.Behind, claimstore.OnChain(b.chainID, words)}
}

// need is that all operations of a paymaster, or with "" of all watched ones, are counted from some time on.
type need struct {
	paymaster string
	since     time.Time
}

// shortfall objects if blocks are missing for that, other than the newest.
func (b *book) shortfall(n need) *objection {
	if found, isKnown := b.shortfalls[n]; isKnown {
		return found
	}
	q := coverage.Question{Since: &n.since, Paymasters: store.Addresses(b.paymasters...)}
	if n.paymaster != "" {
		q.Paymasters = store.Addresses(n.paymaster)
	}
	missing := b.told.Missing(q)
	if q.Until = &b.border; n.since.Before(b.border) {
		missing = append(b.summed.Missing(q), missing...)
	}
	missing = slices.DeleteFunc(missing, func(s coverage.Shortfall) bool { return s.Cause == coverage.AfterIndex })
	if b.shortfalls[n] = nil; len(missing) > 0 {
		b.shortfalls[n] = &objection{gatestore.NotIndexed, claimstore.OnChain(b.chainID, missing[0].Problem(q))}
	}
	return b.shortfalls[n]
}
