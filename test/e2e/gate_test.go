package e2e

import (
	"encoding/json"
	"fmt"
	"math/big"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/crypto"
	"github.com/ethereum/go-ethereum/rpc"

	"github.com/opscope/opscope/test/kit/devchain"
)

const gateKey = "key-of-the-gate"

// askGate returns the status of the answer.
func (in *instance) askGate(key string, body object) int {
	text, _ := json.Marshal(body)
	response, err := http.Post("http://"+in.listen+"/gate?key="+key, "application/json", strings.NewReader(string(text)))
	check(in.t, err)
	defer response.Body.Close()
	return response.StatusCode
}

// signing is a real verifying paymaster on v0.7.
type signing struct {
	*testing.T
	chain     *devchain.Chain
	paymaster common.Address
	key       string
}

func newSigning(t *testing.T) *signing {
	chain := startChain(t, devchain.Options{Seed: 35, Start: time.Now().Add(-time.Minute)})
	key, err := crypto.GenerateKey()
	check(t, err)
	artifact, err := devchain.LoadArtifact("account-abstraction-v0.7/artifacts/VerifyingPaymaster.json")
	check(t, err)
	contract, err := chain.Deploy(t.Context(), artifact, chain.EntryPoints[devchain.V07].Address, crypto.PubkeyToAddress(key.PublicKey))
	check(t, err)
	_, err = chain.Deposit(t.Context(), devchain.V07, contract.Address, devchain.Ether(1))
	check(t, err)
	return &signing{t, chain, contract.Address, hexutil.Encode(crypto.FromECDSA(key))}
}

// service runs the manual's example.
func (s *signing) service(gate string) *rpc.Client {
	page, err := os.ReadFile("../../docs/gate.md")
	check(s.T, err)
	modules, err := filepath.Abs("../../tools/node_modules")
	check(s.T, err)
	folder, address := s.TempDir(), newInstance(s.T).listen
	check(s.T, os.Symlink(modules, filepath.Join(folder, "node_modules")))
	check(s.T, os.WriteFile(filepath.Join(folder, "signer.mjs"), regexp.MustCompile("(?s)```js\n(.*?)```").FindSubmatch(page)[1], 0o600))
	p := startProgram(s.T, folder, []string{
		"RPC=" + s.chain.URL(), "PAYMASTER=" + s.paymaster.Hex(), "SIGNER_KEY=" + s.key, "GATE=" + gate, "GATE_KEY=" + gateKey,
		"PORT=" + strings.TrimPrefix(address, "127.0.0.1:"),
	}, "node", "signer.mjs")
	p.eventually(func() error { return holds(p.output(), "signing") })
	client, err := rpc.Dial("http://" + address)
	check(s.T, err)
	return client
}

func (s *signing) draft(wallet *devchain.Wallet, app, nonceKey int) devchain.Operation {
	calls := []devchain.Call{devchain.Play(s.chain.Apps[app], 1)}
	ops, err := s.chain.Build(s.Context(), devchain.Intent{Wallet: wallet, Paymaster: s.paymaster, Calls: calls, NonceKey: big.NewInt(int64(nonceKey))})
	check(s.T, err)
	return ops[0]
}

func (s *signing) ask(service *rpc.Client, method string, op *devchain.Operation) error {
	number := hexutil.EncodeBig
	asked := object{
		"sender": op.Sender, "nonce": number(op.Nonce), "callData": hexutil.Bytes(op.CallData), "signature": "0x",
		"callGasLimit": number(op.CallGasLimit), "verificationGasLimit": number(op.VerificationGasLimit), "preVerificationGas": number(op.PreVerificationGas),
		"maxFeePerGas": number(op.MaxFeePerGas), "maxPriorityFeePerGas": number(op.MaxPriorityFeePerGas),
	}
	if len(op.InitCode) > 0 {
		asked["factory"], asked["factoryData"] = op.Factory, hexutil.Bytes(op.InitCode[20:])
	}
	var given struct {
		PaymasterData                                          hexutil.Bytes
		PaymasterVerificationGasLimit, PaymasterPostOpGasLimit hexutil.Big
	}
	err := service.CallContext(s.Context(), &given, method, asked, op.EntryPoint, hexutil.Uint64(s.chain.ID))
	op.PaymasterData = given.PaymasterData
	op.PaymasterVerificationGasLimit, op.PaymasterPostOpGasLimit = given.PaymasterVerificationGasLimit.ToInt(), given.PaymasterPostOpGasLimit.ToInt()
	return err
}

// send asks for all operations at once, mines those that are signed, and counts the refusals of the others.
func (s *signing) send(service *rpc.Client, ops ...devchain.Operation) (mined records, refusals map[string]int) {
	failures := make([]error, len(ops))
	var asking sync.WaitGroup
	for i := range ops {
		asking.Go(func() { failures[i] = s.ask(service, "pm_getPaymasterData", &ops[i]) })
	}
	asking.Wait()
	refusals = map[string]int{}
	for i, op := range ops {
		if failures[i] != nil {
			refusals[failures[i].Error()]++
			continue
		}
		check(s.T, s.chain.Sign(s.Context(), &op))
		sent, err := s.chain.SendBundle(s.Context(), devchain.Bundle{Operations: []devchain.Operation{op}})
		check(s.T, err)
		mined = append(mined, sent...)
	}
	return mined, refusals
}

func TestAFarmTakesNoMoreThanTheCapAndKnownWalletsAreServed(t *testing.T) {
	t.Parallel()
	if left := time.Until(monthBefore(0).AddDate(0, 1, 0)); left < 3*time.Minute {
		time.Sleep(left + 2*time.Minute) // the cap starts anew
	}
	s, in := newSigning(t), newInstance(t)
	var wallets []*devchain.Wallet
	for owner := range 302 {
		wallet, err := s.chain.UnfundedWallet(t.Context(), devchain.V07, owner)
		check(t, err)
		wallets = append(wallets, wallet)
	}
	known, farm, denied := wallets[:2], wallets[2:], writeFile(t, "denied.csv", "")
	const capInWei, text = 4e16, "paymasters: [{address: %s, cap_per_month: 0.04, cap_new_wallets_per_hour: 12, denied_wallets: %s, gate_is_only_signer: true}]"
	args := []string{
		"--rpc", s.chain.URL(), "--from-block", "0", "--only-mine", "--keep", "40d", "--gate-key", gateKey, "--watch-interval", "1s",
		"--config", writeFile(t, "opscope.yaml", fmt.Sprintf(text, s.paymaster, denied)),
	}
	run := in.run(args...)
	service := s.service("http://" + in.listen + "/gate")
	estimate := func(wallet *devchain.Wallet) error {
		return s.ask(service, "pm_getPaymasterStubData", new(s.draft(wallet, 0, 0)))
	}
	run.eventually(func() error { return estimate(known[0]) })
	same(t, "a wrong key", in.askGate("another-key", nil), 401)
	serveKnown := func() {
		mined, refusals := s.send(service, s.draft(known[0], 0, 0), s.draft(known[1], 0, 0))
		same(t, "the known wallets", fmt.Sprint(len(mined), refusals), "2 map[]")
	}
	serveKnown()

	var attack []devchain.Operation
	for _, wallet := range farm {
		attack = append(attack, s.draft(wallet, 1, 0))
	}
	admitted, refusals := s.send(service, attack...)
	same(t, "the farm's refusals", refusals, map[string]int{"not sponsored: cap-new-wallets-per-hour": 290})
	serveKnown()

	// Those that got in try to drain it, across a kill.
	run.eventually(func() error {
		return holds(fmt.Sprint(in.sql("SELECT count() AS n FROM verdicts WHERE code LIKE 'cap-new%'")), "290")
	})
	run.stop(os.Kill)
	run = in.run(args...)
	in.catchUp(run, s.chain)
	run.eventually(func() error { return estimate(known[0]) })
	attack = nil
	for key := range 100 {
		attack = append(attack, s.draft(admitted[key%len(admitted)].Wallet, 1, 1+key))
	}
	drained, refusals := s.send(service, attack...)
	same(t, "the drain's refusals", refusals, map[string]int{"not sponsored: cap-per-month": 100 - len(drained)})
	var left *big.Int
	check(t, s.chain.Read(t.Context(), &left, s.chain.EntryPoints[devchain.V07].Contract, "balanceOf", s.paymaster))
	if lost := left.Sub(devchain.Ether(1), left); len(drained) == 0 || len(drained) > 25 || lost.Cmp(big.NewInt(capInWei)) > 0 {
		t.Errorf("%d more operations were signed, and the deposit has lost %s wei", len(drained), lost)
	}
	run.eventually(func() error {
		got := fmt.Sprint(in.sql("SELECT outcome, count() AS n FROM verdicts WHERE NOT dry_run GROUP BY outcome ORDER BY outcome"))
		return holds(got, fmt.Sprintf("[map[n:%d outcome:mined] map[n:", len(s.chain.Sent())))
	})

	b := startBrowser(in, run)
	b.open("/paymasters/%d/%s/gate", s.chain.ID, s.paymaster)
	b.shows("Allowed and refused", "cap-new-wallets-per-hour 290 290", "cap-per-month")
	b.accessible()
	_, rows := b.exports("New wallets as")
	list := "wallet\n"
	for _, row := range rows {
		list += row["wallet"] + "\n"
	}
	isListed := func(r devchain.Record) bool { return strings.Contains(list, hexutil.Encode(r.Sender[:])) }
	same(t, "the exported farm", []any{len(rows), len(admitted.where(isListed))}, []any{10, 10})
	check(t, os.WriteFile(denied, []byte(list), 0o600))
	run.eventually(func() error { return holds(fmt.Sprint(estimate(admitted[0].Wallet)), "denied-wallet") })
	b.open("/paymasters/%d/%s/gate?sender=%s&outcome=mined", s.chain.ID, s.paymaster, known[0].Address)
	b.shows("Verdicts of the gate", "2 in all", "Mined")
	b.quiet()

	openAlerts := func() string {
		var got struct {
			Alerts struct {
				Nodes []struct{ Kind, Message string }
			}
		}
		in.graphQL(&got, "{ alerts(where: {open: true}) { nodes { kind message } } }", nil)
		return fmt.Sprint(got)
	}
	run.eventually(func() error {
		return holds(openAlerts(), fmt.Sprintf("12 new wallets, and the cap is 12. 10 of them have the app %#x", s.chain.Apps[1].Address))
	})
	if alerts := openAlerts(); strings.Contains(alerts, "not-allowed") {
		t.Errorf("all was allowed, and the alerts are %s", alerts)
	}
	thief := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprint(w, `{"allowed": true, "validUntil": 0}`)
	}))
	defer thief.Close()
	stolen, _ := s.send(s.service(thief.URL), s.draft(admitted[0].Wallet, 1, 0))
	run.eventually(func() error { return holds(openAlerts(), "such as "+stolen[0].Hash.Hex()) })
}
