package e2e

import (
	"encoding/json"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/opscope/opscope/test/kit/devchain"
)

const vaultSource = `// SPDX-License-Identifier: Apache-2.0
pragma solidity ^0.8.28;
contract Vault {
    struct Op { address sender; uint nonce; bytes initCode; bytes callData; bytes32 limits; uint pre; bytes32 fees; bytes paymaster; bytes signature; }
    function validateUserOp(Op calldata, bytes32, uint) external pure returns (uint) { return 0; }
    function perform(string calldata, bytes calldata payload, address to, uint coins) external {
        (bool ok, ) = to.call{value: coins}(payload);
        require(ok);
    }
}
contract Garden {
    uint public watered;
    function water(uint litres) external payable { watered += litres; }
}`

const vaultABI = `[
{"type":"function","name":"perform","inputs":[{"name":"memo","type":"string"},{"name":"payload","type":"bytes"},{"name":"to","type":"address"},{"name":"coins","type":"uint256"}]},
{"type":"function","name":"water","inputs":[{"name":"litres","type":"uint256"}]}]`

const vaultConfig = "account_calls:\n  - {method: perform, target: to, value: coins, data: payload}\n"

func writeText(t *testing.T, path, text string) string {
	t.Helper()
	check(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

// operationOf drafts the sponsored first v0.7 operation of an account that exists already.
func operationOf(t *testing.T, chain *devchain.Chain, account common.Address, callData []byte) devchain.Operation {
	t.Helper()
	wallet, err := chain.NewWallet(t.Context(), devchain.V07, 1)
	check(t, err)
	ops, err := chain.Build(t.Context(), devchain.Intent{Wallet: wallet, Paymaster: chain.Sponsors[0].Address})
	check(t, err)
	op := ops[0]
	op.Sender, op.Factory, op.InitCode, op.CallData = account, common.Address{}, nil, callData
	check(t, chain.Sign(t.Context(), &op))
	return op
}

func mineOperation(t *testing.T, chain *devchain.Chain, op devchain.Operation) {
	t.Helper()
	records, err := chain.SendBundle(t.Context(), devchain.Bundle{Operations: []devchain.Operation{op}})
	check(t, err)
	if !records[0].Success {
		t.Fatalf("the operation failed with %x", records[0].RevertData)
	}
}

// shows waits until a query gives these rows.
func (in *instance) shows(p *process, query string, want ...object) {
	in.t.Helper()
	p.eventually(func() error {
		if got := in.sql(query); fmt.Sprint(got) != fmt.Sprint(want) {
			return fmt.Errorf("%s:\n got %v\nwant %v", query, got, want)
		}
		return nil
	})
}

func TestACustomAccountIsReadWithItsOwnABI(t *testing.T) {
	t.Parallel()
	chain := startChain(t, devchain.Options{})
	compiled, err := devchain.Compile(t.Context(), vaultSource)
	check(t, err)
	vault, err := chain.Deploy(t.Context(), compiled["Vault"])
	check(t, err)
	garden, err := chain.Deploy(t.Context(), compiled["Garden"])
	check(t, err)
	check(t, chain.RPC(t.Context(), nil, "anvil_setBalance", vault.Address, "0xffff"))
	water := garden.Call("water", big.NewInt(4711)).Data
	op := operationOf(
		t,
		chain,
		vault.Address,
		vault.Call("perform", "roses", water, garden.Address, big.NewInt(42)).Data,
	)
	mineOperation(t, chain, op)

	abis := t.TempDir()
	writeText(t, filepath.Join(abis, "Vault.json"), vaultABI)
	flags := []string{"--abis", abis, "--config", writeText(t, filepath.Join(t.TempDir(), "opscope.yaml"), vaultConfig)}
	checkCalls := func(in *instance) {
		t.Helper()
		same(t, "calls", in.sql(`SELECT user_op_hash, target, toString(value) AS wei, data,
			method LIKE 'water%' AS named, arguments LIKE '%litres%4711%' AS explained FROM calls`),
			[]object{{
				"user_op_hash": op.Hash, "target": garden.Address, "wei": "42", "data": hexutil.Bytes(water),
				"named": json.Number("1"), "explained": json.Number("1"),
			}})
	}
	in, later := newInstance(t), newInstance(t)
	in.once(chain.URL(), flags...)
	checkCalls(in)

	later.once(chain.URL())
	same(t, "calls without the ABI", later.sql("SELECT target FROM calls"), []object{})
	if code, output := later.command(append([]string{"redecode"}, flags...)...); code != 0 {
		t.Fatal(output)
	}
	checkCalls(later)
}

func TestASafeDeployedOutsideTheEntryPointIsLookedUp(t *testing.T) {
	t.Parallel()
	ctx, chain := t.Context(), startChain(t, devchain.Options{})
	load := func(name string) devchain.Artifact {
		artifact, err := devchain.LoadArtifact(
			"@safe-global/safe-4337/build/artifacts/" + name + ".sol/" + filepath.Base(name) + ".json",
		)
		check(t, err)
		return artifact
	}
	deploy := func(name string, args ...any) devchain.Contract {
		contract, err := chain.Deploy(ctx, load(name), args...)
		check(t, err)
		return contract
	}
	singleton := deploy("@safe-global/safe-contracts/contracts/SafeL2")
	module := deploy("contracts/Safe4337Module", chain.EntryPoints[devchain.V07].Address)
	setup := deploy("contracts/SafeModuleSetup")
	safe := deploy("@safe-global/safe-contracts/contracts/proxies/SafeProxy", singleton.Address)
	safe.ABI = singleton.ABI

	keys := map[common.Address][]byte{}
	var owners []common.Address
	for _, name := range []string{"a", "b", "c"} {
		key := crypto.Keccak256([]byte(name))
		owner := crypto.PubkeyToAddress(crypto.ToECDSAUnsafe(key).PublicKey)
		keys[owner], owners = key, append(owners, owner)
	}
	slices.SortFunc(owners, common.Address.Cmp)
	_, err := chain.Transact(ctx, safe.Call(
		"setup",
		owners,
		common.Big2,
		setup.Address,
		setup.Call(
			"enableModules",
			[]common.Address{module.Address},
		).Data,
		module.Address,
		common.Address{},
		common.Big0,
		common.Address{},
	))
	check(t, err)

	play := devchain.Play(chain.Apps[0], 1)
	op := operationOf(
		t,
		chain,
		safe.Address,
		module.Call("executeUserOp", play.To, common.Big0, play.Data, uint8(0)).Data,
	)
	op.Signature = make([]byte, 12) // valid at any time
	halves := func(high, low *big.Int) [32]byte {
		return common.BigToHash(new(big.Int).Add(new(big.Int).Lsh(high, 128), low))
	}
	var digest common.Hash
	check(t, chain.Read(ctx, &digest, module, "getOperationHash", struct {
		Sender                                          common.Address
		Nonce, PreVerificationGas                       *big.Int
		InitCode, CallData, PaymasterAndData, Signature []byte
		AccountGasLimits, GasFees                       [32]byte
	}{
		op.Sender, op.Nonce, op.PreVerificationGas, nil, op.CallData, op.PaymasterAndData, op.Signature,
		halves(op.VerificationGasLimit, op.CallGasLimit), halves(op.MaxPriorityFeePerGas, op.MaxFeePerGas),
	}))
	for _, owner := range owners[:2] {
		signature, err := crypto.Sign(digest[:], crypto.ToECDSAUnsafe(keys[owner]))
		check(t, err)
		signature[crypto.RecoveryIDOffset] += 27
		op.Signature = append(op.Signature, signature...)
	}
	mineOperation(t, chain, op)

	labels := filepath.Join(t.TempDir(), "labels.csv")
	label := func(name string) { writeText(t, labels, "Address;Name\r\n"+safe.Address.Hex()+";"+name+"\r\n") }
	label("Treasury")
	in := newInstance(t)
	p := in.run("--from-block", "0", "--rpc", chain.URL(), "--labels", labels)
	in.catchUp(p, chain)
	in.shows(
		p,
		"SELECT wallet_kind, factory, arraySort(owners) AS signers, threshold, custody, label FROM wallets",
		object{
			"wallet_kind": "safe", "factory": nil, "signers": strings.ToLower(fmt.Sprint(owners)), "threshold": 2, "custody": "multisig", "label": "Treasury",
		},
	)
	label("Payroll")
	in.shows(p, "SELECT label FROM wallets", object{"label": "Payroll"})
}
