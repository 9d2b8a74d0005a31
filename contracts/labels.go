package contracts

import (
	"slices"

	"github.com/ethereum/go-ethereum/common"
)

// Label names a contract that its vendor deploys at one address on every chain.
type Label struct {
	Address    common.Address
	Name       string
	Role       string // entry-point, factory, implementation, module, paymaster or bundler
	WalletKind string // empty if it serves several kinds, or none
	Company    string // empty for what is nobody's product
}

// Labels returns the well-known contracts.
func Labels() []Label { return slices.Clone(labels) }

// LabelOf returns a well-known contract.
func LabelOf(address common.Address) (Label, bool) {
	label, ok := labelsByAddress[address]
	return label, ok
}

var labels, labelsByAddress = indexLabels()

func indexLabels() ([]Label, map[common.Address]Label) {
	var list []Label
	for _, entryPoint := range CanonicalEntryPoints() {
		name := "EntryPoint v" + string(entryPoint.Version)
		list = append(list, Label{Address: entryPoint.Address, Name: name, Role: "entry-point"})
	}
	for _, row := range published {
		company := makers[row.kind]
		if row.role == "paymaster" {
			company = row.name
		}
		list = append(list, Label{common.HexToAddress(row.address), row.name, row.role, row.kind, company})
	}
	list = append(list, vendorLabels()...)
	index := map[common.Address]Label{}
	for _, label := range list {
		index[label.Address] = label
	}
	return list, index
}
