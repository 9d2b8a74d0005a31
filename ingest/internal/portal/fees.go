package portal

import (
	"context"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/ingest/internal/providers"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

// The portal lacks two things that a bundle's cost depends on. Where they are not known, the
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

// rollupFee is a receipt from the portal that may lack an operator's fee.
type rollupFee struct {
	transaction common.Hash
	time        uint32
	receipt     *segment.Receipt
}

// addOperatorFees learns the fee from the node. It is a setting of the chain that seldom
// changes, so it reads the receipts at the ends of a stretch, and halves one whose ends differ.
func addOperatorFees(ctx context.Context, s *providers.Source, fees []rollupFee) error {
	known := map[int]*segment.Receipt{}
	read := func(i int) error {
		if _, asked := known[i]; asked {
			return nil
		}
		known[i] = nil
		keep := func(given *rpc.Receipt) { known[i] = &given.Receipt }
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

func sameOperatorFee(a, b *segment.Receipt) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.OperatorFeeScalar == b.OperatorFeeScalar &&
		a.OperatorFeeConstant == b.OperatorFeeConstant &&
		a.Jovian == b.Jovian
}

func setOperatorFee(receipt, fromNode *segment.Receipt) {
	if fromNode == nil {
		receipt.GasPrice = nil
		return
	}
	receipt.OperatorFeeScalar = fromNode.OperatorFeeScalar
	receipt.OperatorFeeConstant = fromNode.OperatorFeeConstant
	receipt.Jovian = fromNode.Jovian
}
