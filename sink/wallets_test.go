package sink

import (
	"log/slog"
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/opscope/opscope/internal/erc4337/wallets"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store/filestore"
	"github.com/opscope/opscope/internal/store/partystore"
	"github.com/opscope/opscope/test/kit/abitest"
	"github.com/opscope/opscope/test/kit/testdb"
)

// The addresses of the stories, by the names that their outcomes use.
var cast = map[string]common.Address{
	"self": {0xa1}, "owner": {0x0e}, "heir": {0x4e}, "stranger": {0xd1}, "executor": {0xe1},
	"ours": {0xf0}, "our-code": {0xf1},
	"metamask-7702": common.HexToAddress("0x63c0c19a282a1b52b07dd5a65b58948a07dae32b"),
	"multisig":      common.HexToAddress("0x56a9edb16a0105eb5a4c54f4c062e2868844f3a7"),
	"kernel-3.3":    common.HexToAddress("0xd6cedde84be40893d153be9d467cd6ad37875b28"),
	"kernel-maker":  common.HexToAddress("0x6723b44abeec4e71ebe3232bd5b455805badd22f"),
	"ecdsa":         common.HexToAddress("0x8104e3ad430ea6d354d013a6789fdfc71e671c43"),
	"nexus-1.2":     common.HexToAddress("0x000000004f43c49e93c970e84001853a70923b03"),
	"nexus-maker":   common.HexToAddress("0x000000001d1d5004a02bafab9de2d6ce5b7b13de"),
	"mee":           common.HexToAddress("0x00000000d12897ddadc2044614a9677b191a2d95"),
	"shared-signer": common.HexToAddress("0x94a4f6affbd8975951142c3999aeab7ecee555c2"),
}

type step = wallets.Operation

func deploys(factory, method string, arguments ...any) step {
	initCode := slices.Concat(cast[factory].Bytes(), abitest.Encode(method, arguments...))
	return step{Factory: cast[factory], InitCode: initCode}
}

func calls(before step, target, method string, arguments ...any) step {
	call := segment.Call{Target: cast[target], Data: abitest.Encode(method, arguments...)}
	before.Calls = append(slices.Clip(before.Calls), call)
	return before
}

func logs(before step, emitter, event string, data []byte, indexed ...string) step {
	log := &segment.Log{Address: cast[emitter], Topics: []common.Hash{crypto.Keccak256Hash([]byte(event))}, Data: data}
	for _, name := range indexed {
		log.Topics = append(log.Topics, common.BytesToHash(cast[name].Bytes()))
	}
	before.Logs = append(slices.Clip(before.Logs), log)
	return before
}

func authorizes(delegate string, nextNonce uint64) step {
	return step{Delegate: &wallets.Delegate{Address: cast[delegate], NextNonce: nextNonce, Unproven: true}}
}

type story struct {
	name  string
	steps []step
	want  string // kind | owners | custody | modules | delegate
	doubt bool   // it is looked up although its deployment was seen
}

func stories() []story {
	type list = abitest.List
	pack, encode := abitest.Arguments, abitest.Encode
	self, owner, heir, stranger := cast["self"], cast["owner"], cast["heir"], cast["stranger"]
	none, empty := []byte{}, list{common.Address{}, []byte{}}
	root := slices.Concat([]byte{1}, cast["ecdsa"].Bytes())
	kernel := deploys("kernel-maker", "createAccount(bytes,bytes32)",
		encode("initialize(bytes21,address,bytes,bytes)", root, common.Address{}, owner[:], none), none)
	nexusBy := func(factory string) step {
		setup := encode("initNexusWithDefaultValidatorAndOtherModulesNoRegistry(bytes,(address,bytes)[],(address,bytes)[],"+
			"(address,bytes),(address,bytes)[],(uint256,address,bytes)[])", owner[:], list{}, list{}, empty, list{}, list{})
		return deploys(factory, "createAccount(bytes,bytes32)", pack("(address,bytes)", stranger, setup), none)
	}
	nexus, anywhere := nexusBy("nexus-maker"), step{Factory: stranger}
	etherspot := deploys("stranger", "createAccount(bytes32,bytes)", none, pack("(address,address,bytes)", owner, stranger,
		encode("initMSA((address,bytes)[],(address,bytes)[],(address,bytes),(address,bytes)[])",
			list{}, list{list{cast["executor"], none}}, empty, list{})))
	semiModular := deploys("stranger", "createSemiModularAccount(address,uint256)", owner, 0)
	multisig := logs(logs(anywhere, "self", "Upgraded(address)", nil, "multisig"), "self", "AddedSigner(address)", nil, "owner")
	upgrade := func(to string) step { return logs(step{}, "self", "Upgraded(address)", nil, to) }
	handOver := func(at string) step { return calls(step{}, at, "transferOwnership(address)", heir) }
	install := calls(step{}, "self", "installModule(uint256,address,bytes)", 2, cast["executor"], none)
	uninstall := func(kind int, module string) step {
		return calls(step{}, "self", "uninstallModule(uint256,address,bytes)", kind, cast[module], none)
	}
	validation := func(event, entity string) step { return logs(step{}, "self", event, nil, "stranger", entity) }
	const installed, uninstalled = "ValidationInstalled(address,uint32)", "ValidationUninstalled(address,uint32,bool)"
	metamask := authorizes("metamask-7702", 4)
	return []story{
		{"a Kernel's new key", []step{kernel, logs(step{}, "ecdsa", "OwnerRegistered(address,address)", nil, "self", "heir")}, "kernel-v3|heir|key|ecdsa|", false},
		{"a silent install", []step{kernel, install}, "kernel-v3|owner|key|ecdsa executor|", false},
		{"a silent removal", []step{kernel, install, uninstall(2, "executor")}, "kernel-v3|owner|key|ecdsa|", false},
		{"a removed validator", []step{kernel, uninstall(1, "ecdsa")}, "kernel-v3||||", false},
		{"a validator removed as a hook", []step{kernel, uninstall(4, "ecdsa")}, "kernel-v3|owner|key|ecdsa|", false},
		{"a root that is not read", []step{kernel, logs(step{}, "self", "RootValidatorUpdated(bytes21)", common.Hash{2}.Bytes())}, "kernel-v3|||ecdsa|", true},
		{"a newer release", []step{kernel, upgrade("kernel-3.3")}, "kernel-v3|owner|key|ecdsa|", true},
		{"another vendor", []step{kernel, upgrade("nexus-1.2")}, "nexus||||", true},
		{"unknown code", []step{kernel, upgrade("stranger")}, "||||", true},
		{"a Nexus's silent handover", []step{nexus, handOver("mee")}, "nexus|heir|key||", false},
		{"a handover that may have failed", []step{nexus, logs(handOver("mee"), "self", "TryExecuteUnsuccessful(bytes,bytes)", nil)}, "nexus||||", true},
		{"a handover of something else", []step{nexus, handOver("stranger")}, "nexus|owner|key||", true},
		{"a handover at an unknown validator", []step{nexusBy("stranger"), handOver("executor")}, "nexus||||", true},
		{"Biconomy v1", []step{logs(deploys("stranger", "deployCounterFactualAccount(address,uint256)", owner, 0), "stranger", "AccountCreation(address,address,uint256)", nil, "self", "owner", "")}, "biconomy-v1|owner|key||", false},
		{"Etherspot", []step{etherspot, logs(step{}, "self", "OwnerAdded(address,address)", pack("(address,address)", self, heir))}, "etherspot|owner heir|key|executor|", false},
		{"Barz", []step{logs(anywhere, "self", "SignerInitialized(bytes)", pack("(bytes)", owner[:]))}, "|owner|key||", false},
		{"Circle", []step{logs(anywhere, "self", "SingleOwnerMSCAInitialized(address,address,address)", pack("(address)", owner), "self", "stranger")}, "circle|owner|key||", false},
		{"MetaMask", []step{multisig, logs(step{}, "self", "ReplacedSigner(address,address)", nil, "owner", "heir")}, "metamask|heir|key||", false},
		{"Alchemy", []step{semiModular, logs(step{}, "self", "FallbackSignerUpdated(address,bool)", make([]byte, 32), "heir")}, "modular-account|heir|key||", false},
		{"one of two entities", []step{semiModular, validation(installed, "owner"), validation(installed, "heir"), validation(uninstalled, "heir")}, "modular-account|owner|key|stranger|", false},
		{"the last entity", []step{semiModular, validation(installed, "heir"), validation(uninstalled, "heir")}, "modular-account|owner|key||", false},
		{"a Safe's passkey", []step{logs(anywhere, "self", "SafeSetup(address,address[],uint256,address,address)", pack("(address[],uint256)", list{cast["shared-signer"]}, 1), "stranger")}, "safe|shared-signer|passkey||", false},
		{"a new delegate", []step{metamask, install, authorizes("stranger", 5)}, "|self|key||stranger", true},
		{"the same delegate", []step{metamask, install, authorizes("metamask-7702", 5)}, "metamask|self|key|executor|metamask-7702", true},
		{"a used nonce", []step{metamask, authorizes("kernel-3.3", 4)}, "metamask|self|key||metamask-7702", true},
		{"nonce 0", []step{metamask, authorizes("kernel-3.3", 1)}, "metamask|self|key||metamask-7702", true},
		{"a lower nonce", []step{metamask, authorizes("kernel-3.3", 3)}, "|self|key||", true},
		{"no stored nonces", []step{authorizes("metamask-7702", 0), authorizes("kernel-3.3", 0)}, "|self|key||", true},
		{"a cleared delegation", []step{metamask, {Delegate: &wallets.Delegate{}}}, "|self|key||", true},
		{"a labelled factory", []step{nexusBy("ours")}, "acme|owner|key||", false},
		{"a labelled factory's wallet upgraded", []step{nexusBy("ours"), upgrade("kernel-3.3")}, "kernel-v3||||", true},
		{"a labelled implementation", []step{kernel, upgrade("our-code")}, "acme-2||||", true},
		{"a labelled delegate", []step{authorizes("our-code", 1)}, "acme-2|self|key||our-code", true},
		{"a labelled wallet", []step{{}}, "treasury||||", true},
	}
}

// Each story has a chain of its own.
func TestWhatIsKnownOfAWallet(t *testing.T) {
	ctx, db := t.Context(), testdb.New(t)
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	all, self := stories(), cast["self"]
	label := func(chain int, name, kind string) filestore.FileLabel {
		address := hexutil.Encode(cast[name].Bytes())
		return filestore.FileLabel{Label: partystore.Label{ChainID: uint64(chain), Address: address}, WalletKind: kind}
	}
	check(filestore.ReplaceLabels(ctx, db, []filestore.FileLabel{
		label(0, "ours", "acme"), label(0, "our-code", "acme-2"), label(len(all), "self", "treasury"),
		label(0, "kernel-maker", "kernel-v3"), // as built in
	}, false))
	var segments, lookups []*segment.Decoded
	for i, story := range all {
		claim := &segment.Claim{From: 1, To: 9, FromTime: 1_700_000_000, ToTime: 1_700_000_000, Version: segment.FetchedAt(1000)}
		decoded := &segment.Decoded{ChainID: uint64(i + 1), Claim: claim}
		for k, op := range story.steps {
			op.Sender = self
			place := segment.Place{BlockNumber: uint64(k + 1), BlockTime: claim.FromTime}
			decoded.Operations = append(decoded.Operations, segment.Operation{Place: place, Sender: self, Factory: op.Factory})
			if changes := wallets.Changes(&op); len(changes) > 0 {
				decoded.WalletEvents = append(decoded.WalletEvents, segment.WalletEvent{Place: place, Wallet: self, Changes: changes})
			}
		}
		segments = append(segments, decoded)
		lookup := segment.WalletLookup{Wallet: self, BlockNumber: 9, Changes: wallets.Owners("heir")}
		lookups = append(lookups, &segment.Decoded{ChainID: decoded.ChainID, WalletLookups: []segment.WalletLookup{lookup}})
	}
	sink := &Sink{DB: db, Log: slog.New(slog.DiscardHandler)}
	check(sink.Write(ctx, segments))

	wantStatesAsInTheView(t, db, []string{hexutil.Encode(self[:])})

	var got, kinds []string
	check(db.QueryRow(ctx, `
		SELECT groupArray(state) FROM (
			SELECT concatWithSeparator('|', ifNull(wallet_kind, ''), arrayStringConcat(owners, ' '), ifNull(custody, ''),
				arrayStringConcat(modules, ' '), ifNull(delegate, '')) AS state
			FROM wallets ORDER BY chain_id)`).Scan(&got))
	check(db.QueryRow(ctx, `
		SELECT groupArray(kind) FROM (
			SELECT any(ifNull(wallet_kind, '')) AS kind FROM user_operations GROUP BY chain_id ORDER BY chain_id)`).Scan(&kinds))
	isAsked := func(i int) bool {
		asked, err := partystore.Observed{DB: db}.UnknownWallets(ctx, uint64(i+1), nil, 0, 5)
		check(err)
		return asked.Count == 1 && asked.Top[0].Address == self
	}
	for i, story := range all {
		for name, address := range cast {
			got[i] = strings.ReplaceAll(got[i], hexutil.Encode(address[:]), name)
		}
		if got[i] != story.want || !strings.HasPrefix(story.want, kinds[i]+"|") {
			t.Errorf("%s: got %q, and %q on its operations; want %q", story.name, got[i], kinds[i], story.want)
		}
		if isAsked(i) != story.doubt {
			t.Errorf("%s: wanted a look-up: %v", story.name, story.doubt)
		}
	}
	check(sink.Write(ctx, lookups))
	for i, story := range all {
		if story.doubt && isAsked(i) {
			t.Errorf("%s: looked up twice", story.name)
		}
	}
}
