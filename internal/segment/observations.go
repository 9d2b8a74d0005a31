package segment

import (
	"github.com/ethereum/go-ethereum/common"
	"github.com/holiman/uint256"
)

// Observations are asked of a node's state, and not found in a block.

//msgp:ignore Deposit

// Deposit names an account's deposit in an EntryPoint.
type Deposit struct {
	EntryPoint, Account common.Address
}

// Balance is an EntryPoint's own word on a deposit, at the end of a block.
type Balance struct {
	EntryPoint  common.Address `msg:"entry_point"`
	Account     common.Address `msg:"account"`
	BlockNumber uint64         `msg:"block_number"`
	BlockTime   uint32         `msg:"block_time"`
	Version     Version        `msg:"version"`
	Deposit     uint256.Int    `msg:"deposit"`
	Stake       *uint256.Int   `msg:"stake,omitempty"`      // nil if the node did not tell
	UnlocksAt   uint64         `msg:"unlocks_at,omitempty"` // Unix seconds; 0 while the stake is locked
}

// Price is a round of a feed of the chain's coin in US dollars.
type Price struct {
	Feed     common.Address `msg:"feed"`
	Phase    uint16         `msg:"phase"`
	Round    uint64         `msg:"round"`
	Version  Version        `msg:"version"`
	From     uint32         `msg:"from"`  // Unix seconds
	Until    uint32         `msg:"until"` // the first second in which it no longer holds
	Answer   uint256.Int    `msg:"answer"`
	Decimals uint8          `msg:"decimals"`
}
