package watch

import (
	"context"
	"slices"

	"github.com/opscope/opscope/watch/internal/notify"
)

// kind is all that is particular to one kind of alert.
type kind struct {
	name string
	// severity is critical for what stops a paymaster from working, or opscope from telling.
	severity string
	rule     rule // nil if its alerts are not stored
	// isCostly has the rule run apart from the others, and less often.
	isCostly bool
	// forEveryone is set if it concerns all paymasters, to words that name none. Its own messages
	// may quote anyone's wallets and deposits, or an error of the database.
	forEveryone string
}

// rule makes the findings of one kind. If it fails, that kind's alerts stay as they are.
type rule func(ctx context.Context, c *checks, kind string, found *findings) error

const critical, warning = notify.Critical, notify.Warning

var kinds = []kind{
	{name: "low-balance", severity: critical, rule: eachDeposit(judgeBalance)},
	{name: "low-runway", severity: warning, rule: eachDeposit(judgeRunway)},
	{name: "unknown-balance", severity: critical, rule: eachDeposit(judgeUnknownBalance)},
	{name: "unknown-paymaster", severity: warning, rule: judgeUnknownPaymasters},
	{name: "burn-spike", severity: warning, rule: eachLastHour(judgeSpike)},
	{name: "wallet-share", severity: warning, rule: eachLastHour(judgeShare)},
	{name: "failure-rate", severity: warning, rule: eachLastHour(judgeFailures)},
	{name: "new-wallets", severity: warning, rule: judgeNewWallets},
	{name: "denied-wallet", severity: warning, rule: judgeDenied},
	{name: capNear, severity: warning, rule: byDay},
	{name: capPassed, severity: critical, rule: byDay},
	{name: capUnknown, severity: warning, rule: byDay},
	{name: withdrawal, severity: warning, rule: byDay},
	{name: stakeUnlock, severity: critical, rule: byDay},
	{name: notAllowed, severity: critical, rule: byDay},
	{name: "drift", severity: warning, rule: judgeDrift, isCostly: true},
	{
		name: "behind", severity: critical, rule: judgeLag,
		forEveryone: "the index is behind the chain, so its paymasters are not watched.",
	},
	{
		name: "suspect-blocks", severity: warning, rule: judgeSuspectBlocks, isCostly: true,
		forEveryone: "some stored blocks may lack rows.",
	},
	{
		name: "unavailable-blocks", severity: warning, rule: judgeUnavailableBlocks,
		forEveryone: "some blocks are not stored, since no provider gives them.",
	},
	{
		name: "gate-unsure", severity: critical, rule: judgeGate,
		forEveryone: "the gate cannot judge some operations.",
	},
	{name: "stream-down", severity: critical, rule: judgeStreams},
	{name: "bad-config", severity: warning, rule: judgeConfig},
	{name: blind, severity: critical, forEveryone: "the checks are failing, so other alerts may not come."},
}

// kindOf also answers for a kind that only another release has.
func kindOf(name string) kind {
	if i := slices.IndexFunc(kinds, func(k kind) bool { return k.name == name }); i >= 0 {
		return kinds[i]
	}
	return kind{name: name, severity: warning}
}

// AlertKinds names, in order, the kinds of alert that are stored.
func AlertKinds() (names []string) {
	for _, k := range kinds {
		if k.rule != nil {
			names = append(names, k.name)
		}
	}
	slices.Sort(names)
	return names
}
