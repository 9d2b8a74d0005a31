package segment

import "github.com/ethereum/go-ethereum/common"

// Status is an ingester's report on its chain. The latest one is kept.
type Status struct {
	ReportedAt int64  `msg:"reported_at" json:"reported_at"` // Unix milliseconds
	Start      uint64 `msg:"start" json:"start"`             // the first block that is wanted
	Target     uint64 `msg:"target" json:"target"`           // the last one
	Head       uint64 `msg:"head" json:"head"`
	HeadTime   uint32 `msg:"head_time" json:"head_time"`
	HeadSeenAt int64  `msg:"head_seen_at" json:"head_seen_at"` // Unix milliseconds
	Final      uint64 `msg:"final" json:"final"`
	// Complete lists the unbroken ranges that hold all that is looked for.
	Complete []Run `msg:"complete" json:"complete"`
	// Paymasters are the only ones looked for, if there are any.
	Paymasters []common.Address `msg:"paymasters,omitempty" json:"paymasters,omitempty"`
	LastReorg  *Reorg           `msg:"last_reorg,omitempty" json:"last_reorg,omitempty"`
	Providers  []ProviderStatus `msg:"providers" json:"providers"`
	// BlockTime is in milliseconds. It is 0 unless the chain makes blocks by the clock.
	BlockTime int64 `msg:"block_time,omitempty" json:"block_time,omitempty"`
	// FinalByTag says that a provider has told which block is finalized.
	FinalByTag bool `msg:"final_by_tag,omitempty" json:"final_by_tag,omitempty"`
	// Skipped are the gaps between runs that no run has asked for.
	Skipped []Gap `msg:"skipped,omitempty" json:"skipped,omitempty"`
	// Unavailable are the wanted blocks that no provider gives.
	Unavailable []Trouble `msg:"unavailable,omitempty" json:"unavailable,omitempty"`
	// Suspect are the stored blocks in which the watcher's checks find a fault.
	Suspect []Trouble `msg:"suspect,omitempty" json:"suspect,omitempty"`

	// Lacks are the blocks that keep some totals from being complete.
	Lacks []Lack `msg:"lacks,omitempty" json:"lacks"`
	// Stamp orders the reports. It is above the last one's even if the clock has been put back.
	Stamp int64 `msg:"stamp,omitempty" json:"stamp,omitempty"`
	// Development says whether the stored blocks are of a development chain. An earlier release does not tell.
	Development *bool `msg:"development,omitempty" json:"development,omitempty"`
	// OwnContracts says that blocks have been decoded with the user's ABIs or account layouts. The decoder sets it.
	OwnContracts bool `msg:"own_contracts,omitempty" json:"own_contracts,omitempty"`
	// Feed is that of the coin's price, if one is read.
	Feed *FeedStatus `msg:"feed,omitempty" json:"feed,omitempty"`
	// Lookups says what waits to be looked up. An earlier release does not tell.
	Lookups *LookupStatus `msg:"lookups,omitempty" json:"lookups,omitempty"`
}

// Order is higher for a later report.
func (s *Status) Order() int64 { return max(s.Stamp, s.ReportedAt) }

// FeedStatus says how far a price feed has been read.
type FeedStatus struct {
	Address common.Address `msg:"address" json:"address"`
	Chosen  bool           `msg:"chosen,omitempty" json:"chosen,omitempty"` // by the user, and not built in
	// ReadUntil is the Unix time up to which all rounds for the stored blocks have been sent, or else 0.
	ReadUntil uint32 `msg:"read_until" json:"read_until"`
}

// LookupStatus says how far the look-ups of wallets and tokens are behind.
type LookupStatus struct {
	Wallets Waiting `msg:"wallets" json:"wallets"`
	Tokens  Waiting `msg:"tokens" json:"tokens"`
	// Spent is how many calls of the default burst have not been earned back. The next run begins without them.
	Spent uint32 `msg:"spent" json:"spent"`
}

// Waiting is about how many wallets or tokens wait for a look-up, and how long they will take.
type Waiting struct {
	Count   uint64 `msg:"count" json:"count"`
	Seconds uint64 `msg:"seconds" json:"seconds"`
	// PerSecond is the rate of their look-ups. It is absent while they share the default calls.
	PerSecond float64 `msg:"per_second,omitempty" json:"per_second,omitempty"`
}

// Gap is a range of blocks, both ends included.
type Gap struct {
	From uint64 `msg:"from" json:"from"`
	To   uint64 `msg:"to" json:"to"`
}

// Trouble is a range of blocks, and what is wrong with it.
type Trouble struct {
	From   uint64 `msg:"from" json:"from"`
	To     uint64 `msg:"to" json:"to"`
	Reason string `msg:"reason" json:"reason"`
	// The blocks lie within these Unix times, if those are known.
	FromTime uint32 `msg:"from_time,omitempty" json:"from_time,omitempty"`
	ToTime   uint32 `msg:"to_time,omitempty" json:"to_time,omitempty"`
}

// Lack is a row of the view gaps.
type Lack struct {
	Cause      string           `msg:"cause" json:"cause"`
	From       uint64           `msg:"from" json:"from"`
	To         uint64           `msg:"to" json:"to"`
	FromTime   uint32           `msg:"from_time" json:"from_time"`
	ToTime     uint32           `msg:"to_time" json:"to_time"`
	Paymasters []common.Address `msg:"paymasters,omitempty" json:"paymasters,omitempty"` // the only ones looked for
	Problem    string           `msg:"problem" json:"problem"`
}

// Run is a range of blocks. One that follows the head has no end.
type Run struct {
	From uint64  `msg:"from" json:"from"`
	To   *uint64 `msg:"to,omitempty" json:"to,omitempty"`
}

// Reorg is a range that was retracted.
type Reorg struct {
	At   int64  `msg:"at" json:"at"` // Unix milliseconds
	From uint64 `msg:"from" json:"from"`
	To   uint64 `msg:"to" json:"to"`
}

// ProviderStatus is a provider's health. It holds no secret.
type ProviderStatus struct {
	Name        string `msg:"name" json:"name"`
	Healthy     bool   `msg:"healthy" json:"healthy"`
	LastError   string `msg:"last_error,omitempty" json:"last_error,omitempty"`
	LastErrorAt int64  `msg:"last_error_at,omitempty" json:"last_error_at,omitempty"` // Unix milliseconds
	// Calls counts by method what the ingester has sent since it started.
	Calls map[string]uint64 `msg:"calls,omitempty" json:"calls,omitempty"`
	// CallsPerDay is its budget, if it has one.
	CallsPerDay uint64 `msg:"calls_per_day,omitempty" json:"calls_per_day,omitempty"`
	// BudgetShort says that following the head takes more than the budget.
	BudgetShort bool `msg:"budget_short,omitempty" json:"budget_short,omitempty"`
}
