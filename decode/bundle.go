package decode

import (
	"math"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/decode/internal/revert"
	"github.com/opscope/opscope/internal/erc4337/userop"
	"github.com/opscope/opscope/internal/segment"
)

func (t *transaction) newBundle() segment.Bundle {
	place := segment.Place{
		BlockNumber:     t.block.Number,
		BlockTime:       t.block.Time,
		TransactionHash: t.Hash,
		Position:        t.index<<32 | math.MaxUint32, // after all of the transaction's logs
	}
	return segment.Bundle{Place: place, Bundler: t.From}
}

func (t *transaction) decodeBundle() {
	bundle := t.newBundle()
	bundle.EntryPoint = t.events[0].EntryPoint
	bundle.Operations = uint32(len(t.events))
	for i := range t.events {
		bundle.Revenue.Add(&bundle.Revenue, &t.events[i].ActualGasCost)
		if request := t.found[i].Request; request != nil {
			bundle.Beneficiary = request.Beneficiary
		}
	}
	t.addCost(&bundle)
	t.out.Bundles = append(t.out.Bundles, bundle)
}

func (t *transaction) decodeRevertedBundle() {
	version := contracts.Version(t.scope.EntryPointVersion(t.To))
	if version == "" || !userop.IsBundle(t.Input) {
		return
	}
	attempts := userop.Attempts(t.out.ChainID, t.Transaction, version)
	followsAll := len(t.scope.Paymasters) == 0
	isFollowed := func(attempt userop.Attempt) bool { return t.scope.Follows(attempt.Paymaster) }
	if !followsAll && !slices.ContainsFunc(attempts, isFollowed) {
		return
	}
	bundle := t.newBundle()
	bundle.EntryPoint = t.To
	bundle.Operations = uint32(len(attempts))
	bundle.Revert = t.explainRevert(attempts)
	for _, attempt := range attempts {
		bundle.Refused = append(bundle.Refused, attempt.Refused)
	}
	t.addCost(&bundle)
	t.out.Bundles = append(t.out.Bundles, bundle)
}

// explainRevert returns an empty reason if the node gave none, since nil would say that the bundle succeeded.
func (t *transaction) explainRevert(attempts []userop.Attempt) *segment.BundleRevert {
	if t.Revert == nil {
		return &segment.BundleRevert{}
	}
	var failure revert.BundleFailure
	if len(t.Revert.Data) > 0 {
		failure = revert.ExplainBundle(t.ABIs, t.Revert.Data)
	} else {
		failure = revert.ExplainBundleText(t.Revert.Text)
	}
	reason := &segment.BundleRevert{
		Source:  t.Revert.Source,
		Code:    failure.Code,
		Message: failure.Message,
		Cause:   failure.Cause,
		Fixer:   failure.Fixer,
	}
	if failure.OpIndex == nil {
		return reason
	}
	if blamed := t.suspects(attempts, &failure); len(blamed) == 1 {
		reason.OperationIndex = &blamed[0]
		reason.Sender = attempts[blamed[0]].Sender
		reason.Paymaster = attempts[blamed[0]].Paymaster
	}
	return reason
}

// countedInGroup are the codes whose index, up to v0.7, counts within an aggregator's group.
var countedInGroup = []string{"AA22", "AA24", "AA32", "AA34"}

// suspects returns the operations that a failure's index can mean.
func (t *transaction) suspects(attempts []userop.Attempt, failure *revert.BundleFailure) []uint32 {
	version := contracts.Version(t.scope.EntryPointVersion(t.To))
	inGroup := (version == contracts.V06 || version == contracts.V07) && slices.Contains(countedInGroup, failure.Code)
	// A failed EIP-7702 initialiser always reports the index 0.
	ofInitialiser := strings.HasPrefix(failure.Message, "AA13 EIP7702")
	var suspects []uint32
	for i, attempt := range attempts {
		meant := uint32(i) == *failure.OpIndex
		if ofInitialiser {
			meant = attempt.InitialisesDelegate
		} else if inGroup {
			meant = attempt.InGroup == *failure.OpIndex
		}
		if meant {
			suspects = append(suspects, uint32(i))
		}
	}
	return suspects
}

// addCost leaves the cost unknown without a receipt or a price in the native coin.
// Arbitrum's share for L1 is part of its gas, and needs no term of its own.
func (t *transaction) addCost(bundle *segment.Bundle) {
	receipt := t.Receipt
	if receipt == nil {
		return
	}
	bundle.GasUsed = receipt.GasUsed
	inToken := t.FeeCurrency != common.Address{} || !contracts.HasCoin(t.chain.ID)
	inOtherUnit := inToken || t.chain.Decimals != contracts.UsualDecimals
	if receipt.GasPrice == nil || inOtherUnit || t.chain.Fees == contracts.UnknownFees {
		return
	}
	gas := uint256.NewInt(receipt.GasUsed)
	operatorFee := new(uint256.Int).Mul(gas, &receipt.OperatorFeeScalar)
	if receipt.Jovian {
		operatorFee.Mul(operatorFee, uint256.NewInt(100))
	} else {
		operatorFee.Div(operatorFee, uint256.NewInt(1_000_000))
	}
	bundle.L1Fee = receipt.L1Fee
	bundle.OperatorFee.Add(operatorFee, &receipt.OperatorFeeConstant)
	bundle.Cost = gas.Mul(gas, receipt.GasPrice)
	if receipt.Jovian || t.chain.Fees != contracts.L1FeeInGas {
		bundle.Cost.Add(bundle.Cost, &bundle.L1Fee)
	}
	bundle.Cost.Add(bundle.Cost, &bundle.OperatorFee)
}
