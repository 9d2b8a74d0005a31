package lookup

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/go-faster/jx"

	"github.com/opscope/opscope/internal/erc4337/abiword"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/test/kit/abitest"
)

// answered looks up a wallet that has code. A question is a storage slot or a getter, and the others get no answer.
func answered(t *testing.T, address common.Address, answers map[string][]byte) []segment.WalletChange {
	t.Helper()
	w := wallet{address: address, code: []byte{1}}
	for _, round := range []func(){w.askKind, w.askOwners, w.askValidators} {
		w.calls = nil
		round()
		for question, answer := range answers {
			if strings.Contains(question, "(") {
				question = fmt.Sprintf("0x%x", abiword.SelectorOf(question))
			}
			for _, call := range w.calls {
				if !strings.Contains(call.Params, question) {
					continue
				}
				if err := call.Read(jx.DecodeStr(`"` + hexutil.Encode(answer) + `"`)); err != nil {
					t.Fatal(err)
				}
			}
		}
	}
	return w.changes()
}

func TestOwnersThatValidatorsKeep(t *testing.T) {
	self, owner := common.Address{0xa1}, common.Address{0x0e}
	pack := abitest.Arguments
	word := func(address string) []byte { return common.HexToHash(address).Bytes() }
	page := func(module string) []byte {
		return pack("(address[],address)", abitest.List{common.HexToAddress(module)}, common.Address{19: 1})
	}
	key, passkey := pack("(address)", owner), pack("(uint256,uint256)", 7, 8)
	slot, ownSlot := implementationSlot.Hex(), common.BytesToHash(self[:]).Hex()
	kernel, root := word("0xd6cedde84be40893d153be9d467cd6ad37875b28"), common.Hash{1, 0x77}.Bytes()
	nexus := word("0x000000004f43c49e93c970e84001853a70923b03")
	metamask := word("0x48dbe696a4d990079e039489ba2053b36e8ffec4")
	semiModular := word("0x000000000000c5a9089039570dd36455b5c07383")
	for _, c := range []struct {
		kind    string
		answers map[string][]byte
		owner   []byte
	}{
		{"kernel-v3", map[string][]byte{slot: kernel, "rootValidator()": root, "ecdsaValidatorStorage(address)": key}, owner[:]},
		{"kernel-v3", map[string][]byte{slot: kernel, "rootValidator()": root, "webAuthnValidatorStorage(address)": passkey}, passkey},
		{"kernel-v3", map[string][]byte{slot: kernel, "rootValidator()": root, "webAuthnValidatorStorage(address)": make([]byte, 64)}, nil},
		{"nexus", map[string][]byte{slot: nexus, "getOwner(address)": key}, owner[:]},
		{"nexus", map[string][]byte{slot: nexus, "getOwner(address)": pack("(address)", self)}, nil},
		{"nexus", map[string][]byte{slot: word("0x54f220e4f0deab58be26153df5a674668b9d7fb2"), "getOwner(address)": key}, owner[:]},
		{"biconomy-v2", map[string][]byte{
			ownSlot:                                word("0x0000002512019dafb59528b82cb92d3c5d2423ac"),
			"getModulesPaginated(address,uint256)": page("0x0000001c5b32f37f5bea87bdd5374eb2ac54ea8e"),
			"getOwner(address)":                    key,
		}, owner[:]},
		{"metamask", map[string][]byte{slot: metamask, "owner()": key, "getKeyIdHashesCount()": word("0x0")}, owner[:]},
		{"metamask", map[string][]byte{slot: metamask, "owner()": key, "getKeyIdHashesCount()": word("0x1")}, nil},
		{"circle", map[string][]byte{slot: word("0xd206ac7fef53d83ed4563e770b28dba90d0d9ec8"), "getNativeOwner()": key}, owner[:]},
		{"modular-account", map[string][]byte{slot: semiModular, "getFallbackSignerData()": pack("(address,bool)", owner, false)}, owner[:]},
		{"modular-account", map[string][]byte{slot: semiModular, "getFallbackSignerData()": pack("(address,bool)", owner, true)}, nil},
	} {
		var got []string
		for _, change := range answered(t, self, c.answers) {
			if change.Event == segment.KindSeen || strings.HasPrefix(change.Event, "owner") {
				got = append(got, change.Subject)
			}
		}
		want := []string{c.kind}
		if c.owner != nil {
			want = append(want, "", hexutil.Encode(c.owner)) // after the reset
		}
		if !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestOnlyKernelV3sAccountIDGivesThatKind(t *testing.T) {
	for id, want := range map[string]string{
		"kernel.advanced.v0.3.1": "kernel-v3", "kernel.advanced.v3.0.0-beta": "kernel-v3", "kernel.v0.4": "",
	} {
		w := wallet{accountID: abitest.Arguments("(bytes)", []byte(id))}
		if got := w.kind(); got != want {
			t.Errorf("%s is of the kind %q, want %q", id, got, want)
		}
	}
}
