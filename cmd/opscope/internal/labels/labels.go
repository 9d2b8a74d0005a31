// Package labels gives names to addresses, from the built-in table, users' files and BundleBear's lists.
package labels

import (
	"cmp"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/cmd/opscope/internal/sheet"
	"github.com/opscope/opscope/contracts"
)

// Label names an address on one chain, or on all if ChainID is 0.
type Label struct {
	ChainID                         uint64
	Address                         common.Address
	Name, Role, WalletKind, Company string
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
	{Name: "company", Aliases: []string{"vendor", "organization", "organisation", "entity"}, Optional: true},
	{Name: "chain_id", Aliases: []string{"chain", "network id", "network"}, Optional: true},
}

// Set is the labels, one per chain and address and sorted by those, and what the user should know of their files.
type Set struct {
	Labels            []Label
	Credits, Warnings []string
}

// Load reads CSV files, and BundleBear's lists as files or folders. The lists name only what nothing else does.
// CSV files win over the built-in table and later rows over earlier ones, except with an empty cell.
// Labels that were kept from earlier files count as the first file.
func Load(paths []string, kept ...Label) (Set, error) {
	all := table{}
	for _, label := range contracts.Labels() {
		all.put(builtIn(label))
	}
	spellings := newSpellings()
	lists, sheets, err := sortOut(paths)
	if err != nil {
		return Set{}, err
	}
	set, err := all.fillFrom(lists, spellings)
	if err != nil {
		return Set{}, err
	}
	for _, label := range kept {
		all.put(label)
	}
	for _, path := range sheets {
		err := sheet.Read(path, columns, func(row sheet.Row) error {
			label, err := parse(row)
			if err == nil {
				label.Company = spellings.of(label.Company)
				all.put(label)
			}
			return err
		})
		if err != nil {
			return Set{}, err
		}
	}
	for at, label := range all {
		all[at] = label.over(all[key{0, at.address}])
	}
	set.Labels = slices.SortedFunc(maps.Values(all), func(a, b Label) int {
		return cmp.Or(cmp.Compare(a.ChainID, b.ChainID), a.Address.Cmp(b.Address))
	})
	return set, nil
}

// Files returns the files that Load would read, or none if it would fail to find them.
func Files(paths []string) []string {
	lists, sheets, _ := sortOut(paths)
	return append(lists, sheets...)
}

// sortOut tells BundleBear's lists from CSV files.
func sortOut(paths []string) (lists, sheets []string, err error) {
	for _, path := range paths {
		info, err := os.Stat(path)
		switch {
		case err == nil && info.IsDir():
			found, err := listsIn(path)
			if err != nil {
				return nil, nil, err
			}
			lists = append(lists, found...)
		case strings.EqualFold(filepath.Ext(path), ".sql"):
			lists = append(lists, path)
		default:
			sheets = append(sheets, path)
		}
	}
	return lists, sheets, nil
}

type table map[key]Label

func (t table) put(label Label) {
	at := key{label.ChainID, label.Address}
	t[at] = label.over(t[at])
}

func builtIn(label contracts.Label) Label {
	return Label{0, label.Address, label.Name, label.Role, label.WalletKind, label.Company}
}

// IsBuiltIn reports whether a label says just what the built-in table does.
func (l Label) IsBuiltIn() bool {
	known, found := contracts.LabelOf(l.Address)
	return found && l == builtIn(known)
}

func (l Label) over(earlier Label) Label {
	l.Role = cmp.Or(l.Role, earlier.Role)
	l.WalletKind = cmp.Or(l.WalletKind, earlier.WalletKind)
	l.Company = cmp.Or(l.Company, earlier.Company)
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
		row.Get("company"),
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
