package request

import (
	"bytes"
	"cmp"

	"github.com/ethereum/go-ethereum/common"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/erc4337/userop"
	"github.com/opscope/opscope/internal/segment"
)

// Operation is what the gate goes by, of one that is not signed yet.
type Operation struct {
	Sender, Factory         common.Address
	Nonce                   uint256.Int
	CallData, PaymasterData []byte
	// Most is its prefund, which is the most that it can cost. Without all its gas limits it may rise.
	Most      uint256.Int
	HasLimits bool
}

// gasBits is the most that an EntryPoint takes for a limit or a fee.
const gasBits = 120

// delegationMark stands in the place of a factory for an EIP-7702 account.
var delegationMark = common.Address{0x77, 0x02}

func (r reader) isOfV06() bool {
	hasLaterField := r.has("factory") || r.has("paymasterVerificationGasLimit") || r.has("eip7702Auth")
	return !hasLaterField && (r.has("initCode") || r.has("paymasterAndData"))
}

func (r reader) operation(entryPoint common.Address) (op Operation) {
	r.require("sender", "nonce", "callData")
	op.Sender, op.Nonce, op.CallData = r.address("sender"), *r.number("nonce", 256), r.bytes("callData")
	if initCode := r.bytes("initCode"); len(initCode) >= common.AddressLength {
		op.Factory = common.Address(initCode)
	}
	if factory := r.bytes("factory"); len(factory) > 0 && !bytes.Equal(factory, delegationMark[:2]) {
		op.Factory = r.address("factory")
	}
	if op.Factory == delegationMark {
		op.Factory = common.Address{}
	}
	op.PaymasterData = r.bytes("paymasterData")

	gas := segment.Request{
		CallGasLimit:         *r.number("callGasLimit", gasBits),
		VerificationGasLimit: *r.number("verificationGasLimit", gasBits),
		PreVerificationGas:   *r.number("preVerificationGas", gasBits),
		MaxFeePerGas:         *r.number("maxFeePerGas", gasBits),
	}
	event := userop.Event{Version: contracts.V07, Paymaster: common.MaxAddress}
	if entryPoint == Canonical(contracts.V06) || entryPoint != Canonical(contracts.V07) && r.isOfV06() {
		event.Version = contracts.V06
		all := r.bytes("paymasterAndData")
		op.PaymasterData = all[min(len(all), common.AddressLength):]
	} else {
		// Limits that the signer has yet to add are taken to be as in v0.6. No paymaster validates without gas.
		gas.PaymasterVerificationGasLimit = r.number("paymasterVerificationGasLimit", gasBits)
		gas.PaymasterPostOpGasLimit = r.number("paymasterPostOpGasLimit", gasBits)
		if gas.PaymasterVerificationGasLimit.IsZero() {
			gas.PaymasterVerificationGasLimit = &gas.VerificationGasLimit
			*gas.PaymasterPostOpGasLimit = cmp.Or(*gas.PaymasterPostOpGasLimit, gas.VerificationGasLimit)
		}
	}
	op.Most = *userop.Prefund(&event, &gas)
	if op.Most.BitLen() > 128 { // so that no sum of them overflows
		r.fail("maxFeePerGas", "and the gas limits make a prefund that no deposit holds: check their units")
	}
	op.HasLimits = !gas.MaxFeePerGas.IsZero() && !gas.VerificationGasLimit.IsZero() &&
		!gas.PreVerificationGas.IsZero() && (!gas.CallGasLimit.IsZero() || len(op.CallData) == 0)
	return op
}
