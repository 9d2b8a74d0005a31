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
	SinkErrors = counter("sink_errors_total", "Writes to ClickHouse that failed and were tried again.").WithLabelValues()
)

// The gauges.
var (
	HeadBlock     = gauge("chain_head_block", "The chain's head.", "chain_id")
	NonceGaps     = gauge("nonce_gaps", "Gaps in senders' nonces in the latest stored week, up to 1,000. Each may be a missing operation.", "chain_id")
	BlocksBehind  = gauge("chain_blocks_behind", "Wanted blocks that are not stored yet.", "chain_id")
	SecondsBehind = gauge("chain_seconds_behind", "How much older than the head the last block is up to which all is stored, plus the time for which no provider has answered.", "chain_id")
)

func counter(name, help string, labels ...string) *prometheus.CounterVec {
	return promauto.NewCounterVec(prometheus.CounterOpts{Namespace: "opscope", Name: name, Help: help}, labels)
}

func gauge(name, help string, labels ...string) *prometheus.GaugeVec {
	return promauto.NewGaugeVec(prometheus.GaugeOpts{Namespace: "opscope", Name: name, Help: help}, labels)
}
