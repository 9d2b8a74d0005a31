package watch

import (
	"context"
	"fmt"
	"time"

	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/alertstore"
	"github.com/opscope/opscope/internal/store/depositstore"
)

// graceOfEvents is how long before a paymaster was first watched a withdrawal is still news.
const graceOfEvents = 10 * time.Minute

func (c *checks) withdrawals(ctx context.Context, day store.Day, found *findings) error {
	var filter depositstore.DepositFilter
	for _, r := range c.place.Rules {
		if r.Name == alertstore.WithdrawalsRule {
			filter.Paymasters = append(filter.Paymasters, r.Paymaster)
		}
	}
	events, err := depositstore.WithdrawalsOn(ctx, c.DB, filter, day)
	if err != nil {
		return err
	}
	for _, event := range events {
		key := alertstore.RuleKey{ChainID: event.ChainID, Paymaster: event.Paymaster, Name: alertstore.WithdrawalsRule}
		if !c.place.hadRuleBefore(key, event.Time.Add(graceOfEvents)) {
			continue
		}
		money, err := c.moneyOf(ctx, event.ChainID)
		if err != nil {
			return err
		}
		f := finding{eventDay: day}
		subject := fmt.Sprint(event.Transaction, event.LogIndex)
		f.topic = topic{DepositKey: event.DepositKey, Kind: withdrawal, Subject: subject}
		const withdrawn = "%s of the %s was withdrawn to %s in transaction %s. " +
			"If that was not you, the owner's key is in other hands."
		switch event.Kind {
		case "unlock":
			f.Kind = stakeUnlock
			f.message = "the stake was unlocked in transaction " + event.Transaction +
				". Bundlers may refuse this paymaster until addStake locks it again."
		case "withdrawal":
			f.message = fmt.Sprintf(withdrawn, money.show(event.Value), "deposit", event.Recipient, event.Transaction)
		default:
			f.message = fmt.Sprintf(withdrawn, money.show(event.Value), "stake", event.Recipient, event.Transaction)
		}
		*found = append(*found, f)
	}
	return nil
}
