// Package wallets tells what an operation shows of its sender: the kind of
// wallet, and changes to its owners, modules, guardians and code.
package wallets

import (
	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/segment"
)

// Operation is the evidence about one operation. Any of it may be missing.
type Operation struct {
	Sender   common.Address
	Factory  common.Address // zero unless it deployed the sender
	Delegate common.Address // by EIP-7702, if the transaction or a log shows it

	InitCode, CallData, Signature []byte
	Logs                          []*segment.Log // those that it caused, validation first
}

// Changes returns the facts in order, or nil if the operation shows none.
func Changes(op *Operation) []segment.WalletChange { return nil }
