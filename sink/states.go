package sink

import (
	"context"
	"fmt"
	"maps"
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
	SELECT chain_id, wallet, toUInt32(block_time) AS time, block_number, position, version, deleted,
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

// foldStates stores the states of some addresses, on all chains. The segments' events have just been stored.
func (s *Sink) foldStates(ctx context.Context, addresses []string, segments []*segment.Decoded) error {
	for some := range slices.Chunk(store.SortedSet(addresses), walletsAtOnce) {
		known := s.memory.take(some)
		known.addEvents(segments)
		if err := s.dropOutdated(ctx, known); err != nil {
			return fmt.Errorf("checking wallets' events: %w", err)
		}
		unknown := slices.DeleteFunc(some, func(address string) bool { return known[address] != nil })
		if len(unknown) > 0 {
			query, values := stepsOf(unknown)
			if err := s.readSteps(ctx, query, values, known); err != nil {
				return err
			}
		}
		if err := s.writeStates(ctx, known); err != nil {
			return err
		}
		s.memory.keep(known)
	}
	return nil
}

func stepsOf(addresses []string) (query string, values store.Parameters) {
	values = store.Parameters{}
	wanted := values.Bind("?", addresses)
	hashed := "wallet_hash IN (SELECT toUInt32(sipHash64(arrayJoin(" + wanted + "))))"
	return fmt.Sprintf(stepsQuery, "wallet IN "+wanted, hashed), values
}

// addEvents adds to the histories that are there, and begins none.
func (known histories) addEvents(segments []*segment.Decoded) {
	for _, decoded := range segments {
		for i := range decoded.WalletEvents {
			event := &decoded.WalletEvents[i]
			if h := known[hexOf(event.Wallet)]; h != nil {
				step := wallets.Step{
					Block:    event.Place.BlockNumber,
					Position: event.Place.Position,
					Kind:     kindOf(event.Changes),
					Changes:  event.Changes,
				}
				h.add(decoded.ChainID, event.Place.BlockTime, storedStep{Step: step, version: uint64(decoded.Claim.Version)})
			}
		}
	}
}

// versionsQuery takes a stepsQuery, and sums each state's version without reading what the steps say.
const versionsQuery = `
	SELECT chain_id, wallet, sum(toUInt128(last) + 1)
	FROM (
		SELECT chain_id, wallet, max(version) AS last FROM (%s)
		GROUP BY wallet, chain_id, time, position, if(position = 0xffffffffffffffff, 0, block_number))
	GROUP BY wallet, chain_id`

// dropOutdated leaves the histories that are just what is stored. All of a history's steps were stored, and every
// other change raises the version, so an equal version proves it.
func (s *Sink) dropOutdated(ctx context.Context, known histories) error {
	if len(known) == 0 {
		return nil
	}
	steps, values := stepsOf(slices.Collect(maps.Keys(known)))
	query := fmt.Sprintf(versionsQuery, steps)
	stored := map[string]map[uint64]*big.Int{}
	err := store.EachBound(store.OnOneThread(ctx), s.DB, query, values, func(row store.Row) error {
		var wallet walletKey
		version := new(big.Int)
		err := row.Scan(&wallet.chainID, &wallet.address, version)
		if stored[wallet.address] == nil {
			stored[wallet.address] = map[uint64]*big.Int{}
		}
		stored[wallet.address][wallet.chainID] = version
		return err
	})
	hasVersion := func(steps storedSteps, version *big.Int) bool { return steps.version().Cmp(version) == 0 }
	maps.DeleteFunc(known, func(address string, h *history) bool {
		return !maps.EqualFunc(h.byChain, stored[address], hasVersion)
	})
	return err
}

// readSteps adds what a stepsQuery reads to some histories.
func (s *Sink) readSteps(ctx context.Context, query string, values store.Parameters, into histories) error {
	err := store.EachBound(store.OnOneThread(ctx), s.DB, query, values, func(row store.Row) error {
		var wallet walletKey
		var blockTime uint32
		var step storedStep
		var events, subjects, vias []string
		var numbers []uint64
		err := row.Scan(&wallet.chainID, &wallet.address, &blockTime, &step.Block, &step.Position,
			&step.version, &step.deleted, &step.Kind, &events, &subjects, &numbers, &vias)
		for i := range min(len(events), len(subjects), len(numbers), len(vias)) {
			change := segment.WalletChange{Event: events[i], Subject: subjects[i], Number: numbers[i], Via: vias[i]}
			step.Changes = append(step.Changes, change)
		}
		if into[wallet.address] == nil {
			into[wallet.address] = &history{byChain: map[uint64]storedSteps{}}
		}
		into[wallet.address].add(wallet.chainID, blockTime, step)
		return err
	})
	if err != nil {
		return fmt.Errorf("reading wallets' events: %w", err)
	}
	return nil
}

// writeStates stores what some histories add up to.
func (s *Sink) writeStates(ctx context.Context, known histories) error {
	const columns = "chain_id, wallet, version, deleted, kind, factory, implementation, delegate, " +
		"has_changes, owners, threshold, custody, modules, guardians"
	return store.Insert(ctx, s.DB, "wallet_rows", columns, func(add func(...any)) {
		for address, h := range known {
			for chainID, steps := range h.byChain {
				live := steps.live()
				var deleted uint8
				if len(live) == 0 {
					deleted = 1
				}
				state := wallets.StateOf(address, live)
				add(chainID, address, steps.version(), deleted, state.Kind, state.Factory, state.Implementation,
					state.Delegate, state.HasChanges, state.Owners, state.Threshold, state.Custody(), state.Modules,
					state.Guardians)
			}
		}
	})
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
	return s.foldStates(ctx, addresses, segments)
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
	return s.foldStates(ctx, addresses, nil)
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
