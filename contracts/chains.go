package contracts

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/ethereum/go-ethereum/common"
)

// Chain is all that is known of a network. An address is zero where none is known.
type Chain struct {
	ID       uint64
	Name     string
	Explorer string // a block explorer's base URL, if there is one
	Testnet  bool
	// Local says that only development nodes use the id. Such a chain may be reset, and a file may price it by its id.
	Local bool
	// SharedID says that development nodes and real networks both use the id.
	SharedID bool
	// BlockTime is about how often it makes a block whether or not anyone uses it. With 0 that is learnt from its head.
	BlockTime time.Duration

	Coin string // the native coin's symbol; empty if it has no coin, or is not known
	// Decimals is how many a coin has in the EntryPoint's charges, deposits and stakes.
	// An entry leaves out the usual 18.
	Decimals     int
	CoinIsDollar bool
	Former       FormerCoin
	// Feed is Chainlink's proxy for the coin's price in US dollars.
	Feed common.Address
	// CoinLog is a contract that logs the coin's moves as if it were a token.
	CoinLog common.Address
	Fees    FeeRule

	// These tokens' prices need no source. Anyone can copy a symbol, so only chain and address count.
	USDC, USDT, Wrapped common.Address
}

// FormerCoin is what gas was paid in before a chain changed its coin.
type FormerCoin struct {
	Symbol    string
	ChangedOn time.Time // the start of a UTC day on which both coins were used
}

// FeeRule says how a transaction's cost follows from its receipt.
type FeeRule int

// The fee rules.
const (
	// UsualFees are the gas at its price, and the receipt's L1 fee and operator's fee.
	UsualFees FeeRule = iota
	// L1FeeInGas says that the gas held the L1 fee already, until the chain took up Jovian's receipts.
	L1FeeInGas
	// LegacyInToken is UsualFees, but even a legacy transaction may name a token to pay in.
	LegacyInToken
	// UnknownFees include one that the receipt does not tell exactly.
	UnknownFees
)

// UsualDecimals is what receipts count a coin in, also where the EntryPoint does not.
const UsualDecimals = 18

var chains = func() []Chain {
	all := slices.Concat(mainnets, testnets)
	for i := range all {
		all[i].Testnet = i >= len(mainnets)
		all[i].Decimals = cmp.Or(all[i].Decimals, UsualDecimals)
	}
	slices.SortFunc(all, func(a, b Chain) int { return cmp.Compare(a.ID, b.ID) })
	return all
}()

// Chains returns all well-known chains, by id.
func Chains() []Chain { return slices.Clone(chains) }

// ChainByID returns a well-known chain, or else one with the usual rules.
func ChainByID(id uint64) (Chain, bool) {
	i, known := slices.BinarySearchFunc(chains, id, func(c Chain, id uint64) int { return cmp.Compare(c.ID, id) })
	if !known {
		return Chain{ID: id, Decimals: UsualDecimals}, false
	}
	return chains[i], true
}

// ChainName is a chain's name, or its id if it is not well known.
func ChainName(id uint64) string {
	if chain, known := ChainByID(id); known {
		return chain.Name
	}
	return fmt.Sprintf("Chain %d", id)
}

// CoinDecimals is a chain's Decimals.
func CoinDecimals(id uint64) int {
	chain, _ := ChainByID(id)
	return chain.Decimals
}

// HasCoin is false for a chain whose wei are no part of any coin.
func HasCoin(id uint64) bool {
	chain, known := ChainByID(id)
	return !known || chain.Coin != ""
}

// PricedAs is the symbol under which chains share their coin's price. It is empty for a chain that shares none.
func (c Chain) PricedAs() string {
	if c.Testnet {
		return ""
	}
	return strings.ToUpper(c.Coin)
}

// EIP-7708's system address and the ZK Stack's base token are the same on every chain that has them.
var (
	systemCoinLog  = at("0xfffffffffffffffffffffffffffffffffffffffe")
	zkStackCoinLog = at("0x000000000000000000000000000000000000800a")
)

// LogsCoin reports whether an address's Transfer logs are of the native coin.
func (c *Chain) LogsCoin(emitter common.Address) bool {
	return emitter == systemCoinLog || emitter == zkStackCoinLog || emitter == c.CoinLog && emitter != common.Address{}
}
