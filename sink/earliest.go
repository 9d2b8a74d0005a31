package sink

import (
	"context"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/schema"
)

// A write adds its senders' earliest operations to earliest_rows, and the table keeps the earliest of all. That
// reads nothing, but cannot take an operation back. A wallet that loses its earliest is therefore mended: it is
// listed in mended_rows, and from then on every write works its rows out of sender_rows. These outrank the others
// by the sum of their inputs' versions, as states do.
//
// A write inserts its senders and then reads the list, and a mending writes the list and then reads the senders.
// So at least one of them sees the other.

func hexOf(address common.Address) string { return text(address[:]) }

// followSenders stores the earliest operations of the wallets whose operations some segments have added, or have
// replaced in some overlaps.
func (s *Sink) followSenders(ctx context.Context, segments []*segment.Decoded, overlaps []overlap) error {
	sent, err := s.addEarliest(ctx, segments)
	if err != nil {
		return err
	}
	suspects, err := s.addressesIn(ctx, "sender_rows", "sender", overlaps)
	if err != nil {
		return err
	}
	mended, err := s.mendedAmong(ctx, sent)
	if err != nil {
		return err
	}
	return s.mend(ctx, append(suspects, mended...))
}

// addEarliest returns the senders.
func (s *Sink) addEarliest(ctx context.Context, segments []*segment.Decoded) (sent map[string]bool, err error) {
	type key struct {
		chainID uint64
		sender  common.Address
		deploys bool
	}
	earliest := map[key]*segment.Operation{}
	note := func(k key, op *segment.Operation) {
		if known := earliest[k]; known == nil || earliness(op).Gt(earliness(known)) {
			earliest[k] = op
		}
	}
	for _, decoded := range segments {
		for i := range decoded.Operations {
			op := &decoded.Operations[i]
			note(key{decoded.ChainID, op.Sender, false}, op)
			if op.Factory != (common.Address{}) {
				note(key{decoded.ChainID, op.Sender, true}, op)
			}
		}
	}
	sent = map[string]bool{}
	err = store.Insert(ctx, s.DB, "earliest_rows", "deploys, chain_id, wallet, rank, factory", func(add func(...any)) {
		rank := new(big.Int)
		for k, op := range earliest {
			sender, factory := hexOf(k.sender), ""
			if k.deploys {
				factory = hexOf(op.Factory)
			}
			sent[sender] = true
			earliness(op).IntoBig(&rank)
			add(k.deploys, k.chainID, sender, rank, factory)
		}
	})
	return sent, err
}

// earliness is the rule of that name.
func earliness(op *segment.Operation) *uint256.Int {
	return &uint256.Int{^op.Place.Position, ^op.Place.BlockNumber}
}

func (s *Sink) mendedAmong(ctx context.Context, sent map[string]bool) ([]string, error) {
	const few = 1000 // for more, the list is shorter than the question
	if len(sent) == 0 {
		return nil, nil
	}
	query, args := "SELECT wallet FROM mended_rows", []any{}
	if len(sent) <= few {
		query, args = query+" WHERE wallet IN ?", []any{slices.Collect(maps.Keys(sent))}
	}
	mended, err := s.addresses(store.OnOneThread(ctx), query, args...)
	return slices.DeleteFunc(mended, func(wallet string) bool { return !sent[wallet] }), err
}

// trueEarliest takes a condition on the senders. A wallet without such an operation has the earliness 0.
var trueEarliest = `(
	SELECT deploys, chain_id, sender, ` + schema.Rule("wallet_id") + ` AS id, sum(toUInt256(last) + 1) AS weight,
		max(if(is_live AND (made_by != '' OR NOT deploys), (` + schema.Rule("earliness") + `, made_by), (0, ''))) AS best,
		toUInt256(best.1) AS earliness, if(deploys, best.2, '') AS deployer
	FROM (
		SELECT chain_id, sender, block_number, position, max(version) AS last,
			argMax(deleted, version) = 0 AS is_live, argMax(ifNull(toString(factory), ''), version) AS made_by
		FROM sender_rows
		WHERE %s
		GROUP BY sender, chain_id, block_time, block_number, position)
	ARRAY JOIN [false, true] AS deploys
	GROUP BY sender, chain_id, deploys)`

// outdated finds the wallets with a row that is not true, or that was mended before.
var outdated = `
	WITH ? AS wanted
	SELECT DISTINCT t.chain_id, t.sender
	FROM (
		SELECT deploys, id, rank, factory FROM earliest_rows
		WHERE id IN (SELECT ` + schema.Rule("wallet_id") + ` FROM sender_rows WHERE sender IN wanted)) AS e
	JOIN ` + fmt.Sprintf(trueEarliest, "sender IN wanted") + ` AS t ON e.deploys = t.deploys AND e.id = t.id
	WHERE e.rank > t.earliness OR e.rank = t.earliness AND e.factory != t.deployer`

var writeMended = `
	INSERT INTO earliest_rows (deploys, id, rank, factory)
	SELECT deploys, id, bitShiftLeft(weight, 128) + earliness, deployer
	FROM ` + fmt.Sprintf(trueEarliest, "sender IN ?") + `
	WHERE (sender, chain_id) IN (SELECT wallet, chain_id FROM mended_rows WHERE wallet IN ?)`

// mend corrects the rows of those among some addresses that need it.
func (s *Sink) mend(ctx context.Context, suspects []string) error {
	for some := range slices.Chunk(store.SortedSet(suspects), walletsAtOnce) {
		found, err := store.Collect(ctx, s.DB, outdated, []any{some}, func(w *walletKey) []any {
			return []any{&w.chainID, &w.address}
		})
		if err != nil {
			return fmt.Errorf("checking wallets' earliest operations: %w", err)
		}
		err = store.Insert(ctx, s.DB, "mended_rows", "chain_id, wallet", func(add func(...any)) {
			for _, wallet := range found {
				add(wallet.chainID, wallet.address)
			}
		})
		if err != nil {
			return err
		}
		// Another sink may have listed a wallet, and be about to store what it read before our change.
		listed, err := s.addresses(ctx, "SELECT DISTINCT wallet FROM mended_rows WHERE wallet IN ?", some)
		if err == nil && len(listed) > 0 {
			err = store.Exec(ctx, s.DB, writeMended, listed, listed)
		}
		if err != nil {
			return fmt.Errorf("mending wallets' earliest operations: %w", err)
		}
	}
	return nil
}
