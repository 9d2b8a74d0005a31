package wallets

import (
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/opscope/opscope/internal/segment"
)

const (
	safeSetup               = "SafeSetup(address,address[],uint256,address,address)"
	addedOwner              = "AddedOwner(address)"
	removedOwner            = "RemovedOwner(address)"
	changedThreshold        = "ChangedThreshold(uint256)"
	moduleInstalled         = "ModuleInstalled(uint256,address)"
	enabledModule           = "EnabledModule(address)"
	disabledModule          = "DisabledModule(address)"
	changedMasterCopy       = "ChangedMasterCopy(address)"
	executionSuccess        = "ExecutionSuccess(bytes32,uint256)"
	executionFailure        = "ExecutionFailure(bytes32,uint256)"
	fromModuleSuccess       = "ExecutionFromModuleSuccess(address)"
	fromModuleFailure       = "ExecutionFromModuleFailure(address)"
	rootValidatorUpdated    = "RootValidatorUpdated(bytes21)"
	defaultValidatorChanged = "DefaultValidatorChanged(address,address)"
)

var events = []event{
	// Proxies, and events that many families share.
	{"Upgraded(address)", 1, bySender, 0, upgraded},
	{"ImplementationUpdated(address,address)", 2, bySender, 0, func(f *facts, e entry) {
		f.implementation = e.TopicAddress(1)
		f.upgrade(e.TopicAddress(2))
	}},
	{"OwnershipTransferred(address,address)", 2, bySender, 0, func(f *facts, e entry) {
		f.validatorOwner(e, e.topic(1), e.topic(2))
	}},
	{moduleInstalled, 0, bySender, 0, typedModule(segment.ModuleInstalled)},
	{"ModuleUninstalled(uint256,address)", 0, bySender, 0, typedModule(segment.ModuleRemoved)},
	{"TryExecuteUnsuccessful(uint256,bytes)", -1, bySender, 0, callFailed},
	{"TryExecuteUnsuccessful(bytes,bytes)", -1, bySender, 0, callFailed},

	// SimpleAccount and LightAccount.
	{"SimpleAccountInitialized(address,address)", 2, bySender, 0, initialized(Simple)},
	{"LightAccountInitialized(address,address)", 2, bySender, 0, initialized(LightAccount)},
	{"LightAccountInitialized(address,address[])", 1, bySender, 0, shows(LightAccount)},
	{"OwnersUpdated(address[],address[])", 0, bySender, 0, func(f *facts, e entry) {
		f.logged = true
		ownersUpdated(f, e)
	}},

	// Safe, whose addresses are indexed from 1.4 on.
	{safeSetup, 1, bySender, 0, func(f *facts, e entry) {
		f.see(Safe)
		f.logged = true
		f.setOwners(Subjects(e.data.Addresses(0))...)
		f.setThreshold(e.data.Word(1))
	}},
	{addedOwner, -1, bySender, 0, names(segment.OwnerAdded)},
	{removedOwner, -1, bySender, 0, names(segment.OwnerRemoved)},
	{changedThreshold, 0, bySender, 0, threshold},
	{enabledModule, -1, bySender, 0, names(segment.ModuleInstalled)},
	{disabledModule, -1, bySender, 0, names(segment.ModuleRemoved)},
	{changedMasterCopy, -1, bySender, 0, upgraded},
	{executionSuccess, -1, byRelayedSafe, 0, executed(segment.Executed)},
	{executionFailure, -1, byRelayedSafe, 0, executed(segment.ExecutionFailed)},
	{fromModuleSuccess, 1, byRelayedSafe, 0, executedByModule(segment.Executed)},
	{fromModuleFailure, 1, byRelayedSafe, 0, executedByModule(segment.ExecutionFailed)},
	{"GuardianAdded(address,address)", 2, byModule, 1, topicIs(segment.GuardianAdded, 2)},
	{"GuardianRevoked(address,address)", 2, byModule, 1, topicIs(segment.GuardianRemoved, 2)},

	// Kernel.
	{"AccountCreated(address,address,bytes,uint256)", 2, byFactory, 1, shows(KernelV2)},
	{"Deployed(address,address)", 2, byFactory, 1, func(f *facts, e entry) { f.upgrade(e.TopicAddress(2)) }},
	{defaultValidatorChanged, 2, bySender, 0, func(f *facts, e entry) {
		f.see(KernelV2)
		if e.TopicAddress(1) != e.TopicAddress(2) {
			f.module(segment.ModuleRemoved, e.TopicAddress(1), validatorType)
		}
		f.module(segment.ModuleInstalled, e.TopicAddress(2), validatorType)
	}},
	{rootValidatorUpdated, 0, bySender, 0, func(f *facts, e entry) {
		f.see(KernelV3)
		validator := validatorOf(e.data.Word(0))
		f.module(segment.ModuleInstalled, validator, validatorType)
		f.newRoot = hexutil.Encode(validator[:])
	}},
	{"WebAuthnRegistered(address,uint256,uint256)", 1, byModule, 1, passkeySet},
	{"WebAuthnPublicKeyRegistered(address,bytes32,uint256,uint256)", 2, byModule, 1, passkeySet},
	{"OwnerChanged(address,address,address)", 3, byModule, 1, ownerReplaced},
	{"OwnerRegistered(address,address)", 2, byModule, 1, ownerSet},
	{"GuardianAdded(address,address,uint24)", 2, byModule, 2, topicIs(segment.GuardianAdded, 1)},
	{"GuardianRemoved(address,address)", 2, byModule, 2, topicIs(segment.GuardianRemoved, 1)},

	// Biconomy.
	{"AccountCreation(address,address,uint256)", 3, byFactory, 1, func(f *facts, e entry) {
		// Version 1 logs the same event, with its owner in place of a module.
		logsToo := func(log *segment.Log) bool { return log.Address == e.TopicAddress(2) }
		if f.kind == "" && slices.ContainsFunc(f.op.Logs, logsToo) {
			f.see(BiconomyV2)
		}
	}},
	{"EOAChanged(address,address,address)", 3, bySender, 0, ownerReplaced},
	{"AccountCreated(address,bytes,bytes32)", 3, byFactory, 1, shows(Nexus)},
	{"OwnershipTransferred(address,address,address)", 3, byModule, 1, ownerReplaced},
	{"OwnerSet(address,address)", 2, byModule, 1, ownerSet},

	// Coinbase.
	{"AddOwner(uint256,bytes)", 1, bySender, 0, func(f *facts, e entry) {
		if f.op.deploys() {
			f.see(Coinbase)
		}
		f.logged = true
		f.add(segment.OwnerAdded, Key(e.data.Bytes(0)))
	}},
	{"RemoveOwner(uint256,bytes)", 1, bySender, 0, func(f *facts, e entry) {
		f.add(segment.OwnerRemoved, Key(e.data.Bytes(0)))
	}},

	// Modular Account.
	{"PluginInstalled(address,bytes32,bytes21[])", 1, bySender, 0, names(segment.ModuleInstalled)},
	{"PluginUninstalled(address,bool)", -1, bySender, 0, names(segment.ModuleRemoved)},
	{"ValidationInstalled(address,uint32)", 2, bySender, 0, validation(segment.ModuleInstalled)},
	{"ValidationUninstalled(address,uint32,bool)", 2, bySender, 0, validation(segment.ModuleRemoved)},
	{"FallbackSignerUpdated(address,bool)", 1, bySender, 0, func(f *facts, e entry) {
		switch disabled := e.data.Bool(0); {
		case disabled:
			f.replaceOwner(OwnSigner, "")
		case e.topic(1) == "": // the signer in the account's code is back
			f.doubtOwners("")
		default:
			f.replaceOwner(OwnSigner, e.topic(1))
		}
	}},
	{"OwnerUpdated(address,address[],address[])", 1, byModule, 1, ownersUpdated},

	// thirdweb and Ambire.
	{"AdminUpdated(address,bool)", 1, bySender, 0, func(f *facts, e entry) {
		if f.op.deploys() {
			f.see(Thirdweb)
		}
		f.logged = true
		privilege(f, e)
	}},
	{"LogPrivilegeChanged(address,bytes32)", 1, bySender, 0, privilege},

	// Circle.
	{"SingleOwnerMSCAInitialized(address,address,address)", 2, bySender, 0, func(f *facts, e entry) {
		f.see(Circle)
		f.logged = true
		f.setOwners(Subject(e.data.Address(0)))
	}},
	{"UpgradableMSCAInitialized(address,address)", 2, bySender, 0, shows(Circle)},

	// Trust's Barz.
	{"SignerInitialized(bytes)", 0, bySender, 0, func(f *facts, e entry) {
		f.logged = true
		if owner := publicKey(e.data.Bytes(0)); owner != "" {
			f.setOwners(owner)
		} else {
			f.doubtOwners("")
		}
	}},
	{"SignerUninitialized()", 0, bySender, 0, func(f *facts, _ entry) { f.doubtOwners("") }},

	// Etherspot's modular wallet names itself first.
	{"OwnerAdded(address,address)", 0, bySender, 0, namesSecond(segment.OwnerAdded)},
	{"OwnerRemoved(address,address)", 0, bySender, 0, namesSecond(segment.OwnerRemoved)},
	{"GuardianAdded(address,address)", 0, bySender, 0, namesSecond(segment.GuardianAdded)},
	{"GuardianRemoved(address,address)", 0, bySender, 0, namesSecond(segment.GuardianRemoved)},

	// Etherspot Prime.
	{"OwnerAdded(address)", -1, bySender, 0, names(segment.OwnerAdded)},
	{"OwnerRemoved(address)", -1, bySender, 0, names(segment.OwnerRemoved)},
	{"GuardianAdded(address)", -1, bySender, 0, names(segment.GuardianAdded)},
	{"GuardianRemoved(address)", -1, bySender, 0, names(segment.GuardianRemoved)},

	// MetaMask.
	{"AddedP256Key(bytes32,string,uint256,uint256)", 1, bySender, 0, func(f *facts, e entry) {
		f.logged = true
		f.add(segment.OwnerAdded, passkey(e.data, 1))
	}},
	{"RemovedP256Key(bytes32,uint256,uint256)", 1, bySender, 0, func(f *facts, e entry) {
		f.add(segment.OwnerRemoved, passkey(e.data, 0))
	}},
	{"AddedSigner(address)", 1, bySender, 0, func(f *facts, e entry) {
		f.logged = true
		f.add(segment.OwnerAdded, e.topic(1))
	}},
	{"ReplacedSigner(address,address)", 2, bySender, 0, func(f *facts, e entry) {
		f.add(segment.OwnerRemoved, e.topic(1))
		f.add(segment.OwnerAdded, e.topic(2))
	}},
	{"ClearedStorage()", 0, bySender, 0, func(f *facts, _ entry) { f.setOwners() }},
	{"RemovedSigner(address)", 1, bySender, 0, names(segment.OwnerRemoved)},
	{"UpdatedThreshold(uint256)", 0, bySender, 0, threshold},
}

func shows(kind string) func(*facts, entry) { return func(f *facts, _ entry) { f.see(kind) } }

func names(event string) func(*facts, entry) {
	return func(f *facts, e entry) { f.add(event, Subject(e.only())) }
}

func topicIs(event string, topic int) func(*facts, entry) {
	return func(f *facts, e entry) { f.add(event, e.topic(topic)) }
}

func initialized(kind string) func(*facts, entry) {
	return func(f *facts, e entry) {
		f.see(kind)
		f.logged = true
		f.setOwners(e.topic(2))
	}
}

func namesSecond(event string) func(*facts, entry) {
	return func(f *facts, e entry) {
		if e.data.Address(0) == f.op.Sender {
			f.add(event, Subject(e.data.Address(1)))
		}
	}
}

// validation reads ERC-6900's events, by which one module serves many entities.
func validation(event string) func(*facts, entry) {
	return func(f *facts, e entry) {
		if e.topic(1) != "" {
			via := entity((*[32]byte)(&e.Topics[2]))
			change := segment.WalletChange{Event: event, Subject: e.topic(1), Number: validatorType, Via: via}
			f.changes = append(f.changes, change)
		}
	}
}

func upgraded(f *facts, e entry)      { f.upgrade(e.only()) }
func callFailed(f *facts, _ entry)    { f.mayHaveFailed = true }
func passkeySet(f *facts, e entry)    { f.validatorOwner(e, "", passkey(e.data, 0)) }
func threshold(f *facts, e entry)     { f.setThreshold(e.data.Word(0)) }
func ownerSet(f *facts, e entry)      { f.validatorOwner(e, "", e.topic(2)) }
func ownerReplaced(f *facts, e entry) { f.validatorOwner(e, e.topic(2), e.topic(3)) }

func ownersUpdated(f *facts, e entry) {
	f.addAll(segment.OwnerRemoved, e.data.Addresses(1))
	f.addAll(segment.OwnerAdded, e.data.Addresses(0))
}

func privilege(f *facts, e entry) {
	if *e.data.Word(0) == (common.Hash{}) {
		f.add(segment.OwnerRemoved, e.topic(1))
	} else {
		f.add(segment.OwnerAdded, e.topic(1))
	}
}
