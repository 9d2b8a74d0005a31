package lookup

import (
	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/contracts"
	"github.com/opscope/opscope/internal/erc4337/abiword"
	"github.com/opscope/opscope/internal/erc4337/wallets"
	"github.com/opscope/opscope/internal/segment"
)

// validator is a module that may keep an owner for the wallet, with its answer to each getter.
type validator struct {
	address common.Address
	answers [][]byte
}

// ownerGetters are the methods by which each kind's validators tell a key or a passkey.
var ownerGetters = map[string][]string{
	wallets.KernelV2:   {"ecdsaValidatorStorage(address)"},
	wallets.KernelV3:   {"ecdsaValidatorStorage(address)", "webAuthnValidatorStorage(address)"},
	wallets.Nexus:      {"getOwner(address)", "smartAccountOwners(address)"},
	wallets.BiconomyV2: {"getOwner(address)"},
}

// installed returns the modules that the wallet lists. A Kernel names only its root validator.
func (w *wallet) installed() []common.Address {
	root := address(w.validator)
	if w.kind() == wallets.KernelV3 && len(w.validator) == 32 && w.validator[0] == 1 {
		root = common.Address(w.validator[1:21])
	}
	if root != (common.Address{}) {
		return []common.Address{root}
	}
	listed := addresses(w.modules)
	return listed[:min(len(listed), maxListed)]
}

func (w *wallet) askValidators() {
	getters := ownerGetters[w.kind()]
	modules := w.installed()
	if builtIn, known := wallets.DefaultValidator(w.implementation()); known {
		modules = append(modules, builtIn)
	}
	for _, module := range modules {
		// In a list of modules, a stranger's getOwner may mean anything.
		label, _ := contracts.LabelOf(module)
		if isRoot := len(w.validator) > 0; !isRoot && label.Role != "module" {
			continue
		}
		answers := make([][]byte, len(getters))
		for i, getter := range getters {
			w.call(module, &answers[i], getter, common.BytesToHash(w.address[:]))
		}
		w.validators = append(w.validators, validator{module, answers})
	}
}

// heldOwners returns the owners that validators keep, or a semi-modular account's own signer.
func (w *wallet) heldOwners() (held []segment.WalletChange) {
	signer := abiword.New(w.ownSigner)
	if owner, disabled := wallets.Subject(signer.Address(0)), signer.Bool(1); signer.OK() && owner != "" && !disabled {
		held = append(held, wallets.Held(owner, wallets.OwnSigner))
	}
	for _, validator := range w.validators {
		for _, answer := range validator.answers {
			// Where it keeps no owner, a validator answers with zeros or with the wallet itself.
			isSet := abiword.New(answer).Bool(0) && address(answer) != w.address
			if owner := wallets.Key(answer); isSet && owner != "" {
				held = append(held, wallets.Held(owner, wallets.Subject(validator.address)))
				break
			}
		}
	}
	return held
}
