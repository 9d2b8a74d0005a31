package e2e

import (
	"crypto/ecdsa"
	"errors"
	"fmt"
	"math"
	"math/big"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/test/kit/devchain"
)

// beyond sends what only the further scopes find, and notes the rows that should come of it.
type beyond struct {
	t       *testing.T
	chain   *devchain.Chain
	relayer common.Address // of the next authorizations

	authorizations, executions, safes []object
}

func keyOf(name string) (*ecdsa.PrivateKey, common.Address) {
	key := crypto.ToECDSAUnsafe(crypto.Keccak256([]byte(name)))
	return key, crypto.PubkeyToAddress(key.PublicKey)
}

func (b *beyond) deploy(path string, args ...any) devchain.Contract {
	artifact, err := devchain.LoadArtifact(path)
	check(b.t, err)
	contract, err := b.chain.Deploy(b.t.Context(), artifact, args...)
	check(b.t, err)
	return contract
}

// send returns the hash of a transaction that has reverted too.
func (b *beyond) send(tx devchain.Transaction) common.Hash {
	receipt, err := b.chain.SendTransaction(b.t.Context(), tx)
	if reverted, ok := errors.AsType[*devchain.RevertError](err); ok && tx.RevertsWith != "" {
		return reverted.TxHash
	}
	check(b.t, err)
	return receipt.TxHash
}

// signed is an authorization, with what it should be stored as.
type signed struct {
	types.SetCodeAuthorization
	authority any
	effect    string
}

func (b *beyond) sign(name string, chainID uint64, delegate common.Address, nonce uint64, effect string) signed {
	key, authority := keyOf(name)
	unsigned := types.SetCodeAuthorization{ChainID: *uint256.NewInt(chainID), Address: delegate, Nonce: nonce}
	authorization, err := types.SignSetCode(key, unsigned)
	check(b.t, err)
	return signed{authorization, authority, effect}
}

// authorize has the relayer send a list, by a function that returns the transaction's hash.
func (b *beyond) authorize(send func([]types.SetCodeAuthorization) common.Hash, entries ...signed) {
	var list []types.SetCodeAuthorization
	for _, entry := range entries {
		list = append(list, entry.SetCodeAuthorization)
	}
	hash := send(list)
	for _, entry := range entries {
		b.authorizations = append(b.authorizations, object{
			"transaction_hash": hash, "authority": entry.authority, "delegate": entry.Address,
			"signed_nonce": fmt.Sprint(entry.Nonce), "relayer": b.relayer, "effect": entry.effect,
		})
	}
}

func (b *beyond) calling(call devchain.Call) func([]types.SetCodeAuthorization) common.Hash {
	return func(list []types.SetCodeAuthorization) common.Hash {
		return b.send(devchain.Transaction{Call: call, From: b.relayer, Authorizations: list})
	}
}

// operating sends an operation whose hash takes in its sender's present delegate.
func (b *beyond) operating(name string) func([]types.SetCodeAuthorization) common.Hash {
	return func(list []types.SetCodeAuthorization) common.Hash {
		ctx := b.t.Context()
		key, account := keyOf(name)
		wallet, err := b.chain.NewWallet(ctx, devchain.V08, 1)
		check(b.t, err)
		ops, err := b.chain.Build(ctx, devchain.Intent{Wallet: wallet, Paymaster: b.chain.Sponsors[0].Address})
		check(b.t, err)
		op := &ops[0]
		op.Sender, op.Factory, op.InitCode = account, common.Address{}, common.Address{0x77, 0x02}.Bytes()
		check(b.t, b.chain.Sign(ctx, op))
		op.Signature = signatureBy(b.t, key, op.Hash)
		records, err := b.chain.SendBundle(ctx, devchain.Bundle{Operations: ops, Authorizations: list})
		check(b.t, err)
		return records[0].TxHash
	}
}

func signatureBy(t *testing.T, key *ecdsa.PrivateKey, digest common.Hash) []byte {
	signature, err := crypto.Sign(digest[:], key)
	check(t, err)
	signature[crypto.RecoveryIDOffset] += 27
	return signature
}

// sendAuthorizations returns the delegates that the chain itself shows afterwards.
func (b *beyond) sendAuthorizations() (delegations []object) {
	id, app := b.chain.ID, b.chain.Apps[0]
	account := b.deploy("account-abstraction-v0.8/artifacts/Simple7702Account.json").Address
	unsigned := signed{types.SetCodeAuthorization{Address: account}, nil, "invalid"}
	b.authorize(b.calling(devchain.Play(app, 1)),
		b.sign("ann", id, account, 0, "unproven"),
		b.sign("ann", id, app.Address, 0, "invalid"),
		b.sign("ben", id+1, account, 0, "invalid"),
		b.sign("ben", id, account, math.MaxUint64, "invalid"),
		unsigned,
	)
	b.authorize(b.calling(devchain.Fail(app, "no")), b.sign("cat", 0, app.Address, 0, "unproven"))
	// It is no bundle's place to be stored as reverted under this scope alone.
	refused := b.chain.EntryPoints[devchain.V08].Call("handleOps", []struct {
		Sender                                          common.Address
		Nonce, PreVerificationGas                       *big.Int
		InitCode, CallData, PaymasterAndData, Signature []byte
		AccountGasLimits, GasFees                       [32]byte
	}{{Nonce: common.Big0, PreVerificationGas: common.Big0}}, b.chain.Operator)
	refused.RevertsWith = "AA20"
	b.authorize(b.calling(refused), b.sign("cat", id, account, 1, "unproven"))
	b.authorize(b.operating("ann"), b.sign("ann", id, account, 1, "proven"), b.sign("ann", id, app.Address, 9, "invalid"))

	// Dan sends his own, so that his nonce is known.
	_, dan := keyOf("dan")
	check(b.t, b.chain.RPC(b.t.Context(), nil, "anvil_setBalance", dan, (*hexutil.Big)(devchain.Ether(9))))
	check(b.t, b.chain.RPC(b.t.Context(), nil, "anvil_impersonateAccount", dan))
	b.relayer = dan
	b.authorize(b.calling(devchain.Play(app, 1)),
		b.sign("dan", id, account, 2, "invalid"),
		b.sign("dan", id, account, 1, "proven"),
		b.sign("dan", id, app.Address, 2, "proven"),
		b.sign("dan", id, account, 4, "invalid"),
	)

	for _, name := range []string{"ann", "ben", "cat", "dan"} {
		_, address := keyOf(name)
		var code hexutil.Bytes
		check(b.t, b.chain.RPC(b.t.Context(), &code, "eth_getCode", address, "latest"))
		if delegate, delegates := types.ParseDelegation(code); delegates {
			delegations = append(delegations, object{"account": address, "delegate": delegate})
		}
	}
	return delegations
}

// execute relays a transaction that an owner has signed. With gas of its own, the call may fail alone.
func (b *beyond) execute(safe devchain.Contract, owner string, call devchain.Call) {
	ctx, nobody := b.t.Context(), common.Address{}
	var nonce *big.Int
	check(b.t, b.chain.Read(ctx, &nonce, safe, "nonce"))
	terms := []any{
		call.To, common.Big0, call.Data, uint8(0), big.NewInt(200_000), common.Big0, common.Big0, nobody, nobody,
	}
	var hash common.Hash
	check(b.t, b.chain.Read(ctx, &hash, safe, "getTransactionHash", append(slices.Clone(terms), nonce)...))
	key, _ := keyOf(owner)
	relayed := safe.Call("execTransaction", append(terms, signatureBy(b.t, key, hash))...)
	b.noteExecution(devchain.Transaction{Call: relayed, From: b.chain.Bundlers[1]}, call, hash, nil)
}

func (b *beyond) noteExecution(tx devchain.Transaction, inner devchain.Call, subject, via any) {
	event := "executed"
	if inner.RevertsWith != "" {
		event = "execution-failed"
	}
	b.executions = append(b.executions, object{
		"transaction_hash": b.send(tx), "event": event, "subject": subject, "via": via, "relayer": tx.From,
	})
}

// driveSafe deploys one that never sends an operation, replaces its owner, and has a module drive it.
func (b *beyond) driveSafe() {
	artifact := func(name string) string {
		return "@safe-global/safe-contracts/build/artifacts/contracts/" + name + ".sol/" + filepath.Base(name) + ".json"
	}
	singleton := b.deploy(artifact("SafeL2"))
	safe := b.deploy(artifact("proxies/SafeProxy"), singleton.Address)
	safe.ABI = singleton.ABI
	_, first := keyOf("first owner")
	_, second := keyOf("second owner")
	nobody, listHead := common.Address{}, common.Address{19: 1}
	module, app := b.chain.Bundlers[0], b.chain.Apps[0]
	b.send(devchain.Transaction{
		Call: safe.Call("setup", []common.Address{first}, common.Big1, nobody, []byte{}, nobody, nobody, common.Big0, nobody),
	})
	b.execute(safe, "first owner", safe.Call("swapOwner", listHead, first, second))
	b.execute(safe, "second owner", devchain.Fail(app, "no"))
	b.execute(safe, "second owner", safe.Call("enableModule", module))
	for _, call := range []devchain.Call{devchain.Play(app, 2), devchain.Fail(app, "no")} {
		byModule := safe.Call("execTransactionFromModule", call.To, common.Big0, call.Data, uint8(0))
		b.noteExecution(devchain.Transaction{Call: byModule, From: module}, call, nil, module)
	}
	b.safes = []object{{
		"address": safe.Address, "first_relayer": b.chain.Operator, "owners": []any{second}, "modules": []any{module},
		"limit": "1", "runs": "5", "failures": "2", "wallet_kind": "safe",
	}}
}

func (b *beyond) isStoredIn(in *instance) {
	b.t.Helper()
	same(b.t, "authorizations", in.sql(`SELECT transaction_hash, authority, delegate, toString(nonce) AS signed_nonce,
		relayer, effect FROM authorizations ORDER BY block_number, position`), b.authorizations)
	same(b.t, "executions", in.sql(`SELECT transaction_hash, event, subject, via, relayer FROM wallet_events
		WHERE event LIKE 'execut%' ORDER BY block_number`), b.executions)
	same(b.t, "Safes", in.sql(`SELECT address, first_relayer, owners, modules, toString(threshold) AS "limit",
		toString(executions) AS runs, toString(failed_executions) AS failures, k.wallet_kind AS wallet_kind
		FROM safes AS s LEFT JOIN wallet_kinds AS k ON k.wallet = s.address`), b.safes)
}

// isServedBy holds GraphQL to what was sent.
func (b *beyond) isServedBy(in *instance, delegated int) {
	t, safe := b.t, b.safes[0]
	head, err := b.chain.Head(t.Context())
	check(t, err)
	labels := filepath.Join(t.TempDir(), "labels.csv")
	check(t, os.WriteFile(labels, fmt.Appendf(nil, "address,name,company\n%s,Bundler 1,Acme\n", b.chain.Bundlers[0]), 0o600))
	run := in.run("--from-block", "0", "--rpc", b.chain.URL(), "--authorizations", "--safes", "--labels", labels)
	defer run.stop(os.Interrupt)
	in.catchUp(run, b.chain)
	var got struct {
		AuthorizationStats, Companies []object
		Delegates                     []struct{ Accounts, Erc4337Accounts int }
		SafeEvents                    struct{ Nodes []object }
		Wallet                        struct{ Chains []object }
	}
	in.graphQL(&got, `query($safe: Address!) {
		authorizationStats { authorizations proven invalid } delegates { accounts erc4337Accounts }
		companies(role: BUNDLER) { company operations }
		safeEvents(address: $safe, first: 1) { nodes { transactionHash event via relayer } }
		wallet(address: $safe) { chains { status owners knownAsOf } } }`, object{"safe": safe["address"]})
	effects := map[any]int{}
	for _, a := range b.authorizations {
		effects[a["effect"]]++
	}
	same(t, "authorizations", got.AuthorizationStats,
		[]object{{"authorizations": len(b.authorizations), "proven": effects["proven"], "invalid": effects["invalid"]}})
	var accounts, senders int
	for _, delegate := range got.Delegates {
		accounts, senders = accounts+delegate.Accounts, senders+delegate.Erc4337Accounts
	}
	same(t, "delegated accounts, and those with an operation", []int{accounts, senders}, []int{delegated, 1})
	same(t, "companies", got.Companies, []object{{"company": "Acme", "operations": 1}})
	last := b.executions[len(b.executions)-1]
	same(t, "the Safe's last event", got.SafeEvents.Nodes, []object{
		{"transactionHash": last["transaction_hash"], "event": last["event"], "via": last["via"], "relayer": last["relayer"]},
	})
	same(t, "the Safe", got.Wallet.Chains, []object{{"status": "DEPLOYED", "owners": safe["owners"], "knownAsOf": head.Time}})
}

func TestAuthorizationsAndSafesAreFilledInAndCountAsNoOperations(t *testing.T) {
	t.Parallel()
	chain := startChain(t, devchain.Options{})
	b := &beyond{t: t, chain: chain, relayer: chain.Bundlers[0]}
	delegations := b.sendAuthorizations()
	b.driveSafe()
	check(t, chain.Mine(t.Context(), 100))
	sent := chain.Sent()[0]
	var header struct{ BaseFeePerGas *hexutil.Big }
	check(t, chain.RPC(t.Context(), &header, "eth_getBlockByHash", sent.Block.Hash, false))

	const counts = `SELECT toString((SELECT count() FROM bundles) + (SELECT count() FROM reverted_bundles)) AS bundles,
		toString((SELECT count() FROM authorizations) + (SELECT count() FROM safes) > 0) AS further,
		user_op_hash, toString(base_fee) AS fee FROM user_operations`
	want := object{"bundles": "1", "further": "0", "user_op_hash": sent.Hash, "fee": header.BaseFeePerGas.ToInt().String()}
	in := newInstance(t)
	in.once(chain.URL())
	same(t, "without the scopes", in.sql(counts), []object{want})

	const gaps = "SELECT cause FROM gaps WHERE cause IN ('authorizations', 'safes') ORDER BY cause"
	same(t, "gaps", in.sql(gaps), []object{{"cause": "authorizations"}, {"cause": "safes"}})
	const problems = "SELECT p FROM wallets ARRAY JOIN problems AS p WHERE p LIKE '%not read for%'"
	same(t, "what the totals lack", in.sql(problems), []object{})

	in.once(chain.URL(), "--authorizations", "--safes")
	want["further"] = "1"
	same(t, "with the scopes", in.sql(counts), []object{want})
	b.isStoredIn(in)
	slices.SortFunc(delegations, func(a, b object) int {
		return a["account"].(common.Address).Cmp(b["account"].(common.Address))
	})
	same(t, "delegations", in.sql("SELECT account, delegate FROM delegations ORDER BY account"), delegations)
	same(t, "gaps with the scopes", in.sql(gaps), []object{})

	b.isServedBy(in, len(delegations))

	// The one operation is of another paymaster, and still proves its authorization.
	mine := newInstance(t)
	mine.once(chain.URL(), "--authorizations", "--safes", "--portal", portalOver(t, chain.URL()),
		"--only-mine", "--watch", chain.Sponsors[1].Address.Hex())
	b.isStoredIn(mine)
	same(t, "others' operations", mine.sql("SELECT user_op_hash FROM user_operations"), []object{})

	code, output := mine.command("check", "--rpc", chain.URL(), "--from-block", "0", "--authorizations", "--safes")
	if code != 0 || !regexp.MustCompile(`(?s)\d+ transactions of Safes.*authorizations' receipts`).MatchString(output) {
		t.Errorf("check exits with %d and says\n%s", code, output)
	}
}
