package e2e

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/big"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	webhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"

	"github.com/opscope/opscope/test/kit/devchain"
)

const webhookSecret = "whsec_b3BzY29wZSB0ZXN0IHNlY3JldA=="

// receiver is a webhook that checks signatures, and fails its first request.
type receiver struct {
	flags []string
	mu    sync.Mutex
	woken bool
	got   []string // "kind state"
}

func startReceiver(t *testing.T) *receiver {
	r := &receiver{}
	verifier, err := webhooks.NewWebhook(webhookSecret)
	check(t, err)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, request *http.Request) {
		r.mu.Lock()
		defer r.mu.Unlock()
		body, _ := io.ReadAll(request.Body)
		var event struct{ Kind, State string }
		if err := errors.Join(verifier.Verify(body, request.Header), json.Unmarshal(body, &event)); err != nil {
			t.Error(err)
		}
		if !r.woken {
			w.WriteHeader(http.StatusBadGateway)
			r.woken = true
			return
		}
		r.got = append(r.got, event.Kind+" "+event.State)
	}))
	t.Cleanup(server.Close)
	r.flags = []string{"--webhook", server.URL, "--webhook-secret", webhookSecret}
	return r
}

func (r *receiver) events() []string {
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.Sorted(slices.Values(r.got))
}

// await waits for the events, and then wants no others.
func (r *receiver) await(p *process, want ...string) {
	p.t.Helper()
	p.eventually(func() error {
		if got := r.events(); len(got) < len(want) {
			return fmt.Errorf("the webhook got %q, want %q", got, want)
		}
		return nil
	})
	same(p.t, "the webhook's events", r.events(), slices.Sorted(slices.Values(want)))
}

func writeFile(t *testing.T, name, text string) string {
	path := filepath.Join(t.TempDir(), name)
	check(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

func sendAt(t *testing.T, chain *devchain.Chain, at time.Time, intents ...devchain.Intent) ([]devchain.Record, error) {
	ops, err := chain.Build(t.Context(), intents...)
	check(t, err)
	return chain.SendBundle(t.Context(), devchain.Bundle{Operations: ops, Time: at})
}

func TestADrainedPaymasterIsWarnedOfOnceAndInTime(t *testing.T) {
	t.Parallel()
	ctx, chain, hook, in := t.Context(), startChain(t, devchain.Options{}), startReceiver(t), newInstance(t)
	sponsor := chain.Sponsors[0]
	wallet, err := chain.NewWallet(ctx, devchain.V07, 1)
	check(t, err)
	intent := devchain.Intent{Wallet: wallet, Paymaster: sponsor.Address}
	// A month ago it was nearly emptied, which is no news.
	_, err = chain.Withdraw(ctx, devchain.V07, sponsor, new(big.Int).Sub(devchain.Ether(1), big.NewInt(4e16)))
	check(t, err)
	config := writeFile(
		t,
		"opscope.yaml",
		fmt.Sprintf("paymasters:\n  - {address: %s, wallet_share: off, min_runway: off, burn_spike: off}", sponsor.Address),
	)
	flags := append(
		slices.Clone(hook.flags),
		"--rpc",
		chain.URL(),
		"--from-block",
		"0",
		"--config",
		config,
		"--watch-interval",
		"200ms",
	)
	run := in.run(flags...)
	in.catchUp(run, chain)

	for sent := 0; ; sent++ {
		records, err := sendAt(t, chain, time.Now(), intent)
		check(t, err) // an AA31 here came before the warning
		balance, err := chain.BalanceOf(ctx, devchain.V07, sponsor.Address, records[0].Block.Number)
		check(t, err)
		r := records[0]
		prefund := new(big.Int).Add(r.CallGasLimit, r.VerificationGasLimit)
		if prefund.Mul(prefund, r.MaxFeePerGas); balance.Cmp(prefund.Mul(prefund, big.NewInt(8))) < 0 {
			break
		}
	}
	hook.await(run, "low-balance firing")
	if metrics := in.metrics(); !strings.Contains(metrics, "opscope_paymaster_balance_coins{") ||
		!strings.Contains(metrics, `kind="low-balance"} 1`) {
		t.Error("the gauges are missing")
	}

	run.stop(os.Interrupt)
	run = in.run(flags...)
	for err = nil; err == nil; {
		_, err = sendAt(t, chain, time.Now(), intent)
	}
	if !strings.Contains(err.Error(), "AA31") {
		t.Fatal(err)
	}
	in.catchUp(run, chain)
	_, err = chain.Deposit(ctx, devchain.V07, sponsor.Address, devchain.Ether(5))
	check(t, err)
	hook.await(run, "low-balance firing", "low-balance resolved")

	if code := spawn(t, append([]string{"alerts", "test"}, hook.flags...)...).wait(); code != 0 {
		t.Errorf("alerts test exits with %d", code)
	}
	hook.await(run, "low-balance firing", "low-balance resolved", "test firing")
}

func TestEveryKindOfTroubleFiresOnce(t *testing.T) {
	t.Parallel()
	if left := time.Until(time.Now().Truncate(24 * time.Hour).Add(24 * time.Hour)); left < 2*time.Minute {
		time.Sleep(left) // caps start anew at midnight
	}
	ctx, chain, hook, in := t.Context(), startChain(t, devchain.Options{}), startReceiver(t), newInstance(t)
	sponsor := chain.Sponsors[0]
	wallet, err := chain.NewWallet(ctx, devchain.V07, 1)
	check(t, err)
	good := devchain.Intent{
		Wallet:    wallet,
		Paymaster: sponsor.Address,
		Calls:     []devchain.Call{devchain.Play(chain.Apps[0], 1)},
	}
	bad := devchain.Intent{
		Wallet:    wallet,
		Paymaster: sponsor.Address,
		Calls:     []devchain.Call{devchain.Fail(chain.Apps[1], "no")},
	}
	_, err = chain.Stake(ctx, devchain.V07, sponsor, big.NewInt(9), 60)
	check(t, err)
	_, err = sendAt(t, chain, time.Now().Add(-5*time.Hour), good)
	check(t, err)
	burst, err := sendAt(
		t,
		chain,
		time.Now(),
		slices.Concat(slices.Repeat([]devchain.Intent{good}, 12), slices.Repeat([]devchain.Intent{bad}, 12))...)
	check(t, err)
	_, err = chain.Withdraw(ctx, devchain.V07, sponsor, big.NewInt(55))
	check(t, err)
	_, err = chain.UnlockStake(ctx, devchain.V07, sponsor)
	check(t, err)

	today := sentTo(
		chain,
	).where(func(r devchain.Record) bool { return !r.Block.Time.Before(time.Now().Truncate(24 * time.Hour)) })
	month := sentTo(
		chain,
	).where(func(r devchain.Record) bool { return r.Block.Time.Month() == time.Now().UTC().Month() })
	config := writeFile(t, "opscope.yaml", fmt.Sprintf(`paymasters:
  - address: %s
    min_runway: 1000d
    cap_per_day: %s wei
    cap_per_month: %s wei
    allowed_contracts: [%s]`, sponsor.Address, today[2:].cost(), month.cost(), chain.Apps[0].Address))
	flags := append(
		slices.Clone(hook.flags),
		"--data",
		in.data,
		"--config",
		config,
		"--watch-interval",
		"200ms",
		"--max-lag",
		"25s",
	)
	run := in.run(append(flags, "--rpc", chain.URL(), "--from-block", "0")...)
	fired := []string{
		"low-runway",
		"burn-spike",
		"wallet-share",
		"failure-rate",
		"cap-near",
		"cap-passed",
		"cap-passed",
		"withdrawal",
		"stake-unlock",
	}
	for i := range fired {
		fired[i] += " firing"
	}
	hook.await(run, fired...)

	same(t, "use of the caps", in.sql("SELECT cap, used FROM cap_progress WHERE unit = 'wei' ORDER BY cap"),
		[]object{{"cap": "day", "used": today.cost()}, {"cap": "month", "used": month.cost()}})
	var violations []object
	for i, r := range burst[12:] {
		rules := []string{"day", "contract"}
		if i < 10 {
			rules = rules[1:]
		}
		violations = append(violations, object{"user_op_hash": r.Hash, "rules": rules})
	}
	same(t, "violations", in.sql("SELECT user_op_hash, rules FROM policy_violations ORDER BY position"), violations)

	// A second watcher takes over, and finds that nobody indexes and that rows are wrong.
	standby := spawn(t, append([]string{"watch", "--listen", "127.0.0.1:0"}, flags...)...)
	standby.eventually(func() error {
		if !strings.Contains(standby.log(), "stands by") {
			return errors.New("the second watcher does not stand by")
		}
		return nil
	})
	run.stop(os.Interrupt)
	in.tamper(
		"INSERT INTO operation_rows SELECT * REPLACE (version + 2 AS version, actual_gas_cost - 1 AS actual_gas_cost) FROM operation_rows FINAL",
	)
	hook.await(standby, append(fired, "drift firing", "behind firing")...)
}
