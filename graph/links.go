package graph

import (
	"context"
	"time"

	"github.com/opscope/opscope/graph/internal/budget"
	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/graph/internal/selection"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/partystore"
)

// link fills one field of all rows, given what is asked of it.
type link func(selection.Set) error

// follow runs the links that are asked for.
func follow[T any](rows []*T, sel selection.Set, links map[string]link) error {
	for _, name := range sel.Names() {
		if fill := links[name]; fill != nil && len(rows) > 0 {
			if err := fill(sel.Below(name)); err != nil {
				return err
			}
		}
	}
	return nil
}

// describer fills the asked fields of rows that have been read, or have just their key.
type describer[T any] func(context.Context, []*T, selection.Set) error

// toParty links each row to the thing at an address, if it has one.
func toParty[T, P any](
	ctx context.Context, rows []*T, describe describer[P], party func(chainKey) *P, at func(*T) (uint64, *string, **P),
) link {
	return func(sel selection.Set) error {
		var parties []*P
		byKey := map[chainKey]*P{}
		for _, row := range rows {
			if chainID, address, field := at(row); address != nil {
				key := chainKey{chainID, *address}
				if byKey[key] == nil {
					byKey[key] = party(key)
					parties = append(parties, byKey[key])
				}
				*field = byKey[key]
			}
		}
		if len(parties) == 0 {
			return nil
		}
		return describe(ctx, parties, sel)
	}
}

// join says which rows of another table belong to a row: those of its chain
// and block time that have its hash in a field.
type join[T, C any] struct {
	table    *table[C]
	field    string
	order    []string
	describe describer[C] // may be nil
	key      func(*T) (chainID uint64, at time.Time, hash string)
	set      func(*T, []*C)
}

func (j join[T, C]) link(ctx context.Context, r *resolver, rows []*T) link {
	return func(sel selection.Set) error {
		hashes, times := make([]string, len(rows)), make([]uint64, len(rows))
		for i, row := range rows {
			_, at, hash := j.key(row)
			hashes[i], times[i] = hash, uint64(at.Unix())
		}
		chain := store.Column[store.Edge[C]]{Field: "chainId", Target: func(e *store.Edge[C]) any { return &e.ChainID }}
		columns := append(store.OfEdge(j.table.columns(sel.Names(j.field))), chain)
		most := budget.MaxFields / max(1, len(sel.Fields))
		query := j.table.All().At(times).Among(j.field, hashes).OrderBy(j.order...).Limit(most + 1)
		found, err := store.Read(ctx, r.db, query, columns)
		if err != nil {
			return err
		}
		if len(found) > most {
			return budget.ErrTooLarge
		}
		byKey := grouped(
			found, func(e *store.Edge[C]) chainKey { return chainKey{e.ChainID, j.table.text(&e.Node, j.field)} },
		)
		for _, row := range rows {
			chainID, _, hash := j.key(row)
			j.set(row, nodesOf(byKey[chainKey{chainID, hash}]))
		}
		if j.describe == nil {
			return nil
		}
		return j.describe(ctx, nodesOf(found), sel)
	}
}

// toOperation links each row to the operation that it is of.
func toOperation[T any](
	ctx context.Context, r *resolver, rows []*T, at func(*T) (uint64, time.Time, string, **operation),
) link {
	return join[T, operation]{
		table: operations, field: "hash", describe: r.describeOperations,
		key: func(row *T) (uint64, time.Time, string) {
			chainID, blockTime, hash, _ := at(row)
			return chainID, blockTime, hash
		},
		set: func(row *T, found []*operation) {
			_, _, _, field := at(row)
			*field = firstOf(found)
		},
	}.link(ctx, r, rows)
}

func toChain[T any](ctx context.Context, r *resolver, rows []*T, at func(*T) (uint64, **model.Chain)) link {
	return func(selection.Set) error {
		chains, err := r.Chains(ctx)
		byID := grouped(chains, func(c *model.Chain) uint64 { return c.ID })
		for _, row := range rows {
			id, field := at(row)
			*field = firstOf(byID[id])
		}
		return err
	}
}

// toWalletKind fills the kind of each row's sender.
func toWalletKind[T any](ctx context.Context, r *resolver, rows []*T, at func(*T) (uint64, string, **string)) link {
	return func(selection.Set) error {
		senders := mapped(rows, func(row *T) string {
			_, sender, _ := at(row)
			return sender
		})
		states, err := partystore.WalletStates(ctx, r.db, senders)
		for _, row := range rows {
			chainID, sender, field := at(row)
			*field = unlessZero(states[partystore.WalletKey{ChainID: chainID, Address: sender}].Kind)
		}
		return err
	}
}
