package statement

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/ledger"
	"github.com/opscope/opscope/internal/store/depositstore"
)

// Deposit is the month of the paymaster's deposit in one EntryPoint. If no amount is nil,
// Opening + TopUps - Withdrawals - Charges = Closing.
type Deposit struct {
	ChainID                                        uint64
	EntryPoint                                     string
	Opening, TopUps, Withdrawals, Charges, Closing *big.Int
	// Reason says why an amount is nil, or that Closing is from before the month's end.
	Reason *string
}

// sides has a deposit's movements before, in and after the month. Those without entries are nil.
type sides [3]*depositstore.Movements

func (m *chainMonth) addDeposits(ctx context.Context, s *Details) error {
	end := ledger.LastStored(&m.progress)
	if end == nil {
		return nil
	}
	movements, err := m.account.MovementsAround(ctx, m.since, m.until, end.To)
	var entryPoints []string
	all := map[string]*sides{}
	for i, moved := range movements {
		if all[moved.EntryPoint] == nil {
			all[moved.EntryPoint] = &sides{}
			entryPoints = append(entryPoints, moved.EntryPoint)
		}
		all[moved.EntryPoint][moved.Side] = &movements[i]
	}
	for _, entryPoint := range entryPoints {
		deposit := m.depositOf(entryPoint, all[entryPoint])
		name := ledger.EntryPointName(entryPoint)
		if excess := deposit.excess(); excess != nil && excess.Sign() != 0 {
			deposit.forgetMovements(fmt.Sprintf("its entries differ from the EntryPoint's balance by %d wei", excess))
			s.Problems = append(s.Problems, m.say(
				"the deposit in %s does not add up, by %d wei: run `opscope verify --repair`", name, excess))
		} else if isNegative(deposit.Opening) || isNegative(deposit.Closing) {
			s.Problems = append(s.Problems, m.say(
				"the deposit in %s is below zero, so a top-up is missing: run `opscope verify --repair`", name))
		} else if deposit.Reason != nil {
			s.Notes = append(s.Notes, m.say("for the deposit in %s, %s", name, *deposit.Reason))
		}
		s.Deposits = append(s.Deposits, deposit)
	}
	return err
}

func (m *chainMonth) depositOf(entryPoint string, moved *sides) *Deposit {
	before, after := moved[depositstore.BeforePeriod], moved[depositstore.AfterPeriod]
	within := moved[depositstore.InPeriod]
	sums := cmp.Or(
		within, &depositstore.Movements{TopUps: new(big.Int), Withdrawals: new(big.Int), Charges: new(big.Int)},
	)
	d := &Deposit{
		ChainID: m.account.ChainID, EntryPoint: entryPoint,
		TopUps: sums.TopUps, Withdrawals: sums.Withdrawals, Charges: sums.Charges,
	}
	q := monthOf(m.since, m.account.Address)
	q.EntryPoint = new(common.HexToAddress(entryPoint))
	q.Settled = true
	missing := m.progress.Missing(q)

	end := m.until
	if i := slices.IndexFunc(missing, isAfterIndex); i >= 0 {
		end = time.Unix(missing[i].Earliest, 0)
		if end.Before(m.since) {
			d.forgetMovements("nothing is known, since the index ends before the month begins")
			return d
		}
		d.Reason = new(
			"the closing balance is that of " + end.UTC().Format(time.DateTime) + " UTC, where the index ends",
		)
	}
	d.Opening = m.balanceAt(entryPoint, m.since, before, cmp.Or(within, after))
	d.Closing = m.balanceAt(entryPoint, end, cmp.Or(within, before), after)
	switch {
	case slices.ContainsFunc(missing, hidesEntries):
		d.forgetMovements("some amounts are unknown, since blocks of the month were not read for it")
	case d.Opening == nil || d.TopUps == nil || d.Closing == nil:
		d.Reason = new("some amounts are unknown, since no balance is known from before the month: " +
			"run with --watch for this paymaster on an archive node, or with an earlier --from-block")
	}
	return d
}

func isNegative(balance *big.Int) bool { return balance != nil && balance.Sign() < 0 }

func isAfterIndex(s coverage.Shortfall) bool { return s.Cause == coverage.AfterIndex }

func hidesEntries(s coverage.Shortfall) bool { return !isAfterIndex(s) && s.Cause != coverage.NotFinal }

func (m *chainMonth) balanceAt(entryPoint string, at time.Time, before, after *depositstore.Movements) *big.Int {
	var last, next *depositstore.BalancePoint
	if before != nil {
		last = &before.Last
	}
	if after != nil {
		next = &after.First
	}
	key := ledger.Key{Paymaster: m.account.Address, EntryPoint: entryPoint}
	return ledger.BalanceAt(&m.progress, key, ledger.Place{Before: &at}, last, next)
}

// excess is what the closing balance has beyond the sum of the rest, or nil if an amount is unknown.
func (d *Deposit) excess() *big.Int {
	if slices.Contains([]*big.Int{d.Opening, d.TopUps, d.Withdrawals, d.Charges, d.Closing}, nil) {
		return nil
	}
	excess := new(big.Int).Sub(d.Closing, d.Opening)
	excess.Sub(excess, d.TopUps)
	excess.Add(excess, d.Withdrawals)
	return excess.Add(excess, d.Charges)
}

func (d *Deposit) forgetMovements(reason string) {
	d.TopUps, d.Withdrawals, d.Charges = nil, nil, nil
	d.Reason = &reason
}
