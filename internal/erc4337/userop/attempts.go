package userop

import (
	"bytes"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/segment"
)

// Attempt is an operation in a bundle that may not have run.
type Attempt struct {
	segment.Refused
	InGroup             uint32 // its index among those of its aggregator, or of a plain bundle
	InitialisesDelegate bool   // its initCode has EIP-7702's marker, and a call after it
}

// Attempts lists the operations of a transaction that calls an EntryPoint of some version.
func Attempts(chainID uint64, tx *segment.Transaction, version contracts.Version) (attempts []Attempt) {
	s := search{left: 1, budget: len(tx.Input) / 32}
	s.parse(tx.Input, func(c *candidate) {
		event := &Event{EntryPoint: tx.To, Version: version, Sender: c.fields.Address(senderField)}
		call, marked := bytes.CutPrefix(c.fields.Bytes(initCodeField), delegationMarker[:])
		attempts = append(attempts, Attempt{
			Refused: segment.Refused{
				Hash:      c.unrunHash(chainID, event, tx),
				Sender:    event.Sender,
				Paymaster: c.paymaster(),
			},
			InGroup:             c.inGroup,
			InitialisesDelegate: marked && len(call) > 0,
		})
	})
	return attempts
}

// unrunHash is zero if the hash takes in a delegate, and the transaction does not name just one.
func (c *candidate) unrunHash(chainID uint64, event *Event, tx *segment.Transaction) common.Hash {
	initCode := c.fields.Bytes(initCodeField)
	if !HashesDelegate(event.Version, initCode) {
		return c.hash(chainID, event, hashOf(initCode))
	}
	delegates := segment.Sorted(signedDelegates(tx, event.Sender))
	if len(delegates) != 1 {
		return common.Hash{}
	}
	return c.hash(chainID, event, delegatedInitCodeHash(delegates[0], initCode))
}
