package gate

import (
	"github.com/ethereum/go-ethereum/common"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/internal/store"
)

// What an account is per. The first four are the settings' words.
const (
	perOperation = "operation"
	perWalletDay = "wallet-day"
	perDay       = "day"
	perMonth     = "month"
	// Each new wallet has an account of its own, and the scope has one that counts those.
	perNewWallet  = "new-wallet"
	allNewWallets = "new-wallets"
)

// account is one thing that a cap limits, on one chain.
type account struct {
	scope
	per    string
	start  store.Day      // of its period
	wallet common.Address // if it is per wallet
}

func (l *limits) account(per string, day store.Day, wallet common.Address) account {
	switch per {
	case perWalletDay:
		return account{l.scope, per, day, wallet}
	case perDay:
		return account{scope: l.scope, per: per, start: day}
	case perMonth:
		return account{scope: l.scope, per: per, start: day.FirstOfMonth()}
	case perNewWallet:
		return account{scope: l.scope, per: per, wallet: wallet}
	}
	return account{scope: l.scope, per: per}
}

// accountsOf returns those in which an operation counts if it is mined on one of some days.
func accountsOf(over []*limits, wallet common.Address, isNew bool, first, last store.Day) map[account]bool {
	accounts := map[account]bool{}
	for _, l := range over {
		for _, limit := range l.caps {
			for day := first; day <= last && limit.Per != perOperation; day++ {
				accounts[l.account(limit.Per, day, wallet)] = true
			}
		}
		if isNew && l.NewWalletsPerHour != nil {
			accounts[l.account(perNewWallet, 0, wallet)] = true
		}
	}
	return accounts
}

// use is what is mined and what is reserved together.
type use struct {
	operations uint64
	wei        uint256.Int
	// Dollars are those of the priced operations, and the rest of the wei at the present price.
	usd      float64
	unpriced uint256.Int
}

func reserving(most uint256.Int) use { return use{operations: 1, wei: most, unpriced: most} }

func (u use) plus(more use) use {
	u.operations += more.operations
	u.wei.Add(&u.wei, &more.wei)
	u.usd += more.usd
	u.unpriced.Add(&u.unpriced, &more.unpriced)
	return u
}

// negated is what takes a use away again. The whole numbers wrap around.
func (u use) negated() use {
	u.operations, u.usd = -u.operations, -u.usd
	u.wei.Neg(&u.wei)
	u.unpriced.Neg(&u.unpriced)
	return u
}

// tally has no empty account.
type tally map[account]use

func (t tally) add(a account, more use) {
	before := t[a]
	after := before.plus(more)
	if t[a] = after; after.operations == 0 {
		delete(t, a)
	}
	all := account{scope: a.scope, per: allNewWallets}
	switch {
	case a.per != perNewWallet:
	case before.operations == 0:
		t.add(all, use{operations: 1})
	case after.operations == 0:
		t.add(all, use{operations: 1}.negated())
	}
}
