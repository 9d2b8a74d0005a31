package e2e

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/test/kit/devchain"
)

func TestTokenTransfersAreThoseThatWereSent(t *testing.T) {
	t.Parallel()
	ctx, chain, in := t.Context(), startChain(t, devchain.Options{}), newInstance(t)
	alice, bob := common.HexToAddress("0xa11ce"), common.HexToAddress("0xb0b")
	want := []object{}
	expect := func(op devchain.Record, item int, to common.Address, amount *big.Int) {
		want = append(want, object{
			"chain_id": op.ChainID, "block": op.Block.Number, "transaction_hash": op.TxHash,
			"user_op_hash": op.Hash, "item": item, "standard": "erc20", "token": chain.Token.Address,
			"from_address": op.Sender, "to_address": to, "token_id": nil, "units": amount.String(),
		})
	}
	for i, version := range devchain.Versions {
		// Funding a wallet logs a transfer too, but no operation causes that one.
		wallet, err := chain.NewWallet(ctx, version, 1)
		check(t, err)
		small, large := big.NewInt(int64(7+i)), big.NewInt(int64(5_000_000_000+i))
		toAlice, toBob := chain.Transfer(alice, small), chain.Transfer(bob, large)
		sent, err := chain.Send(ctx,
			devchain.Intent{Wallet: wallet, Calls: []devchain.Call{toAlice, toBob}},
			// This one reverts, which undoes its transfer.
			devchain.Intent{Wallet: wallet, Calls: []devchain.Call{toAlice, devchain.Fail(chain.Apps[0], "no")}},
			devchain.Intent{Wallet: wallet, Calls: []devchain.Call{toBob}, Paymaster: chain.TokenPaymaster.Address},
		)
		check(t, err)
		expect(sent[0], 0, alice, small)
		expect(sent[0], 1, bob, large)
		expect(sent[2], 0, bob, large)
		expect(sent[2], 1, chain.TokenPaymaster.Address, sent[2].TokenCharge)
	}
	in.follow(chain)

	got := in.sql(`SELECT toUInt32(chain_id) AS chain_id, toUInt32(block_number) AS block, transaction_hash,
			user_op_hash, item, standard, token, from_address, to_address, token_id, toString(amount) AS units
		FROM token_transfers ORDER BY block_number, log_index`)
	same(t, "token_transfers", got, want)

	// Bob has sent no operation. The pages of one end inside an operation that has two transfers.
	for filter, picks := range map[string]func(object) bool{
		fmt.Sprintf("toAddress: %q", bob.Hex()): func(o object) bool { return o["to_address"] == bob },
		fmt.Sprintf("wallets: [%q, %q]", alice.Hex(), want[0]["from_address"].(common.Address).Hex()): func(o object) bool {
			return o["to_address"] == alice || o["from_address"] == want[0]["from_address"]
		},
	} {
		var wanted, listed []object
		for _, o := range slices.Backward(want) {
			if picks(o) {
				wanted = append(wanted, object{"amount": o["units"], "toAddress": o["to_address"], "operation": object{"hash": o["user_op_hash"]}})
			}
		}
		var page struct {
			TokenTransfers struct {
				Nodes    []object
				PageInfo struct{ EndCursor *string }
			}
		}
		for range len(wanted) + 1 {
			page.TokenTransfers.Nodes = nil
			in.graphQL(&page, `query ($after: String) { tokenTransfers(first: 1, after: $after, where: {`+filter+`}) {
				nodes { amount toAddress operation { hash } } pageInfo { endCursor } } }`, object{"after": page.TokenTransfers.PageInfo.EndCursor})
			listed = append(listed, page.TokenTransfers.Nodes...)
		}
		same(t, filter, listed, wanted)
	}
}
