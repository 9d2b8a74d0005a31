package gate

import (
	"context"
	"errors"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/opscope/opscope/internal/changes"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/alertstore"
	"github.com/opscope/opscope/internal/store/depositstore"
	"github.com/opscope/opscope/internal/store/gatestore"
)

// follower is the part of a desk that one goroutine keeps up to date.
type follower struct {
	// These change under the desk's lock.
	inForce *rules
	indexed map[uint64]coverage.Progress
	denied  map[*config.WalletList]map[string]bool // without those that could never be read

	lists     config.WalletFollowers
	edition   uint64
	checkedAt time.Time // the edition
	restUntil time.Time // before which no book is replaced for its age
}

const (
	// A book is replaced at this age, for new prices and repaired blocks, and sooner if it lacks blocks or prices.
	bookAge, doubtfulBookAge = 2 * time.Minute, time.Second
	// tick is how soon a change of the settings or of a file is noticed.
	tick     = 250 * time.Millisecond
	pageSize = 20_000
)

var errRetracted = errors.New("blocks were taken back while they were counted")

// follow calls open whenever the books are in order.
func (d *desk) follow(ctx context.Context, open func()) {
	state, err := d.feed.Follow(ctx)
	for ; err != nil; state, err = d.feed.Follow(ctx) {
		if d.complain(ctx, "read the index", err); !pause.Sleep(ctx, time.Second) {
			return
		}
	}
	for ctx.Err() == nil {
		switch err := d.update(ctx, state); {
		case err == nil:
			open()
		case !errors.Is(err, errRetracted):
			d.complain(ctx, "count the operations", err)
			d.whyClosed.Store(cannotWrite)
			pause.Sleep(ctx, time.Second)
		}
		limited, cancel := context.WithTimeout(ctx, tick)
		state, _ = state.Next(limited, false) // it is the latest, whether or not there was news
		cancel()
	}
}

// update brings the books up to a state. New rules take effect together, when all books are opened by them.
func (d *desk) update(ctx context.Context, state *changes.State) error {
	rules, indexed := d.rules.Load(), state.Progress()
	edition, err := d.storedEdition(ctx, rules, indexed)
	if err != nil {
		return err
	}
	opened := map[uint64]*book{}
	for id, progress := range indexed {
		old := d.books[id]
		if progress.Status == nil || progress.Spans.Top() == nil && old == nil {
			continue
		}
		var err error
		isKept := old != nil && rules == d.inForce && edition == d.edition && !d.isDue(old)
		if isKept {
			err = d.catchUp(ctx, rules, old, state, &d.mu)
		}
		if !isKept || errors.Is(err, errRetracted) {
			opened[id], err = d.openBook(ctx, rules, id, state)
		}
		if err != nil {
			return err
		}
	}
	if rules != d.inForce {
		d.lists = config.WalletFollowers{}
	}
	denied := d.readDenied(ctx, rules)

	d.mu.Lock()
	defer d.mu.Unlock()
	for id, b := range opened {
		b.takeOver(d.books[id])
		d.books[id] = b
	}
	d.inForce, d.indexed, d.denied, d.edition = rules, indexed, denied, edition
	return nil
}

// storedEdition first stores the paymasters if they may be missing, since marks count only from those.
func (d *desk) storedEdition(ctx context.Context, rules *rules, indexed map[uint64]coverage.Progress) (uint64, error) {
	if rules != d.inForce || len(indexed) != len(d.indexed) {
		if err := alertstore.StorePolicies(ctx, d.db, slices.Collect(maps.Keys(indexed)), rules.policies); err != nil {
			return 0, err
		}
	} else if time.Since(d.checkedAt) < 2*time.Second {
		return d.edition, nil
	}
	d.checkedAt = time.Now()
	return gatestore.Edition(ctx, d.db)
}

func (d *desk) isDue(b *book) bool {
	age := bookAge
	if b.wasLacking {
		age = doubtfulBookAge
	}
	return time.Since(b.openedAt) > age && time.Now().After(d.restUntil)
}

func (d *desk) readDenied(ctx context.Context, rules *rules) map[*config.WalletList]map[string]bool {
	denied := map[*config.WalletList]map[string]bool{}
	for _, list := range rules.lists {
		wallets, err := d.lists.Current(list)
		if err != nil {
			d.complain(ctx, "read some denied_wallets", err)
		}
		if wallets != nil {
			denied[list] = wallets
		}
	}
	return denied
}

// openBook counts a chain anew. The feed begins so early that it brings every operation that a grant can be for.
func (d *desk) openBook(ctx context.Context, rules *rules, chainID uint64, state *changes.State) (*book, error) {
	began, progress := time.Now(), state.Progress()[chainID]
	newest := store.Time(progress.Status.HeadTime)
	b := &book{
		chainRules: rules.onChain(chainID),
		chainID:    chainID,
		summed:     progress,
		tally:      tally{},
		unpriced:   map[account]bool{},
		mined:      map[operationKey]store.Day{},
		grants:     map[operationKey][]grant{},
	}
	if top := progress.Spans.Top(); top != nil {
		newest = store.Time(top.ToTime)
		b.awaited = max(top.To, progress.Status.Target)
	}
	if old := d.books[chainID]; old != nil {
		b.awaited = min(b.awaited, old.awaited)
	}
	b.border = newest.Add(-time.Hour - d.Settings().Gate.Validity)
	b.cursor = state.Since(b.border)
	if err := d.catchUp(ctx, rules, b, state, new(sync.Mutex)); err != nil {
		return nil, err
	}
	if err := d.sumEarlier(ctx, rules, b); err != nil {
		return nil, err
	}
	if rules.needs.Dollars {
		prices, err := depositstore.LatestPrices(ctx, d.db, d.now(), priceGrace)
		if err != nil {
			return nil, err
		}
		b.price = prices[chainID]
		b.wasLacking = b.wasLacking || b.hasDollars && (b.price == 0 || len(b.unpriced) > 0)
	}
	firstDay := store.DayOf(b.reached())
	err := gatestore.EachAllowance(ctx, d.db, chainID, b.reached().Add(-clockMargin), func(v *gatestore.Verdict) {
		b.reserve(grantOf(v, max(firstDay, store.DayOf(v.AskedAt.Add(-d.longestLag())))))
	})
	b.openedAt = time.Now()
	d.restUntil = b.openedAt.Add(10 * time.Since(began)) // so that this takes a small share of the database
	return b, err
}

// sumEarlier counts the operations before the border.
func (d *desk) sumEarlier(ctx context.Context, rules *rules, b *book) error {
	today := store.DayOf(b.reached())
	since := today.Start()
	if b.pers[perMonth] {
		since = today.FirstOfMonth().Start()
	}
	if len(b.pers) == 0 || len(b.paymasters) == 0 || !since.Before(b.border) {
		return nil
	}
	b.wasLacking = b.shortfall(need{since: since}) != nil
	needs := rules.needs
	needs.NewWallets = false
	filter := store.Filter{ChainIDs: []uint64{b.chainID}, Paymasters: b.paymasters, Since: &since, Until: &b.border}
	count := func(p *gatestore.Paid) { b.count(p, b.reached()) }
	// The other cores are left to the verdicts.
	return needs.EachSum(
		store.OnOneThread(ctx),
		d.db,
		store.Operations.All().Matching(filter),
		today,
		b.pers[perWalletDay],
		count,
	)
}

// catchUp takes in what a state has beyond a book's cursor. It changes the book only under a lock.
func (d *desk) catchUp(ctx context.Context, rules *rules, b *book, state *changes.State, lock sync.Locker) error {
	if b.state == state {
		return nil
	}
	reader := changes.Reader[gatestore.Paid]{
		Filter: store.Filter{
			ChainIDs:   []uint64{b.chainID},
			Paymasters: append([]string{}, b.paymasters...),
			Since:      &b.border,
		},
		Read: func(ctx context.Context, part changes.Part, limit int) ([]*store.Edge[gatestore.Paid], error) {
			return rules.needs.First(store.OnOneThread(ctx), d.db, part.Query(store.Operations), limit)
		},
	}
	for hasMore := true; hasMore; {
		page, err := reader.Page(ctx, state, b.cursor, pageSize)
		if err != nil {
			return err
		}
		var operations []*gatestore.Paid
		for _, change := range page.Changes {
			if change.Retraction != nil {
				return errRetracted
			}
			operations = append(operations, change.Operation)
		}
		lock.Lock()
		b.turn(operations, page.Cursor, state.Progress()[b.chainID], d.now())
		lock.Unlock()
		hasMore = page.HasMore
	}
	b.state = state
	return nil
}
