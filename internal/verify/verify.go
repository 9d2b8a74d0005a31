// Package verify checks stored data against the EntryPoint's own checksums,
// nonces and deposits, and against a provider. It names the suspect ranges.
package verify

import (
	"context"
	"fmt"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store/depositstore"
)

// Finding is a range that may be wrong, and why.
type Finding = coverage.Finding

// NotStored is the reason for a hole.
const NotStored = "not stored"

// maxFindings bounds each check. Repairing those brings up the next.
const maxFindings = 1000

// Chain is one chain's stored data, within some blocks.
type Chain struct {
	DB       clickhouse.Conn
	ID       uint64
	Progress coverage.Progress
	Within   coverage.Range

	month *depositstore.Month // narrows the checks to what one statement rests on
}

// Stored runs the checks that need no node.
func (c *Chain) Stored(ctx context.Context) ([]Finding, error) {
	faults, err := c.faults(ctx)
	return append(c.holes(), faults...), err
}

// FaultsOf runs those checks on a period. Of the deposits, it checks one account's.
func (c *Chain) FaultsOf(ctx context.Context, account string, since, until time.Time) (_ []Finding, err error) {
	c.month = &depositstore.Month{Account: account, Since: since, Until: until}
	if c.Within, err = c.audit().BlocksOfMonth(ctx); err != nil {
		return nil, err
	}
	return c.faults(ctx)
}

func (c *Chain) faults(ctx context.Context) (findings []Finding, _ error) {
	for _, check := range []func(context.Context) ([]Finding, error){c.Nonces, c.deposits, c.receipts} {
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
		if part, overlaps := hole.Overlap(c.Within); overlaps {
			findings = append(findings, Finding{Range: part, Reason: NotStored})
		}
	}
	return findings
}

func (c *Chain) audit() depositstore.Audit {
	return depositstore.Audit{DB: c.DB, ChainID: c.ID, Within: c.Within, Month: c.month}
}

// Nonces finds operations that are missing, or there twice. A wallet can also
// skip a nonce by incrementNonce, which logs nothing, so a gap in blocks that
// were read from their receipts is no finding.
func (c *Chain) Nonces(ctx context.Context) ([]Finding, error) { return c.NoncesSince(ctx, 0) }

// NoncesSince is Nonces among the operations from a Unix time on.
func (c *Chain) NoncesSince(ctx context.Context, since uint32) (findings []Finding, err error) {
	err = c.audit().NonceGaps(ctx, since, func(gap depositstore.NonceGap) {
		allSought := c.throughout(gap.Range, func(s *coverage.Span) bool {
			return len(s.Scope.Paymasters) == 0 && s.Scope.EntryPointVersion(common.HexToAddress(gap.EntryPoint)) != ""
		})
		fromReceipts := c.throughout(gap.Range, func(s *coverage.Span) bool { return s.Scope.FromReceipts })
		isFault := gap.Got < gap.Expected || allSought && !fromReceipts
		if isFault && len(findings) < maxFindings {
			reason := fmt.Sprintf(
				"%s has nonce %d where %d is due (key %s)", gap.Sender, gap.Got, gap.Expected, gap.Key,
			)
			findings = append(findings, Finding{Range: gap.Range, Reason: reason})
		}
	})
	return findings, err
}

func (c *Chain) throughout(blocks coverage.Range, holds func(*coverage.Span) bool) bool {
	return len(c.Progress.Spans.Gaps(blocks, func(s *coverage.Span) bool { return s.Stored() && holds(s) })) == 0
}

func (c *Chain) deposits(ctx context.Context) ([]Finding, error) {
	faults, err := c.audit().DepositFaults(ctx, maxFindings)
	var findings []Finding
	for _, fault := range faults {
		if c.throughout(fault.Range, func(*coverage.Span) bool { return true }) {
			findings = append(findings, Finding{
				Range:  fault.Range,
				Reason: "the deposit of " + fault.Account + " " + *fault.Fault,
				Deposit: &segment.Deposit{
					EntryPoint: common.HexToAddress(fault.EntryPoint),
					Account:    common.HexToAddress(fault.Account),
				},
			})
		}
	}
	return findings, err
}

func (c *Chain) receipts(ctx context.Context) ([]Finding, error) { return c.ReceiptsSince(ctx, 0) }

// ReceiptsSince finds the bundles, from a Unix time on, that were stored without their receipts.
func (c *Chain) ReceiptsSince(ctx context.Context, since uint32) ([]Finding, error) {
	var findings []Finding
	blocks, err := c.audit().BlocksWithoutReceipts(ctx, since, maxFindings)
	for _, block := range blocks {
		findings = append(findings, Finding{
			Range:  coverage.Range{From: block, To: block},
			Reason: "a bundle is stored without its receipt, so its cost and its deployments are missing",
		})
	}
	return findings, err
}

// Ranges joins the findings' ranges where they touch.
func Ranges(findings []Finding) []coverage.Range {
	var ranges []coverage.Range
	for _, finding := range findings {
		ranges = append(ranges, finding.Range)
	}
	return coverage.Union(ranges)
}
