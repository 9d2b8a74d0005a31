// Package segment holds what travels between the stages. A segment says "on
// chain C, blocks F to T hold exactly this", first as the node gave it (Raw)
// and then as rows (Decoded).
package segment

//go:generate go tool msgp -file . -o codec_gen.go -io=false -tests=false -unexported

//msgp:tag msg
//msgp:replace common.Address with:wireAddress
//msgp:replace common.Hash with:wireHash
//msgp:replace uint256.Int with:wireAmount
//msgp:ignore wireAmount Packed

import "github.com/ethereum/go-ethereum/common"

// Claim is the statement that a segment makes about a range of blocks.
type Claim struct {
	From       uint64      `msg:"from"`
	To         uint64      `msg:"to"`
	Version    Version     `msg:"version"`
	Scope      Scope       `msg:"scope"`
	ParentHash common.Hash `msg:"parent_hash"` // of block From-1; zero if unknown
	LastHash   common.Hash `msg:"last_hash"`   // of block To; zero if unknown
	FromTime   uint32      `msg:"from_time"`   // no block of the range is earlier
	ToTime     uint32      `msg:"to_time"`     // or later
	Final      bool        `msg:"final"`       // it was read after it could no longer change
	Retracted  bool        `msg:"retracted"`   // the range is empty and has yet to be read
}

// Holds reports whether a block is one of the claim's.
func (c *Claim) Holds(block uint64) bool { return c.From <= block && block <= c.To }

// Version orders the claims on a block. From the highest bit down it holds the
// millisecond of the fetch (42 bits), the decoder's revision (8), the number of
// re-decodings (13), and a bit that only tombstones set.
type Version uint64

const (
	fetchShift    = 22
	revisionShift = 14
	revisionMask  = 0xff << revisionShift
	passMask      = 0x1fff << 1
)

// DecoderRevision is part of each row's version. Raise it in a release that decodes
// anything differently, so that its rows replace those of older decoders.
const DecoderRevision = 3

// FetchedAt is the version of a segment whose fetch began at that Unix millisecond.
func FetchedAt(milli int64) Version { return Version(milli) << fetchShift }

// Fetched returns the Unix millisecond of the fetch.
func (v Version) Fetched() int64 { return int64(v >> fetchShift) }

// DecodedBy returns v with the decoder's revision set.
func (v Version) DecodedBy(revision uint8) Version {
	return v&^revisionMask | Version(revision)<<revisionShift
}

// Again returns the version for decoding the same fetch once more, if one is left.
func (v Version) Again() (Version, bool) { return v + 2, v&passMask != passMask }

// Raw is what ingest produces. One that only reports has no claim.
type Raw struct {
	ChainID       uint64         `msg:"chain_id"`
	Claim         *Claim         `msg:"claim,omitempty"`
	Blocks        []Block        `msg:"blocks,omitempty"`
	Balances      []Balance      `msg:"balances,omitempty"`
	Prices        []Price        `msg:"prices,omitempty"`
	WalletLookups []WalletLookup `msg:"wallet_lookups,omitempty"`
	Tokens        []Token        `msg:"tokens,omitempty"`
	TokenPrices   []TokenPrice   `msg:"token_prices,omitempty"`
	Status        *Status        `msg:"status,omitempty"`

	// Confirms has the earlier claims on its blocks, as final ones, if this reading has found just what they hold.
	// The sink stores these in place of its claim and rows. Other readers can ignore them.
	Confirms []Claim `msg:"confirms,omitempty"`
}

// Decoded is what decode produces and sink stores.
type Decoded struct {
	ChainID        uint64             `msg:"chain_id"`
	Claim          *Claim             `msg:"claim,omitempty"`
	Operations     []Operation        `msg:"operations,omitempty"`
	Bundles        []Bundle           `msg:"bundles,omitempty"`
	Events         []Event            `msg:"events,omitempty"`
	WalletEvents   []WalletEvent      `msg:"wallet_events,omitempty"`
	Authorizations []AuthorizationRow `msg:"authorizations,omitempty"`
	DepositEvents  []DepositEvent     `msg:"deposit_events,omitempty"`
	Balances       []Balance          `msg:"balances,omitempty"`
	Prices         []Price            `msg:"prices,omitempty"`
	WalletLookups  []WalletLookup     `msg:"wallet_lookups,omitempty"`
	Tokens         []Token            `msg:"tokens,omitempty"`
	TokenPrices    []TokenPrice       `msg:"token_prices,omitempty"`
	RawBlocks      []RawBlock         `msg:"raw_blocks,omitempty"`
	Status         *Status            `msg:"status,omitempty"`

	Confirms []Claim `msg:"confirms,omitempty"` // as in Raw, unless another decoder has made their rows
}

// IsNews reports whether the segment has operations that are not stored yet.
func (d *Decoded) IsNews() bool { return len(d.Operations) > 0 && len(d.Confirms) == 0 }
