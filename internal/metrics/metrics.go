// Package metrics names the Prometheus metrics that the stages count in.
package metrics

import (
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
)

// The counters.
var (
	RPCCalls   = counter("rpc_calls_total", "JSON-RPC calls sent.", "provider", "method")
	RPCErrors  = counter("rpc_errors_total", "JSON-RPC calls that failed.", "provider", "kind")
	Reorgs     = counter("reorgs_total", "Retractions after a reorg or a reset.", "chain_id")
	Rows       = counter("rows_written_total", "Rows inserted into ClickHouse, repeats included.", "table")
	Verdicts   = counter("gate_verdicts_total", "Answers of the gate.", "allowed", "code")
	SinkErrors = counter("sink_errors_total",
		"Writes to ClickHouse that failed and were tried again.").WithLabelValues()
)

// The gauges.
var (
	HeadBlock = gauge("chain_head_block", "The chain's head.", "chain_id")
	NonceGaps = gauge("nonce_gaps",
		"Gaps in senders' nonces in the latest stored week, up to 1,000. Each may be a missing operation.", "chain_id")
	UnavailableBlocks = gauge("chain_unavailable_blocks", "Wanted blocks that no provider gives.", "chain_id")
	SuspectBlocks     = gauge("chain_suspect_blocks",
		"Stored blocks in ranges whose nonces or deposits do not add up, or that cannot be read again.", "chain_id")
	BudgetShort = gauge("rpc_budget_short",
		"1 while following the head takes more calls than the provider's budget has.", "provider")
	BlocksBehind  = gauge("chain_blocks_behind", "Wanted blocks that are not stored yet.", "chain_id")
	SecondsBehind = gauge("chain_seconds_behind",
		"How much older than the head the last block is up to which all is stored, "+
			"plus the time for which no provider has answered.", "chain_id")
)

// The watcher's.
var (
	CheckSeconds = gauge("watch_check_seconds", "How long one of the watcher's checks last took.", "check")

	Balance = gauge("paymaster_balance_coins", "A watched deposit.", "chain_id", "paymaster", "entry_point")
	Stake   = gauge("paymaster_stake_coins",
		"A watched paymaster's stake.", "chain_id", "paymaster", "entry_point")
	Burn = gauge("paymaster_burn_coins_per_day",
		"The rate that the runway assumes.", "chain_id", "paymaster", "entry_point")
	Runway = gauge("paymaster_runway_seconds",
		"The time until a watched deposit is empty.", "chain_id", "paymaster", "entry_point")
	CapUsed = gauge("paymaster_cap_used_ratio",
		"The share of a cap that is used in its present period.", "chain_id", "paymaster", "cap")
	AlertsFiring   = gauge("alerts_firing", "Open alerts.", "chain_id", "kind")
	DeliveryErrors = counter("alert_delivery_errors_total", "Deliveries of alerts that failed.", "channel")
	StreamBacklog  = gauge("stream_backlog_blocks", "Stored blocks that a stream has yet to pass.", "stream", "chain_id")
)

// ResetWatched drops the gauges that only the active watcher may speak for.
func ResetWatched() {
	gauges := []*prometheus.GaugeVec{
		Balance, Stake, Burn, Runway, CapUsed, AlertsFiring, NonceGaps, CheckSeconds, StreamBacklog,
	}
	for _, g := range gauges {
		g.Reset()
	}
}

func counter(name, help string, labels ...string) *prometheus.CounterVec {
	return promauto.NewCounterVec(prometheus.CounterOpts{Namespace: "opscope", Name: name, Help: help}, labels)
}

func gauge(name, help string, labels ...string) *prometheus.GaugeVec {
	return promauto.NewGaugeVec(prometheus.GaugeOpts{Namespace: "opscope", Name: name, Help: help}, labels)
}
