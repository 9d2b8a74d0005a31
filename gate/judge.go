package gate

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/shopspring/decimal"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/gate/internal/request"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/erc4337/calls"
	"github.com/opscope/opscope/internal/ledger"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/claimstore"
	"github.com/opscope/opscope/internal/store/depositstore"
	"github.com/opscope/opscope/internal/store/gatestore"
)

// objection is what speaks against an operation.
type objection struct{ code, reason string }

// The codes of a gate that is not open.
const (
	starting = "starting"
	standby  = "standby"
)

// isDoubt reports whether the gate could not judge. A sender must not be able to bring that about.
func (o *objection) isDoubt() bool {
	return slices.Contains(
		[]string{gatestore.Behind, gatestore.NotIndexed, gatestore.NoPrice, gatestore.Unavailable, starting}, o.code)
}

func objecting(code, format string, args ...any) *objection {
	return &objection{code, fmt.Sprintf(format, args...)}
}

// trial is the judging of one question.
type trial struct {
	*desk
	*question
	book  *book
	over  []*limits
	doubt *objection // the first, which counts only if nothing speaks against it for certain

	key         operationKey
	grant       grant
	held, holds map[account]use // by its key, without it and with it
}

// judge gives a question its verdict, and reserves what is allowed. It needs the lock.
func (d *desk) judge(q *question, known map[gatestore.Wallet]string, isSound bool) {
	t := &trial{desk: d, question: q, book: d.books[q.ChainID]}
	if !isSound {
		t.doubt = cannotWrite
	}
	against := t.identify(known)
	if t.book != nil {
		against = cmp.Or(against, t.tryLimits())
	}
	d.settle(q.verdict, cmp.Or(against, t.doubt))
	if q.verdict.Allowed && !q.DryRun && t.book != nil && len(t.book.grants) < mostGrants {
		t.book.reserve(t.key, t.grant)
	}
}

func (t *trial) suspect(doubt *objection) { t.doubt = cmp.Or(t.doubt, doubt) }

// identify works out whose operation it is.
func (t *trial) identify(known map[gatestore.Wallet]string) *objection {
	v, rules := t.verdict, t.inForce
	deployer, isKnown := known[t.wallet()]
	v.IsNew = rules.needs.NewWallets && (t.Factory != common.Address{} || t.Nonce[0] == 0 && !isKnown)
	v.Project = rules.projectOf(t.question, cmp.Or(common.HexToAddress(deployer), t.Factory), v.AskedAt)
	place, isNamed := rules.byName[cmp.Or(t.Project, t.Policy)]
	if isNamed {
		v.Project, v.IsNamed = rules.projects[place].Name, true
	}
	switch _, isIndexed := t.indexed[t.ChainID]; {
	case !isNamed && t.Project != "" && t.Project != config.OtherProject:
		return objecting("unknown-project", "No project has that name: list it under `projects`.")
	case isNamed && !takes(&rules.projects[place], v.AskedAt):
		return objecting("unknown-project", "Project %s takes no operations now: see its `since` and `until`.", v.Project)
	case !isIndexed && len(t.indexed) > 0:
		return objecting("unknown-chain", "Chain %d is not indexed: give opscope a node of it.", t.ChainID)
	case t.book == nil:
		t.suspect(noBlock(t.ChainID))
	case len(t.book.paymasters) == 0 || v.Paymaster != "" && t.book.byScope[scope{paymaster: v.Paymaster}] == nil:
		return objecting("unknown-paymaster", "The paymaster is not watched on %s: list it under `paymasters`.",
			contracts.ChainName(t.ChainID))
	}
	return nil
}

func (t *trial) tryLimits() *objection {
	v, b := t.verdict, t.book
	t.over = b.over(v.Paymaster, v.Project)
	// The signature's time runs by the chain's clock, if ours is behind it.
	headTime := store.Time(b.told.Status.HeadTime)
	v.ValidUntil = store.Later(v.ValidUntil, headTime.Add(t.Settings().Gate.Validity))
	against := t.tryGasLimits()
	t.key, t.grant = grantOf(v, store.DayOf(b.earliest(v.AskedAt)))
	t.held, t.holds = b.reservations(t.key, b.grants[t.key]), b.reservations(t.key, with(b.grants[t.key], t.grant))
	if len(b.grants) >= mostGrants {
		t.suspect(objecting(gatestore.Unavailable, "Over %d allowances are open: shorten --gate-validity.", mostGrants))
	}
	t.suspect(b.lag(v.AskedAt, t.longestLag()))
	for _, l := range t.over {
		against = cmp.Or(against, t.tryWallet(l), t.tryCalls(l))
	}
	for _, l := range t.over {
		for _, limit := range l.caps {
			against = cmp.Or(against, t.tryCap(l, limit))
		}
	}
	return against
}

func (g *Gate) longestLag() time.Duration { return cmp.Or(g.Settings().MaxLag, coverage.LongestLag) }

// tryGasLimits objects if a cap needs the most that the operation can cost, and that is not known. A vendor may
// ask before it has estimated the gas, and is then taken to keep to the cap on one operation.
func (t *trial) tryGasLimits() *objection {
	if t.HasLimits || t.DryRun {
		return nil
	}
	var needsCost bool
	var ceilings []decimal.Decimal
	for _, l := range t.over {
		for _, limit := range l.caps {
			needsCost = needsCost || limit.Unit != config.Operations
			if limit.Per == perOperation && t.Source != request.Signer.Source {
				ceilings = append(ceilings, t.inWei(limit))
			}
		}
	}
	switch {
	case len(ceilings) > 0:
		t.verdict.Most = decimal.Max(decimal.Min(ceilings[0], ceilings...), decimal.NewFromBigInt(t.verdict.Most, 0)).
			BigInt()
	case needsCost:
		return objecting("no-gas-limits", "The operation lacks gas limits or maxFeePerGas, so its cost is not known: "+
			"ask with dryRun until it has them. For a vendor, set cap_per_operation.")
	}
	return nil
}

// inWei is 0 for dollars without a price, of which tryCap tells.
func (t *trial) inWei(limit config.Cap) decimal.Decimal {
	switch {
	case limit.Unit == config.Wei:
		return decimal.Min(limit.Amount, decimal.New(1, 38))
	case t.book.price == 0:
		return decimal.Zero
	}
	coins := limit.Amount.DivRound(decimal.NewFromFloat(t.book.price), 30)
	return decimal.Min(coins.Shift(int32(contracts.CoinDecimals(t.ChainID))).Floor(), decimal.New(1, 38))
}

func (t *trial) tryWallet(l *limits) *objection {
	if l.DeniedWallets != nil {
		denied, wasRead := t.denied[l.DeniedWallets]
		if denied[t.verdict.Sender] {
			return objecting("denied-wallet", "The wallet is among the denied_wallets of %s.", l.scope)
		}
		if !wasRead {
			t.suspect(
				objecting(gatestore.Unavailable, "The denied_wallets of %s cannot be read: see the gate's log.", l.scope),
			)
		}
	}
	own := l.account(perNewWallet, 0, t.Sender)
	if t.holds[own].operations == 0 || t.book.tally[own].operations > 0 {
		return nil
	}
	t.suspect(t.book.shortfall(need{l.paymaster, t.book.reached().Add(-time.Hour)}))
	if count := t.book.tally[l.account(allNewWallets, 0, t.Sender)].operations; count >= *l.NewWalletsPerHour {
		const words = "The wallet is new, and %s has had %d new ones within an hour, with a cap of %d."
		return objecting("cap-new-wallets-per-hour", words, l.scope, count, *l.NewWalletsPerHour)
	}
	return nil
}

// tryCalls is the rule disallowed_calls for an operation that has no row yet. A test holds the two together.
func (t *trial) tryCalls(l *limits) *objection {
	if len(l.contracts) == 0 {
		return nil
	}
	isUnlisted := func(contract common.Address) bool { return !slices.Contains(l.contracts, contract) }
	isUnread := t.reading.Status != calls.Decoded && t.reading.Status != calls.Empty
	for _, call := range t.reading.Calls {
		if isUnlisted(call.Target) {
			return objecting(
				"contract",
				"It calls %#x, which is not among the allowed_contracts of %s.",
				call.Target,
				l.scope,
			)
		}
		isUnread = isUnread || call.Delegate
	}
	if isUnread || slices.ContainsFunc(t.reading.Batchers, isUnlisted) {
		const words = "Its calls cannot be read, or include a delegatecall, and %s has allowed_contracts."
		return objecting("unknown-calls", words, l.scope)
	}
	return nil
}

// tryCap tries each period in which the operation can be mined.
func (t *trial) tryCap(l *limits, limit config.Cap) *objection {
	amount := func(value decimal.Decimal) string { return ledger.CapAmount(t.ChainID, limit.Unit, value) }
	code := "cap-per-" + limit.Per
	if limit.AcrossChains {
		code += "-across-chains"
	}
	most := t.measure(t.book, reserving(t.grant.most), limit.Unit)
	if limit.Per == perOperation && most.Round(6).GreaterThan(limit.Amount) {
		const words = "It may cost %s, and the cap of %s on one operation is %s."
		return objecting(code, words, amount(most), l.scope, amount(limit.Amount))
	}
	for day := t.grant.firstDay; day <= store.DayOf(store.Time(t.grant.until)); day++ {
		a := l.account(limit.Per, day, t.Sender)
		holds, isReserved := t.holds[a]
		if !isReserved {
			continue
		}
		others := t.used(a, limit).Sub(t.measure(t.book, t.held[a], limit.Unit))
		if own := t.measure(t.book, holds, limit.Unit); others.Add(own).Round(6).GreaterThan(limit.Amount) {
			const words = "It may take %s, on top of %s used or reserved, and the %s of %s is %s."
			key := strings.ReplaceAll(code, "-", "_")
			return objecting(code, words, amount(own), amount(others), key, l.scope, amount(limit.Amount))
		}
	}
	return nil
}

// used adds up an account on the chains that a cap counts.
func (t *trial) used(a account, limit config.Cap) (sum decimal.Decimal) {
	capChain := t.ChainID
	if limit.AcrossChains {
		capChain = 0
	}
	for id := range t.indexed {
		b := t.books[id]
		switch {
		case !depositstore.CapCounts(capChain, id):
		case b == nil:
			t.suspect(noBlock(id))
		case b.byScope[a.scope] != nil && len(b.paymasters) > 0:
			t.suspect(cmp.Or(b.lag(t.verdict.AskedAt, t.longestLag()), b.shortfall(need{a.paymaster, a.start.Start()})))
			if limit.Unit == config.USD && b.unpriced[a] {
				t.suspect(noPrice(id, "some operations of the period have no price"))
			}
			sum = sum.Add(t.measure(b, b.tally[a], limit.Unit))
		}
	}
	return sum
}

func (t *trial) measure(b *book, u use, unit string) decimal.Decimal {
	switch unit {
	case config.Operations:
		return decimal.NewFromUint64(u.operations)
	case config.Wei:
		return decimal.NewFromBigInt(u.wei.ToBig(), 0)
	}
	if b.price == 0 && (b == t.book || !u.unpriced.IsZero()) {
		t.suspect(noPrice(b.chainID, "the coin has no present price"))
	}
	coins := ledger.InCoins(b.chainID, u.unpriced.ToBig())
	return decimal.NewFromFloat(u.usd).Add(coins.Mul(decimal.NewFromFloat(b.price)))
}

func noPrice(chainID uint64, what string) *objection {
	return &objection{gatestore.NoPrice, claimstore.OnChain(chainID, what+": give --prices or --price-feed")}
}

func noBlock(chainID uint64) *objection {
	return &objection{gatestore.NotIndexed, claimstore.OnChain(chainID, "no block is stored: see `opscope status`")}
}
