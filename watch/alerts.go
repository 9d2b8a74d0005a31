package watch

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"slices"
	"time"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/ledger"
	"github.com/opscope/opscope/internal/metrics"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/alertstore"
	"github.com/opscope/opscope/internal/store/partystore"
)

type (
	topic = alertstore.Topic
	alert = alertstore.Alert
)

// finding is a check's word on a topic. An open alert of which nothing is said resolves.
type finding struct {
	topic
	// message fires an alert. Without one, an alert stays as it is: the value
	// is unknown, or too near its threshold to call.
	message string
	project string // whose cap it is of
	// eventDay is set if it tells of something that is over. Its alert stays open for a day, and never fires again.
	eventDay store.Day
	slow     bool // it is usual for a moment, and fires only if it lasts
	ofChain  bool // it holds all of a chain's alerts of its kind
}

// keeps reports whether the finding keeps an alert open.
func (f *finding) keeps(a *alert) bool {
	if f.ofChain {
		return a.Kind == f.Kind && a.ChainID == f.ChainID
	}
	if f.eventDay == 0 {
		return f.topic == a.Topic
	}
	// The clock may have been put back since it fired.
	return f.topic == a.Topic && a.EventDay != 0 && time.Since(a.FiredAt).Abs() < 24*time.Hour
}

type findings []finding

// measure fires when a value passes its limit, and resolves only when it is a
// tenth back, so that an alert does not flap. excess is value ÷ limit.
func (f *findings) measure(t topic, excess float64, format string, args ...any) {
	switch {
	case excess > 1:
		*f = append(*f, finding{topic: t, message: fmt.Sprintf(format, args...)})
	case excess > 0.9:
		f.hold(t)
	}
}

func (f *findings) hold(t topic) { *f = append(*f, finding{topic: t}) }

func (f *findings) holdChain(chainID uint64, kind string) {
	*f = append(*f, finding{topic: topic{DepositKey: ledger.Key{ChainID: chainID}, Kind: kind}, ofChain: true})
}

// delaySlow takes the message from each slow finding that has not lasted yet.
func (c *checks) delaySlow(found findings) {
	since := map[topic]time.Time{}
	for i := range found {
		if f := &found[i]; f.slow {
			since[f.topic] = cmp.Or(c.unknownSince[f.topic], time.Now())
			if time.Since(since[f.topic]) < min(c.gracePeriod(), 6*c.Interval+settlingTime) {
				f.message = ""
			}
		}
	}
	c.unknownSince = since
}

// settlingTime lets an ingester that has just started ask for the deposits.
const settlingTime = 15 * time.Second

// apply makes the open alerts of some kinds those that were found.
func (w *Watcher) apply(ctx context.Context, found findings, judged ...string) error {
	open, err := alertstore.OpenAlerts(ctx, w.DB, judged)
	if err != nil {
		return err
	}
	var changed []alert
	firing := map[topic]bool{}
	for _, a := range open {
		firing[a.Topic] = slices.ContainsFunc(found, func(f finding) bool { return f.keeps(&a) })
		if !firing[a.Topic] {
			a.ResolvedAt = new(time.Now())
			changed = append(changed, a)
		}
	}
	news := slices.DeleteFunc(slices.Clone(found), func(f finding) bool { return f.message == "" || firing[f.topic] })
	for some := range slices.Chunk(news, findingsAtOnce) {
		alerts, err := w.newAlerts(ctx, some)
		if err != nil {
			return err
		}
		for _, a := range alerts {
			if !firing[a.Topic] {
				firing[a.Topic] = true
				changed = append(changed, a)
			}
		}
	}
	if err := alertstore.WriteAlerts(ctx, w.DB, changed); err != nil {
		return err
	}
	w.announce(changed, firing, judged)
	return nil
}

// findingsAtOnce bounds the lists in one query.
const findingsAtOnce = 500

// newAlerts reads for all findings together, so that the first alert of many does not wait for the others' queries.
func (w *Watcher) newAlerts(ctx context.Context, found findings) ([]alert, error) {
	var topics []topic
	for _, f := range found {
		topics = append(topics, f.topic)
	}
	earlier, err := alertstore.CountAlerts(ctx, w.DB, topics)
	wasTold := func(f finding) bool { return f.eventDay != 0 && earlier[f.topic] > 0 }
	found = slices.DeleteFunc(slices.Clone(found), wasTold)
	if err != nil || len(found) == 0 {
		return nil, err
	}
	var paymasters []string
	for _, f := range found {
		paymasters = append(paymasters, f.Paymaster)
	}
	names, err := partystore.NamesOf(ctx, w.DB, paymasters...)
	if err != nil {
		return nil, err
	}
	var alerts []alert
	for _, f := range found {
		name := *cmp.Or(names.Of(f.ChainID, f.Paymaster), new(""))
		alerts = append(alerts, w.newAlert(f, name, earlier[f.topic]))
	}
	return alerts, nil
}

// newAlert takes its id from the topic and the count of earlier alerts on it.
func (w *Watcher) newAlert(f finding, name string, earlier uint64) alert {
	id := sha256.Sum256(fmt.Append(nil, f.topic, earlier))
	a := alert{
		Topic:    f.topic,
		ID:       fmt.Sprintf("%x", id[:8]),
		Message:  whose(f.DepositKey, name) + ": " + f.message,
		FiredAt:  time.Now(),
		Severity: kindOf(f.Kind).severity,
		EventDay: f.eventDay,
		Project:  f.project,
	}
	for _, channel := range w.channels {
		if wants(channel, &a) {
			a.Channels = append(a.Channels, channel.Name)
		}
	}
	return a
}

func (w *Watcher) announce(changed []alert, firing map[topic]bool, judged []string) {
	for _, a := range changed {
		if a.ResolvedAt == nil {
			w.Log.Warn("alert: "+a.Message, "kind", a.Kind)
		} else {
			w.Log.Info("resolved: "+a.Message, "kind", a.Kind)
		}
	}
	counts := map[[2]string]float64{}
	for t, fires := range firing {
		if fires {
			counts[[2]string{fmt.Sprint(t.ChainID), t.Kind}]++
		}
	}
	for _, kind := range judged {
		metrics.AlertsFiring.DeletePartialMatch(map[string]string{"kind": kind})
	}
	for labels, count := range counts {
		metrics.AlertsFiring.WithLabelValues(labels[:]...).Set(count)
	}
}

func whose(key ledger.Key, name string) string {
	text := contracts.ChainName(key.ChainID)
	switch {
	case key.ChainID == 0 && key.Paymaster == "":
		text = "opscope"
	case key.ChainID == 0:
		text = "Paymaster " + key.Paymaster
	case name != "":
		text = fmt.Sprintf("%s (%s) on %s", name, key.Paymaster, text)
	case key.Paymaster != "":
		text = fmt.Sprintf("Paymaster %s on %s", key.Paymaster, text)
	}
	if key.EntryPoint != "" {
		text += ", EntryPoint " + ledger.EntryPointName(key.EntryPoint)
	}
	return text
}
