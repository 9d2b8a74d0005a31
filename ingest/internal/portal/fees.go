package portal

import (
	"context"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/ingest/internal/providers"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

// The portal may lack things that a bundle's cost depends on. Where they are not known, the
// gas price is dropped, which leaves the cost NULL.

const (
	// firstOperatorFee is the start of 2025. No chain had the fee before.
	firstOperatorFee = 1735689600
	// steadyFeeTime is for how long a fee is taken not to have changed if it is the same at both ends.
	steadyFeeTime = 6 * 60 * 60
)

// mayPayInToken reports whether a transaction of some type can name a token to pay its gas in.
func mayPayInToken(chainID, transactionType uint64) bool {
	const lastOfEthereum, zkSync = 4, 0x71
	if transactionType == 0 {
		chain, _ := contracts.ChainByID(chainID)
		return chain.Fees == contracts.LegacyInToken
	}
	return transactionType > lastOfEthereum && transactionType != zkSync
}

// rollupFee is a receipt from the portal that may lack a fee.
type rollupFee struct {
	transaction common.Hash
	time        uint32
	receipt     *segment.Receipt
}

// addOperatorFees learns the fee from the node. It is a setting of the chain that seldom
// changes, so it reads the receipts at the ends of a stretch, and halves one whose ends differ.
func addOperatorFees(ctx context.Context, s *providers.Source, fees []rollupFee) error {
	known := map[int]*rpc.Receipt{}
	read := func(i int) error {
		if _, asked := known[i]; asked {
			return nil
		}
		known[i] = nil
		keep := func(given *rpc.Receipt) { known[i] = given }
		return s.Do(ctx, rpc.GetReceipt(fees[i].transaction, keep).AsOptional())
	}
	var fill func(first, last int) error
	fill = func(first, last int) error {
		if err := read(first); err != nil {
			return err
		}
		if err := read(last); err != nil {
			return err
		}
		steady := fees[last].time-fees[first].time <= steadyFeeTime || known[first] == nil
		if sameOperatorFee(known[first], known[last]) && steady {
			for i := first; i <= last; i++ {
				setOperatorFee(fees[i].receipt, known[first])
			}
			return nil
		}
		middle := (first + last) / 2
		if err := fill(first, middle); err != nil {
			return err
		}
		return fill(middle+1, last)
	}
	if len(fees) == 0 {
		return nil
	}
	return fill(0, len(fees)-1)
}

func sameOperatorFee(a, b *rpc.Receipt) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.OperatorFeeScalar == b.OperatorFeeScalar &&
		a.OperatorFeeConstant == b.OperatorFeeConstant &&
		a.Jovian == b.Jovian &&
		a.OtherFee == b.OtherFee
}

func setOperatorFee(receipt *segment.Receipt, fromNode *rpc.Receipt) {
	if fromNode == nil || fromNode.OtherFee {
		receipt.GasPrice = nil
		return
	}
	receipt.OperatorFeeScalar = fromNode.OperatorFeeScalar
	receipt.OperatorFeeConstant = fromNode.OperatorFeeConstant
	receipt.Jovian = fromNode.Jovian
}

// settleL1Fees drops the gas price of the transactions whose L1 fee is null, unless the node shows
// that there is no such fee: the portal gives null both for none and for one that it has not recorded.
func (s *stream) settleL1Fees(ctx context.Context) error {
	if len(s.withoutL1Fee) == 0 {
		return nil
	}
	free, err := s.gasIsAll(ctx)
	if err != nil || free {
		return err
	}
	for _, fee := range s.withoutL1Fee {
		fee.receipt.GasPrice = nil
	}
	s.toldOfL1Fee.Do(func() {
		s.Log.Warn("the portal gives no L1 fee where the chain may have one, so those bundles' cost is NULL",
			"provider", s.Client.Name, "from", s.claim.From, "to", s.claim.To)
	})
	return nil
}

// gasIsAll reports whether the node's receipts at both ends of a segment have no fee beside the gas.
// If the node has pruned one, a recent receipt stands in.
func (s *stream) gasIsAll(ctx context.Context) (bool, error) {
	if s.sawL1Fee {
		return false, nil
	}
	ends := []common.Hash{s.withoutL1Fee[0].transaction, s.withoutL1Fee[len(s.withoutL1Fee)-1].transaction}
	for _, hash := range slices.Compact(ends) {
		receipt, err := s.receiptOf(ctx, hash)
		if err == nil && receipt == nil {
			receipt, err = s.recentReceipt(ctx)
		}
		if err != nil || receipt == nil || receipt.HasL1Fee || receipt.OtherFee {
			return false, err
		}
	}
	return true, nil
}

// receiptOf returns nil if the node lacks it.
func (s *stream) receiptOf(ctx context.Context, hash common.Hash) (receipt *rpc.Receipt, err error) {
	err = s.job.Source.Do(ctx, rpc.GetReceipt(hash, func(given *rpc.Receipt) { receipt = given }).AsOptional())
	return receipt, err
}

// recentReceipt returns that of an ordinary transaction near the head, or nil. A rollup's own pay no fee.
func (s *stream) recentReceipt(ctx context.Context) (*rpc.Receipt, error) {
	const mostBlocks = 16
	head := s.job.Source.Head.Load()
	for back := uint64(0); back < min(head, mostBlocks) && s.recent.Load() == nil; back++ {
		header, _, err := s.job.Source.Around(ctx, head-back)
		if err != nil {
			return nil, err
		}
		if header.LastTransaction == (common.Hash{}) {
			continue
		}
		receipt, err := s.receiptOf(ctx, header.LastTransaction)
		if err != nil {
			return nil, err
		}
		if receipt != nil && (receipt.Type == nil || *receipt.Type <= types.SetCodeTxType) {
			s.recent.Store(receipt)
		}
	}
	return s.recent.Load(), nil
}
