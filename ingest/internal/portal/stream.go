package ingest

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/ingest/internal/portal"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/erc4337/userop"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

// queueError is a failure of the queue, which ends the ingester.
type queueError struct{ error }

var errStreamFull = errors.New("the job has sent its share of segments")

// portalStream cuts the portal's blocks into segments, and has the node vouch for each one's ends.
type portalStream struct {
	*portalSource
	job     *job
	filters []rpc.Filter

	claim  segment.Claim // of the segment that is being filled
	blocks []segment.Block
	bytes  int
	// ofRollup are its transactions that may have paid an operator's fee.
	ofRollup []rollupFee

	sentSegments, sentBytes int
}

// stream reads a job from the portal. It moves the job's start past what it has sent.
func (p *portalSource) stream(ctx context.Context, j *job) error {
	source, ok := p.providers.forBlocks(ctx, j.From)
	if !ok {
		return ctx.Err()
	}
	defer p.providers.done(source)
	j.source = source
	_, first, err := source.around(ctx, j.From)
	if err != nil {
		return err
	}
	s := &portalStream{portalSource: p, job: j, filters: filtersOf(&j.scope)}
	s.begin(j.From, first.ParentHash, first.Time)
	var sentTo []common.Address
	if j.scope.RevertedBundles {
		sentTo = s.filters[0].Addresses
	}
	from := j.From
	add := func(block *portal.Block) error { return s.add(ctx, block) }
	err = p.client.Stream(ctx, portal.Bundles(s.filters, sentTo), j.Range, add)
	if err != nil && !errors.Is(err, errStreamFull) {
		return err
	}
	p.succeeded(s.claim.From-from, s.sentBytes)
	return nil
}

func (s *portalStream) begin(from uint64, parent common.Hash, at uint32) {
	s.claim = segment.Claim{From: from, Scope: s.job.scope, Final: true, ParentHash: parent, FromTime: at, ToTime: at}
	s.blocks = nil
	s.bytes = 0
	s.ofRollup = nil
}

func (s *portalStream) add(ctx context.Context, line *portal.Block) error {
	block := segment.Block{
		Number: line.Header.Number.Uint64(),
		Hash:   line.Header.Hash,
		Time:   uint32(line.Header.Timestamp.Uint64()),
	}
	transactions, err := line.Joined()
	if err != nil {
		return err
	}
	for i := range transactions {
		tx := &transactions[i]
		toEntryPoint := s.job.scope.EntryPointVersion(tx.To) != ""
		revertedBundle := reverted(&tx.Transaction) && toEntryPoint && userop.IsBundle(tx.Input)
		if !revertedBundle && !matchesAny(s.filters, tx.Logs...) {
			continue
		}
		tx.Authorizations = authorizations(tx.Signed)
		if mayPayInToken(s.chainID, tx.Type) {
			tx.Receipt.GasPrice = nil
		} else if tx.OfRollup && block.Time >= firstOperatorFee {
			s.ofRollup = append(s.ofRollup, rollupFee{tx.Hash, block.Time, tx.Receipt})
		}
		block.Transactions = append(block.Transactions, tx.Transaction)
	}
	if len(block.Transactions) > 0 {
		s.blocks = append(s.blocks, block)
		s.bytes += block.Msgsize()
	}
	s.claim.To = block.Number
	s.claim.LastHash = block.Hash
	s.claim.FromTime = min(s.claim.FromTime, block.Time)
	s.claim.ToTime = max(s.claim.ToTime, block.Time)
	if s.bytes < bytesPerJob && block.Number < s.job.To {
		return nil
	}
	if err := s.flush(ctx); err != nil {
		return err
	}
	s.begin(block.Number+1, block.Hash, block.Time)
	if s.sentSegments >= 2*segmentsPerStream {
		return errStreamFull
	}
	return nil
}

func (s *portalStream) flush(ctx context.Context) error {
	claim := s.claim
	last, _, err := s.job.source.around(ctx, claim.To)
	if err != nil {
		return err
	}
	if last.Hash != claim.LastHash {
		return fmt.Errorf("the portal's block %d is not the node's: check that --portal names this chain's dataset",
			claim.To)
	}
	if s.plan.contradictsFinal(&claim) {
		return errInconsistent(claim.From, "its range does not link with the stored, finalized blocks beside it")
	}
	if err := s.addPortalTraces(ctx); err != nil {
		return err
	}
	s.tracer.AddTraces(ctx, s.job, s.blocks)
	if err := addOperatorFees(ctx, s.job.source, s.ofRollup); err != nil {
		return err
	}
	claim.Version = s.plan.stampNow()
	s.providers.delivered(coverage.Range{From: claim.From, To: claim.To})
	if err := s.send(ctx, &segment.Raw{ChainID: s.chainID, Claim: &claim, Blocks: s.blocks}); err != nil {
		return queueError{err}
	}
	s.plan.advance(s.job.planned, claim.To)
	s.sentSegments++
	s.sentBytes += s.bytes
	return nil
}

// addPortalTraces asks for the traces of just the senders and contracts whose transactions need them.
func (s *portalStream) addPortalTraces(ctx context.Context) error {
	needy := map[common.Hash]*segment.Transaction{}
	var from, to []common.Address
	var numbers []uint64
	for _, block := range s.blocks {
		for i := range block.Transactions {
			if tx := &block.Transactions[i]; reverted(tx) || hidesOperations(s.chainID, tx, &s.job.scope) {
				needy[tx.Hash] = tx
				from = append(from, tx.From)
				to = append(to, tx.To)
				numbers = append(numbers, block.Number)
			}
		}
	}
	if len(needy) == 0 || s.noTraces.Load() {
		return nil
	}
	blocks := coverage.Range{From: slices.Min(numbers), To: slices.Max(numbers)}
	query := portal.Traces(segment.Sorted(from), segment.Sorted(to))
	err := s.client.Stream(ctx, query, blocks, func(line *portal.Block) error {
		for _, sent := range line.Transactions {
			if tx := needy[sent.Hash]; tx != nil {
				if top := line.Trace(tx.Index); top != nil {
					takeTrace(tx, top, &s.job.scope)
				}
			}
		}
		return nil
	})
	if _, refused := errors.AsType[*portal.Refusal](err); refused {
		s.noTraces.Store(true)
		return nil
	}
	return err
}
