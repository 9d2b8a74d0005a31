package sink

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/opscope/opscope/internal/erc4337/wallets"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
)

// Whoever changes a wallet's events or look-up folds them all afterwards. A state's version is the sum of its
// inputs' versions, tombstones included, which grows with every change. So among sinks the fold that saw most wins.

// walletsAtOnce bounds the addresses in one statement.
const walletsAtOnce = 5000

// stepsQuery takes a condition on the wallets, and a cheaper one for their events. It has every version of a step,
// since FINAL would hide the tombstones.
const stepsQuery = `
	SELECT chain_id, wallet, toUInt32(block_time), block_number, position, version, deleted,
		kind, events, subjects, numbers, vias
	FROM wallet_event_rows PREWHERE %[2]s WHERE %[1]s
	UNION ALL
	SELECT chain_id, wallet, 0, block_number, 0xffffffffffffffff, version, deleted,
		kind, events, subjects, numbers, vias
	FROM wallet_lookup_rows PREWHERE %[1]s`

type walletKey struct {
	chainID uint64
	address string
}

// stepKey is what a row replaces others by, among those of its wallet.
type stepKey struct {
	time            uint32
	block, position uint64
}

type storedStep struct {
	wallets.Step
	version uint64
	deleted uint8
}

type storedSteps map[stepKey]storedStep

// foldStates stores the states of some addresses, on all chains.
func (s *Sink) foldStates(ctx context.Context, addresses []string) error {
	for some := range slices.Chunk(store.SortedSet(addresses), walletsAtOnce) {
		values := store.Parameters{}
		wanted := values.Bind("?", some)
		hashed := "wallet_hash IN (SELECT toUInt32(sipHash64(arrayJoin(" + wanted + "))))"
		if err := s.fold(ctx, fmt.Sprintf(stepsQuery, "wallet IN "+wanted, hashed), values); err != nil {
			return err
		}
	}
	return nil
}

// fold stores the states of the wallets whose steps a query reads.
func (s *Sink) fold(ctx context.Context, query string, values store.Parameters) error {
	byWallet, err := s.readSteps(ctx, query, values)
	if err != nil {
		return fmt.Errorf("reading wallets' events: %w", err)
	}
	const columns = "chain_id, wallet, version, deleted, kind, factory, implementation, delegate, " +
		"has_changes, owners, threshold, custody, modules, guardians"
	return store.Insert(ctx, s.DB, "wallet_rows", columns, func(add func(...any)) {
		for key, steps := range byWallet {
			live, version := steps.live()
			var deleted uint8
			if len(live) == 0 {
				deleted = 1
			}
			state := wallets.StateOf(key.address, live)
			add(key.chainID, key.address, version, deleted, state.Kind, state.Factory, state.Implementation, state.Delegate,
				state.HasChanges, state.Owners, state.Threshold, state.Custody(), state.Modules, state.Guardians)
		}
	})
}

// live returns the steps that count, and the version of their state.
func (steps storedSteps) live() (live []wallets.Step, version *big.Int) {
	version = big.NewInt(int64(len(steps)))
	for _, step := range steps {
		version.Add(version, new(big.Int).SetUint64(step.version))
		if step.deleted == 0 {
			live = append(live, step.Step)
		}
	}
	return live, version
}

func (s *Sink) readSteps(
	ctx context.Context, query string, values store.Parameters,
) (map[walletKey]storedSteps, error) {
	byWallet := map[walletKey]storedSteps{}
	err := store.EachBound(store.OnOneThread(ctx), s.DB, query, values, func(row store.Row) error {
		var wallet walletKey
		var key stepKey
		var step storedStep
		var events, subjects, vias []string
		var numbers []uint64
		err := row.Scan(&wallet.chainID, &wallet.address, &key.time, &step.Block, &step.Position,
			&step.version, &step.deleted, &step.Kind, &events, &subjects, &numbers, &vias)
		for i := range min(len(events), len(subjects), len(numbers), len(vias)) {
			change := segment.WalletChange{Event: events[i], Subject: subjects[i], Number: numbers[i], Via: vias[i]}
			step.Changes = append(step.Changes, change)
		}
		if step.Position != wallets.LookUp { // a wallet has one look-up, of whichever block
			key.block, key.position = step.Block, step.Position
		}
		if byWallet[wallet] == nil {
			byWallet[wallet] = storedSteps{}
		}
		if step.version >= byWallet[wallet][key].version {
			byWallet[wallet][key] = step
		}
		return err
	})
	return byWallet, err
}

// followEvents folds the wallets whose events some segments have added, or have replaced in some overlaps.
func (s *Sink) followEvents(ctx context.Context, segments []*segment.Decoded, overlaps []overlap) error {
	addresses, err := s.addressesIn(ctx, "wallet_event_rows", "wallet", overlaps)
	if err != nil {
		return err
	}
	for _, decoded := range segments {
		for i := range decoded.WalletEvents {
			addresses = append(addresses, hexOf(decoded.WalletEvents[i].Wallet))
		}
	}
	return s.foldStates(ctx, addresses)
}

// followLookups folds the wallets that some segments have looked up, and those whose look-up was taken back in the
// blocks that a condition picks, if there is one.
func (s *Sink) followLookups(ctx context.Context, segments []*segment.Decoded, blocks string, args []any) (err error) {
	var addresses []string
	if blocks != "" {
		addresses, err = s.addresses(ctx, "SELECT wallet FROM wallet_lookup_rows WHERE deleted AND ("+blocks+")", args...)
		if err != nil {
			return err
		}
	}
	for _, decoded := range segments {
		for i := range decoded.WalletLookups {
			addresses = append(addresses, hexOf(decoded.WalletLookups[i].Wallet))
		}
	}
	return s.foldStates(ctx, addresses)
}

// addressesIn lists a column of a table's rows in some overlaps. Winners and tombstones count too, since an earlier
// attempt may have replaced the losers and then failed.
func (s *Sink) addressesIn(ctx context.Context, table, column string, overlaps []overlap) (all []string, err error) {
	for chunk := range slices.Chunk(overlaps, overlapsPerQuery) {
		condition, args := inOverlaps(chunk)
		found, err := s.addresses(ctx, "SELECT DISTINCT "+column+" FROM "+table+" WHERE "+condition, args...)
		if err != nil {
			return nil, err
		}
		all = append(all, found...)
	}
	return all, nil
}

func (s *Sink) addresses(ctx context.Context, query string, args ...any) ([]string, error) {
	return store.Collect(ctx, s.DB, query, args, func(address *string) []any { return []any{address} })
}
