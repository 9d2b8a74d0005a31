// Package labels gives names to addresses, from the built-in table and users' files.
package labels

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/cmd/opscope/internal/sheet"
	"github.com/opscope/opscope/contracts"
)

// Label names an address on one chain, or on all if ChainID is 0.
type Label struct {
	ChainID                uint64
	Address                common.Address
	Name, Role, WalletKind string
}

type key struct {
	chain   uint64
	address common.Address
}

var columns = []sheet.Column{
	{Name: "address", Aliases: []string{"addr", "contract address", "wallet address", "contract", "wallet", "account"}},
	{Name: "name", Aliases: []string{"label", "name tag", "tag"}},
	{Name: "role", Aliases: []string{"type", "category"}, Optional: true},
	{Name: "wallet_kind", Aliases: []string{"kind"}, Optional: true},
	{Name: "chain_id", Aliases: []string{"chain", "network id", "network"}, Optional: true},
}

// Load returns one label per chain and address, sorted by those. Files win over the
// built-in table and later rows over earlier ones, except with an empty role or kind.
// Labels that were kept from earlier files count as the first file.
func Load(paths []string, kept ...Label) ([]Label, error) {
	all := map[key]Label{}
	for _, label := range contracts.Labels() {
		all[key{0, label.Address}] = Label{0, label.Address, label.Name, label.Role, label.WalletKind}
	}
	for _, label := range kept {
		all[key{label.ChainID, label.Address}] = label
	}
	for _, path := range paths {
		err := sheet.Read(path, columns, func(row sheet.Row) error {
			label, err := parse(row)
			if err == nil {
				at := key{label.ChainID, label.Address}
				all[at] = label.over(all[at])
			}
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	for at, label := range all {
		all[at] = label.over(all[key{0, at.address}])
	}
	return slices.SortedFunc(maps.Values(all), func(a, b Label) int {
		return cmp.Or(cmp.Compare(a.ChainID, b.ChainID), a.Address.Cmp(b.Address))
	}), nil
}

// IsBuiltIn reports whether a label says just what the built-in table does.
func (l Label) IsBuiltIn() bool {
	known, found := contracts.LabelOf(l.Address)
	return found && l == Label{0, known.Address, known.Name, known.Role, known.WalletKind}
}

func (l Label) over(earlier Label) Label {
	l.Role = cmp.Or(l.Role, earlier.Role)
	l.WalletKind = cmp.Or(l.WalletKind, earlier.WalletKind)
	return l
}

func parse(row sheet.Row) (Label, error) {
	// Both marks keep a spreadsheet from taking the address for a number.
	address := strings.Trim(row.Get("address"), `'="`)
	if !common.IsHexAddress(address) {
		return Label{}, row.Errorf("address",
			"is not 0x and 40 hex digits: paste it again into a cell formatted as text")
	}
	if row.Get("name") == "" {
		return Label{}, row.Errorf("address", "has no name: give it one or delete the row")
	}
	chain, ok := chainID(row.Get("chain_id"))
	if !ok {
		return Label{}, row.Errorf("chain_id",
			"is no chain id: write plain digits such as 8453, or leave it empty for all chains")
	}
	return Label{
		chain,
		common.HexToAddress(address),
		row.Get("name"),
		strings.ToLower(row.Get("role")),
		strings.ToLower(row.Get("wallet_kind")),
	}, nil
}

func chainID(cell string) (uint64, bool) {
	if cell == "" || strings.EqualFold(cell, "all") {
		return 0, true
	}
	// Data frames write 8453.0 in a column that has empty cells.
	if id, err := strconv.ParseUint(strings.TrimSuffix(cell, ".0"), 10, 64); err == nil {
		return id, true
	}
	for _, chain := range contracts.Chains() {
		if strings.EqualFold(cell, chain.Name) {
			return chain.ID, true
		}
	}
	return 0, false
}
