package portal

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/ingest/internal/fetch"
	"github.com/opscope/opscope/ingest/internal/plan"
	"github.com/opscope/opscope/ingest/internal/providers"
	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

// queueError is a failure of the queue, which ends the ingester.
type queueError struct{ error }

var errStreamFull = errors.New("the job has sent its share of segments")

// stream cuts the portal's blocks into segments, and has the node vouch for each one's ends.
type stream struct {
	*Source
	job     *fetch.Task
	filters []rpc.Filter

	claim  segment.Claim // of the segment that is being filled
	blocks []segment.Block
	bytes  int
	lacks

	sentSegments, sentBytes int
	sentBusy                int // blocks with transactions
}

// lacks are what is still to be learnt of a segment's transactions.
type lacks struct {
	authorizations, receipts []wanted
	// ofRollup may have paid an operator's fee.
	ofRollup     []rollupFee
	withoutL1Fee []rollupFee
	sawL1Fee     bool
}

// stream reads a job from the portal. It moves the job's start past what it has sent.
func (p *Source) stream(ctx context.Context, j *fetch.Task) error {
	source, ok := p.Providers.ForBlocks(ctx, j.From)
	if !ok {
		return ctx.Err()
	}
	defer p.Providers.Done(source)
	j.Source = source
	_, first, err := source.Around(ctx, j.From)
	if err != nil {
		return err
	}
	s := &stream{Source: p, job: j, filters: providers.FiltersOf(&j.Scope)}
	s.begin(j.From, first.ParentHash, first.Time)
	from := j.From
	add := func(block *Block) error { return s.add(ctx, block) }
	err = p.Client.Stream(ctx, s.query(), j.Range, add)
	if _, atGap := errors.AsType[gap](err); atGap && s.claim.LastHash != (common.Hash{}) {
		err = cmp.Or(s.flush(ctx), err) // the blocks before it are good
	}
	if err != nil && !errors.Is(err, errStreamFull) {
		return err
	}
	p.succeeded(s.claim.From-from, s.sentBytes, s.sentBusy)
	return nil
}

func (s *stream) query() Query {
	entryPoints := s.filters[0].Addresses
	switch scope := &s.job.Scope; {
	case scope.Authorizations: // any bundle's logs may prove one
		return Bundles(s.filters, entryPoints).withEveryTransaction()
	case scope.RevertedBundles:
		return Bundles(s.filters, entryPoints)
	}
	return Bundles(s.filters, nil)
}

func (s *stream) begin(from uint64, parent common.Hash, at uint32) {
	s.claim = segment.Claim{From: from, Scope: s.job.Scope, Final: true, ParentHash: parent, FromTime: at, ToTime: at}
	s.blocks = nil
	s.bytes = 0
	s.lacks = lacks{}
}

func (s *stream) add(ctx context.Context, line *Block) error {
	block := segment.Block{
		Number: line.Header.Number.Uint64(),
		Hash:   line.Header.Hash,
		Time:   uint32(line.Header.Timestamp.Uint64()),
	}
	if fee := line.Header.BaseFeePerGas; fee != nil {
		block.BaseFee = &fee.Int
	}
	transactions, err := line.Joined()
	if err != nil {
		return err
	}
	transactions = slices.DeleteFunc(transactions, func(tx Transaction) bool { return !s.keep(&tx) })
	block.Transactions = make([]segment.Transaction, len(transactions))
	for i := range transactions {
		tx := &transactions[i]
		fetch.SetAuthorizations(&tx.Transaction, tx.Signed, tx.Nonce)
		block.Transactions[i] = tx.Transaction
		s.noteLacks(tx, wanted{block, &block.Transactions[i]})
	}
	if len(block.Transactions) > 0 {
		s.blocks = append(s.blocks, block)
		s.bytes += block.Msgsize()
	}
	s.claim.To = block.Number
	s.claim.LastHash = block.Hash
	s.claim.FromTime = min(s.claim.FromTime, block.Time)
	s.claim.ToTime = max(s.claim.ToTime, block.Time)
	if s.bytes < plan.BytesPerJob && block.Number < s.job.To {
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

// keep reports whether a transaction is in scope, and settles its status if the portal gave none.
func (s *stream) keep(tx *Transaction) bool {
	if providers.MatchesAny(s.filters, tx.Logs...) {
		return true
	}
	authorizes := s.job.Scope.Authorizations && tx.MayAuthorize
	if !fetch.IsSoughtBundle(&s.job.Scope, tx.To, tx.Input) {
		return authorizes
	}
	if !tx.HasStatus { // a bundle that succeeds leaves a log of its EntryPoint
		tx.Receipt.Reverted = !slices.ContainsFunc(tx.Logs, func(log segment.Log) bool { return log.Address == tx.To })
	}
	return tx.Receipt.Reverted || authorizes
}

func (s *stream) noteLacks(tx *Transaction, kept wanted) {
	if !tx.HasAuthorizations {
		s.authorizations = append(s.authorizations, kept)
	}
	s.sawL1Fee = s.sawL1Fee || tx.HasL1Fee
	fee := rollupFee{tx.Hash, kept.block.Time, tx.Receipt}
	switch {
	case !tx.HasGasUsed:
		s.receipts = append(s.receipts, kept)
	case tx.Receipt.GasPrice == nil || tx.Type == nil || mayPayInToken(s.ChainID, *tx.Type):
		tx.Receipt.GasPrice = nil
	case !tx.HasL1Fee:
		s.withoutL1Fee = append(s.withoutL1Fee, fee)
	case kept.block.Time >= firstOperatorFee:
		s.ofRollup = append(s.ofRollup, fee)
	}
}

// complete adds what the portal's blocks lack. Which transactions need a trace depends on the rest.
func (s *stream) complete(ctx context.Context) error {
	node := s.job.Source
	if err := addAuthorizations(ctx, node, s.authorizations); err != nil {
		return err
	}
	if err := addReceipts(ctx, node, s.ChainID, s.receipts); err != nil {
		return err
	}
	if err := s.settleL1Fees(ctx); err != nil {
		return err
	}
	if err := addOperatorFees(ctx, node, s.ofRollup); err != nil {
		return err
	}
	if err := s.addPortalTraces(ctx); err != nil {
		return err
	}
	s.Tracer.AddTraces(ctx, s.job, s.blocks)
	return nil
}

func (s *stream) flush(ctx context.Context) error {
	claim := s.claim
	last, _, err := s.job.Source.Around(ctx, claim.To)
	if err != nil {
		return err
	}
	if last.Hash != claim.LastHash {
		return fmt.Errorf("the portal's block %d is not the node's: check that --portal names this chain's dataset",
			claim.To)
	}
	if s.Plan.ContradictsFinal(&claim) {
		return providers.Inconsistent(claim.From, "its range does not link with the stored, finalized blocks beside it")
	}
	if err := s.complete(ctx); err != nil {
		return err
	}
	claim.Version = s.Plan.StampNow()
	s.Providers.Delivered(coverage.Range{From: claim.From, To: claim.To})
	if err := s.Send(ctx, &segment.Raw{ChainID: s.ChainID, Claim: &claim, Blocks: s.blocks}); err != nil {
		return queueError{err}
	}
	s.Plan.Advance(s.job.Job, claim.To)
	s.sentSegments++
	s.sentBytes += s.bytes
	s.sentBusy += len(s.blocks)
	return nil
}

// addPortalTraces asks for the traces of just the senders and contracts whose transactions need them.
func (s *stream) addPortalTraces(ctx context.Context) error {
	needy := map[common.Hash]*segment.Transaction{}
	var from, to []common.Address
	var numbers []uint64
	for _, block := range s.blocks {
		for i := range block.Transactions {
			if tx := &block.Transactions[i]; fetch.NeedsTrace(s.ChainID, tx, &s.job.Scope) {
				needy[tx.Hash] = tx
				from = append(from, tx.From)
				to = append(to, tx.To)
				numbers = append(numbers, block.Number)
			}
		}
	}
	if len(needy) == 0 {
		return nil
	}
	blocks := coverage.Range{From: slices.Min(numbers), To: slices.Max(numbers)}
	query := Traces(segment.Sorted(from), segment.Sorted(to))
	err := s.Client.Stream(ctx, query, blocks, func(line *Block) error {
		for _, sent := range line.Transactions {
			tx := needy[sent.Hash]
			if tx == nil || fetch.Reverted(tx) && slices.Contains(line.lacks, traceOutput) {
				continue
			}
			if top := line.Trace(tx.Index); top != nil {
				fetch.TakeTrace(tx, top, &s.job.Scope)
			}
		}
		return nil
	})
	_, refused := errors.AsType[*Refusal](err)
	if _, atGap := errors.AsType[gap](err); refused || atGap {
		s.toldOfTraces.Do(func() {
			s.Log.Info("the portal lacks some traces, so the node is asked for those",
				"provider", s.Client.Name, "reason", err)
		})
		return nil
	}
	return err
}
