package check

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"
)

// Limit is one of the provider's that holds a run back.
type Limit struct {
	// FallsBehind says that not even the new blocks can be read. Otherwise some other work has to wait.
	FallsBehind bool
	Problem     string
	Cure        string
}

// FallsBehind reports whether the provider cannot keep up with the chain at all.
func (r *Report) FallsBehind() bool {
	return slices.ContainsFunc(r.Limits, func(limit Limit) bool { return limit.FallsBehind })
}

func (r *Report) urgentCalls() (perMonth float64) {
	for _, item := range r.Bill {
		if item.Urgent {
			perMonth += item.Month.Calls
		}
	}
	return perMonth
}

// judgeLimits compares what each limit lets through with the bill.
func (c *checker) judgeLimits() {
	if budget := c.request.CallsPerDay; budget > 0 {
		c.judge(float64(budget), day, "the budget has", "raise the budget")
	}
	if rate := c.request.Rate; rate > 0 {
		c.judge(rate, time.Second, "the configured rate is", "raise the rate")
	}
	if refused, calls := c.rateLimited.Load(), c.calls.Load(); refused > 0 {
		served := float64(calls-refused) / time.Since(c.began).Seconds()
		what := fmt.Sprintf("the provider refused %d of this check's calls as too fast, and served", refused)
		c.judge(served, time.Second, what, "take a larger plan")
	}
	if c.report.BatchLimited {
		batch := max(1, c.report.Batch)
		served := float64(c.settings.Workers*batch) / max(c.latency, time.Millisecond).Seconds()
		what := fmt.Sprintf("batches of %d that take %s allow", batch, c.latency.Round(time.Millisecond))
		c.judge(served, time.Second, what, "use a nearer provider, or one with larger batches")
	}
	c.report.Refused = uint64(c.rateLimited.Load())
}

// judge adds a limit of so many calls in a period, if the bill has more.
func (c *checker) judge(allowed float64, period time.Duration, what, cure string) {
	report := &c.report
	urgent, all := report.urgentCalls()/perMonth(period), report.Total().Month.Calls/perMonth(period)
	if all <= allowed {
		return
	}
	form := "%s %.1f calls a second; new blocks need %.1f, and all the work %.1f"
	if period == day {
		form = "%s %.0f calls a day; new blocks need %.0f, and all the work %.0f"
	}
	amounts := fmt.Sprintf(form, what, allowed, urgent, all)
	cures := append([]string{cure}, c.savings(urgent > allowed)...)
	report.Limits = append(report.Limits, Limit{urgent > allowed, amounts, strings.Join(cures, ", or ")})
}

// savings lists what would lower the bill, apart from the settings that were given.
func (c *checker) savings(ofNewBlocks bool) (cures []string) {
	report := &c.report
	if len(c.settings.Scope.Paymasters) == 0 {
		cures = append(cures, "index your own paymasters alone with --only-mine")
	}
	if c.settings.Scope.Authorizations {
		cures = append(cures, "do without authorizations, for which every block is read")
	}
	if c.settings.Scope.Safes {
		cures = append(cures, "do without Safes")
	}
	if perPoll := math.Round(float64(report.Poll) / float64(report.BlockTime)); perPoll > float64(report.WidestRange) {
		cures = append(cures, fmt.Sprintf("use a provider that searches a poll's %.0f blocks at once, and not %d",
			perPoll, report.WidestRange))
	} else if c.settings.PollInterval > 0 {
		cures = append(cures, "poll less often")
	} else if c.request.CallsPerDay == 0 { // a budget has done that already
		cures = append(cures, "poll less often with --poll-interval")
	}
	switch given := c.settings.WalletLookups; {
	case ofNewBlocks:
	case given == nil:
		cures = append(cures, "do without wallets' look-ups, by --wallet-lookups 0")
	case *given > 0:
		cures = append(cures, "look up fewer wallets")
	}
	return cures
}
