package e2e

import (
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/test/kit/devchain"
)

func TestThePaymasterAPIEqualsWhatWasSent(t *testing.T) {
	t.Parallel()
	ctx, chain := t.Context(), startChain(t, devchain.Options{Seed: 6})
	check(t, chain.History(ctx, 3, 25))
	sponsor := chain.Sponsors[0]
	_, err := chain.Deposit(ctx, devchain.V07, sponsor.Address, big.NewInt(777))
	check(t, err)
	_, err = chain.Withdraw(ctx, devchain.V07, sponsor, big.NewInt(55))
	check(t, err)
	_, err = chain.Stake(ctx, devchain.V07, sponsor, big.NewInt(9), 60)
	check(t, err)
	in := newInstance(t)
	in.follow(chain).eventually(func() error { // the ledger's views follow the status, which is written after the rows
		if len(in.sql("SELECT 1 FROM indexed_ranges")) == 0 {
			return errors.New("no range is indexed")
		}
		return nil
	})

	checkStats(t, in, sentTo(chain))
	checkBalancesAPI(t, in, chain, sponsor.Address)

	list := fmt.Sprintf("depositLedger(chainId: %d, address: %q", chain.ID, sponsor.Address.Hex())
	var got struct{ Moves, Charges object }
	in.graphQL(
		&got,
		fmt.Sprintf(
			`{ moves: %s, where: {kinds: [DEPOSIT, WITHDRAWAL, STAKE]}, first: 3) { nodes { kind amount stake unstakeDelay } }
		charges: %[1]s, where: {kinds: [CHARGE]}, first: 1000) { totalCount nodes { amount transactionHash logIndex } }
		all: %[1]s) { nodes { entryPoint blockNumber blockTime final balance drift recipient unlocksAt } } }`,
			list,
		),
		nil,
	)
	same(t, "moves", got.Moves["nodes"], []object{
		{"kind": "STAKE", "amount": "9", "stake": "9", "unstakeDelay": 60},
		{"kind": "WITHDRAWAL", "amount": "55", "stake": nil, "unstakeDelay": nil},
		{"kind": "DEPOSIT", "amount": "777", "stake": nil, "unstakeDelay": nil},
	})
	paid := sentTo(chain).where(func(r devchain.Record) bool { return r.Paymaster == sponsor.Address })
	same(t, "charges", got.Charges, object{"totalCount": len(paid), "nodes": paid.as(func(r devchain.Record) object {
		return object{"amount": r.ActualGasCost.String(), "transactionHash": r.TxHash, "logIndex": r.LogIndex}
	})})
}

func totalsOf(rs records) object {
	failed := rs.where(func(r devchain.Record) bool { return !r.ExpectSuccess })
	spend, fresh := rs.where(sponsored).cost(), len(rs.where(deploys))
	totals := object{
		"operations": len(rs), "failedOperations": len(failed), "failureRate": float64(len(failed)) / float64(len(rs)),
		"gasCost": rs.cost(), "spend": spend, "failedSpend": failed.where(sponsored).cost(),
		"activeWallets": len(rs.groups(func(r devchain.Record) string { return r.Sender.Hex() })),
		"newWallets":    fresh, "deployments": fresh, "costPerNewWallet": nil,
	}
	if wei, _ := new(big.Int).SetString(spend, 10); fresh > 0 {
		totals["costPerNewWallet"] = wei.Div(wei, big.NewInt(int64(fresh))).String()
	}
	return totals
}

func checkStats(t *testing.T, in *instance, sent records) {
	t.Helper()
	stats := func(arguments string, want []object) {
		t.Helper()
		var got struct{ OperationStats []object }
		in.graphQL(&got, fmt.Sprintf("{ operationStats(%s) { %s } }", arguments, selection(want[0])), nil)
		same(t, arguments, got.OperationStats, want)
	}
	factories := map[common.Address]common.Address{}
	for _, r := range sent.where(deploys) {
		factories[r.Sender] = r.Factory
	}
	payment := func(r devchain.Record) any {
		if r.TokenCharge != nil {
			return "TOKEN"
		}
		return map[bool]string{true: "SPONSORED", false: "SELF"}[sponsored(r)]
	}
	for _, c := range []struct {
		arguments, field string
		key              func(devchain.Record) any
	}{
		{"interval: DAY", "start", func(r devchain.Record) any { return r.Block.Time.Truncate(24 * time.Hour).Format(time.RFC3339) }},
		{"groupBy: PAYMASTER", "paymaster", func(r devchain.Record) any { return optional(r.Paymaster) }},
		{"groupBy: ENTRY_POINT", "entryPoint", func(r devchain.Record) any { return r.EntryPoint }},
		{"groupBy: WALLET", "wallet", func(r devchain.Record) any { return r.Sender }},
		{"groupBy: FACTORY", "factory", func(r devchain.Record) any { return factories[r.Sender] }},
		{"groupBy: BUNDLER", "bundler", func(r devchain.Record) any { return r.Bundler }},
		{"groupBy: WALLET_KIND", "walletKind", func(devchain.Record) any { return "simple" }},
		{"groupBy: PAYMENT_TYPE", "paymentType", payment},
	} {
		var want []object
		for _, group := range sent.groups(func(r devchain.Record) string { return strings.ToLower(fmt.Sprint(c.key(r))) }) { // <nil> sorts last
			totals := totalsOf(group)
			totals[c.field] = c.key(group[0])
			want = append(want, totals)
		}
		stats(c.arguments, want)
	}

	factory := sent.where(deploys)[0].Factory
	stats(fmt.Sprintf(`where: {walletFactory: %q, walletKind: "simple"}`, factory.Hex()),
		[]object{totalsOf(sent.where(func(r devchain.Record) bool { return factories[r.Sender] == factory }))})

	inTokens, taken := sent.where(func(r devchain.Record) bool { return r.TokenCharge != nil }), new(big.Int)
	for _, r := range inTokens {
		taken.Add(taken, r.TokenCharge)
	}
	stats(
		"where: {paymentType: TOKEN}, groupBy: TOKEN",
		[]object{{"tokensTaken": taken.String(), "spend": inTokens.cost()}},
	)

	busiest := slices.MaxFunc(
		sent.groups(func(r devchain.Record) string { return r.Sender.Hex() }),
		func(a, b records) int { return len(a) - len(b) },
	)
	stats(
		"groupBy: WALLET, orderBy: OPERATIONS, first: 1, acrossChains: true",
		[]object{{"operations": len(busiest), "chainId": nil}},
	)
}

func checkBalancesAPI(t *testing.T, in *instance, chain *devchain.Chain, paymaster common.Address) {
	t.Helper()
	head, err := chain.Head(t.Context())
	check(t, err)
	type balance struct {
		EntryPoint common.Address
		Balance    string
	}
	onChain := func(block uint64) map[common.Address]string {
		balances := map[common.Address]string{}
		for version, entryPoint := range chain.EntryPoints {
			wei, err := chain.BalanceOf(t.Context(), version, paymaster, block)
			check(t, err)
			balances[entryPoint.Address] = wei.String()
		}
		return balances
	}
	compare := func(what string, got []balance, block uint64) {
		t.Helper()
		balances := map[common.Address]string{}
		for _, b := range got {
			balances[b.EntryPoint] = b.Balance
		}
		if want := onChain(block); !maps.Equal(balances, want) {
			t.Errorf("%s at block %d:\n got %v\nwant %v", what, block, balances, want)
		}
	}
	whose, sent := fmt.Sprintf("chainId: %d, address: %q", chain.ID, paymaster.Hex()), chain.Sent()
	for _, block := range []devchain.Block{sent[0].Block, sent[len(sent)/2].Block, head} {
		var got struct{ ByBlock, ByTime, Ahead []balance }
		in.graphQL(&got, fmt.Sprintf(`{ byBlock: depositBalances(%s, block: %d) { entryPoint balance }
			byTime: depositBalances(%[1]s, time: %[3]q) { entryPoint balance }
			ahead: depositBalances(%[1]s, block: 1000000) { balance } }`, whose, block.Number, block.Time.Format(time.RFC3339)), nil)
		compare("by block", got.ByBlock, block.Number)
		compare("by time", got.ByTime, block.Number)
		same(t, "balances beyond the head", got.Ahead, make([]balance, len(chain.EntryPoints)))
	}

	day, closing := head.Time.Truncate(24*time.Hour).AddDate(0, 0, -1), head.Number
	for ; ; closing-- {
		var header struct{ Timestamp string }
		check(t, chain.RPC(t.Context(), &header, "eth_getBlockByNumber", fmt.Sprintf("%#x", closing), false))
		if unix, _ := new(big.Int).SetString(header.Timestamp, 0); unix.Int64() < day.AddDate(0, 0, 1).Unix() {
			break
		}
	}
	var got struct {
		BalanceHistory []balance
		Paymaster      struct{ Deposits []balance }
		Paymasters     []struct {
			Operations int
			Drifts     []object
			Deposits   []struct{ RunwayDays *float64 }
		}
	}
	in.graphQL(&got, fmt.Sprintf(`{ balanceHistory(%s, since: %q, until: %q) { entryPoint balance }
		paymaster(%[1]s) { deposits { entryPoint balance burnPerDay runwayDays note topUp(days: 30) } }
		paymasters { label operations: operationCount drifts { wei } deposits { runwayDays } } }`,
		whose, day.Format(time.RFC3339), day.AddDate(0, 0, 1).Format(time.RFC3339)), nil)
	compare("yesterday's close", got.BalanceHistory, closing)
	compare("deposits", got.Paymaster.Deposits, head.Number)
	var operations int
	var runways []float64
	for _, p := range got.Paymasters {
		operations += p.Operations
		same(t, "drifts", len(p.Drifts), 0)
		if days := p.Deposits[0].RunwayDays; days != nil {
			runways = append(runways, *days)
		}
	}
	same(t, "all paymasters' operations", operations, len(sentTo(chain).where(sponsored)))
	if len(runways) < 2 || !slices.IsSorted(runways) {
		t.Errorf("the runways are %v, want several, shortest first", runways)
	}
}
