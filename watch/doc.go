// Package watch reads ClickHouse on a timer, and acts on what it finds.
//
// # From a check to a message
//
// Each kind of alert is one entry in kinds.go, whose rule makes findings. A finding is about a topic,
// which is a kind of alert for one chain, paymaster or deposit.
//
// A finding with a message fires its topic's alert, unless that is open already. One without
// leaves the alert as it is, because its value is unknown or too near its threshold. An open
// alert of which a round says nothing resolves (alerts.go).
//
// Caps and withdrawals are judged a day of the chain's time at once (days.go): the present day in every
// round, and a past one whenever the digest of its stored claims and prices has changed.
//
// Each channel then takes the firings and resolutions in their order (events.go, deliver.go,
// internal/notify).
//
// # State
//
// Alerts, deliveries and the judged days' digests (place.go) are stored in ClickHouse, so a restart
// neither repeats nor loses an alert.
// Several watchers may run. The one that holds the lease is active (lease.go).
// The alert that the watcher itself is failing needs neither (health.go, blind.go).
//
// # Healing
//
// What the checks find wrong in stored history is stored too. The chain's ingester reads it, and
// fetches those blocks again. It becomes an alert only if that does not help.
package watch
