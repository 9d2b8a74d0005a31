package e2e

import (
	"fmt"
	"math/big"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/test/kit/devchain"
)

// Like Chainlink's proxy, it puts the phase in a round id's high bits.
const feedSource = `pragma solidity 0.8.28;
contract Aggregator {
    uint256[2][] public rounds;
    uint8 public decimals = 8;
    function setDecimals(uint8 given) external { decimals = given; }
    function add(uint256 answer, uint256 time, uint256 count) external { for (uint256 i; i < count; i++) rounds.push([answer, time + i]); }
    function latestRound() external view returns (uint256) { return rounds.length; }
}
contract Proxy {
    uint8 public constant decimals = 8;
    string public constant description = "ETH / USD";
    mapping(uint16 => Aggregator) public phaseAggregators;
    constructor(Aggregator first, Aggregator second) { phaseAggregators[1] = first; phaseAggregators[2] = second; }
    function latestRoundData() external view returns (uint80, uint256, uint256, uint256, uint80) {
        return getRoundData(uint80((2 << 64) | phaseAggregators[2].latestRound()));
    }
    function getRoundData(uint80 id) public view returns (uint80, uint256, uint256, uint256, uint80) {
        Aggregator a = phaseAggregators[uint16(id >> 64)];
        return (id, a.rounds(uint64(id) - 1, 0), 0, a.rounds(uint64(id) - 1, 1), id);
    }
}`

// costUsd returns what GraphQL says an operation cost, to nine digits, or "null".
func (in *instance) costUsd(hash common.Hash) string {
	in.t.Helper()
	var got struct{ UserOperation *struct{ CostUsd *float64 } }
	in.graphQL(&got, fmt.Sprintf("{ userOperation(hash: %q) { costUsd } }", hash.Hex()), nil)
	if got.UserOperation == nil {
		in.t.Fatalf("operation %s is not found", hash)
	}
	if got.UserOperation.CostUsd == nil {
		return "null"
	}
	return fmt.Sprintf("%.9g", *got.UserOperation.CostUsd)
}

func TestOperationsArePricedAtTheirTime(t *testing.T) {
	t.Parallel()
	ctx, chain, in := t.Context(), startChain(t, devchain.Options{ChainID: 777_000}), newInstance(t)
	artifacts, err := devchain.Compile(ctx, feedSource)
	check(t, err)
	var aggregators [2]devchain.Contract
	for i := range aggregators {
		aggregators[i], err = chain.Deploy(ctx, artifacts["Aggregator"])
		check(t, err)
	}
	feed, err := chain.Deploy(ctx, artifacts["Proxy"], aggregators[0].Address, aggregators[1].Address)
	check(t, err)
	start := time.Now().Truncate(24*time.Hour).AddDate(0, 0, -10)
	hour := func(n int64) time.Time { return start.Add(time.Duration(n) * time.Hour) }
	_, err = chain.Transact(ctx, aggregators[0].Call("setDecimals", uint8(12)))
	check(t, err)
	units := [2]int64{1e12, 1e8}
	// The old aggregator goes on at hour 6, after the new one has taken over.
	for _, r := range [][4]int64{{0, 1000, 1, 1}, {0, 2000, 3, 1}, {0, 9999, 6, 1}, {1, 3000, 5, 1}, {1, 4000, 100, 120}, {1, 5000, 102, 1}} {
		_, err = chain.Transact(
			ctx,
			aggregators[r[0]].Call("add", big.NewInt(r[1]*units[r[0]]), big.NewInt(hour(r[2]).Unix()), big.NewInt(r[3])),
		)
		check(t, err)
	}
	wallet, err := chain.NewWallet(ctx, devchain.V07, 1)
	check(t, err)
	var want []object
	var total float64
	wantCosts := map[common.Hash]string{}
	for _, op := range [][2]int64{{0, 0}, {1, 1000}, {4, 2000}, {7, 3000}, {40, 0}, {50, 1234}, {101, 4000}, {103, 5000}} {
		sent, err := sendAt(
			t,
			chain,
			hour(op[0]),
			devchain.Intent{Wallet: wallet, Paymaster: chain.Sponsors[0].Address},
		)
		check(t, err)
		want = append(want, object{"usd": op[1]})
		cost := float64(sent[0].ActualGasCost.Int64()) / 1e18 * float64(op[1])
		total += cost
		wantCosts[sent[0].Hash] = "null" // An operation without a price has no cost, which is not a cost of zero.
		if op[1] != 0 {
			wantCosts[sent[0].Hash] = fmt.Sprintf("%.9g", cost)
		}
	}
	file := writeFile(t, "prices.csv", "Date;Price\r\n"+hour(48).UTC().Format(time.DateOnly)+";1.234,00\r\n")
	flags := []string{"--price-feed", feed.Address.Hex(), "--prices", "777000=" + file}
	in.once(chain.URL(), flags...)
	run := in.run(append(flags, "--rpc", chain.URL())...)
	in.catchUp(run, chain)

	same(
		t,
		"prices",
		in.sql("SELECT toUInt32(ifNull(usd_price, 0)) AS usd FROM operation_costs ORDER BY block_number"),
		want,
	)
	gotCosts := map[common.Hash]string{}
	for hash := range wantCosts {
		gotCosts[hash] = in.costUsd(hash)
	}
	same(t, "costUsd", gotCosts, wantCosts)

	var got struct {
		SponsorshipSpend []struct {
			SpendUsd           float64
			UnpricedOperations int
		}
	}
	in.graphQL(&got, "{ sponsorshipSpend(interval: null) { spendUsd unpricedOperations } }", nil)
	same(
		t,
		"the total",
		fmt.Sprintf("%.6f %d", got.SponsorshipSpend[0].SpendUsd, got.SponsorshipSpend[0].UnpricedOperations),
		fmt.Sprintf("%.6f 2", total),
	)

	// This file is stored before the feed is read.
	other := newInstance(t)
	wrong := writeFile(t, "wrong.csv", "date,price\n"+start.UTC().Format(time.DateOnly)+",0.5\n")
	run = other.run("--rpc", chain.URL(), "--once", "--from-block", "0",
		"--price-feed", feed.Address.Hex(), "--prices", "777000="+wrong)
	if run.wait() == 0 || !strings.Contains(run.log(), "POL=") {
		t.Errorf("a file that the feed contradicts was not refused: %s", run.log())
	}
	same(t, "prices from files", other.sql("SELECT toUInt32(count()) AS n FROM prices WHERE source = 'file'"), []object{{"n": 0}})
}

func TestALocalChainIsPricedOnlyByItsID(t *testing.T) {
	t.Parallel()
	chain, in := startChain(t, devchain.Options{ChainID: 31337}), newInstance(t)
	wallet, err := chain.NewWallet(t.Context(), devchain.V07, 1)
	check(t, err)
	start := time.Now().Truncate(24*time.Hour).AddDate(0, 0, -10)
	days := []time.Time{start, start.AddDate(0, 0, 5)}
	for _, day := range days {
		_, err = sendAt(t, chain, day.Add(time.Hour), devchain.Intent{Wallet: wallet})
		check(t, err)
	}
	byCoin := writeFile(t, "eth.csv", "date,price\n"+days[0].UTC().Format(time.DateOnly)+",1000\n")
	byID := writeFile(t, "local.csv", "date,price\n"+days[1].UTC().Format(time.DateOnly)+",2000\n")
	in.once(chain.URL(), "--prices", "ETH="+byCoin, "--prices", "31337="+byID)

	got := in.sql("SELECT toUInt32(ifNull(usd_price, 0)) AS usd FROM operation_costs ORDER BY block_number")
	same(t, "prices", got, []object{{"usd": int64(0)}, {"usd": int64(2000)}})
}
