package e2e

import (
	"encoding/json"
	"fmt"
	"io"
	"math/big"
	"net/http"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/opscope/opscope/test/kit/devchain"
)

const bundlerKey = "a-key-for-the-test"

func viem(t *testing.T, result any, args ...string) {
	t.Helper()
	var stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), "node", append([]string{"../../tools/bundler.mjs"}, args...)...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("bundler.mjs %s: %v: %s", args[0], err, &stderr)
	}
	check(t, json.Unmarshal(out, result))
}

// rpc posts a body with some headers, as pairs of name and value.
func (in *instance) rpc(chainID uint64, body string, headers ...string) (status int, answer string) {
	in.t.Helper()
	url := fmt.Sprintf("http://%s/rpc/%d", in.listen, chainID)
	request, err := http.NewRequestWithContext(in.t.Context(), http.MethodPost, url, strings.NewReader(body))
	check(in.t, err)
	for pair := range slices.Chunk(headers, 2) {
		request.Header.Set(pair[0], pair[1])
	}
	response, err := http.DefaultClient.Do(request)
	check(in.t, err)
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	check(in.t, err)
	return response.StatusCode, string(text)
}

func lookUpCall(method string, param any) string {
	return fmt.Sprintf(`{"jsonrpc":"2.0","id":7,"method":%q,"params":["%s"]}`, method, param)
}

// serveWithKey indexes a chain up to its head, and then serves it without a node.
func (in *instance) serveWithKey(chain *devchain.Chain, args ...string) {
	in.t.Helper()
	in.once(chain.URL())
	args = append([]string{"serve", "--data", in.data, "--listen", in.listen, "--api-key", bundlerKey}, args...)
	spawn(in.t, args...).eventually(func() error {
		response, err := in.post(in.t.Context(), "{ chains { id } }", nil, "X-API-Key", bundlerKey)
		if err != nil {
			return err
		}
		defer response.Body.Close()
		if response.StatusCode != http.StatusOK {
			return fmt.Errorf("the status is %d", response.StatusCode)
		}
		return nil
	})
}

func asViemOperation(r devchain.Record) object {
	op := object{
		"sender": r.Sender.Hex(), "nonce": r.Nonce.String(),
		"callData": hexutil.Encode(r.CallData), "signature": hexutil.Encode(r.Signature),
		"callGasLimit": r.CallGasLimit.String(), "verificationGasLimit": r.VerificationGasLimit.String(),
		"preVerificationGas": r.PreVerificationGas.String(),
		"maxFeePerGas":       r.MaxFeePerGas.String(), "maxPriorityFeePerGas": r.MaxPriorityFeePerGas.String(),
	}
	if r.Version == devchain.V06 {
		op["initCode"], op["paymasterAndData"] = hexutil.Encode(r.InitCode), hexutil.Encode(r.PaymasterAndData)
		return op
	}
	if deploys(r) {
		op["factory"], op["factoryData"] = r.Factory.Hex(), hexutil.Encode(r.InitCode[20:])
	}
	if sponsored(r) {
		op["paymaster"], op["paymasterData"] = r.Paymaster.Hex(), hexutil.Encode(r.PaymasterData)
		op["paymasterVerificationGasLimit"] = r.PaymasterVerificationGasLimit.String()
		op["paymasterPostOpGasLimit"] = r.PaymasterPostOpGasLimit.String()
	}
	return op
}

// sendEveryVersion mines for each a bundle of three: a sponsored deployment, a failure, and a token's transfer.
func sendEveryVersion(t *testing.T, chain *devchain.Chain) {
	for _, version := range devchain.Versions {
		wallet, err := chain.NewWallet(t.Context(), version, 1)
		check(t, err)
		_, err = chain.Send(t.Context(),
			devchain.Intent{Wallet: wallet, Paymaster: chain.Sponsors[0].Address, PaymasterData: []byte{1, 2}},
			devchain.Intent{Wallet: wallet, Calls: []devchain.Call{devchain.Fail(chain.Apps[0], "no")}},
			devchain.Intent{
				Wallet: wallet, NonceKey: big.NewInt(9),
				Calls: []devchain.Call{chain.Transfer(chain.Operator, big.NewInt(5))},
			},
		)
		check(t, err)
	}
}

func TestViemLooksUpWhatWasSent(t *testing.T) {
	t.Parallel()
	chain, in := startChain(t, devchain.Options{}), newInstance(t)
	sendEveryVersion(t, chain)
	compiled, err := devchain.Compile(t.Context(), "contract Willing { fallback() external { assembly { return(0x200, 32) } } }")
	check(t, err)
	willing, err := chain.Deploy(t.Context(), compiled["Willing"])
	check(t, err)
	var delegated struct {
		Hash          string
		UserOperation object
	}
	viem(t, &delegated, "delegate", chain.URL(), chain.Bundlers[0].Hex(),
		chain.EntryPoints[devchain.V09].Address.Hex(), willing.Address.Hex(), chain.Sponsors[0].Address.Hex())
	in.serveWithKey(chain)

	args := []string{"look", fmt.Sprintf("http://%s/rpc/%d", in.listen, chain.ID), bundlerKey, chain.URL()}
	for _, r := range chain.Sent() {
		args = append(args, r.Hash.Hex())
	}
	var got struct {
		Operations  []struct{ Found, Receipt, FromNode object }
		ChainID     uint64
		EntryPoints []string
		Unknown     string
	}
	viem(t, &got, append(args, delegated.Hash)...)
	same(t, "the chain", got.ChainID, chain.ID)
	same(t, "an unknown hash", got.Unknown, "UserOperationReceiptNotFoundError")
	for version, entryPoint := range chain.EntryPoints {
		if !slices.Contains(got.EntryPoints, entryPoint.Address.Hex()) {
			t.Errorf("%v is not among %v", version, got.EntryPoints)
		}
	}
	same(t, "the delegation", got.Operations[len(chain.Sent())].Found["userOperation"], delegated.UserOperation)
	for i, r := range chain.Sent() {
		answers := got.Operations[i]
		same(t, "the operation", answers.Found, object{
			"userOperation": asViemOperation(r), "entryPoint": r.EntryPoint.Hex(), "transactionHash": r.TxHash,
			"blockHash": r.Block.Hash, "blockNumber": fmt.Sprint(r.Block.Number),
		})
		for _, field := range []string{"blobGasPrice", "blobGasUsed", "blockTimestamp"} {
			delete(answers.FromNode, field)
		}
		logs := answers.FromNode["logs"].([]any)
		for _, log := range logs {
			delete(log.(map[string]any), "blockTimestamp")
		}
		// The first has no call, the second logs its failure, and the third a transfer.
		own := min(r.IndexInBundle, 1)
		want := object{
			"userOpHash": r.Hash, "entryPoint": r.EntryPoint.Hex(), "sender": r.Sender.Hex(), "nonce": r.Nonce.String(),
			"actualGasCost": r.ActualGasCost.String(), "actualGasUsed": r.ActualGasUsed.String(), "success": r.Success,
			"logs": logs[int(r.LogIndex)-own : r.LogIndex], "receipt": answers.FromNode,
		}
		if sponsored(r) {
			want["paymaster"] = r.Paymaster.Hex()
		}
		if !r.Success {
			want["reason"] = hexutil.Encode(r.RevertData)
		}
		same(t, "the receipt", answers.Receipt, want)
	}

	ask := func(chainID uint64, body string, wantStatus int, want string, headers ...string) {
		t.Helper()
		status, answer := in.rpc(chainID, body, append([]string{"X-API-Key", bundlerKey}, headers...)...)
		if status != wantStatus || !strings.Contains(answer, want) {
			t.Errorf("%.100s gives %d %.400s, want %d and %s", body, status, answer, wantStatus, want)
		}
	}
	const chainID = `{"jsonrpc":"2.0","id":"a","method":"eth_chainId"}`
	const notification = `{"jsonrpc":"2.0","method":"eth_chainId"}`
	first := chain.Sent()[0]
	byHash := lookUpCall("eth_getUserOperationByHash", first.Hash)
	receipt := lookUpCall("eth_getUserOperationReceipt", first.Hash)
	ask(chain.ID, chainID, 401, "API key", "X-API-Key", "another-key")
	ask(chain.ID, chainID, 403, "--allow-origin", "Origin", "https://other.example")
	ask(5, chainID, 200, `"data":{"chainIds":[31337]}`)
	ask(chain.ID, "{", 200, `"id":null,"error":{"code":-32700`)
	ask(chain.ID, "[]", 200, `"code":-32600`)
	ask(chain.ID, notification, 204, "")
	ask(chain.ID, "["+notification+","+chainID+",1]", 200,
		`[{"jsonrpc":"2.0","id":"a","result":"0x7a69"},{"jsonrpc":"2.0","id":null,"error":{"code":-32600`)
	ask(chain.ID, "["+strings.Repeat(chainID+",", 100)+chainID+"]", 413, "more than 100 calls")
	ask(chain.ID, lookUpCall("eth_sendUserOperation", "0x"), 200, `"id":7,"error":{"code":-32601`)
	ask(chain.ID, lookUpCall("eth_getUserOperationByHash", "0x12"), 200, `"code":-32602`)
	ask(chain.ID, lookUpCall("eth_getUserOperationByHash", strings.ToUpper(first.Hash.Hex())), 200, first.TxHash.Hex())

	in.tamper("ALTER TABLE raw_block_rows UPDATE data = '' WHERE true")
	ask(chain.ID, byHash, 200, `"absent":["blockHash","userOperation.eip7702Auth"],"blockHash":null`)
	ask(chain.ID, receipt, 200, `"reason":"no-raw-block"`)
	in.tamper("ALTER TABLE operation_rows UPDATE call_data = NULL WHERE true")
	ask(chain.ID, byHash, 200, `"reason":"no-calldata"`)
}

func TestLookUpsKnowOfDroppedOperationsAndShareTheRate(t *testing.T) {
	chain := startChain(t, devchain.Options{Start: time.Now().AddDate(0, 0, -150)})
	check(t, chain.History(t.Context(), 149, 8))
	check(t, chain.Mine(t.Context(), 200))
	in := newInstance(t)
	in.once(chain.URL())
	in.once(chain.URL(), "--keep", "70d")
	in.serveWithKey(chain, "--rate-limit", "5")

	_, answer := in.rpc(chain.ID, lookUpCall("eth_getUserOperationReceipt", chain.Sent()[0].Hash), "X-API-Key", bundlerKey)
	if !strings.Contains(answer, `"reason":"dropped"`) {
		t.Errorf("a dropped operation gives %s", answer)
	}
	const call = `{"jsonrpc":"2.0","id":1,"method":"eth_chainId"}`
	_, answer = in.rpc(chain.ID, "["+strings.Repeat(call+",", 99)+call+"]", "X-API-Key", bundlerKey)
	if !strings.Contains(answer, `"result":"0x7a69"`) || !strings.Contains(answer, "--rate-limit") {
		t.Errorf("want a batch to be cut short by the rate, got %.300s", answer)
	}
}
