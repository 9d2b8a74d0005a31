package gate

import (
	"cmp"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/gate/internal/request"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/gatestore"
)

// operationKey is what only one operation of a chain can have.
type operationKey struct {
	sender, entryPoint common.Address
	nonce              uint256.Int
}

var v06, v07 = request.Canonical(contracts.V06), request.Canonical(contracts.V07)

// grant is all that was allowed for one key, to one paymaster and project.
type grant struct {
	paymaster, project string
	most               uint256.Int
	until              uint32 // in Unix seconds
	firstDay           store.Day
	isNew              bool
	isGuess            bool // its key has v0.7's EntryPoint, and it may be mined on a later one
}

// clockMargin is for a signer that takes the validity from its own clock, and for a reorg of the block after it.
const clockMargin = time.Minute

// mostGrants bounds the memory for one chain.
const mostGrants = 500_000

func grantOf(v *gatestore.Verdict, firstDay store.Day) (operationKey, grant) {
	key := operationKey{common.HexToAddress(v.Sender), common.HexToAddress(v.EntryPoint), *uint256.MustFromBig(v.Nonce)}
	key.entryPoint = cmp.Or(key.entryPoint, v07)
	firstDay = max(firstDay, store.DayOf(v.AskedAt)-1) // the index may be years behind
	return key, grant{
		v.Paymaster, v.Project, *uint256.MustFromBig(v.Most), uint32(v.ValidUntil.Add(clockMargin).Unix()),
		firstDay, v.IsNew, v.EntryPoint == "",
	}
}

// with returns some grants and one more. Each signature that was given stays good, so nothing gets less.
func with(grants []grant, more grant) []grant {
	grants = slices.Clone(grants)
	for i := range grants {
		if g := &grants[i]; g.paymaster == more.paymaster && g.project == more.project {
			if more.most.Gt(&g.most) {
				g.most = more.most
			}
			g.until = max(g.until, more.until)
			g.isNew = g.isNew || more.isNew
			g.isGuess = g.isGuess && more.isGuess
			return grants
		}
	}
	return append(grants, more)
}

// reservations returns what a key's grants hold in each account. Only one of them can be mined, so that is the most
// of any. A mined one still holds in later periods, into which a reorg could move it.
func (b *book) reservations(key operationKey, grants []grant) map[account]use {
	held := map[account]use{}
	for _, g := range grants {
		minedOn, isMined := b.mined[key]
		if !isMined && g.isGuess {
			minedOn, isMined = b.mined[operationKey{sender: key.sender, nonce: key.nonce}]
		}
		lastDay := store.DayOf(store.Time(g.until))
		for a := range accountsOf(b.over(g.paymaster, g.project), key.sender, g.isNew, g.firstDay, lastDay) {
			if earlier := held[a]; (!isMined || a.start > minedOn) && !g.most.Lt(&earlier.wei) {
				held[a] = reserving(g.most)
			}
		}
	}
	return held
}

// change keeps the tally right while something changes on which a key's reservations depend.
func (b *book) change(key operationKey, apply func()) {
	for a, held := range b.reservations(key, b.grants[key]) {
		b.tally.add(a, held.negated())
	}
	apply()
	for a, held := range b.reservations(key, b.grants[key]) {
		b.tally.add(a, held)
	}
}

func (b *book) reserve(key operationKey, g grant) {
	b.change(key, func() { b.grants[key] = with(b.grants[key], g) })
}

// takeOver adds the grants of the book before, of which the newest were not on disk when this one read them.
func (b *book) takeOver(old *book) {
	if old == nil {
		return
	}
	for key, grants := range old.grants {
		for _, g := range grants {
			isRead := func(own grant) bool {
				return own.paymaster == g.paymaster && own.project == g.project && own.until >= g.until &&
					!own.most.Lt(&g.most)
			}
			if int64(g.until) >= b.reached().Unix() && !slices.ContainsFunc(b.grants[key], isRead) {
				b.reserve(key, g)
			}
		}
	}
}

func (b *book) noteMined(p *gatestore.Paid) {
	key := operationKey{common.HexToAddress(p.Sender), common.HexToAddress(p.EntryPoint), *uint256.MustFromBig(p.Nonce)}
	b.change(key, func() { b.mined[key] = store.DayOf(p.Time) })
	if key.entryPoint != v06 && key.entryPoint != v07 {
		onAnyLater := operationKey{sender: key.sender, nonce: key.nonce}
		key.entryPoint = v07
		b.change(key, func() { b.mined[onAnyLater] = store.DayOf(p.Time) })
	}
}

// sweep ends the grants whose validity the index has passed.
func (b *book) sweep() {
	reached := b.reached()
	if b.told.Spans.Top() == nil || reached.Sub(b.sweptAt) < 10*time.Second {
		return
	}
	b.sweptAt = reached
	hasLapsed := func(g grant) bool { return int64(g.until) < reached.Unix() }
	for key, grants := range b.grants {
		if !slices.ContainsFunc(grants, hasLapsed) {
			continue
		}
		b.change(key, func() {
			if b.grants[key] = slices.DeleteFunc(grants, hasLapsed); len(b.grants[key]) == 0 {
				delete(b.grants, key)
			}
		})
	}
}
