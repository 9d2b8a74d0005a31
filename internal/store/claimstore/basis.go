package claimstore

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"sync"

	"github.com/ClickHouse/clickhouse-go/v2"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/schema"
)

// Basis is what answers rest on. Progress is written after its rows, so a Basis is read before them.
// It is safe to share.
type Basis struct {
	db clickhouse.Conn

	mu     sync.Mutex
	chains map[uint64]coverage.Progress
	// These are read when a question first needs them.
	hasBorder, hasCalldata bool
	projects               *coverage.Question
}

// Basis reads that of all chains.
func (p *Progress) Basis(ctx context.Context) (*Basis, error) {
	chains, err := p.ReadAll(ctx, nil)
	return &Basis{db: p.db, chains: chains}, err
}

// Chains returns the progress of some chains, or with nil of all that are indexed.
func (b *Basis) Chains(ids []uint64) map[uint64]coverage.Progress {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.chainsOf(ids)
}

func (b *Basis) chainsOf(ids []uint64) map[uint64]coverage.Progress {
	if ids == nil {
		return maps.Clone(b.chains)
	}
	some := map[uint64]coverage.Progress{}
	for _, id := range ids { // one that was never indexed lacks everything
		some[id] = b.chains[id]
	}
	return some
}

// mostProblems keeps a backfill's many holes on one chain from filling the screen.
const mostProblems = 5

// Problems says why an answer about some chains, or with nil all, is not complete. Each names its cure.
func (b *Basis) Problems(ctx context.Context, chainIDs []uint64, q coverage.Question) ([]string, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if err := b.prepare(ctx, &q); err != nil {
		return nil, err
	}
	chains, problems := b.chainsOf(chainIDs), []string{}
	if len(chains) == 0 && chainIDs == nil {
		problems = append(problems, "No chain is indexed: start `opscope run`.")
	}
	for _, id := range slices.Sorted(maps.Keys(chains)) {
		progress := chains[id]
		missing := progress.Missing(q)
		for i, shortfall := range missing[:min(len(missing), mostProblems+1)] {
			words := shortfall.Problem(q)
			if i == mostProblems {
				words = fmt.Sprintf("%d more ranges fall short", len(missing)-i)
			}
			problems = append(problems, OnChain(id, words))
		}
		q.Unpriced = 0 // it is told once
	}
	return problems, nil
}

// OnChain makes a sentence of some words about a chain.
func OnChain(chainID uint64, words string) string {
	return "On " + contracts.ChainName(chainID) + ", " + words + "."
}

// prepare reads what a question needs beside the claims.
func (b *Basis) prepare(ctx context.Context, q *coverage.Question) (err error) {
	q.Sound = true
	if q.Projects && b.projects == nil {
		if b.projects, err = needsOfProjects(ctx, b.db); err != nil {
			return err
		}
	}
	if q.Projects {
		q.Calldata = q.Calldata || b.projects.Calldata
		q.Factories = slices.Concat(q.Factories, b.projects.Factories)
	}
	if q.Rows && !b.hasBorder {
		if err := b.readBorder(ctx); err != nil {
			return err
		}
	}
	if q.Calldata && !b.hasCalldata {
		return b.readMissingCalldata(ctx)
	}
	return nil
}

func needsOfProjects(ctx context.Context, db clickhouse.Conn) (*coverage.Question, error) {
	query := "SELECT toBool(max(" + schema.Rule("needs_calldata") + ")), groupUniqArrayArray(factories) FROM projects"
	var needed coverage.Question
	var factories []string
	if err := store.ScanOne(ctx, db, query, nil, &needed.Calldata, &factories); err != nil {
		return nil, err
	}
	needed.Factories = store.Addresses(factories...)
	return &needed, nil
}

func (b *Basis) readBorder(ctx context.Context) error {
	border, err := store.Dropped(ctx, b.db)
	for id, progress := range b.chains {
		if !border.Before.IsZero() {
			blocks := coverage.Range{To: max(border.FirstKept[id], 1) - 1}
			latest := border.Before.Unix() - 1
			progress.Dropped = &coverage.Shortfall{Range: blocks, Cause: coverage.Dropped, Latest: latest}
			b.chains[id] = progress
		}
	}
	b.hasBorder = err == nil
	return err
}

func (b *Basis) readMissingCalldata(ctx context.Context) error {
	const query = `
		SELECT chain_id, from_block, to_block, toInt64(from_time), toInt64(to_time), paymasters
		FROM internal_missing_calldata ORDER BY from_block`
	err := store.Each(ctx, b.db, query, nil, func(row store.Row) error {
		var id uint64
		var paymasters []string
		s := coverage.Shortfall{Cause: coverage.NoCalldata}
		err := row.Scan(&id, &s.From, &s.To, &s.Earliest, &s.Latest, &paymasters)
		s.Paymasters = store.Addresses(paymasters...)
		progress := b.chains[id]
		progress.NoCalldata = append(progress.NoCalldata, s)
		b.chains[id] = progress
		return err
	})
	b.hasCalldata = err == nil
	return err
}

// IsWhole is the SQL condition that every operation before a row's time is stored.
func (b *Basis) IsWhole() string {
	chains := b.Chains(nil)
	cases := ""
	for _, id := range slices.Sorted(maps.Keys(chains)) {
		progress := chains[id]
		cases += fmt.Sprintf("chain_id = %d, %d, ", id, progress.WholeUntil())
	}
	return "toUInt32(block_time) < multiIf(" + cases + "false, 0, 0)"
}
