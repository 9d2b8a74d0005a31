package observe

import (
	"context"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/ingest/internal/providers"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/erc4337/abiword"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

var (
	balanceOf      = abiword.SelectorOf("balanceOf(address)")
	getDepositInfo = abiword.SelectorOf("getDepositInfo(address)")
)

// balances asks the EntryPoints for the paymasters' deposits: once when a
// paymaster is first seen, which anchors a ledger that starts mid-chain, and then
// at intervals while it is in use, which shows any drift.
type balances struct {
	mu       sync.Mutex
	deposits map[segment.Deposit]*watchedDeposit
}

type watchedDeposit struct {
	askedAt time.Time
	used    bool // since then
}

// IdleRounds is how many intervals an unused deposit is left alone. Its use
// may be just what a provider hid.
const IdleRounds = 12

func (b *balances) add(deposits ...segment.Deposit) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.deposits == nil {
		b.deposits = map[segment.Deposit]*watchedDeposit{}
	}
	for _, deposit := range deposits {
		if b.deposits[deposit] == nil {
			b.deposits[deposit] = &watchedDeposit{}
		}
		b.deposits[deposit].used = true
	}
}

func (b *balances) notice(raw *segment.Raw) {
	used := map[segment.Deposit]bool{}
	for _, block := range raw.Blocks {
		for _, tx := range block.Transactions {
			for _, log := range tx.Logs {
				sponsored := log.Is(contracts.UserOperationEvent, 4) && log.Topics[3] != (common.Hash{})
				if !sponsored {
					continue
				}
				paymaster := log.TopicAddress(3)
				scope := &raw.Claim.Scope
				if scope.EntryPointVersion(log.Address) != "" && scope.Follows(paymaster) {
					used[segment.Deposit{EntryPoint: log.Address, Account: paymaster}] = true
				}
			}
		}
	}
	b.add(slices.Collect(maps.Keys(used))...)
}

// due returns the deposits to ask for now, and those among them that are new.
func (b *balances) due(interval time.Duration) (due, fresh []segment.Deposit) {
	b.mu.Lock()
	defer b.mu.Unlock()
	for deposit, state := range b.deposits {
		age := time.Since(state.askedAt)
		dueInUse := state.used && age >= interval
		dueAnyway := interval > 0 && age >= IdleRounds*interval
		if dueInUse || dueAnyway {
			due = append(due, deposit)
			if state.askedAt.IsZero() {
				fresh = append(fresh, deposit)
			}
			*state = watchedDeposit{askedAt: time.Now()}
		}
	}
	return due, fresh
}

// askAgain is for after a failure, and after a reorg has taken observations back.
func (b *balances) askAgain(in, interval time.Duration, deposits []segment.Deposit) {
	b.mu.Lock()
	defer b.mu.Unlock()
	for deposit, state := range b.deposits {
		selected := deposits == nil || slices.Contains(deposits, deposit)
		if selected && !state.askedAt.IsZero() {
			*state = watchedDeposit{askedAt: time.Now().Add(in - interval), used: true}
		}
	}
}

// watchDeposits begins with the deposits that earlier runs have seen in use, and those of the watched paymasters.
func (o *Observer) watchDeposits(ctx context.Context) {
	deposits, _ := o.Memory.Deposits(ctx, o.ChainID) // without them, each is found at its next use
	for _, deposit := range deposits {
		if o.Settings.Scope.Follows(deposit.Account) {
			o.balances.add(deposit)
		}
	}
	for _, entryPoint := range o.Settings.Scope.EntryPoints {
		for _, paymaster := range o.Settings.Watched {
			o.balances.add(segment.Deposit{EntryPoint: entryPoint.Address, Account: paymaster})
		}
	}
}

// observeBalances fails only if the queue does. What a node cannot tell is left out.
func (o *Observer) observeBalances(ctx context.Context) (time.Duration, error) {
	interval := o.Settings.ReconcileInterval
	return time.Second, o.atTop(ctx, func(at point) error {
		due, fresh := o.balances.due(interval)
		if len(due) == 0 {
			return nil
		}
		found, err := readBalances(ctx, at.source.Provider, at.top.To, at.top.LastHash, at.version, due)
		if err != nil {
			o.balances.askAgain(10*time.Second, interval, due)
		}
		if at.start > 0 && len(fresh) > 0 { // only an archive node has these
			before, _ := readBalances(ctx, at.source.Provider, at.start-1, common.Hash{}, at.version, fresh)
			found = append(found, before...)
		}
		if len(found) == 0 {
			return nil
		}
		return o.Out.Send(ctx, &segment.Raw{ChainID: o.ChainID, Balances: found})
	})
}

// ObserveAgain replaces the observations at the ends of a range in which a deposit does not add up.
func (o *Observer) ObserveAgain(ctx context.Context, blocks coverage.Range, deposit segment.Deposit) error {
	raw := &segment.Raw{ChainID: o.ChainID}
	for _, block := range slices.Compact([]uint64{blocks.From, blocks.To}) {
		for _, offer := range o.Providers.Offers() {
			version := o.Plan.StampNow()
			deposits := []segment.Deposit{deposit}
			source := o.Providers.Begin(offer.Provider)
			found, _ := readBalances(ctx, source.Provider, block, common.Hash{}, version, deposits)
			o.Providers.Done(source)
			raw.Balances = append(raw.Balances, found...)
			if len(found) > 0 {
				break
			}
		}
	}
	if len(raw.Balances) == 0 { // the nodes no longer have that state
		return ctx.Err()
	}
	return o.Out.Send(ctx, raw)
}

// RepairBalances observes again the deposits that a repair names.
func (o *Observer) RepairBalances(ctx context.Context) error {
	for _, r := range o.Settings.Refetch {
		if r.Deposit == nil {
			continue
		}
		if err := o.ObserveAgain(ctx, r.Range, *r.Deposit); err != nil {
			return err
		}
	}
	return nil
}

// readBalances asks at a block by its hash, so that no other branch can answer.
func readBalances(
	ctx context.Context, provider *rpc.Provider, number uint64, hash common.Hash,
	version segment.Version, deposits []segment.Deposit,
) ([]segment.Balance, error) {
	var header rpc.Header
	if err := provider.Do(ctx, rpc.GetHeader(rpc.Number(number), &header)); err != nil {
		return nil, err
	}
	if hash != (common.Hash{}) && hash != header.Hash {
		return nil, providers.Inconsistent(number, "it has changed")
	}
	answers := make([][]byte, len(deposits))
	ask := func(at rpc.Tag, method abiword.Selector) error {
		var calls []*rpc.Call
		for i, deposit := range deposits {
			if answers[i] == nil {
				input := slices.Concat(method[:], common.LeftPadBytes(deposit.Account[:], 32))
				call := rpc.CallContract(at, common.Address{}, deposit.EntryPoint, input, &answers[i])
				calls = append(calls, call.AsOptional())
			}
		}
		err := provider.DoCombined(ctx, calls...)
		for _, call := range calls {
			kind := rpc.KindOf(call.Err)
			lacksState := kind == rpc.Missing || kind == rpc.Pruned
			if err == nil && lacksState {
				return call.Err
			}
		}
		return err
	}
	err := ask(rpc.Hash(header.Hash), getDepositInfo)
	if err == nil {
		err = ask(rpc.Hash(header.Hash), balanceOf)
	}
	if err == nil { // for nodes that take no hash here
		err = ask(rpc.Number(number), balanceOf)
	}
	var found []segment.Balance
	for i, answer := range answers {
		info := abiword.New(answer)
		balance := segment.Balance{
			EntryPoint: deposits[i].EntryPoint, Account: deposits[i].Account,
			BlockNumber: number, BlockTime: header.Time, Version: version, Deposit: info.Amount(0),
		}
		if len(answer) == 5*32 {
			balance.Stake = new(info.Amount(2))
			balance.UnlocksAt = new(info.Amount(4)).Uint64()
		}
		if info.OK() {
			found = append(found, balance)
		}
	}
	if rpc.KindOf(err) == rpc.Pruned {
		err = nil
	}
	return found, err
}
