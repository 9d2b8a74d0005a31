package segment

import "github.com/ethereum/go-ethereum/common"

// WalletChange is one fact about a wallet. Its state is its changes in order.
type WalletChange struct {
	Event string `msg:"event"`
	// Subject is a lower-case address, a passkey as 0x and its x and y, or a wallet kind.
	Subject string `msg:"subject,omitempty"`
	// Number is a threshold, an ERC-7579 module type, or the NextNonce of a delegate's authorization.
	Number uint64 `msg:"number,omitempty"`
	// Via is the validator that keeps an owner, an ERC-6900 entity, or one of the constants below.
	Via string `msg:"via,omitempty"`
}

// The events of a WalletChange.
const (
	KindSeen        = "kind"
	Deployed        = "deployed"       // the subject is the factory
	OwnersReset     = "owners-reset"   // the owners are exactly those that are added after it
	OwnersUnknown   = "owners-unknown" // with Via, only if that keeps an owner
	OwnersDropped   = "owners-dropped" // those that Via keeps
	OwnerAdded      = "owner-added"
	OwnerRemoved    = "owner-removed"
	ThresholdSet    = "threshold"
	ModuleInstalled = "module-installed"
	ModuleRemoved   = "module-removed" // a validator takes its owners with it
	GuardianAdded   = "guardian-added"
	GuardianRemoved = "guardian-removed"
	Upgraded        = "upgraded"  // the subject is the implementation
	Delegated       = "delegated" // by EIP-7702; the subject is the delegate, or empty if none or unknown
	// A Safe has run a transaction. The subject is its hash, or else Via is the module that ran it.
	Executed        = "executed"
	ExecutionFailed = "execution-failed"
)

// The values of Via that are no place in the wallet.
const (
	ViaDefault       = "default"       // a validator whose address is not known
	ViaAuthorization = "authorization" // a delegate that only an authorization names, which the chain may have skipped
)

// WalletEvent is what an operation changed in its sender, or showed of it. Without an operation, it is
// what a Safe has logged in a plain transaction.
type WalletEvent struct {
	Place     Place          `msg:"place"` // of the operation, or of a log
	Operation common.Hash    `msg:"operation"`
	Wallet    common.Address `msg:"wallet"`
	Changes   []WalletChange `msg:"changes"`
	Relayer   common.Address `msg:"relayer"` // who sent the transaction; zero in an operation
}

// AuthorizationRow is an entry of a transaction's EIP-7702 list.
type AuthorizationRow struct {
	Place     Place          `msg:"place"`     // the low half of its position is its index in the list
	Authority common.Address `msg:"authority"` // zero if the signature gives none
	Delegate  common.Address `msg:"delegate"`  // zero to end a delegation
	Nonce     *uint64        `msg:"nonce,omitempty"`
	Relayer   common.Address `msg:"relayer"`
	Effect    string         `msg:"effect"`
}

// The effects of an authorization. A chain skips one whose nonce is stale, and logs nothing of that.
const (
	Proven   = "proven"
	Unproven = "unproven"
	Invalid  = "invalid"
)

// WalletLookup is what the chain's state said of a wallet at the end of a block.
type WalletLookup struct {
	Wallet      common.Address `msg:"wallet"`
	BlockNumber uint64         `msg:"block_number"`
	Version     Version        `msg:"version"`
	Changes     []WalletChange `msg:"changes"`
}
