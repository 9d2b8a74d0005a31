package e2e

import (
	"errors"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/opscope/opscope/test/kit/devchain"
)

// sendLimited mines one call with a gas limit.
func sendLimited(t *testing.T, chain *devchain.Chain, intent devchain.Intent, limit int64) devchain.Record {
	t.Helper()
	ops, err := chain.Build(t.Context(), intent)
	check(t, err)
	ops[0].CallGasLimit, ops[0].ExpectSuccess = big.NewInt(limit), limit > 5000
	ops[0].PreVerificationGas = big.NewInt(50_000)
	if ops[0].PaymasterPostOpGasLimit.Sign() > 0 {
		ops[0].PaymasterPostOpGasLimit = big.NewInt(10_000)
	}
	check(t, chain.Sign(t.Context(), &ops[0]))
	records, err := chain.SendBundle(t.Context(), devchain.Bundle{Operations: ops})
	check(t, err)
	return records[0]
}

func TestPenaltiesAndTipsAreThoseThatEachEntryPointCharged(t *testing.T) {
	t.Parallel()
	ctx, chain := t.Context(), startChain(t, devchain.Options{})
	const snug, padded = 30_000, 3_000_000
	sent, starved := map[devchain.Version][]devchain.Record{}, []object{}
	for _, version := range devchain.Versions {
		wallet, err := chain.NewWallet(ctx, version, 1)
		check(t, err)
		intent := devchain.Intent{Wallet: wallet, Paymaster: chain.Sponsors[0].Address, Calls: []devchain.Call{{To: chain.Operator}}}
		sendLimited(t, chain, intent, snug) // it deploys the wallet, so that the next cost alike
		for _, limit := range []int64{snug, 45_000, 100_000, 400_000, padded} {
			sent[version] = append(sent[version], sendLimited(t, chain, intent, limit))
		}
		starved = append(starved, object{"user_op_hash": sendLimited(t, chain, intent, 1000).Hash, "inferred_failure": "out-of-gas"})
	}
	prices := filepath.Join(t.TempDir(), "prices.csv")
	days := "chain,date,usd\n"
	for day := -1; day <= 1; day++ {
		days += fmt.Sprintf("%d,%s,2000\n", chain.ID, chain.Sent()[0].Block.Time.AddDate(0, 0, day).Format(time.DateOnly))
	}
	check(t, os.WriteFile(prices, []byte(days), 0o600))
	in := newInstance(t)
	in.catchUp(in.run("--from-block", "0", "--rpc", chain.URL(), "--prices", prices), chain)
	same(t, "the inferred failures",
		in.sql("SELECT user_op_hash, inferred_failure FROM user_operations WHERE inferred_failure != '' ORDER BY block_number"), starved)

	type fees struct{ BaseFee, PriorityFeePaid, PenaltyGas, PenaltyGasMin, PenaltyGasMax *string }
	number := func(text *string) int64 {
		value, _ := new(big.Int).SetString(*text, 10)
		return value.Int64()
	}
	baseFeeOf := func(r devchain.Record) int64 {
		var header types.Header
		check(t, chain.RPC(ctx, &header, "eth_getBlockByNumber", hexutil.Uint64(r.Block.Number), false))
		return header.BaseFee.Int64()
	}
	tipOf := func(r devchain.Record) int64 {
		return min(r.MaxPriorityFeePerGas.Int64(), r.MaxFeePerGas.Int64()-baseFeeOf(r))
	}
	for version, records := range sent {
		for _, r := range records {
			var got struct{ It fees }
			in.graphQL(&got, `query($hash: Hash!) { it: userOperation(hash: $hash) {
				baseFee priorityFeePaid penaltyGas penaltyGasMin penaltyGasMax } }`, object{"hash": r.Hash})
			same(t, "the fees", []int64{number(got.It.BaseFee), number(got.It.PriorityFeePaid)}, []int64{baseFeeOf(r), tipOf(r)})
			// The snug limit costs nothing more, except in v0.7, where it costs up to a tenth.
			least := r.ActualGasUsed.Int64() - records[0].ActualGasUsed.Int64()
			most := least
			if version == devchain.V07 {
				most += (snug + 10_000) / 10
			}
			what := fmt.Sprintf("v%s with a limit of %s, which cost %d more", version, r.CallGasLimit, least)
			const jitter = 100 // a signature's bytes change what its check costs
			if number(got.It.PenaltyGasMin) > most+jitter || number(got.It.PenaltyGasMax) < least-jitter {
				t.Errorf("%s: the penalty is from %s to %s", what, *got.It.PenaltyGasMin, *got.It.PenaltyGasMax)
			}
			mustBeKnown := version == devchain.V06 || r.CallGasLimit.Int64() == padded || r.CallGasLimit.Int64() == snug && version != devchain.V07
			if known := got.It.PenaltyGas; known == nil && mustBeKnown || known != nil && number(known) < least*9/10-jitter {
				t.Errorf("%s: the penalty is %v", what, known)
			}
		}
	}

	var cost, preVerification, tips, padding int64
	for _, r := range chain.Sent() {
		price := r.ActualGasCost.Int64() / r.ActualGasUsed.Int64()
		cost += r.ActualGasCost.Int64()
		preVerification += r.PreVerificationGas.Int64() * price
		tips += tipOf(r) * r.ActualGasUsed.Int64()
		if r.CallGasLimit.Int64() > snug {
			padding += (r.ActualGasUsed.Int64() - sent[r.Version][0].ActualGasUsed.Int64()) * price
		}
	}
	var got struct {
		Parts []struct {
			Address                                                       string
			GasCost, Execution, PreVerification, Penalties, Unknown, Tips *string
		}
		Bundles []struct{ RevenueUsd float64 }
		Newest  struct {
			Nodes []struct{ RevenueUsd float64 }
		}
	}
	in.graphQL(&got, `{ parts: gasBreakdown(by: BUNDLER) { address gasCost execution preVerification penalties unknown tips }
		bundles: bundleStats(byBundler: true) { revenueUsd } newest: bundles(first: 1) { nodes { revenueUsd } } }`, nil)
	parts := got.Parts[0]
	penalties := number(parts.Penalties)
	same(t, "the bundler", parts.Address, chain.Bundlers[0])
	same(t, "the parts",
		[]int64{number(parts.GasCost), number(parts.PreVerification), number(parts.Tips), number(parts.Unknown), number(parts.Execution) + penalties},
		[]int64{cost, preVerification, tips, 0, cost - preVerification})
	if penalties < padding*9/10 || penalties > padding*101/100 {
		t.Errorf("the padding cost %d, and the penalties are %d", padding, penalties)
	}
	dollars := func(wei int64) string { return fmt.Sprintf("%.8f", float64(wei)*2000/1e18) }
	same(t, "the revenue", fmt.Sprintf("%.8f %.8f", got.Bundles[0].RevenueUsd, got.Newest.Nodes[0].RevenueUsd),
		dollars(cost)+" "+dollars(chain.Sent()[len(chain.Sent())-1].ActualGasCost.Int64()))
}

func TestEachOperationOfARevertedBundleIsFoundByItsHash(t *testing.T) {
	t.Parallel()
	ctx, chain := t.Context(), startChain(t, devchain.Options{})
	var want []object
	var all []devchain.Operation
	for _, version := range devchain.Versions {
		innocent, err := chain.NewWallet(ctx, version, 1)
		check(t, err)
		guilty, err := chain.NewWallet(ctx, version, 2)
		check(t, err)
		ops, err := chain.Build(ctx, devchain.Intent{Wallet: innocent}, devchain.Intent{Wallet: guilty, Paymaster: chain.Sponsors[0].Address})
		check(t, err)
		ops[1].PreVerificationGas = big.NewInt(1e15) // more than the deposit covers
		check(t, chain.Sign(ctx, &ops[1]))
		_, err = chain.SendBundle(ctx, devchain.Bundle{Operations: ops})
		reverted, ok := errors.AsType[*devchain.RevertError](err)
		if !ok {
			t.Fatalf("a low deposit gives %v", err)
		}
		_, err = chain.SendBundle(ctx, devchain.Bundle{Operations: ops[:1]})
		check(t, err)
		all = append(all, ops...)
		for i, paymaster := range []any{nil, chain.Sponsors[0].Address} {
			want = append(want, object{
				"user_op_hash": ops[i].Hash, "sender": ops[i].Sender, "paymaster": paymaster,
				"transaction_hash": reverted.TxHash, "at_fault": i == 1, "code": "AA31", "mined": i == 0,
			})
		}
	}
	in := newInstance(t)
	in.once(chain.URL(), "--reverted-bundles", "--only-mine", "--watch", chain.Sponsors[0].Address.Hex())
	same(t, "what one paymaster's index knows", in.sql("SELECT DISTINCT at_fault, mined FROM refused_operations ORDER BY at_fault"),
		[]object{{"at_fault": false, "mined": nil}, {"at_fault": true, "mined": false}})
	run := in.run("--from-block", "0", "--rpc", chain.URL(), "--reverted-bundles")
	run.eventually(func() error { return holds(fmt.Sprint(in.sql("SELECT count() AS n FROM user_operations")), "n:4") })
	in.catchUp(run, chain)
	same(t, "the view", in.sql(`SELECT user_op_hash, sender, paymaster, transaction_hash, at_fault, code, mined
		FROM refused_operations ORDER BY block_number, operation_index`), want)
	for i, op := range all {
		var got object
		in.graphQL(&got, `query($hash: Hash!, $text: String!) { search(text: $text) { kind }
			refusedOperations(where: {hash: $hash}) { nodes { sender atFault mined { hash } } } }`, object{"hash": op.Hash, "text": op.Hash})
		kind, mined := "OPERATION", any(object{"hash": op.Hash})
		if i%2 == 1 {
			kind, mined = "REFUSED_OPERATION", nil
		}
		same(t, "a look-up", got, object{
			"search":            []object{{"kind": kind}},
			"refusedOperations": object{"nodes": []object{{"sender": op.Sender, "atFault": i%2 == 1, "mined": mined}}},
		})
	}
	// Pages of one must also part the operations of a bundle.
	var paged []object
	for after, hasMore := (*string)(nil), true; hasMore; {
		var got struct {
			It struct {
				Nodes    []object
				PageInfo struct {
					HasNextPage bool
					EndCursor   *string
				}
			}
		}
		in.graphQL(&got, `query($after: String) { it: refusedOperations(first: 1, after: $after) {
			nodes { hash } pageInfo { hasNextPage endCursor } } }`, object{"after": after})
		paged, after, hasMore = append(got.It.Nodes, paged...), got.It.PageInfo.EndCursor, got.It.PageInfo.HasNextPage
	}
	var hashes []object
	for _, op := range all {
		hashes = append(hashes, object{"hash": op.Hash})
	}
	same(t, "the pages", paged, hashes)

	b := startBrowser(in, run)
	b.open("/search?q=%s", all[1].Hash)
	b.shows("Refused on chain", "AA31", "None indexed")
	b.open("/paymasters/%d/%s/refused?range=all", chain.ID, chain.Sponsors[0].Address)
	b.shows("Refused on chain", "4 in all")
}
