package lookup

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/erc4337/abiword"
	"github.com/opscope/opscope/internal/erc4337/wallets"
	"github.com/opscope/opscope/internal/segment"
)

// maxListed bounds the owners that are asked for one by one, and a Safe's modules.
const maxListed = 32

func number(n int) common.Hash { return common.BigToHash(big.NewInt(int64(n))) }

func (w *wallet) askKind() {
	if len(w.code) == 0 {
		return
	}
	w.call(w.address, &w.accountID, "accountId()")
	w.call(w.address, &w.domain, "eip712Domain()")
	if delegate, delegated := w.delegate(); delegated {
		w.state("eth_getCode", delegate, "", &w.delegateCode)
		return
	}
	w.storage(implementationSlot, &w.slot)
	w.storage(common.Hash{}, &w.singleton)
	w.storage(common.BytesToHash(w.address[:]), &w.ownSlot)
	w.call(w.address, &w.safeOwners, "getOwners()")
	w.call(w.address, &w.threshold, "getThreshold()")
	w.call(w.address, &w.owner, "owner()")
	w.call(w.address, &w.admins, "getAllAdmins()")
	w.call(w.address, &w.nextIndex, "nextOwnerIndex()")
}

func (w *wallet) askOwners() {
	if _, delegated := w.delegate(); delegated {
		return
	}
	switch w.kind() {
	case wallets.Safe, wallets.BiconomyV2:
		w.call(w.address, &w.modules, "getModulesPaginated(address,uint256)", number(1), number(maxListed))
	case wallets.Nexus:
		w.call(w.address, &w.modules, "getValidatorsPaginated(address,uint256)", number(1), number(maxListed))
	case wallets.MetaMask:
		w.call(w.address, &w.signers, "getSigners()")
		w.call(w.address, &w.passkeyCount, "getKeyIdHashesCount()")
	case wallets.Circle:
		w.call(w.address, &w.owner, "getNativeOwner()")
	case wallets.ModularAccount:
		w.call(w.address, &w.ownSigner, "getFallbackSignerData()")
	case wallets.KernelV2:
		w.call(w.address, &w.validator, "getDefaultValidator()")
	case wallets.LightAccount:
		w.call(w.address, &w.signers, "owners()")
	case wallets.KernelV3:
		w.call(w.address, &w.validator, "rootValidator()")
	case wallets.Coinbase:
		if count := integer(w.nextIndex); count <= maxListed {
			w.indexed = make([][]byte, count)
			for i := range w.indexed {
				w.call(w.address, &w.indexed[i], "ownerAtIndex(uint256)", number(i))
			}
		}
	}
}

// kindsByID are the starts of ERC-7579 account ids.
var kindsByID = map[string]string{
	"kernel.advanced.v0.3.":   wallets.KernelV3,
	"kernel.advanced.v3.":     wallets.KernelV3, // a beta
	"biconomy.nexus.":         wallets.Nexus,
	"alchemy.modular-account": wallets.ModularAccount,
	"alchemy.sma-":            wallets.ModularAccount,
}

// kindsByDomain are the names of EIP-712 domains.
var kindsByDomain = map[string]string{
	"Coinbase Smart Wallet":  wallets.Coinbase,
	"LightAccount":           wallets.LightAccount,
	"MultiOwnerLightAccount": wallets.LightAccount,
	"Nexus":                  wallets.Nexus,
}

// implementation is in ERC-1967's slot or, for Biconomy's proxies, in the slot of the wallet's own address.
func (w *wallet) implementation() common.Address {
	return cmp.Or(address(w.slot), address(w.ownSlot))
}

func (w *wallet) kind() string {
	if kind := wallets.KindOf(w.implementation()); kind != "" {
		return kind
	}
	threshold := integer(w.threshold)
	ownersCanSign := threshold > 0 && threshold <= uint64(len(addresses(w.safeOwners)))
	if ownersCanSign && address(w.singleton) != (common.Address{}) {
		return wallets.Safe
	}
	if isSimple7702(w.delegateCode) {
		return wallets.Simple7702
	}
	id := string(abiword.New(w.accountID).Bytes(0))
	for start, kind := range kindsByID {
		if strings.HasPrefix(id, start) {
			return kind
		}
	}
	domain := abiword.New(w.domain)
	name, version := string(domain.Bytes(1)), string(domain.Bytes(2))
	switch {
	case name == "Kernel" && strings.HasPrefix(version, "0.2."):
		return wallets.KernelV2
	case len(addresses(w.admins)) > 0:
		return wallets.Thirdweb
	}
	return kindsByDomain[name]
}

// owners returns all the owners, or none if the whole set is not known.
func (w *wallet) owners(kind string) (owners []string) {
	switch kind {
	case wallets.Safe:
		return wallets.Subjects(addresses(w.safeOwners))
	case wallets.Thirdweb:
		return wallets.Subjects(addresses(w.admins))
	case wallets.Coinbase:
		for _, answer := range w.indexed {
			r := abiword.New(answer)
			owner := r.Bytes(0) // empty once removed
			if key := wallets.Key(owner); key != "" {
				owners = append(owners, key)
			} else if !r.OK() || len(owner) > 0 {
				return nil
			}
		}
		return owners
	case wallets.MetaMask:
		if integer(w.passkeyCount) > 0 { // a passkey can be read only by its id, which is not stored
			return nil
		}
	}
	if listed := addresses(w.signers); len(listed) > 0 {
		return wallets.Subjects(listed)
	}
	if owner := wallets.Subject(address(w.owner)); owner != "" {
		return []string{owner}
	}
	return nil
}

func (w *wallet) changes() (changes []segment.WalletChange) {
	add := func(event, subject string) {
		if subject != "" {
			changes = append(changes, segment.WalletChange{Event: event, Subject: subject})
		}
	}
	if len(w.code) == 0 { // a sender had code, so its delegation has ended
		return []segment.WalletChange{{Event: segment.Delegated}}
	}
	kind := w.kind()
	add(segment.KindSeen, kind)
	if delegate, delegated := w.delegate(); delegated {
		return append(changes, (&wallets.Delegate{Address: delegate}).Changes(w.address)...)
	}
	add(segment.Upgraded, wallets.Subject(w.implementation()))
	if owners := w.owners(kind); len(owners) > 0 {
		changes = slices.Concat(changes, wallets.Owners(owners...))
	} else if held := w.heldOwners(); len(held) > 0 {
		changes = slices.Concat(changes, wallets.Owners(), held)
	}
	hasThreshold := kind == wallets.Safe || kind == wallets.MetaMask
	if threshold := integer(w.threshold); hasThreshold && threshold > 0 {
		changes = append(changes, segment.WalletChange{Event: segment.ThresholdSet, Number: threshold})
	}
	for _, module := range w.installed() {
		add(segment.ModuleInstalled, wallets.Subject(module))
	}
	return changes
}

// address, integer and addresses give zero values for an answer of another shape.
func address(answer []byte) common.Address {
	if len(answer) != 32 || [12]byte(answer) != [12]byte{} {
		return common.Address{}
	}
	return common.Address(answer[12:])
}

func integer(answer []byte) uint64 {
	if value := abiword.New(answer).Amount(0); len(answer) == 32 && value.IsUint64() {
		return value.Uint64()
	}
	return 0
}

func addresses(answer []byte) []common.Address {
	items, count := abiword.New(answer).Array(0)
	list := make([]common.Address, count)
	for i := range list {
		list[i] = address(items.Word(i)[:])
		if list[i] == (common.Address{}) {
			return nil
		}
	}
	return list
}
