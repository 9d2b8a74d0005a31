package gate

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/shopspring/decimal"
	webhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/gate/internal/request"
	"github.com/opscope/opscope/internal/store/filestore"
	"github.com/opscope/opscope/internal/store/gatestore"
)

func TestAReservationLastsUntilItIsMinedOrTheIndexHasPassedIt(t *testing.T) {
	w := newWorld(t, noon, "paymasters: [{address: SPONSOR, cap_per_day: 250 wei}]")
	w.want("allowed", asking(1, 0, 250, object{"dryRun": true}))
	w.want("allowed", asking(1, 0, 100))
	w.want("allowed", asking(1, 0, 50)) // the first signature is still good
	w.want("allowed", asking(2, 0, 100))
	a := w.want("cap-per-day", asking(3, 0, 55))
	if !strings.Contains(a.Reason, "cap_per_day of paymaster 0x05") {
		t.Errorf("the reason is %q", a.Reason)
	}
	w.want("cap-per-day", asking(1, 0, 100, object{"entryPoint": request.Canonical(contracts.V08)})) // which has its own nonces

	w.mine(time.Second, paid(1, 0, 10))
	w.want("allowed", asking(3, 0, 140, object{"dryRun": true}))
	w.want("cap-per-day", asking(3, 0, 145))

	reorg := w.blocks(1, 2, 2, w.clock)
	reorg.Claim.Retracted = true
	w.write(reorg, w.blocks(1, 2, 2, w.clock))
	w.update()
	w.want("cap-per-day", asking(3, 0, 55))
	w.mine(time.Second, paid(1, 0, 10))

	const outcomes = "SELECT concat(substring(sender, 7, 2), ' ', outcome) FROM verdicts WHERE allowed ORDER BY ALL"
	w.clock = w.clock.Add(time.Hour) // the node answers, and has no new block
	w.write(w.report(1, 3, noon.Add(2*time.Second)))
	w.restart()
	w.want("cap-per-day", asking(3, 0, 145))
	w.wantRows(outcomes, "01 mined", "01 mined", "02 open")
	w.mine(0)
	w.want("allowed", asking(3, 0, 240, object{"dryRun": true}))
	w.wantRows(outcomes, "01 mined", "01 mined", "02 unused")
}

func TestAnIdleChainBeginsTheNextDay(t *testing.T) {
	w := newWorld(t, noon, "paymasters: [{address: SPONSOR, cap_per_day: 1 operation}]")
	w.want("allowed", asking(1, 0, 5))
	w.want("cap-per-day", asking(2, 0, 5))
	w.clock = noon.AddDate(0, 0, 1)
	w.write(w.report(1, 1, noon))
	w.update()
	w.want("allowed", asking(2, 0, 5))
	w.want("cap-per-day", asking(3, 0, 5))
}

func TestDollarsAcrossChainsNeedPrices(t *testing.T) {
	w := newWorld(t, noon, "paymasters: [{address: SPONSOR, cap_per_month_across_chains: $50, cap_per_operation: $30}]")
	price := func(since time.Time) {
		w.must(filestore.ReplacePrices(t.Context(), w.db, []filestore.FilePrice{
			{Coin: "ETH", From: since, Until: noon.Add(-time.Hour), USD: decimal.NewFromInt(3000)},
			{Coin: "ETH", From: noon.Add(-time.Hour), Until: noon.AddDate(0, 0, 1), USD: decimal.NewFromInt(1000)},
		}))
		w.update()
	}
	for _, id := range []uint64{8453, 11155111} {
		w.write(w.blocks(id, 0, 0, noon.AddDate(0, -1, 0), paid(9, 0, 1e18)), w.blocks(id, 1, 1, noon.AddDate(0, 0, -5), paid(9, 1, 1e16)),
			w.blocks(id, 2, 2, noon), w.report(id, 2, noon))
	}
	w.update()
	w.want("no-price", asking(1, 0, 1e16))
	price(noon.AddDate(0, 0, -2))
	w.want("no-price", asking(1, 0, 1e16))
	price(noon.AddDate(0, 0, -10)) // Base has spent $30, and Sepolia does not count
	w.want("cap-per-operation", asking(1, 0, 3.1e16))
	w.want("allowed", asking(1, 0, 1e16))
	w.want("cap-per-month-across-chains", asking(2, 0, 1.1e16, object{"chainId": 8453}))
	w.want("allowed", asking(2, 0, 1e16, object{"chainId": 8453}))
	w.want("unknown-chain", asking(2, 0, 5, object{"chainId": 10}))
}

func TestWhatItAnswersWhenItIsUnsure(t *testing.T) {
	const rules = "paymasters: [{address: SPONSOR, cap_per_month: 100 wei}]\n"
	troubles := map[string]func(w *world){
		"behind": func(w *world) { w.clock = w.clock.Add(6 * time.Minute) },
		"not-indexed": func(w *world) {
			lost := w.blocks(1, 0, 0, noon.AddDate(0, -2, 0))
			lost.Claim.Retracted = true
			status := w.report(1, 1, noon)
			status.Status.Start = 1
			w.write(lost, status)
			w.restart()
		},
		"unavailable":         func(w *world) { w.diskIsFull.Store(true) },
		"unavailable, paused": func(w *world) { w.leaseIsLost.Store(true) },
	}
	for name, trouble := range troubles {
		t.Run(name, func(t *testing.T) {
			code, _, _ := strings.Cut(name, ",")
			w := newWorld(t, noon, rules)
			trouble(w)
			w.want(code, asking(1, 0, 5))
			w.configure(rules + "gate_if_unsure: allow")
			w.want("allowed "+code, asking(2, 0, 60))
			w.want("cap-per-month", asking(3, 0, 60))
			w.want("no-gas-limits", asking(3, 0, 0))
			w.configure(rules + "gate_mode: observe")
			if a := w.ask(asking(3, 0, 60)); !a.Allowed || a.Code == "" {
				t.Errorf("while observing: %+v", a)
			}
		})
	}
}

func TestNewAndDeniedWallets(t *testing.T) {
	w := newWorld(t, noon, "watch: SPONSOR")
	list := w.file("denied.csv", "wallet\n"+wallet(7).Hex())
	w.configure("paymasters: [{address: SPONSOR, cap_new_wallets_per_hour: 2, denied_wallets: " + list + "}]")
	const otherKey, full = "0x10000000000000000", "cap-new-wallets-per-hour"
	w.mine(0, paid(1, 0, 1), paid(2, 5, 1))
	w.want("denied-wallet", asking(7, 3, 5))
	w.want("allowed", asking(3, 0, 5))
	w.want("allowed", asking(3, 0, 5, object{"nonce": otherKey}))
	w.want(full, asking(4, 0, 5))
	w.want(full, asking(4, 0, 5, object{"nonce": otherKey}))
	w.want(full, asking(4, 1, 5, object{"factory": game}))
	w.want("allowed", asking(4, 1, 5, object{"factory": "0x7702"}))
	w.want("allowed", asking(2, 0, 5, object{"nonce": otherKey}))
	w.mine(10*time.Minute, paid(3, 0, 1))
	w.mine(45 * time.Minute)
	w.want(full, asking(4, 0, 5))
	w.mine(6 * time.Minute)
	w.want("allowed", asking(4, 0, 5))
	w.want(full, asking(5, 0, 5))

	w.must(os.WriteFile(list, []byte(wallet(8).Hex()), 0o600))
	w.update()
	w.want("allowed", asking(7, 3, 5))
	w.must(os.Remove(list))
	w.update()
	w.want("denied-wallet", asking(8, 3, 5))
	w.restart()
	w.want("unavailable", asking(8, 3, 5))
}

func TestWhatIsAllowedForAProjectIsThatProjects(t *testing.T) {
	w := newWorld(t, noon, fmt.Sprintf(`watch: SPONSOR
projects: [{name: game, wallets: [%s]}, {name: shop, cap_per_day: 2 operations}, {name: gone, until: 2024-01-01}]`, wallet(1)))
	shop := object{"project": "shop"}
	w.want("unknown-project", asking(1, 0, 5, object{"project": "shpo"}))
	w.want("unknown-project", asking(1, 0, 5, object{"project": "gone"}))
	w.want("unknown-paymaster", asking(1, 0, 5, object{"paymaster": game}))
	if a, b := w.want("allowed", asking(1, 0, 5, shop)), w.want("allowed", asking(1, 1, 5)); a.Project != "shop" || b.Project != "game" {
		t.Errorf("the projects are %s and %s", a.Project, b.Project)
	}
	w.mine(time.Second, paid(1, 0, 1), paid(1, 1, 1), paid(2, 0, 1))
	w.wantRows("SELECT concat(project, ' ', ifNull(evidence, '-')) FROM operation_projects ORDER BY position", "shop gate", "game wallet", "other -")
	w.mine(3 * time.Hour)
	w.restart()
	w.want("allowed", asking(3, 0, 5, shop))
	w.want("cap-per-day", asking(4, 0, 5, shop))
}

func TestTheVendorsForms(t *testing.T) {
	// The key is what @pimlico/webhook 0.0.6 makes of the secret.
	const secret, key = "pim_whsec_1AbCdEfGhJkMnPqRsTuVxYz23456789aBcDeFgHiJkLmN", "004385fe63e64ebfebbec921fb54e6265a3be28fd057e60256069bb47f68d02399=="
	other := common.Address{0x6}
	w := newWorld(t, noon, "gate_pimlico_secret: "+secret+"\nwatch: "+other.Hex()+`
paymasters: [{address: SPONSOR, cap_per_operation: 50 wei, cap_per_day: 170 wei}]
projects: [{name: sp_1, cap_per_day: 1 operation}]`)
	op := func(sender int, most uint64) any {
		return asking(sender, 0, most, object{"paymaster": other})["userOperation"] // which must not count
	}
	alchemy := func(query string, op any) bool {
		_, a := post(w.desk.Alchemy(), query, nil, object{"userOperation": op, "policyId": "p", "chainId": "1"})
		return a.Approved
	}
	zeroDev := func(query string, op any) bool {
		_, a := post(w.desk.ZeroDev(), query, nil, object{"userOp": op, "projectId": "p", "chainId": 1})
		return a.Proceed
	}
	pimlico := func(key, kind string, op any) string {
		asked := object{"userOperation": op, "entryPoint": v07, "chainId": 1, "sponsorshipPolicyId": "sp_1", "apiKey": "k"}
		body := object{"type": "user_operation.sponsorship." + kind, "data": object{"object": asked}}
		text, _ := json.Marshal(body)
		signer, err := webhooks.NewWebhook(key)
		w.must(err)
		signature, err := signer.Sign("1", time.Now(), text)
		w.must(err)
		header := http.Header{"Webhook-Id": {"1"}, "Webhook-Signature": {signature}, "Webhook-Timestamp": {strconv.FormatInt(time.Now().Unix(), 10)}}
		status, a := post(w.desk.Pimlico(), "", header, body)
		return fmt.Sprint(status, a.Sponsor)
	}
	got := fmt.Sprint(
		pimlico("AAAA", "requested", op(1, 50)), ", ", pimlico(key, "finalized", op(2, 50)), ", ",
		pimlico(key, "requested", op(1, 50)), ", ", pimlico(key, "requested", op(2, 50)), ", ",
		alchemy("", op(1, 50)), alchemy("project=sp_1", op(2, 50)), alchemy("", op(2, 55)),
		zeroDev("", op(2, 0)), zeroDev("", op(3, 50)), zeroDev("", op(4, 25)), zeroDev("paymaster="+other.Hex(), op(4, 25)),
	)
	if want := "401 false, 200 false, 200 true, 200 false, true false false true true false true"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	onV08 := paid(3, 0, 1)
	onV08.EntryPoint = request.Canonical(contracts.V08)
	if w.mine(time.Second, onV08); !zeroDev("", op(5, 50)) {
		t.Error("an operation whose EntryPoint was not told stays reserved")
	}
	if status, _ := post(w.desk.Signer(), "", nil, asking(1, 0, 5, object{"callData": strings.Repeat("00", largestBody)})); status != 413 {
		t.Errorf("a large body gets %d", status)
	}
}

func TestRefusalsAreBounded(t *testing.T) {
	w := newWorld(t, noon, "paymasters: [{address: SPONSOR, cap_per_day: 1 operation}]")
	for i := range 3 {
		w.ask(asking(i, 0, 5))
	}
	for i := range 20 {
		w.clock = time.Now().Add(time.Duration(i-20) * time.Second)
		w.want("behind", asking(100+i, 0, 5))
	}
	var batch []*gatestore.Verdict
	for len(w.desk.unrecorded) > 0 {
		batch = append(batch, <-w.desk.unrecorded)
	}
	w.must(gatestore.Write(t.Context(), w.db, batch))
	const kept = "SELECT concat(outcome, ' ', toString(count()), ' ', substring(min(sender), 7, 2)) FROM verdicts GROUP BY outcome ORDER BY ALL"
	w.wantRows(kept, "open 1 00", "refused 22 01")
	w.must(gatestore.TrimRefusals(t.Context(), w.db, 100, oldestRefusal))
	w.wantRows(kept, "open 1 00", "refused 20 64")
	w.must(gatestore.TrimRefusals(t.Context(), w.db, 10, oldestRefusal))
	w.wantRows(kept, "open 1 00", "refused 9 6f")
}

func TestAStandbyTakesOverAllReservations(t *testing.T) {
	w := newWorld(t, time.Now(), "paymasters: [{address: SPONSOR, cap_per_day: 1 operation}]")
	run := func(holder uint64, until func(*Gate) bool) (_ *Gate, stop func()) {
		g := New(w.desk.Options)
		g.now = w.desk.now
		g.SetRules(w.settings)
		ctx, cancel := context.WithCancel(t.Context())
		ended := make(chan struct{})
		go func() {
			defer close(ended)
			g.Run(ctx, w.db, holder)
		}()
		await(t, g, until)
		return g, func() { cancel(); <-ended }
	}
	isOpen := func(g *Gate) bool { return g.WhyClosed() == "" }
	first, stopFirst := run(1, isOpen)
	second, stopSecond := run(2, func(g *Gate) bool { return g.whyClosed.Load() == standingBy })
	defer stopSecond()
	_, allowed := post(first.Signer(), "", nil, asking(1, 0, 5))
	_, _ = post(first.Signer(), "", nil, asking(3, 0, 5))
	status, _ := post(second.Signer(), "", nil, asking(2, 0, 5))
	stopFirst()
	await(t, second, isOpen)
	_, later := post(second.Signer(), "", nil, asking(2, 0, 5))
	if !allowed.Allowed || status != 503 || later.Code != "cap-per-day" {
		t.Errorf("got %+v, then %d from the standby, and then %+v", allowed, status, later)
	}
	w.wantRows("SELECT outcome FROM verdicts WHERE sender != '"+textOf(wallet(2))+"' ORDER BY sender", "open", "refused")
}

func await(t *testing.T, g *Gate, holds func(*Gate) bool) {
	for deadline := time.Now().Add(90 * time.Second); !holds(g); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal(g.WhyClosed())
		}
	}
}
