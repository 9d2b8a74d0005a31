package watch

import (
	"fmt"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/ledger"
	"github.com/opscope/opscope/internal/store/alertstore"
)

const (
	capNearCure   = "Tighten what the paymaster signs for, or raise the cap."
	capPassedCure = "Stop signing for these, as the gate would have, or raise the cap."
)

// capSubjects say what each kind of cap limits.
var capSubjects = map[string]string{
	"operation":  "most expensive operation",
	"wallet-day": "busiest wallet",
	"day":        "sponsorship",
	"month":      "sponsorship",
}

// owner is the period in the possessive, such as "today's".
func (p *period) owner() string {
	isDay := p.end.Sub(p.start) == 24*time.Hour
	switch {
	case p.isOver() && isDay:
		return p.start.Format("2 January's")
	case p.isOver():
		return p.start.Format("January 2006's")
	case isDay:
		return "today's"
	}
	return "this month's"
}

// callWords has the message, or none, of each alert on a list of contracts, by the alert's subject.
func callWords(calls *alertstore.CheckedCalls, p *period) map[string]string {
	words := map[string]string{"contract": "", "unknown-calls": ""}
	if calls.Forbidden > 0 {
		const format = "%d of %s operations called a contract that is not allowed, such as %s. " +
			"Stop signing for it, or add it to allowed_contracts."
		words["contract"] = fmt.Sprintf(format, calls.Forbidden, p.owner(), calls.ForbiddenContract)
	}
	if calls.Unknown > 0 {
		const format = "%d of %s operations, such as %s, may have called a contract that is not allowed: " +
			"their calls cannot be read, or include a delegatecall. Sign only for calls that you can read."
		words["unknown-calls"] = fmt.Sprintf(format, calls.Unknown, p.owner(), calls.UnknownOperation)
	}
	return words
}

// capFigures says in one sentence how much is used, in the cap's unit and in the others that are known.
func capFigures(use *alertstore.CapUse, p *period, known bool) string {
	subject := p.owner() + " " + capSubjects[use.Cap]
	if use.Project != "" {
		subject += fmt.Sprintf(" of project %q", use.Project)
	}
	if use.ChainID == 0 {
		subject += " on all chains"
	}
	if part := use.Wallet + use.Operation; part != "" {
		subject += ", " + part + ","
	}
	used := ledger.CapAmount(use.ChainID, use.Unit, use.Used)
	if !known {
		used = "at least " + used
	}
	if others := otherUnits(use); len(others) > 0 {
		used += " (" + strings.Join(others, ", ") + ")"
	}
	allowed := ledger.CapAmount(use.ChainID, use.Unit, use.Allowed)
	if use.Allowed.IsZero() {
		return fmt.Sprintf("%s took %s, and the cap is %s.", subject, used, allowed)
	}
	return fmt.Sprintf("%s took %s, %.0f%% of the cap of %s.", subject, used, 100*capShare(use), allowed)
}

func otherUnits(use *alertstore.CapUse) (figures []string) {
	if use.Unit != config.Wei && use.ChainID != 0 {
		figures = append(figures, ledger.Coins(use.ChainID, use.Spend))
	}
	if use.Unit != config.USD && use.SpendUSD != nil {
		figures = append(figures, ledger.CapAmount(use.ChainID, config.USD, decimal.NewFromFloat(*use.SpendUSD)))
	}
	if use.Unit != config.Operations && use.Cap != "operation" {
		figures = append(figures, ledger.CapAmount(use.ChainID, config.Operations, decimal.NewFromUint64(use.Operations)))
	}
	return figures
}

// whyCapIsUnknown says why a cap cannot be judged, and how to mend that.
func whyCapIsUnknown(use *alertstore.CapUse, lacking []string) string {
	text := "The cap cannot be judged."
	if lacksPrices(use) {
		text += fmt.Sprintf(" There is no price for %d of the period's operations: give --prices or --price-feed.",
			use.Unpriced)
	}
	if len(lacking) > 0 {
		text += fmt.Sprintf(" Not all blocks of %s since %s are indexed: ",
			strings.Join(lacking, " and "), use.Since.UTC().Format("2 January"))
		text += "see `opscope status`, and let --from-block reach back so far."
	}
	return text
}
