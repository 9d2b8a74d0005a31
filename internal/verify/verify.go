// Package verify checks stored data against the EntryPoint's own checksums,
// nonces and deposits, and against a provider. It names the suspect ranges.
package verify

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/coverage"
)

// Finding is a range that may be wrong, and why.
type Finding struct {
	coverage.Range
	Reason string
}

// maxFindings bounds each check. Repairing those brings up the next.
const maxFindings = 1000

// Chain is one chain's stored data, within some blocks.
type Chain struct {
	DB       clickhouse.Conn
	ID       uint64
	Progress coverage.Progress
	Within   coverage.Range
}

// Stored runs the checks that need no node.
func (c *Chain) Stored(ctx context.Context) ([]Finding, error) {
	findings := c.holes()
	for _, check := range []func(context.Context) ([]Finding, error){c.Nonces, c.deposits} {
		found, err := check(ctx)
		if err != nil {
			return nil, err
		}
		findings = append(findings, found...)
	}
	return findings, nil
}

func (c *Chain) holes() (findings []Finding) {
	for _, hole := range c.Progress.Holes() {
		if part := (coverage.Range{From: max(hole.From, c.Within.From), To: min(hole.To, c.Within.To)}); part.From <= part.To {
			findings = append(findings, Finding{part, "not stored"})
		}
	}
	return findings
}

// A key's sequence rises by one with each operation, and starts at 0 in a wallet
// whose deployment is stored.
const nonceGaps = `
	SELECT entry_point, sender, toString(key), if(first, deployed_block, previous.2) AS from_block, block_number,
		if(first, 0, previous.1 + 1) AS expected, sequence
	FROM (
		SELECT entry_point, sender, block_number, bitShiftRight(nonce, 64) AS key, toUInt64(nonce) AS sequence,
			row_number() OVER of_key = 1 AS first,
			lagInFrame((sequence, block_number)) OVER of_key AS previous,
			min(if(factory IS NULL, NULL, block_number)) OVER (PARTITION BY entry_point, sender) AS deployed_block
		FROM operation_rows FINAL
		WHERE chain_id = ? AND block_time >= toDateTime(?)
		WINDOW of_key AS (PARTITION BY entry_point, sender, key ORDER BY block_number, position))
	WHERE sequence != expected AND from_block <= block_number AND block_number >= ? AND from_block <= ?
	ORDER BY block_number
	SETTINGS max_bytes_before_external_sort = 500000000`

// Nonces finds operations that are missing, or there twice. A wallet can also
// skip a nonce by incrementNonce, which logs nothing, so a gap in blocks that
// were read from their receipts is no finding.
func (c *Chain) Nonces(ctx context.Context) ([]Finding, error) { return c.NoncesSince(ctx, 0) }

// NoncesSince is Nonces among the operations from a Unix time on.
func (c *Chain) NoncesSince(ctx context.Context, since uint32) (findings []Finding, err error) {
	rows, err := c.DB.Query(ctx, nonceGaps, c.ID, since, c.Within.From, c.Within.To)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	for rows.Next() && len(findings) < maxFindings {
		var entryPoint, sender, key string
		var blocks coverage.Range
		var expected, got uint64
		if err := rows.Scan(&entryPoint, &sender, &key, &blocks.From, &blocks.To, &expected, &got); err != nil {
			return nil, err
		}
		allSought := c.throughout(blocks, func(s *coverage.Span) bool {
			return len(s.Scope.Paymasters) == 0 && s.Scope.EntryPointVersion(common.HexToAddress(entryPoint)) != ""
		})
		if got < expected || allSought && !c.throughout(blocks, func(s *coverage.Span) bool { return s.Scope.FromReceipts }) {
			findings = append(findings, Finding{blocks, fmt.Sprintf("%s has nonce %d where %d is due (key %s)", sender, got, expected, key)})
		}
	}
	return findings, rows.Err()
}

func (c *Chain) throughout(blocks coverage.Range, holds func(*coverage.Span) bool) bool {
	return len(c.Progress.Spans.Gaps(blocks, func(s *coverage.Span) bool { return s.Stored() && holds(s) })) == 0
}

const depositFaults = `
	SELECT account, since_block, min(block_number) AS to_block,
		argMin(multiIf(drift != 0, 'is ' || toString(drift) || ' wei off the EntryPoint''s own balance',
			amount < 0, 'has a deposit of less than nothing', 'falls below zero'), block_number)
	FROM deposit_ledger
	WHERE chain_id = ? AND (drift != 0 OR amount < 0 OR balance < 0) AND block_number >= ? AND since_block <= ?
	GROUP BY account, entry_point, since_block
	ORDER BY to_block LIMIT ?
	SETTINGS max_bytes_before_external_sort = 500000000`

func (c *Chain) deposits(ctx context.Context) (findings []Finding, err error) {
	rows, err := c.DB.Query(ctx, depositFaults, c.ID, c.Within.From, c.Within.To, maxFindings)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	for rows.Next() {
		var account string
		var fault *string
		var blocks coverage.Range
		if err := rows.Scan(&account, &blocks.From, &blocks.To, &fault); err != nil {
			return nil, err
		}
		if c.throughout(blocks, func(*coverage.Span) bool { return true }) {
			findings = append(findings, Finding{blocks, "the deposit of " + account + " " + *fault})
		}
	}
	return findings, rows.Err()
}

// Ranges joins the findings' ranges where they touch.
func Ranges(findings []Finding) (ranges []coverage.Range) {
	for _, finding := range slices.SortedFunc(slices.Values(findings), func(a, b Finding) int { return cmp.Compare(a.From, b.From) }) {
		if n := len(ranges); n > 0 && finding.From <= ranges[n-1].To+1 {
			ranges[n-1].To = max(ranges[n-1].To, finding.To)
		} else {
			ranges = append(ranges, finding.Range)
		}
	}
	return ranges
}
