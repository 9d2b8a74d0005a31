package wallets

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/opscope/opscope/internal/segment"
)

var sender, factory, module, alice, bob = common.Address{
	1,
}, common.Address{
	2,
}, common.Address{
	3,
}, common.Address{
	4,
}, common.Address{
	5,
}

func word(n byte) []byte             { return common.Hash{31: n}.Bytes() }
func padded(a common.Address) []byte { return common.LeftPadBytes(a[:], 32) }

func emit(from common.Address, signature string, data []byte, indexed ...common.Address) *segment.Log {
	log := &segment.Log{Address: from, Topics: []common.Hash{crypto.Keccak256Hash([]byte(signature))}, Data: data}
	for _, address := range indexed {
		log.Topics = append(log.Topics, common.Hash(padded(address)))
	}
	return log
}

func TestChanges(t *testing.T) {
	const setup = "SafeSetup(address,address[],uint256,address,address)"
	setupData := slices.Concat(word(128), word(2), word(0), word(0), word(2), padded(alice), padded(bob))
	guardian := emit(module, "GuardianAdded(address,address)", nil, sender, bob)
	registered := emit(module, "OwnerRegistered(address,address)", nil, sender, alice)
	for name, c := range map[string]struct {
		op   Operation
		logs []*segment.Log
		want string
	}{
		"a Safe": {Operation{Factory: factory}, []*segment.Log{emit(sender, setup, setupData, factory)}, "kind safe; deployed factory; owners-reset; owner-added alice; owner-added bob; threshold 2"},
		"changed in its setup": {
			Operation{Factory: factory},
			[]*segment.Log{
				emit(sender, removedOwner, nil, bob), emit(sender, changedThreshold, word(1)), emit(sender, setup, setupData, factory),
			},
			"kind safe; deployed factory; owners-reset; owner-added alice; owner-added bob; threshold 2; owner-removed bob; threshold 1",
		},
		"another's Safe":      {Operation{}, []*segment.Log{emit(bob, setup, setupData, factory)}, ""},
		"a log cut short":     {Operation{}, []*segment.Log{emit(sender, setup, setupData[:200], factory)}, ""},
		"indexed or not":      {Operation{}, []*segment.Log{emit(sender, "AddedOwner(address)", padded(bob)), emit(sender, "RemovedOwner(address)", nil, alice)}, "owner-added bob; owner-removed alice"},
		"a stranger's word":   {Operation{}, []*segment.Log{guardian, registered}, ""},
		"an installed module": {Operation{}, []*segment.Log{guardian, emit(sender, enabledModule, nil, module)}, "guardian-added bob; module-installed module"},
		"one more validator":  {Operation{}, []*segment.Log{registered, emit(sender, moduleInstalled, slices.Concat(word(1), padded(module)))}, "owners-dropped; owner-added alice; module-installed module 1"},
		"a passkey": {
			Operation{Factory: factory}, []*segment.Log{emit(sender, "AddOwner(uint256,bytes)", slices.Concat(word(32), word(64), word(7), word(8)), none)},
			fmt.Sprintf("kind coinbase; deployed factory; owners-reset; owner-added 0x%x%x", word(7), word(8)),
		},
		"an unknown factory":  {Operation{Factory: factory, InitCode: slices.Concat(factory[:], common.FromHex("5fbfb9cf"), padded(alice), word(0))}, nil, "deployed factory"},
		"an unknown delegate": {Operation{Delegate: &Delegate{Address: module}}, nil, "delegated module; owner-added sender"},
	} {
		c.op.Sender, c.op.Logs = sender, c.logs
		var got []string
		for _, change := range Changes(&c.op) {
			got = append(
				got,
				strings.Join(
					strings.Fields(
						strings.TrimSuffix(fmt.Sprint(change.Event, " ", change.Subject, " ", change.Number), " 0"),
					),
					" ",
				),
			)
		}
		names := strings.NewReplacer(
			Subject(sender),
			"sender",
			Subject(factory),
			"factory",
			Subject(module),
			"module",
			Subject(alice),
			"alice",
			Subject(bob),
			"bob",
		)
		if got := names.Replace(strings.Join(got, "; ")); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func FuzzChanges(f *testing.F) {
	for method := range factories {
		f.Add(
			slices.Concat(method[:], word(96), word(96), word(0), word(36), kernelV2Init[:], word(0)),
			slices.Concat(word(32), word(1), word(9)),
		)
	}
	f.Fuzz(func(t *testing.T, call, data []byte) {
		op := Operation{Sender: sender, Factory: factory, InitCode: slices.Concat(factory[:], call)}
		for method := range accountMethods {
			op.Calls = append(op.Calls, segment.Call{Target: sender, Data: slices.Concat(method[:], data)})
		}
		for method := range validatorMethods {
			op.Calls = append(op.Calls, segment.Call{Target: module, Data: slices.Concat(method[:], data)})
		}
		for _, event := range events {
			for topics := range 4 {
				op.Logs = append(
					op.Logs,
					emit(sender, event.signature, data, slices.Repeat([]common.Address{sender}, topics)...),
				)
			}
		}
		for _, change := range Changes(&op) {
			if change.Event == segment.OwnerAdded && len(change.Subject) != 42 && len(change.Subject) != 130 {
				t.Errorf("owner %q", change.Subject)
			}
		}
	})
}
