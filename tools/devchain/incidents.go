package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"time"

	"github.com/opscope/opscope/test/kit/devchain"
)

// These incidents happen to the second sponsor on the first chain, so that the demo has each kind to show.
const (
	// minCoins is the sponsor's min_balance. Only its deposit in lowVersion begins with less.
	minCoins   = 5
	lowVersion = devchain.V07
	// walletCap is how many operations it means to pay for a wallet in a day.
	walletCap = 5
)

func troubled(chain *devchain.Chain) devchain.Contract { return chain.Sponsors[1] }

func topUp(ctx context.Context, chain *devchain.Chain, version devchain.Version) error {
	_, err := chain.Deposit(ctx, version, troubled(chain).Address, devchain.Ether(2*minCoins))
	return err
}

// leaveDepositsLow starves the first sponsor for good, and leaves the second to be topped up on its alert.
func leaveDepositsLow(ctx context.Context, chain *devchain.Chain) error {
	err := chain.Starve(ctx, chain.Sponsors[0])
	for _, version := range devchain.Versions {
		if err == nil && version != lowVersion {
			err = topUp(ctx, chain, version)
		}
	}
	return err
}

// overspend has one wallet pass its cap. A second bundler then sends its last operation again, which reverts.
func overspend(ctx context.Context, chain *devchain.Chain) error {
	wallet, err := chain.NewWallet(ctx, lowVersion, 1)
	if err != nil {
		return err
	}
	bundle := devchain.Bundle{}
	for move := range int64(walletCap + 2) {
		calls := []devchain.Call{devchain.Play(chain.Apps[0], move)}
		intent := devchain.Intent{Wallet: wallet, Paymaster: troubled(chain).Address, Calls: calls}
		if bundle.Operations, err = chain.Build(ctx, intent); err != nil {
			return err
		}
		bundle.Time = time.Now()
		if _, err := chain.SendBundle(ctx, bundle); err != nil {
			return err
		}
	}
	bundle.Bundler = chain.Bundlers[1]
	_, err = chain.SendBundle(ctx, bundle)
	if _, reverted := errors.AsType[*devchain.RevertError](err); !reverted {
		return errors.Join(errors.New("an operation that was sent twice did not revert"), err)
	}
	return nil
}

// nearDayCap is a cap of which today's operations take more than 80%, and less than all.
func nearDayCap(chain *devchain.Chain) int {
	today, count := time.Now().Truncate(24*time.Hour), 0
	for _, record := range chain.Sent() {
		if record.Paymaster == troubled(chain).Address && !record.Block.Time.Before(today) {
			count++
		}
	}
	return count + 1 + count/10
}

// receiveAlerts serves a webhook on loopback, and tells of each low-balance alert that fires.
func receiveAlerts(low chan<- struct{}) *httptest.Server {
	return httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		var alert struct{ Kind, State string }
		if err := json.NewDecoder(r.Body).Decode(&alert); err != nil {
			http.Error(w, fmt.Sprint("not an alert: ", err), http.StatusBadRequest)
			return
		}
		if alert.Kind == "low-balance" && alert.State == "firing" {
			select {
			case low <- struct{}{}:
			default: // a top-up is due already
			}
		}
	}))
}
