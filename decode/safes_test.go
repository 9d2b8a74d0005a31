package decode

import (
	"reflect"
	"slices"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/erc4337/wallets"
	"github.com/opscope/opscope/internal/segment"
)

func TestASafesLogIsInOneEventAtMost(t *testing.T) {
	relayer, owner, module, hash := common.Address{0x1}, common.Address{0x2}, common.Address{0x3}, common.Hash{0x4}
	topic := func(signature string) common.Hash { return crypto.Keccak256Hash([]byte(signature)) }
	// Alice is a Safe of 1.3.0, which indexes neither.
	added := logOf(alice, word(owner).Bytes(), topic("AddedOwner(address)"))
	signed := logOf(alice, slices.Concat(hash[:], numbers(0)), topic("ExecutionSuccess(bytes32,uint256)"))
	byModule := logOf(alice, nil, topic("ExecutionFromModuleSuccess(address)"), word(module))
	cutShort := logOf(alice, hash[:8], topic("ExecutionFailure(bytes32,uint256)"))
	begins := logOf(entryPoint, nil, contracts.BeforeExecution)

	addition := segment.WalletChange{Event: segment.OwnerAdded, Subject: wallets.Subject(owner)}
	kind := segment.WalletChange{Event: segment.KindSeen, Subject: wallets.Safe}
	execution := segment.WalletChange{Event: segment.Executed, Subject: hash.Hex()}
	ofModule := segment.WalletChange{Event: segment.Executed, Via: wallets.Subject(module)}
	relayed := func(changes ...segment.WalletChange) segment.WalletEvent {
		return segment.WalletEvent{Wallet: alice, Relayer: relayer, Changes: changes}
	}
	own := segment.WalletEvent{Wallet: alice, Operation: common.Hash{alice[0]}, Changes: []segment.WalletChange{addition}}

	type logs = []segment.Log
	type events = []segment.WalletEvent
	ownOperation := logs{begins, added, byModule, executed(alice, sponsor, 1)}
	for name, c := range map[string]struct {
		logs     logs
		onlyMine []common.Address
		want     events
	}{
		"a plain transaction":     {logs{added, signed}, nil, events{relayed(kind, addition, execution)}},
		"a log that is cut short": {logs{cutShort}, nil, nil},
		"its own operation":       {ownOperation, nil, events{own}},
		"another paymaster's":     {ownOperation, []common.Address{coin}, events{relayed(addition)}},
		"another wallet's operation": {
			logs{begins, added, byModule, executed(bob, sponsor, 1)}, nil, events{relayed(addition, ofModule)},
		},
		"after its own operation": {append(ownOperation[:4:4], signed), nil, events{own, relayed(kind, execution)}},
	} {
		claim := &segment.Claim{Scope: scope}
		claim.Scope.Safes = true
		claim.Scope.Paymasters = c.onlyMine
		block := segment.Block{Transactions: []segment.Transaction{{From: relayer, To: entryPoint, Logs: c.logs}}}
		got := new(Decoder).Decode(&segment.Raw{ChainID: 1, Claim: claim, Blocks: []segment.Block{block}}).WalletEvents
		for i := range got {
			got[i].Place = segment.Place{}
		}
		if !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s:\n got %+v\nwant %+v", name, got, c.want)
		}
	}
}
