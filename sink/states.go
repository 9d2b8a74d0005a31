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
				h.add(
					decoded.ChainID,
					event.Place.BlockTime,
					storedStep{Step: step, version: uint64(decoded.Claim.Version)},
				)
			}
		}
	}
}

// versionsQuery sums the versions of some addresses' rows as a state's version does, without reading what they say.
const versionsQuery = `
	WITH ? AS wanted
	SELECT wallet, sum(toUInt128(version) + 1)
	FROM (
		SELECT wallet, version FROM wallet_event_rows WHERE wallet IN wanted
		UNION ALL
		SELECT wallet, version FROM wallet_lookup_rows WHERE wallet IN wanted)
	GROUP BY wallet`

// dropOutdated leaves the histories that are just what is stored. All of a history's steps were stored, and any
// other row raises the sum, so an equal one proves it. A replaced row raises it too, until a merge removes it.
func (s *Sink) dropOutdated(ctx context.Context, known histories) error {
	if len(known) == 0 {
		return nil
	}
	current := map[string]bool{}
	args := []any{slices.Collect(maps.Keys(known))}
	err := store.Each(store.OnOneThread(ctx), s.DB, versionsQuery, args, func(row store.Row) error {
		var address string
		var stored big.Int
		if err := row.Scan(&address, &stored); err != nil {
			return err
		}
		current[address] = known[address].version().Cmp(&stored) == 0
		return nil
	})
	maps.DeleteFunc(known, func(address string, _ *history) bool { return !current[address] })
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
