package graph_test

import (
	"encoding/json"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"net/http"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/vektah/gqlparser/v2/ast"

	"github.com/opscope/opscope/decode"
	"github.com/opscope/opscope/graph"
	"github.com/opscope/opscope/graph/internal/exec"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store/alertstore"
	"github.com/opscope/opscope/internal/store/keepstore"
	"github.com/opscope/opscope/internal/store/totalstore"
	"github.com/opscope/opscope/sink"
	"github.com/opscope/opscope/test/kit/synth"
	"github.com/opscope/opscope/test/kit/testdb"
)

// The types whose numbers need no account of their own.
var (
	ofOneRow = []string{
		"UserOperation", "Call", "TokenTransfer", "ContractEvent", "Deployment", "Bundle", "RevertedBundle",
		"LedgerEntry", "PolicyViolation", "Alert", "Token", "Drift", "Retraction", "BilledOperation", "Verdict",
		"RefusedOperation", "SafeEvent",
	}
	ofTheIndexItself = []string{"Chain", "BlockRange", "TroubledRange", "Provider", "MethodCalls", "AlertConnection", "VerdictConnection", "VerdictCount"}
	ofABill          = []string{"BillLine", "BilledOperationConnection"} // which has the account
	nullIfUnknown    = []string{"Deposit", "Balance"}
	partOf           = map[string]string{
		"StatementLine": "Statement", "StatementToken": "Statement", "StatementDeposit": "Statement",
		"PaymasterEntryPoint": "Paymaster",
	}
)

func TestEveryFigureOverManyRowsHasAnAccount(t *testing.T) {
	types := exec.NewExecutableSchema(exec.Config{}).Schema().Types
	hasAccount := func(d *ast.Definition) bool {
		return d.Fields.ForName("complete") != nil && d.Fields.ForName("problems") != nil
	}
	for name, d := range types {
		for _, field := range d.Fields {
			if owner := partOf[field.Type.Name()]; owner != "" && (owner != name || !hasAccount(d)) {
				t.Errorf("%s.%s leads to figures that only %s accounts for", name, field.Name, owner)
			}
			isFigure := d.Kind == ast.Object && slices.Contains([]string{"Long", "BigInt", "Float", "Int"}, field.Type.Name())
			switch {
			case !isFigure, hasAccount(d), partOf[name] != "":
			case slices.Contains(ofOneRow, name), slices.Contains(ofTheIndexItself, name), slices.Contains(ofABill, name):
			case name == "Deposit" && field.Name == "topUpDays": // it follows from the config alone
			case slices.Contains(nullIfUnknown, name) && !field.Type.NonNull:
			default:
				t.Errorf("%s.%s is a figure, and its type lacks `complete` and `problems`", name, field.Name)
			}
		}
	}
}

const partBlocks = 150 // one a day, up to now

// part says how much of a chain is indexed.
type part struct {
	ranges [][2]uint64
	scope  segment.Scope
	keep   int // days, or 0 for all
}

func indexPart(t *testing.T, chain synth.Chain, sponsor string, p part) http.Handler {
	db := testdb.New(t)
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	now := time.Now().UnixMilli()
	status := &segment.Status{
		ReportedAt: now, HeadSeenAt: now, Head: partBlocks - 1, HeadTime: chain.Time(partBlocks - 1),
		Final: partBlocks - 1, Start: p.ranges[0][0], Target: partBlocks - 1,
	}
	var segments []*segment.Decoded
	for _, r := range p.ranges {
		raw := &segment.Raw{ChainID: 1, Claim: &segment.Claim{
			From: r[0], To: r[1], FromTime: chain.Time(r[0]), ToTime: chain.Time(r[1]),
			Version: segment.FetchedAt(now), Scope: p.scope, Final: true,
		}}
		for number := r[0]; number <= r[1]; number++ {
			raw.Blocks = append(raw.Blocks, chain.Block(number))
		}
		segments = append(segments, new(decode.Decoder).Decode(raw))
		status.Complete = append(status.Complete, segment.Run{From: r[0], To: new(r[1])})
	}
	if last := &status.Complete[len(p.ranges)-1]; *last.To == partBlocks-1 {
		last.To = nil
	}
	must((&sink.Sink{DB: db, Log: slog.Default()}).Write(t.Context(), append(segments, &segment.Decoded{ChainID: 1, Status: status})))
	must(alertstore.WritePolicies(t.Context(), db,
		`[{"paymaster":"`+sponsor+`","chain_id":1,"caps":[{"per":"month","unit":"operations","amount":"2"}]}]`))
	time.Sleep(2 * time.Millisecond) // the rollup's mark is in milliseconds
	must(totalstore.RollUp(t.Context(), db, 0))
	if dropper := (keepstore.Dropper{DB: db}); p.keep > 0 {
		_ = dropper.Close(t.Context(), time.Now().AddDate(0, 0, -p.keep)) // a month with a hole is kept
		_, err := dropper.Sweep(t.Context())
		must(err)
	}
	return graph.Handler(graph.Options{DB: db})
}

func randomPart(random *rand.Rand, whole segment.Scope, paymaster common.Address) part {
	p := part{ranges: [][2]uint64{{0, partBlocks - 1}}, scope: whole}
	often := func() bool { return random.IntN(5) < 2 }
	if often() {
		p.ranges[0][0] = 1 + random.Uint64N(100)
	}
	if hole := p.ranges[0][0] + 5 + random.Uint64N(25); often() {
		p.ranges = [][2]uint64{{p.ranges[0][0], hole}, {hole + 2 + random.Uint64N(8), partBlocks - 1}}
	}
	if random.IntN(5) == 0 {
		p.ranges[len(p.ranges)-1][1] -= 1 + random.Uint64N(5)
	}
	if often() {
		p.scope.Paymasters = []common.Address{paymaster}
	}
	if often() {
		p.keep = 36 + random.IntN(60)
	}
	p.scope.RevertedBundles = often()
	p.scope.Authorizations, p.scope.Safes = p.scope.RevertedBundles, p.scope.RevertedBundles
	return p
}

// In these, # stands for the account, and $ for a filter's times.
var questionsOfParts = []string{
	`operationStats(where: {$}, interval: WEEK) { start operations gasCost activeWallets newWallets # }`,
	`operationStats(where: {$}, groupBy: FACTORY) { factory operations # }`,
	`operationStats(where: {$}, groupBy: PAYMASTER) { paymaster operations # }`,
	`operationStats(where: {$ paymaster: PM}, interval: MONTH, groupBy: APP) { start app operations # }`,
	`operationStats(where: {$ paymaster: PM}, interval: MONTH) { start newWallets # }`,
	`sponsorshipSpend(where: {$ paymaster: PM}, interval: WEEK) { start spend # }`,
	`retention(weeks: 20) { start wallets active # }`,
	`bundleStats(where: {$}, interval: MONTH) { start bundles revenue profit revertedBundles loss # }`,
	`tokenMargins(where: {$}) { day paymaster token operations revenue # }`,
	`userOperations(where: {$}, first: 300) { totalCount nodes { hash } # }`,
	`userOperations(where: {paymaster: PM}, first: 300) { nodes { hash } # }`,
	`userOperations(where: {$ hasPaymaster: true}) { totalCount # }`,
	`userOperations(where: {$ paymaster: PM, firstOperation: true}) { totalCount # }`,
	`userOperations(where: {$ paymaster: PM, unknown: FACTORY}) { totalCount # }`,
	`operationStats(where: {$ hasPaymaster: false}) { operations # }`,
	`calls(where: {$}) { totalCount # }`,
	`deployments(where: {$}) { totalCount # }`,
	`bundles(where: {$}) { totalCount # }`,
	`revertedBundles(where: {$}) { totalCount # }`,
	`refusedOperations(where: {$}) { totalCount # }`,
	`gasBreakdown(where: {$}, by: PAYMASTER) { address gasCost execution penalties # }`,
	`companies(role: BUNDLER, where: {$}) { company operations # }`,
	`authorizationStats(where: {$}, interval: MONTH) { start authorizations # }`,
	`delegates { address accounts erc4337Accounts # }`,
	`safeEvents(address: WALLET) { totalCount # }`,
	`policyViolations(where: {$}, first: 300) { totalCount nodes { userOpHash rules } # }`,
	`capProgress { cap used # }`,
	`factories { totalCount nodes { address deploymentCount firstDay # } # }`,
	`bundlers { totalCount nodes { address bundleCount revenue # } # }`,
	`apps(first: 300) { totalCount nodes { address operationCount # } # }`,
	`paymasters { address operationCount spend deposits { balance burnLastWeek } # }`,
	`paymaster(chainId: 1, address: PM) { operationCount spend # }`,
	`wallet(address: WALLET) { operationCount # }`,
	`wallet(address: WALLET) { allChains { operationCount firstSeen factory # } }`,
	`depositLedger(chainId: 1, address: PM, where: {$ kinds: [CHARGE]}) { totalCount # }`,
	`depositBalances(chainId: 1, address: PM, block: 120) { balance }`,
	`balanceHistory(chainId: 1, address: PM, interval: MONTH) { start balance # }`,
	`statement(paymaster: PM, month: MONTH_, partial: true) { lines { operations spend } # }`,
	`bill(project: "other", month: MONTH_, partial: true) { lines { operations spend } # }`,
	`tokenTransfers(where: {$}) { totalCount # }`,
	`userOperation(hash: OPERATION) { sender actualGasCost }`,
	`bundle(transactionHash: TRANSACTION) { blockNumber revenue }`,
	`token(chainId: 1, address: PM) { symbol }`,
	`labels(addresses: [PM]) { name }`,
	`projects`,
}

// agrees reports whether an answer is the true one, or null, or marked. A marked list may lack items.
func agrees(got, want any, isMarked bool) bool {
	switch got := got.(type) {
	case nil:
		return true
	case map[string]any:
		truth, _ := want.(map[string]any)
		if got["complete"] == false {
			return len(got["problems"].([]any)) > 0
		}
		for name, value := range got {
			if name != "complete" && name != "problems" && !agrees(value, truth[name], false) {
				return false
			}
		}
		return true
	case []any:
		truth, _ := want.([]any)
		for i, item := range got {
			isIt := func(other any) bool { return agrees(item, other, false) }
			if isMarked && !slices.ContainsFunc(truth, isIt) && !isIt(nil) || !isMarked && (len(got) != len(truth) || !isIt(truth[i])) {
				return false
			}
		}
		return isMarked || len(got) == len(truth)
	}
	return reflect.DeepEqual(got, want)
}

func TestAPartOfAChainAnswersAsTheWholeOrSaysSo(t *testing.T) {
	t.Parallel()
	for _, field := range exec.NewExecutableSchema(exec.Config{}).Schema().Query.Fields {
		isOfTheIndex := slices.Contains([]string{"__schema", "__type", "chains", "alerts", "search", "silences", "keyProject", "changes", "billedOperations", "verdicts", "verdictCounts"}, field.Name)
		if !isOfTheIndex && !strings.Contains(" "+strings.ReplaceAll(strings.Join(questionsOfParts, " "), "(", " ")+" ", " "+field.Name+" ") {
			t.Errorf("no question asks for %s", field.Name)
		}
	}
	const day = 24 * 3600
	chain := synth.Chain{ID: 1, Every: 1, Start: uint32(time.Now().Unix() - (partBlocks-1)*day), BlockSeconds: day}
	scope := config.DefaultChain().Scope
	scope.RevertedBundles, scope.Authorizations, scope.Safes = true, true, true
	paymaster := chain.Address("paymaster", 0)
	sponsor := strings.ToLower(paymaster.Hex())
	whole := indexPart(t, chain, sponsor, part{ranges: [][2]uint64{{0, partBlocks - 1}}, scope: scope})
	var samples struct {
		It struct {
			Nodes []struct{ Hash, TransactionHash, Sender string }
		}
	}
	_ = json.Unmarshal(ask(t, whole, `{ it: userOperations(first: 600) { nodes { hash transactionHash sender } } }`).Data, &samples)

	var complete, marked int
	for seed := range uint64(3) {
		random := rand.New(rand.NewPCG(seed, 28))
		p := randomPart(random, scope, paymaster)
		partial := indexPart(t, chain, sponsor, p)
		for _, question := range questionsOfParts {
			since := time.Unix(int64(chain.Time(random.Uint64N(partBlocks))), 0).UTC().Truncate(24 * time.Hour)
			times := []string{"", fmt.Sprintf("since: %q", since.Format(time.RFC3339))}
			times = append(times, fmt.Sprintf("%s until: %q", times[1], since.AddDate(0, 0, 14).Format(time.RFC3339)))
			sample := samples.It.Nodes[random.IntN(len(samples.It.Nodes))]
			query := strings.NewReplacer(
				"#", "complete problems", "$", times[random.IntN(3)], "PM", `"`+sponsor+`"`, "MONTH_", since.Format(`"2006-01"`),
				"WALLET", `"`+sample.Sender+`"`, "OPERATION", `"`+sample.Hash+`"`, "TRANSACTION", `"`+sample.TransactionHash+`"`,
			).Replace("{ it: " + question + " }")
			got, want := ask(t, partial, query), ask(t, whole, query)
			if len(got.Errors) > 0 && got.Errors[0].Extensions.Code == "DROPPED" && p.keep > 0 {
				continue
			}
			var gotData, wantData struct{ It any }
			_, _ = json.Unmarshal(got.Data, &gotData), json.Unmarshal(want.Data, &wantData)
			if got.Errors != nil || want.Errors != nil || !agrees(gotData.It, wantData.It, len(got.Extensions.Incomplete["it"]) > 0) {
				t.Errorf("with blocks %v of %v, kept for %d days, %s\n got %.700s %v\nwant %.700s %v",
					p.ranges, p.scope.Paymasters, p.keep, query, got.Data, got.Errors, want.Data, want.Errors)
			}
			if !strings.Contains(question, "MONTH_") && strings.Contains(string(want.Data), `"complete":false`) {
				t.Errorf("the whole index is not complete for %s: %.700s", query, want.Data)
			}
			complete += strings.Count(string(got.Data), `"complete":true`)
			marked += strings.Count(string(got.Data), `"complete":false`)
		}
	}
	if complete < 50 || marked < 50 {
		t.Errorf("only %d figures were complete, and %d marked", complete, marked)
	}
}
