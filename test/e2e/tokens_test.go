package e2e

import (
	"bytes"
	"fmt"
	"math/big"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/shopspring/decimal"

	"github.com/opscope/opscope/test/kit/devchain"
)

const oddTokensSource = `pragma solidity 0.8.28;
contract Mute {
    event Transfer(address indexed from, address indexed to, uint256 value);
    function transfer(address to, uint256 amount) external { emit Transfer(msg.sender, to, amount); }
}
contract Early is Mute {
    bytes32 public constant symbol = "MKR";
    uint256 public constant decimals = 0;
}
contract Namesake is Mute {
    string public constant symbol = "US\u202eDC\n";
    string public constant name = "<b>Dollar</b>";
    uint8 public constant decimals = 8;
}`

func short(address common.Address) string {
	text := hexutil.Encode(address[:])
	return text[:6] + "…" + text[38:]
}

// awaitRows waits for what observations bring after the blocks are stored.
func (in *instance) awaitRows(run *process, query string, want int) {
	in.t.Helper()
	run.eventually(func() error {
		if got := len(in.sql(query)); got != want {
			return fmt.Errorf("%s: %d rows, want %d", query, got, want)
		}
		return nil
	})
}

func TestTokensOfStoredHistoryGetTheirUnits(t *testing.T) {
	t.Parallel()
	ctx, chain, in := t.Context(), startChain(t, devchain.Options{}), newInstance(t)
	artifacts, err := devchain.Compile(ctx, oddTokensSource)
	check(t, err)
	odd := map[string]devchain.Contract{}
	for _, name := range []string{"Mute", "Early", "Namesake"} {
		odd[name], err = chain.Deploy(ctx, artifacts[name])
		check(t, err)
	}
	wallet, err := chain.NewWallet(ctx, devchain.V07, 1)
	check(t, err)
	bob, app := common.HexToAddress("0x4c4a00000000000000000000000000000000e574"), chain.Apps[0]
	send := func(token string, amount int64) devchain.Call {
		return odd[token].Call("transfer", bob, big.NewInt(amount))
	}
	approve := func(amount *big.Int) devchain.Call { return chain.Token.Call("approve", bob, amount) }
	const toBob = " to 0x4c4a…e574"
	var hashes []common.Hash
	var want []string
	expect := func(summary string, calls ...devchain.Call) {
		sent, err := chain.Send(ctx, devchain.Intent{Wallet: wallet, Calls: calls})
		check(t, err)
		hashes, want = append(hashes, sent[0].Hash), append(want, summary)
	}
	expect("Deployed its wallet")
	expect("Sent 3.38 LUSD"+toBob, chain.Transfer(bob, big.NewInt(3_378_836)))
	expect("Sent 0.00123 LUSD"+toBob, chain.Transfer(bob, big.NewInt(1234)))
	expect("Sent 7 MKR"+toBob, send("Early", 7))
	expect("Sent 7 smallest units of "+short(odd["Mute"].Address)+toBob, send("Mute", 7))
	expect("Sent 2 USDC ("+short(odd["Namesake"].Address)+")"+toBob, send("Namesake", 2e8))
	expect("Sent 0.5 ETH"+toBob, devchain.Call{To: bob, Value: big.NewInt(5e17)})
	expect("Allowed 0x4c4a…e574 to spend 5 LUSD", approve(big.NewInt(5e6)))
	expect("Allowed 0x4c4a…e574 to spend any amount of LUSD", approve(common.MaxHash.Big()))
	play := devchain.Play(app, 1)
	expect(fmt.Sprintf("Called 0x%x on %s, with 1 other call", play.Data[:4], short(app.Address)),
		approve(common.Big1), play)
	expect("Tried to send 1 LUSD"+toBob+", with 2 other calls",
		chain.Transfer(bob, big.NewInt(1e6)), play, devchain.Fail(app, "no"))
	expect("Made no call")

	in.once(chain.URL(), "--token-lookups", "0")
	same(t, "tokens without look-ups", in.sql("SELECT address FROM tokens"), []object{})
	run := in.follow(chain)
	in.awaitRows(run, "SELECT address FROM tokens", 4)
	same(t, "tokens", in.sql("SELECT address, symbol, name, decimals FROM tokens ORDER BY decimals"), []object{
		{"address": odd["Early"].Address, "symbol": "MKR", "name": nil, "decimals": 0},
		{"address": chain.Token.Address, "symbol": "LUSD", "name": "Local Dollar", "decimals": 6},
		{"address": odd["Namesake"].Address, "symbol": "USDC", "name": "<b>Dollar</b>", "decimals": 8},
		{"address": odd["Mute"].Address, "symbol": nil, "name": nil, "decimals": nil},
	})
	moved := []object{
		{"symbol": "LUSD", "units": "3.378836"}, {"symbol": "LUSD", "units": "0.001234"},
		{"symbol": "MKR", "units": "7"}, {"symbol": nil, "units": nil}, {"symbol": "USDC", "units": "2"},
	}
	same(t, "token_transfers",
		in.sql("SELECT symbol, toString(units) AS units FROM token_transfers ORDER BY block_number"), moved)

	var summaries []string
	var transfers []object
	for _, hash := range hashes {
		var got struct {
			UserOperation struct {
				Summary   string
				Transfers []object
			}
		}
		in.graphQL(&got, fmt.Sprintf("{ userOperation(hash: %q) { summary transfers { symbol units } } }", hash), nil)
		summaries = append(summaries, got.UserOperation.Summary)
		transfers = append(transfers, got.UserOperation.Transfers...)
	}
	if got, want := strings.Join(summaries, "\n"), strings.Join(want, "\n"); got != want {
		t.Errorf("summaries:\n%s\nwant:\n%s", got, want)
	}
	same(t, "transfers", transfers, moved)

	b := startBrowser(in, run)
	b.open("/operations/%s", hashes[1])
	b.shows("", want[1])
	b.shows("Token transfers", "3.378836 LUSD", "3,378,836 smallest units")
}

// paymasterOf copies the chain's token to an address, and returns a copy of its token paymaster that takes it.
func paymasterOf(t *testing.T, chain *devchain.Chain, token common.Address, wallet *devchain.Wallet) common.Address {
	ctx, paymaster := t.Context(), common.BytesToAddress(append([]byte{0xaa}, token[1:]...))
	for from, to := range map[common.Address]common.Address{
		chain.Token.Address: token, chain.TokenPaymaster.Address: paymaster,
	} {
		var code hexutil.Bytes
		check(t, chain.RPC(ctx, &code, "eth_getCode", from, "latest"))
		code = bytes.ReplaceAll(code, chain.Token.Address[:], token[:])
		check(t, chain.RPC(ctx, nil, "anvil_setCode", to, code))
	}
	_, err := chain.Deposit(ctx, wallet.Version, paymaster, devchain.Ether(1))
	check(t, err)
	copied := devchain.Contract{Address: token, ABI: chain.Token.ABI}
	_, err = chain.Transact(ctx, copied.Call("fund", wallet.Address, big.NewInt(1e12), paymaster))
	check(t, err)
	return paymaster
}

func TestATokenPaymastersMarginIsKnownOrNull(t *testing.T) {
	t.Parallel()
	const avalanche, coinPrice = 43114, 2000
	ctx, chain, in := t.Context(), startChain(t, devchain.Options{ChainID: avalanche}), newInstance(t)
	wallet, err := chain.NewWallet(ctx, devchain.V07, 1)
	check(t, err)
	start := time.Now().Truncate(24*time.Hour).AddDate(0, 0, -10).UTC()
	artifacts, err := devchain.Compile(ctx, feedSource)
	check(t, err)
	aggregator, err := chain.Deploy(ctx, artifacts["Aggregator"])
	check(t, err)
	feed, err := chain.Deploy(ctx, artifacts["Proxy"], common.Address{}, aggregator.Address)
	check(t, err)
	_, err = chain.Transact(ctx, aggregator.Call("add", big.NewInt(3e8), big.NewInt(start.Unix()), big.NewInt(3)))
	check(t, err)

	// All of them call themselves LUSD.
	tokens := []struct {
		address, paymaster common.Address
		price              float64
	}{
		{address: common.HexToAddress("0xB97EF9Ef8734C71904D8002F8b6Bc66Dd9c48a6E"), price: 1},         // USDC
		{address: common.HexToAddress("0xB31f66AA3C1e785363F0875A1B74E27b85FD66c7"), price: coinPrice}, // WAVAX
		{address: common.HexToAddress("0xf11e0000"), price: 0.25},
		{address: common.HexToAddress("0xfeed0000"), price: 3},
		{address: common.HexToAddress("0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913")}, // USDC, but on Base
	}
	for i := range tokens {
		tokens[i].paymaster = paymasterOf(t, chain, tokens[i].address, wallet)
	}
	type margin struct {
		Operations, UnpricedOperations    int
		Revenue, RevenueUnits, GasCost    string
		RevenueUsd, GasCostUsd, MarginUsd *float64
	}
	line := func(m margin) string {
		text := fmt.Sprintln(m.Operations, m.UnpricedOperations, m.Revenue, m.RevenueUnits, m.GasCost)
		for _, usd := range []*float64{m.RevenueUsd, m.GasCostUsd, m.MarginUsd} {
			if usd != nil {
				text += fmt.Sprintf("%.7g", *usd)
			}
			text += ";"
		}
		return text
	}
	want := make([]margin, len(tokens))
	for i, token := range tokens {
		intent := devchain.Intent{Wallet: wallet, Paymaster: token.paymaster}
		sent, err := sendAt(t, chain, start.Add(time.Duration(i+1)*time.Hour), intent, intent)
		check(t, err)
		var taken *big.Int
		contract := devchain.Contract{Address: token.address, ABI: chain.Token.ABI}
		check(t, chain.Read(ctx, &taken, contract, "balanceOf", token.paymaster))
		gas := new(big.Int).Add(sent[0].ActualGasCost, sent[1].ActualGasCost)
		units := decimal.NewFromBigInt(taken, -6)
		want[i] = margin{Operations: 2, Revenue: taken.String(), RevenueUnits: units.String(), GasCost: gas.String()}
		want[i].GasCostUsd = new(float64(gas.Int64()) / 1e18 * coinPrice)
		if token.price == 0 {
			want[i].UnpricedOperations = 2
			continue
		}
		want[i].RevenueUsd = new(units.InexactFloat64() * token.price)
		want[i].MarginUsd = new(*want[i].RevenueUsd - *want[i].GasCostUsd)
	}
	// No price is known of the coin on this day.
	usdc := tokens[0]
	late, err := sendAt(t, chain, start.AddDate(0, 0, 5), devchain.Intent{Wallet: wallet, Paymaster: usdc.paymaster})
	check(t, err)

	prices := func(usd float64) string {
		return writeFile(t, "prices.csv", fmt.Sprintf("date,price\n%s,%.2f\n", start.Format(time.DateOnly), usd))
	}
	flags := []string{
		"--price-feed", "off", "--token-feed", fmt.Sprintf("%s=%s", tokens[3].address, feed.Address),
		"--prices", "AVAX=" + prices(coinPrice), "--prices", "LUSD=" + prices(9),
		"--prices", fmt.Sprintf("%d:%s=%s", avalanche, tokens[2].address, prices(tokens[2].price)),
	}
	in.once(chain.URL(), flags...)
	run := in.run(append(flags, "--rpc", chain.URL(), "--token-lookups", "0")...)
	in.catchUp(run, chain)

	ask := func(paymaster common.Address, byDay bool) []margin {
		var got struct{ TokenMargins []margin }
		in.graphQL(&got, fmt.Sprintf(`{ tokenMargins(where: {paymaster: %q}, byDay: %t) {
			day token symbol operations unpricedOperations revenue revenueUnits gasCost revenueUsd gasCostUsd marginUsd
		} }`, paymaster.Hex(), byDay), nil)
		return got.TokenMargins
	}
	for i, token := range tokens {
		days := ask(token.paymaster, true)
		same(t, "the margin of "+token.address.Hex(), line(days[len(days)-1]), line(want[i]))
		same(t, "its row in token_margins", in.sql(fmt.Sprintf(`
			SELECT toString(revenue) AS revenue, toString(gas_cost) AS gas, toUInt32(unpriced_operations) AS unpriced,
				abs(ifNull(margin_usd, 0) - %g) < 1e-6 AS agrees
			FROM token_margins WHERE token = '0x%x' AND day = '%s'`,
			*orZero(want[i].MarginUsd), token.address, start.Format(time.DateOnly),
		)), []object{{"revenue": want[i].Revenue, "gas": want[i].GasCost, "unpriced": want[i].UnpricedOperations, "agrees": 1}})
	}
	whole := ask(usdc.paymaster, false)[0]
	same(t, "a total with an unpriced part",
		[]any{whole.Operations, whole.UnpricedOperations, whole.RevenueUsd != nil, whole.GasCostUsd != nil, whole.MarginUsd != nil},
		[]any{3, 1, true, true, true})

	var got struct {
		Token         object
		UserOperation struct {
			TokenAmount, TokenUnits, TokenSymbol string
			TokenAmountUsd                       float64
		}
	}
	in.graphQL(&got, fmt.Sprintf(`{
		token(chainId: %d, address: %q) { symbol decimals peg }
		userOperation(hash: %q) { tokenAmount tokenUnits tokenSymbol tokenAmountUsd }
	}`, avalanche, usdc.address.Hex(), late[0].Hash), nil)
	same(t, "the token", got.Token, object{"symbol": "LUSD", "decimals": 6, "peg": "usd"})
	op := got.UserOperation
	units := decimal.RequireFromString(op.TokenAmount).Shift(-6)
	same(t, "the charge", []any{op.TokenSymbol, op.TokenUnits, op.TokenAmountUsd},
		[]any{"LUSD", units.String(), units.InexactFloat64()})

	b := startBrowser(in, run)
	b.open("/paymasters/%d/%s/spend", avalanche, usdc.paymaster)
	b.shows("Token margins", "LUSD", "Only 2 of them")
	b.enter("Split the margins", "By day")
	b.shows("Token margins", start.Format(time.DateOnly), want[0].GasCost+" wei", "$")
}

func orZero(value *float64) *float64 {
	if value == nil {
		return new(0.0)
	}
	return value
}

func TestATokenIsReadAgainWhenItsBlockIsReplaced(t *testing.T) {
	t.Parallel()
	ctx, chain, in := t.Context(), startChain(t, devchain.Options{}), newInstance(t)
	artifacts, err := devchain.Compile(ctx, oddTokensSource)
	check(t, err)
	wallet, err := chain.NewWallet(ctx, devchain.V07, 1)
	check(t, err)
	var snapshot string
	check(t, chain.RPC(ctx, &snapshot, "evm_snapshot"))
	// Each branch has another token at the same address.
	use := func(name string) common.Address {
		token, err := chain.Deploy(ctx, artifacts[name])
		check(t, err)
		calls := []devchain.Call{token.Call("transfer", wallet.Owner, common.Big1)}
		_, err = chain.Send(ctx, devchain.Intent{Wallet: wallet, Calls: calls})
		check(t, err)
		return token.Address
	}
	address := use("Early")
	run := in.follow(chain)
	in.awaitRows(run, "SELECT address FROM tokens WHERE decimals = 0", 1)
	check(t, chain.RPC(ctx, nil, "evm_revert", snapshot))
	same(t, "the second token's address", use("Namesake"), address)
	check(t, chain.Mine(ctx, 2))
	in.awaitRows(run, "SELECT address FROM tokens WHERE decimals = 8", 1)
}
