package coverage

import "github.com/ethereum/go-ethereum/common"

// Unknown is a wallet or token in the stored rows that has to be looked up.
type Unknown struct {
	Address common.Address
	// First says that it goes before the others: a watched paymaster's wallet, or a token that paid for gas.
	First bool
	Uses  uint64
}

// Unknowns are the most urgent of those that a search has found, and how many it has found in all.
type Unknowns struct {
	Top   []Unknown
	Count uint64
}
