package devchain

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
)

// Bundle is one handleOps transaction.
type Bundle struct {
	Operations     []Operation    // all of one version
	Time           time.Time      // of its block; just after the head if zero
	Bundler        common.Address // the first of Bundlers if zero
	Beneficiary    common.Address // the bundler if zero
	Authorizations []types.SetCodeAuthorization
}

// Record is a mined operation: what was sent, and what the receipt says of it.
type Record struct {
	Operation
	ChainID       uint64
	Bundler       common.Address
	Beneficiary   common.Address
	IndexInBundle int

	TxHash        common.Hash
	Block         Block
	LogIndex      uint // of its UserOperationEvent
	Success       bool
	RevertData    []byte // as logged; nil if nothing was
	ActualGasCost *big.Int
	ActualGasUsed *big.Int
	TokenCharge   *big.Int // units of Token; nil unless TokenPaymaster charged
}

// Send builds the intents and mines them as one bundle, just after the head.
func (c *Chain) Send(ctx context.Context, intents ...Intent) ([]Record, error) {
	ops, err := c.Build(ctx, intents...)
	if err != nil {
		return nil, err
	}
	return c.SendBundle(ctx, Bundle{Operations: ops})
}

// SendBundle mines a bundle in a new block. One that reverts whole is mined
// too, leaves no records and gives a *RevertError.
func (c *Chain) SendBundle(ctx context.Context, bundle Bundle) ([]Record, error) {
	if len(bundle.Operations) == 0 {
		return nil, errors.New("a bundle needs at least one operation")
	}
	version := bundle.Operations[0].Version
	bundler := cmp.Or(bundle.Bundler, c.Bundlers[0])
	beneficiary := cmp.Or(bundle.Beneficiary, bundler)
	var tuples []opTuple
	gas := uint64(defaultGas)
	for _, op := range bundle.Operations {
		if op.Version != version {
			return nil, fmt.Errorf("a bundle cannot mix v%s and v%s: send one for each", version, op.Version)
		}
		tuples = append(tuples, op.tuple())
		gas += op.CallGasLimit.Uint64() + op.VerificationGasLimit.Uint64()
	}
	receipt, err := c.SendTransaction(ctx, Transaction{
		Call: c.EntryPoints[version].Call("handleOps", tuples, beneficiary),
		From: bundler, Gas: min(gas, blockGasLimit), Time: bundle.Time, Authorizations: bundle.Authorizations,
	})
	if err != nil {
		return nil, err
	}
	records := make([]Record, len(bundle.Operations))
	for i, op := range bundle.Operations {
		records[i] = Record{
			Operation: op, ChainID: c.ID, Bundler: bundler, Beneficiary: beneficiary, IndexInBundle: i,
			TxHash: receipt.TxHash, Block: Block{receipt.BlockNumber.Uint64(), receipt.BlockHash, receipt.Time},
		}
		if err := c.readOutcome(&records[i], receipt.Logs); err != nil {
			return nil, fmt.Errorf("operation %s: %w", op.Hash, err)
		}
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.sent = append(c.sent, records...)
	return records, nil
}

func (c *Chain) readOutcome(record *Record, logs []*types.Log) error {
	for _, log := range logs {
		emitter := c.EntryPoints[record.Version].Contract
		if log.Address == c.TokenPaymaster.Address {
			emitter = c.TokenPaymaster
		}
		if log.Address != emitter.Address || len(log.Topics) < 2 || log.Topics[1] != record.Hash {
			continue
		}
		event, err := emitter.ABI.EventByID(log.Topics[0])
		if err != nil {
			return err
		}
		fields := map[string]any{}
		if err := event.Inputs.UnpackIntoMap(fields, log.Data); err != nil {
			return err
		}
		switch event.Name {
		case "UserOperationEvent":
			record.LogIndex = log.Index
			record.Success, _ = fields["success"].(bool)
			record.ActualGasCost, _ = fields["actualGasCost"].(*big.Int)
			record.ActualGasUsed, _ = fields["actualGasUsed"].(*big.Int)
		case "UserOperationRevertReason", "PostOpRevertReason":
			record.RevertData, _ = fields["revertReason"].([]byte)
		case "UserOperationSponsored":
			record.TokenCharge, _ = fields["tokenPaid"].(*big.Int)
		}
	}
	if record.ActualGasCost == nil {
		return errors.New("the receipt has no UserOperationEvent for it")
	}
	return nil
}

// Sent returns every mined operation, in chain order.
func (c *Chain) Sent() []Record {
	c.mu.Lock()
	defer c.mu.Unlock()
	return slices.Clone(c.sent)
}

// ForgetAfter drops what is known of the blocks after the given one. Call it
// after undoing them with anvil_reorg, anvil_rollback or evm_revert.
func (c *Chain) ForgetAfter(block uint64) {
	c.wallets = slices.DeleteFunc(c.wallets, func(w *Wallet) bool { return w.fundedIn > block })
	c.mu.Lock()
	defer c.mu.Unlock()
	c.sent = slices.DeleteFunc(c.sent, func(r Record) bool { return r.Block.Number > block })
}
