package watch

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/opscope/opscope/internal/store/alertstore"
	"github.com/opscope/opscope/internal/store/depositstore"
	"github.com/opscope/opscope/watch/internal/notify"
)

// dueEvents returns what a channel has yet to take of some alerts, in order.
func (w *Watcher) dueEvents(
	channel notify.Channel, alerts []alert, taken alertstore.Deliveries, now time.Time,
) []Event {
	known := map[string]bool{}
	for event := range taken {
		alertID, _, _ := strings.Cut(event, "-")
		known[alertID] = true
	}
	var events, repeats []Event
	stamps := map[string]time.Time{}
	for _, a := range alerts {
		if _, isDone := taken[a.ID+"-"+notify.Resolved]; isDone {
			continue
		}
		a := asToldTo(channel, a)
		firing := w.eventOf(&a, notify.Firing, a.FiredAt)
		knows, isOpen, wanted := known[a.ID], a.ResolvedAt == nil, wants(channel, &a) && !a.IsSilenced
		// A new channel is spared what was over before it came.
		if !knows && wanted && (isOpen || slices.Contains(a.Channels, channel.Name)) {
			events = append(events, firing)
			stamps[firing.ID] = a.FiredStamp
		} else if !knows {
			continue
		}
		if !isOpen {
			resolution := w.eventOf(&a, notify.Resolved, *a.ResolvedAt)
			events = append(events, resolution)
			stamps[resolution.ID] = a.ResolvedStamp
		}
		repeated := isOpen && knows && wanted && firing.Severity == notify.Critical && channel.Repeat > 0
		if repeated && now.Sub(taken[firing.ID]).Abs() >= channel.Repeat { // the clock may have been put back
			repeats = append(repeats, repeatOf(firing, channel.Repeat, now))
		}
	}
	slices.SortStableFunc(events, func(a, b Event) int { return stamps[a.ID].Compare(stamps[b.ID]) })
	return append(events, repeats...)
}

// recordOf names the record of an event's delivery. Each repeat replaces that of the firing.
func recordOf(event Event) string { return event.AlertID + "-" + event.State }

// wants applies a channel's limits.
func wants(channel notify.Channel, a *alert) bool {
	k := kindOf(a.Kind)
	concernsIt := k.forEveryone != "" && !channel.IsOnlyForProjects()
	return channel.Takes(k.severity) && (channel.MayHearOf(a.Paymaster, a.Project) || concernsIt)
}

// asToldTo leaves of an alert only what a channel may hear. Of another's alert that is
// just its end, which a channel gets if it took the firing before it was limited.
func asToldTo(channel notify.Channel, a alert) alert {
	if !channel.MayHearOf(a.Paymaster, a.Project) {
		a.DepositKey, a.Project = depositstore.DepositKey{ChainID: a.ChainID}, ""
		a.Message = whose(a.DepositKey, "") + ": " + cmp.Or(kindOf(a.Kind).forEveryone, "an earlier alert is over.")
	}
	return a
}

// repeatOf names a repeat by the start of its period, so that every try and every watcher gives it the same id.
func repeatOf(firing Event, period time.Duration, now time.Time) Event {
	start := firing.Time.Add(now.Sub(firing.Time).Truncate(period))
	firing.ID = fmt.Sprintf("%s-%d", firing.ID, start.Unix())
	firing.Repeat = true
	return firing
}

func (w *Watcher) eventOf(a *alert, state string, at time.Time) Event {
	return Event{
		ID: a.ID + "-" + state, AlertID: a.ID, State: state, Kind: a.Kind, Severity: kindOf(a.Kind).severity,
		ChainID: a.ChainID, Paymaster: a.Paymaster, EntryPoint: a.EntryPoint, Message: a.Message, Time: at.UTC(),
		Project: a.Project, URL: pageOf(w.Channels.PublicURL, a.ChainID, a.Paymaster),
	}
}

// pageOf links to a paymaster's page on the dashboard, or else to the overview.
func pageOf(publicURL string, chainID uint64, paymaster string) string {
	switch {
	case publicURL == "":
		return ""
	case chainID == 0:
		return publicURL + "/"
	case paymaster == "":
		return fmt.Sprintf("%s/?chain=%d", publicURL, chainID)
	}
	return fmt.Sprintf("%s/paymasters/%d/%s", publicURL, chainID, paymaster)
}
