package userop

import (
	"bytes"
	"encoding/binary"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/segment"
)

type verdict int

const (
	hashUnknown verdict = iota
	hashMatches
	hashDiffers
)

var (
	keccak = crypto.Keccak256Hash

	operationType = keccak([]byte("PackedUserOperation(address sender,uint256 nonce,bytes initCode,bytes callData," +
		"bytes32 accountGasLimits,uint256 preVerificationGas,bytes32 gasFees,bytes paymasterAndData)"))
	domainType    = keccak([]byte("EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)"))
	domainName    = keccak([]byte("ERC4337"))
	domainVersion = keccak([]byte("1"))
	emptyHash     = keccak(nil)

	delegationMarker        = [20]byte{0x77, 0x02}
	paymasterSignatureMagic = common.FromHex("0x22e325a297439656")
)

// check recomputes the userOpHash. With the EIP-7702 marker it takes in the
// sender's delegate, which is known only if this transaction shows it.
func (c *candidate) check(chainID uint64, event *Event, tx *segment.Transaction) (common.Address, verdict) {
	initCode := c.fields.Bytes(initCodeField)
	if !HashesDelegate(event.Version, initCode) {
		if c.hash(chainID, event, hashOf(initCode)) == event.Hash {
			return common.Address{}, hashMatches
		}
		return common.Address{}, hashDiffers
	}
	delegates := signedDelegates(tx, event.Sender)
	if delegate, logged := LoggedDelegate(tx, event); logged {
		delegates = append(delegates, delegate)
	}
	for _, delegate := range delegates[max(0, len(delegates)-maxDecoys):] {
		if c.hash(chainID, event, delegatedInitCodeHash(delegate, initCode)) == event.Hash {
			return delegate, hashMatches
		}
	}
	return common.Address{}, hashUnknown
}

func signedDelegates(tx *segment.Transaction, sender common.Address) (delegates []common.Address) {
	for _, authorization := range tx.Authorizations {
		if authorization.Authority == sender {
			delegates = append(delegates, authorization.Delegate)
		}
	}
	return delegates
}

func delegatedInitCodeHash(delegate common.Address, initCode []byte) common.Hash {
	return keccak(delegate[:], initCode[min(len(initCode), 20):])
}

// HashesDelegate reports whether an initCode has the EIP-7702 marker, with which the hash takes in the delegate.
func HashesDelegate(version contracts.Version, initCode []byte) bool {
	var marker [20]byte
	copy(marker[:], initCode)
	return version >= contracts.V08 && marker == delegationMarker
}

// LoggedDelegate returns the delegate that v0.9 logs when it initialises a sender.
func LoggedDelegate(tx *segment.Transaction, event *Event) (common.Address, bool) {
	for i := range tx.Logs[:event.At] {
		log := &tx.Logs[i]
		initializes := log.Address == event.EntryPoint && log.Is(contracts.EIP7702AccountInitialized, 4)
		if initializes && log.Topics[1] == event.Hash {
			return log.TopicAddress(3), true
		}
	}
	return common.Address{}, false
}

func hashOf(data []byte) common.Hash {
	if len(data) == 0 {
		return emptyHash
	}
	return keccak(data)
}

func (c *candidate) hash(chainID uint64, event *Event, initCodeHash common.Hash) common.Hash {
	f, paymaster := c.fields, c.paymasterAndData()
	if event.Version == contracts.V09 {
		paymaster = withoutSignature(paymaster)
	}
	callDataHash := hashOf(f.Bytes(callDataField))
	paymasterHash := hashOf(paymaster)
	inner := make([]byte, 0, 11*32)
	if event.Version >= contracts.V08 {
		inner = append(inner, operationType[:]...)
	}
	inner = append(append(inner, f.Word(senderField)[:]...), f.Word(nonceField)[:]...)
	inner = append(append(inner, initCodeHash[:]...), callDataHash[:]...)
	for field := callDataField + 1; field < c.paymasterField(); field++ {
		inner = append(inner, f.Word(field)[:]...)
	}
	structHash := keccak(append(inner, paymasterHash[:]...))
	entryPoint := common.BytesToHash(event.EntryPoint[:])
	chain := uint256.NewInt(chainID).Bytes32()
	if event.Version < contracts.V08 {
		return keccak(structHash[:], entryPoint[:], chain[:])
	}
	domain := keccak(domainType[:], domainName[:], domainVersion[:], chain[:], entryPoint[:])
	return keccak([]byte{0x19, 0x01}, domain[:], structHash[:])
}

// withoutSignature cuts v0.9's paymaster signature and its length out, and keeps the magic.
func withoutSignature(paymasterAndData []byte) []byte {
	const fixed = 52 // the address and two limits
	if len(paymasterAndData) < fixed {
		return paymasterAndData
	}
	data, signature := CutPaymasterSignature(contracts.V09, paymasterAndData[fixed:])
	if signature == nil {
		return paymasterAndData
	}
	return slices.Concat(paymasterAndData[:fixed], data, paymasterSignatureMagic)
}

// CutPaymasterSignature splits what follows a paymaster's limits. The signature is nil unless v0.9 would find one.
func CutPaymasterSignature(version contracts.Version, all []byte) (data, signature []byte) {
	const suffix = 10 // the length and the magic
	if version != contracts.V09 || len(all) < suffix || !bytes.HasSuffix(all, paymasterSignatureMagic) {
		return all, nil
	}
	end := len(all) - suffix
	length := int(binary.BigEndian.Uint16(all[end:]))
	if length == 0 || length > end {
		return all, nil
	}
	return all[:end-length], all[end-length : end]
}
