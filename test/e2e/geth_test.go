package e2e

import (
	"fmt"
	"log/slog"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/test/kit/devchain"
)

func TestARealGeth(t *testing.T) {
	t.Parallel()
	ctx := t.Context()
	// An id that is not a development chain's, so that opscope is as careful as on a public one.
	chain, err := devchain.StartGeth(ctx, devchain.Options{ChainID: 777001, Seed: 7}, t.TempDir(),
		"--rpc.batch-request-limit", "5", "--rpc.rangelimit", "20", "--rpc.logquerylimit", "3",
		"--gcmode", "full", "--http.vhosts", "node.example")
	closeAtEnd(t, chain, err)
	socket := strings.Replace(chain.URL(), "http", "ws", 1)

	for i, version := range devchain.Versions {
		_, err := chain.SendBundle(ctx, firstBundle(t, chain, version, i))
		check(t, err)
	}
	stir(t, chain, 8)
	pruned := chain.Sent()[0]
	check(t, chain.Mine(ctx, 130)) // geth keeps the state of 128 blocks
	check(t, chain.History(ctx, 1, 6))
	check(t, chain.Finalize(ctx))
	checkGethRefuses(t, chain, pruned)

	t.Run("a pass over HTTP", func(t *testing.T) {
		in := newInstance(t)
		in.once(chain.URL())
		checkHashes(t, in, sentTo(chain))
		checkDeposits(t, in, chain)
	})
	t.Run("a pass over WebSocket, for more paymasters than a search may name", func(t *testing.T) {
		in, args := newInstance(t), []string{"--only-mine"}
		for _, paymaster := range chain.Paymasters() {
			args = append(args, "--watch", paymaster.Address.Hex())
		}
		in.once(socket, args...)
		checkHashes(t, in, sentTo(chain).where(sponsored))
		checkDeposits(t, in, chain)
	})
	t.Run("a host name that geth does not know", func(t *testing.T) {
		run := newInstance(t).run("--once", "--rpc", strings.Replace(chain.URL(), "127.0.0.1", "localhost", 1))
		if code := run.wait(); code == 0 || !strings.Contains(run.log(), "--http.vhosts") {
			t.Errorf("it exits with %d, and does not name the cure", code)
		}
	})
	t.Run("a reorg, followed over both, and then a crash", func(t *testing.T) {
		check(t, chain.Mine(ctx, 1))
		moved, dropped := firstBundle(t, chain, devchain.V07, 10), firstBundle(t, chain, devchain.V08, 11)
		fork, err := chain.Head(ctx)
		check(t, err)
		for _, bundle := range []devchain.Bundle{moved, dropped} {
			_, err := chain.SendBundle(ctx, bundle)
			check(t, err)
		}
		runs := map[*instance]*process{}
		for _, url := range []string{chain.URL(), socket} {
			in := newInstance(t)
			runs[in] = in.run("--from-block", "0", "--poll-interval", "200ms", "--rpc", url)
		}
		for in, run := range runs {
			in.catchUp(run, chain)
		}
		check(t, chain.RPC(ctx, nil, "debug_setHead", hexutil.Uint64(fork.Number)))
		chain.ForgetAfter(fork.Number)
		check(t, chain.Mine(ctx, 2))
		_, err = chain.SendBundle(ctx, moved)
		check(t, err)
		for in, run := range runs {
			in.mirrors(run, chain)
		}
		for in, run := range runs {
			in.succeeds([]string{"status"}, "healthy")
			run.stop(os.Kill)
			in.succeeds([]string{"status"}, "has ended", "unknown: the head was last seen")
		}
	})
	t.Run("contracts that fail", func(t *testing.T) { checkFailuresStayApart(t, chain) })
}

// firstBundle deploys a new wallet, at the first sponsor's cost.
func firstBundle(t *testing.T, chain *devchain.Chain, version devchain.Version, owner int) devchain.Bundle {
	t.Helper()
	wallet, err := chain.NewWallet(t.Context(), version, owner)
	check(t, err)
	operations, err := chain.Build(t.Context(), devchain.Intent{Wallet: wallet, Paymaster: chain.Sponsors[0].Address})
	check(t, err)
	return devchain.Bundle{Operations: operations}
}

// checkGethRefuses makes sure that the limits and the pruning are in force.
func checkGethRefuses(t *testing.T, chain *devchain.Chain, old devchain.Record) {
	t.Helper()
	for words, call := range map[string][]any{
		"block range":         {"eth_getLogs", object{"fromBlock": "0x0", "toBlock": "0x20"}},
		"per search position": {"eth_getLogs", object{"address": make([]common.Address, 4)}},
		"not available":       {"eth_getCode", old.Sender, hexutil.Uint64(old.Block.Number)},
		"historical state":    {"debug_traceTransaction", old.TxHash},
	} {
		err := chain.RPC(t.Context(), nil, call[0].(string), call[1:]...)
		if err == nil || !strings.Contains(err.Error(), words) {
			t.Fatalf("%v: got %v, want a refusal with %q", call, err, words)
		}
	}
}

func checkHashes(t *testing.T, in *instance, sent records) {
	t.Helper()
	got := in.sql(`SELECT user_op_hash AS hash, block_number AS block, toString(actual_gas_cost) AS cost
		FROM user_operations ORDER BY block_number DESC, log_index DESC`)
	same(t, "operations", got, sent.as(func(r devchain.Record) object {
		return object{"hash": r.Hash, "block": r.Block.Number, "cost": r.ActualGasCost.String()}
	}))
}

// checkDeposits leaves out the EntryPoints' own answers, so that only the events can give the right balance.
func checkDeposits(t *testing.T, in *instance, chain *devchain.Chain) {
	t.Helper()
	head, err := chain.Head(t.Context())
	check(t, err)
	got := map[string]any{}
	for _, row := range in.sql(`SELECT account, entry_point,
		toString(argMax((balance, 0), (block_number, position)).1) AS wei
		FROM deposit_ledger WHERE kind != 'observation' GROUP BY ALL`) {
		got[fmt.Sprint(row["account"], row["entry_point"])] = row["wei"]
	}
	for _, paymaster := range chain.Paymasters() {
		for version, entryPoint := range chain.EntryPoints {
			want, err := chain.BalanceOf(t.Context(), version, paymaster.Address, head.Number)
			check(t, err)
			deposit := strings.ToLower(paymaster.Address.Hex() + entryPoint.Address.Hex())
			same(t, "the deposit "+deposit, got[deposit], want.String())
		}
	}
}

// checkFailuresStayApart reads contracts that fail in each way that a call to geth can, and one that works.
func checkFailuresStayApart(t *testing.T, chain *devchain.Chain) {
	t.Helper()
	var calls []*rpc.Call
	failures := map[string]*rpc.Call{}
	for words, code := range map[string][]byte{
		"return data out of bounds": {0x60, 1, 0x5f, 0x5f, 0x3e}, // RETURNDATACOPY(0, 0, 1)
		"stack limit reached":       {0x5b, 0x5f, 0x5f, 0x56},    // PUSH0 for ever
		"stack underflow":           {0x50},                      // POP
		"invalid jump":              {0x5f, 0x56},                // JUMP(0)
		"invalid opcode":            {0xfe},
		"out of gas":                {0x5f, 0x63, 0xff, 0xff, 0xff, 0xff, 0x52}, // MSTORE(2^32-1, 0)
		"gas uint64 overflow":       {0x5f, 0x5f, 0x19, 0x52},                   // MSTORE(2^256-1, 0)
	} {
		size := byte(len(code))
		constructor := []byte{0x60, size, 0x60, 10, 0x5f, 0x39, 0x60, size, 0x5f, 0xf3} // returns what follows it
		contract, err := chain.Deploy(t.Context(), devchain.Artifact{Bytecode: slices.Concat(constructor, code)})
		check(t, err)
		failures[words] = rpc.CallContract(rpc.Latest, common.Address{}, contract.Address, nil, new([]byte))
		calls = append(calls, failures[words].AsOptional())
	}
	var decimals []byte
	input := chain.Token.Call("decimals").Data
	calls = append(calls, rpc.CallContract(rpc.Latest, common.Address{}, chain.Token.Address, input, &decimals))
	provider, err := rpc.New(rpc.Endpoint{URL: chain.URL()}, slog.New(slog.DiscardHandler))
	check(t, err)
	check(t, provider.ReadState(t.Context(), calls...))
	same(t, "the token's decimals", common.BytesToHash(decimals), common.Hash{31: 6})
	for words, call := range failures {
		if call.Err == nil || !strings.Contains(call.Err.Error(), words) {
			t.Errorf("got %v, want %s", call.Err, words)
		}
	}
}
