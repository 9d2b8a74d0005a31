// Package lookup asks a node's state what kind a wallet is and who owns it.
package lookup

import (
	"context"
	"fmt"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/go-faster/jx"

	"github.com/opscope/opscope/internal/erc4337/abiword"
	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

// implementationSlot is ERC-1967's.
var implementationSlot = common.HexToHash("0x360894a13ba1a3210667c828492db98dca3e2076cc3735a920a3ca505d382bbc")

// Wallets returns the facts of each wallet at the end of a block, in up to four
// rounds of calls. It fails if the node lacks a method or that block's state.
func Wallets(
	ctx context.Context, provider *rpc.Provider, block uint64, wallets []common.Address,
) ([][]segment.WalletChange, error) {
	all := make([]wallet, len(wallets))
	for i, address := range wallets {
		all[i] = wallet{address: address, block: rpc.Number(block)}
	}
	rounds := []func(*wallet){(*wallet).askCode, (*wallet).askKind, (*wallet).askOwners, (*wallet).askValidators}
	for _, round := range rounds {
		var calls []*rpc.Call
		for i := range all {
			all[i].calls = nil
			round(&all[i])
			calls = append(calls, all[i].calls...)
		}
		if len(calls) == 0 {
			continue
		}
		if err := provider.ReadState(ctx, calls...); err != nil {
			return nil, err
		}
	}
	changes := make([][]segment.WalletChange, len(all))
	for i := range all {
		changes[i] = all[i].changes()
	}
	return changes, nil
}

// wallet holds the node's answers. One that is empty was not asked for, or reverted.
type wallet struct {
	address common.Address
	block   rpc.Tag
	calls   []*rpc.Call

	code, delegateCode, slot, singleton      []byte
	accountID, domain, owner, admins         []byte
	safeOwners, threshold, modules, signers  []byte
	nextIndex, validator, ownSlot, ownSigner []byte
	passkeyCount                             []byte
	validators                               []validator
	indexed                                  [][]byte
}

func (w *wallet) askCode() { w.state("eth_getCode", w.address, "", &w.code) }

func (w *wallet) delegate() (common.Address, bool) { return types.ParseDelegation(w.code) }

func (w *wallet) storage(slot common.Hash, into *[]byte) {
	w.state("eth_getStorageAt", w.address, fmt.Sprintf(`"%s",`, slot), into)
}

func (w *wallet) state(method string, of common.Address, params string, into *[]byte) {
	w.calls = append(w.calls, &rpc.Call{
		Method: method, Params: fmt.Sprintf(`"0x%x",%s%s`, of[:], params, w.block), Optional: true,
		Read: func(d *jx.Decoder) error {
			text, err := d.Str()
			if err == nil && text == "0x0" { // some nodes' empty slot
				text = "0x"
			}
			if err == nil {
				*into, err = hexutil.Decode(text)
			}
			return err
		},
	})
}

func (w *wallet) call(to common.Address, into *[]byte, signature string, arguments ...common.Hash) {
	method := abiword.SelectorOf(signature)
	input := method[:]
	for _, argument := range arguments {
		input = append(input, argument[:]...)
	}
	w.calls = append(w.calls, rpc.CallContract(w.block, common.Address{}, to, input, into).AsOptional())
}
