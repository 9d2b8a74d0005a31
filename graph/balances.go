package graph

import (
	"context"
	"maps"
	"math/big"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/internal/coverage"
)

// stretchesOf returns those in which a deposit's events were looked for. A balance
// holds from one entry to the next only within one.
func stretchesOf(progress *coverage.Progress, account, entryPoint string) []stretch {
	return stretches(progress, func(s *coverage.Span) bool {
		return s.Stored() && s.Scope.Follows(common.HexToAddress(account)) && s.Scope.EntryPointVersion(common.HexToAddress(entryPoint)) != ""
	})
}

// holds also takes an observation of the block before, which is the opening balance.
func (s stretch) holds(m *mark) bool {
	return m != nil && m.block <= s.To && (m.block >= s.From || m.observed && m.block+1 == s.From)
}

// mark is a balance beside a ledger entry.
type mark struct {
	entryPoint string
	period     time.Time
	block      uint64
	observed   bool
	balance    *big.Int
}

const (
	lastEntries   = "ORDER BY entry_point, block_number DESC, position DESC LIMIT 1 BY entry_point"
	firstEntries  = "ORDER BY entry_point, block_number, position LIMIT 1 BY entry_point"
	balanceBefore = "multiIf(kind = 'observation', balance, kind = 'deposit', balance - amount, balance + amount)"
)

func markColumns(balance string) []column[mark] {
	return []column[mark]{
		{"entry_point", func(m *mark) any { return &m.entryPoint }},
		{"block_number", func(m *mark) any { return &m.block }},
		{"toBool(kind = 'observation')", func(m *mark) any { return &m.observed }},
		{balance, func(m *mark) any { return &m.balance }},
	}
}

func ledgerOf(chainID uint64, account string) *statement {
	return from("deposit_ledger").where("chain_id = ? AND account = ?", number(chainID), text(account))
}

func (r *resolver) DepositBalances(ctx context.Context, chainID uint64, address string, block *uint64, moment *time.Time) ([]*model.Balance, error) {
	if (block == nil) == (moment == nil) {
		return nil, badArgument("block", "or time must be given, and not both")
	}
	var upTo string
	var point parameter
	var covers func(stretch) bool
	if block != nil {
		upTo, point, covers = "block_number <= ?", number(*block), func(s stretch) bool { return s.From <= *block && *block <= s.To }
	} else {
		upTo, point, covers = "block_time <= toDateTime(?)", seconds(moment.Truncate(time.Second)), func(s stretch) bool { return s.covers(*moment) }
	}
	// Progress is written after its rows, so it is read before them.
	progress, err := r.progress.Read(ctx, chainID)
	if err != nil {
		return nil, err
	}
	last, err := read(ctx, r.db, ledgerOf(chainID, address).where(upTo, point), markColumns("balance"), lastEntries)
	if err != nil {
		return nil, err
	}
	next, err := read(ctx, r.db, ledgerOf(chainID, address).where("NOT ("+upTo+")", point), markColumns(balanceBefore), firstEntries)
	if err != nil {
		return nil, err
	}
	around := map[string][2]*mark{}
	for _, m := range last {
		around[m.entryPoint] = [2]*mark{m, nil}
	}
	for _, m := range next {
		around[m.entryPoint] = [2]*mark{around[m.entryPoint][0], m}
	}
	var balances []*model.Balance
	for _, entryPoint := range slices.Sorted(maps.Keys(around)) {
		b, last, next := &model.Balance{EntryPoint: entryPoint}, around[entryPoint][0], around[entryPoint][1]
		for _, s := range stretchesOf(&progress, address, entryPoint) {
			switch {
			case !covers(s):
			case s.holds(last):
				b.Balance = last.balance
			case s.From == 0:
				b.Balance = new(big.Int)
			case s.holds(next):
				b.Balance = next.balance
			}
		}
		balances = append(balances, b)
	}
	return balances, nil
}

func (r *resolver) BalanceHistory(ctx context.Context, chainID uint64, address string, interval model.Interval, since, until *time.Time) ([]*model.ClosingBalance, error) {
	progress, err := r.progress.Read(ctx, chainID)
	if err != nil {
		return nil, err
	}
	stored := progress.Spans.Ranges(func(s *coverage.Span) bool { return s.Stored() })
	if len(stored) == 0 {
		return []*model.ClosingBalance{}, nil
	}
	columns := append(markColumns("balance"), column[mark]{periodStarts[interval] + " AS period", func(m *mark) any { return &m.period }})
	marks, err := read(ctx, r.db, ledgerOf(chainID, address).where("block_number <= ?", number(stored[len(stored)-1].To)), columns,
		"ORDER BY entry_point, period, block_number DESC, position DESC LIMIT 1 BY entry_point, period")
	if err != nil {
		return nil, err
	}
	var history []*model.ClosingBalance
	var stretches []stretch
	for i, m := range marks {
		if i == 0 || marks[i-1].entryPoint != m.entryPoint {
			stretches = stretchesOf(&progress, address, m.entryPoint)
		}
		if len(stretches) == 0 {
			continue
		}
		latest := stretches[len(stretches)-1].toTime
		stop := latest.Add(time.Second)
		if i+1 < len(marks) && marks[i+1].entryPoint == m.entryPoint {
			stop = marks[i+1].period
		}
		for start := m.period.UTC(); start.Before(stop) && (until == nil || start.Before(*until)); start = periodAfter(start, interval) {
			end := periodAfter(start, interval)
			if since != nil && !end.After(*since) {
				continue
			}
			closing, closesAt := &model.ClosingBalance{Start: start, EntryPoint: m.entryPoint}, time.Unix(min(end.Unix()-1, latest.Unix()), 0)
			if slices.ContainsFunc(stretches, func(s stretch) bool { return s.holds(m) && s.covers(closesAt) }) {
				closing.Balance = m.balance
			}
			if history = append(history, closing); len(history) > maxBuckets {
				return nil, errTooManyBuckets()
			}
		}
	}
	return history, nil
}
