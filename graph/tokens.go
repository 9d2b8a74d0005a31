package graph

import (
	"cmp"
	"context"
	"math/big"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/opscope/opscope/graph/internal/failure"
	"github.com/opscope/opscope/graph/internal/limits"
	"github.com/opscope/opscope/graph/internal/model"
	"github.com/opscope/opscope/graph/internal/selection"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/partystore"
)

var (
	tokens       = &table[model.Token]{partystore.Tokens, model.TokenFields, nil}
	summaries    = &table[operation]{partystore.Summaries, model.UserOperationFields, nil}
	tokenCharges = &table[operation]{partystore.TokenCharges, model.UserOperationFields, nil}
	marginNeeds  = []string{"day", "paymaster", "unknownAmounts", "unpricedOperations"}
	tokenMargins = &table[model.TokenMargin]{partystore.TokenMargins, model.TokenMarginFields, map[string][]string{
		"revenueUnits": {"revenue", "decimals"},
		"complete":     marginNeeds,
		"problems":     marginNeeds,
	}}
)

func (r *resolver) Token(ctx context.Context, chainID uint64, address string) (*model.Token, error) {
	query := tokens.All().OnChains([]uint64{chainID}).Equal("address", &address)
	found, err := store.Read(ctx, r.db, query, tokens.columns(selection.Asked(ctx).Names("address")))
	return firstOf(found), err
}

func (r *resolver) TokenMargins(
	ctx context.Context, where *model.TokenMarginFilter, byDay bool,
) ([]*model.TokenMargin, error) {
	f := orEmpty(where)
	if err := checkChains("where.chainIds", f.ChainIds); err != nil {
		return nil, err
	}
	if err := store.KeptSince(ctx, r.db, f.Since); err != nil {
		return nil, err
	}
	sel := selection.Asked(ctx)
	isPointless := func(column store.Column[model.TokenMargin]) bool { return column.Field == "day" && !byDay }
	columns := slices.DeleteFunc(tokenMargins.columns(sel.Names("chainId")), isPointless)
	query := partystore.Margins(byDay).OnChains(f.ChainIds).During(f.Since, f.Until)
	query.Equal("paymaster", f.Paymaster).Equal("token", f.Token).Limit(limits.MaxBuckets + 1)
	chainIDs, whole := query.Question()
	if err := markList(ctx, chainIDs, whole); err != nil {
		return nil, err
	}
	margins, err := store.Read(ctx, r.db, query, columns)
	if len(margins) > limits.MaxBuckets {
		return nil, failure.LimitExceeded.Errorf(
			"there are more than %d rows: ask for a shorter time", limits.MaxBuckets,
		)
	}
	for _, margin := range margins {
		margin.RevenueUnits = inUnits(margin.Revenue, margin.Decimals)
	}
	needs := func(m *model.TokenMargin) ([]uint64, coverage.Question) {
		return []uint64{m.ChainID}, needsOfMargin(m, whole)
	}
	return margins, cmp.Or(err, tokenMargins.mark(ctx, margins, sel, needs))
}

func needsOfMargin(m *model.TokenMargin, q coverage.Question) coverage.Question {
	if m.Day != nil {
		q = narrowed(q, *m.Day, m.Day.AddDate(0, 0, 1))
	}
	if m.Paymaster != nil {
		q.Paymasters = store.Addresses(*m.Paymaster)
	}
	// A null says for itself that it is unknown.
	if cmp.Or(m.RevenueUsd, m.GasCostUsd, m.MarginUsd) != nil {
		q.Unpriced = m.UnpricedOperations
	} else if m.Revenue != nil {
		q.Unpriced = m.UnknownAmounts
	}
	return q
}

// inUnits is exact, and nil unless both are known.
func inUnits(amount *big.Int, decimals *uint64) *string {
	if amount == nil || decimals == nil {
		return nil
	}
	return new(decimal.NewFromBigInt(amount, -int32(*decimals)).String())
}

// readTokens fills in symbols and decimals. A token that has not been read keeps none.
func (r *resolver) readTokens(ctx context.Context, rows []*model.Token) error {
	return tokens.complete(ctx, r.db, rows, []string{"symbol", "decimals"})
}

func (r *resolver) TokenTransfers(
	ctx context.Context, where *model.TokenTransferFilter, first int, after *string,
) (*model.TokenTransferConnection, error) {
	f := orEmpty(where)
	q := store.TransfersOf(f.Wallets).OnChains(f.ChainIds).During(f.Since, f.Until)
	q.Equal("fromAddress", f.FromAddress).Equal("toAddress", f.ToAddress).Equal("token", f.Token)
	q.Refuse(checkChains("where.chainIds", f.ChainIds)).Refuse(checkWallets("where.wallets", f.Wallets))
	p, err := readPage(ctx, r, transfers, q, r.describeTransfers, first, after)
	return new(model.TokenTransferConnection(p)), err
}

func (r *resolver) describeTransfers(ctx context.Context, rows []*model.TokenTransfer, sel selection.Set) error {
	ofTransfer := func(t *model.TokenTransfer) (uint64, time.Time, string, **operation) {
		return t.ChainID, t.BlockTime, t.UserOpHash, &t.Operation
	}
	err := follow(rows, sel, map[string]link{"operation": toOperation(ctx, r, rows, ofTransfer)})
	if err != nil || !sel.Has("symbol", "units") {
		return err
	}
	moved := mapped(rows, func(t *model.TokenTransfer) *model.Token {
		return &model.Token{ChainID: t.ChainID, Address: t.Token}
	})
	err = r.readTokens(ctx, moved)
	for i, transfer := range rows {
		transfer.Symbol = moved[i].Symbol
		if transfer.Standard == "erc20" {
			transfer.Units = inUnits(transfer.Amount, moved[i].Decimals)
		}
	}
	return err
}

// describeInWords fills the fields of operations that rest on what tokens say.
func (r *resolver) describeInWords(ctx context.Context, ops []*operation, sel selection.Set) error {
	if sel.Has("summary") && len(ops) > 0 {
		set := func(op, found *operation) { op.Summary = found.Summary }
		if err := r.copyFrom(ctx, summaries, ops, sel.Only("summary"), set); err != nil {
			return err
		}
	}
	charged := slices.DeleteFunc(slices.Clone(ops), func(op *operation) bool { return op.Token == nil })
	if sel.Has("tokenAmountUsd") && len(charged) > 0 {
		set := func(op, found *operation) { op.TokenAmountUsd = found.TokenAmountUsd }
		if err := r.copyFrom(ctx, tokenCharges, charged, sel.Only("tokenAmountUsd"), set); err != nil {
			return err
		}
	}
	if !sel.Has("tokenSymbol", "tokenUnits") {
		return nil
	}
	taken := mapped(charged, func(op *operation) *model.Token {
		return &model.Token{ChainID: op.ChainID, Address: *op.Token}
	})
	err := r.readTokens(ctx, taken)
	for i, op := range charged {
		op.TokenSymbol = taken[i].Symbol
		op.TokenUnits = inUnits(op.TokenAmount, taken[i].Decimals)
	}
	return err
}

// copyFrom reads fields of operations from a view that has a row for each.
func (r *resolver) copyFrom(
	ctx context.Context, view *table[operation], ops []*operation, sel selection.Set, set func(op, found *operation),
) error {
	j := ofOperation(view, nil, nil, func(op *operation, found []*operation) { set(op, orEmpty(firstOf(found))) })
	j.field = "hash"
	return j.link(ctx, r, ops)(sel)
}
