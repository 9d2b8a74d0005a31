package labels

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/cmd/opscope/internal/sheet"
)

const (
	bundleBearURL = "https://github.com/Jam516/BundleBear"
	credit        = "%d labels are from BundleBear and its contributors (" + bundleBearURL + "), " +
		"under the MIT licence, Copyright (c) 2025 Kofi; %d more of its rows name an address that has a label already"
)

// listKinds go by a word in a file's name. Of two lists that name an address the earlier wins, since it says more:
// a factory is also among the apps, because wallets call it.
var listKinds = []struct{ word, role, suffix string }{
	{"paymasters", "paymaster", ""},
	{"bundlers", "bundler", " bundler"},
	{"authorized_contracts", "implementation", ""},
	{"factories", "factory", " factory"},
	{"apps", "app", ""},
}

// listsIn finds the lists in a copy of BundleBear's repository, or in a folder that holds them itself.
func listsIn(folder string) (paths []string, err error) {
	for _, pattern := range []string{"models/*/labels/*_labels_*.sql", "*_labels_*.sql"} {
		names, _ := fs.Glob(os.DirFS(folder), pattern) // it fails only for a bad pattern
		for _, name := range names {
			paths = append(paths, filepath.Join(folder, name))
		}
	}
	if len(paths) == 0 {
		return nil, fmt.Errorf("the folder %s has none of BundleBear's lists: name a CSV file, or a clone of %s",
			folder, bundleBearURL)
	}
	return paths, nil
}

// kindOf returns a place in listKinds, or -1.
func kindOf(path string) int {
	for i, kind := range listKinds {
		if strings.Contains(filepath.Base(path), kind.word) {
			return i
		}
	}
	return -1
}

// fillFrom names the addresses that have no label yet. The user cannot mend these files, so a bad row only warns.
func (t table) fillFrom(paths []string, companies spellings) (Set, error) {
	var set Set
	if len(paths) == 0 {
		return set, nil
	}
	warn := func(format string, args ...any) { set.Warnings = append(set.Warnings, fmt.Sprintf(format, args...)) }
	makers := newSpellings()
	added, repeated := 0, 0
	slices.SortStableFunc(paths, func(a, b string) int { return kindOf(a) - kindOf(b) })
	for _, path := range paths {
		rows, err := readValues(path)
		if err != nil {
			return Set{}, err
		}
		if kindOf(path) < 0 {
			warn("%s is skipped, since its name does not say what it lists: keep BundleBear's name for it", path)
			continue
		}
		kind := listKinds[kindOf(path)]
		for _, row := range rows {
			if row.name == "" || !common.IsHexAddress(row.address) {
				warn("%s: line %d is skipped, since it lacks a name or an address of 40 hex digits", path, row.line)
				continue
			}
			label := Label{Address: common.HexToAddress(row.address), Name: row.name, Role: kind.role}
			label.Company = companies.of(companyOf(row.name, makers))
			if label.Company != "" && row.name == strings.ToLower(row.name) { // a key, such as zerodev_kernel
				label.Name = label.Company
			}
			label.Name += kind.suffix
			earlier, isNamed := t[key{0, label.Address}]
			if !isNamed {
				t.put(label)
				added++
				continue
			}
			repeated++
			if earlier.Role == label.Role && earlier.Company != "" && earlier.Company != label.Company {
				warn("%s: line %d gives %s to %.80q, but it stays with %.80q: your own labels file can settle that",
					path, row.line, row.address, row.name, earlier.Company)
			}
		}
	}
	set.Credits = []string{fmt.Sprintf(credit, added, repeated)}
	return set, nil
}

var noCompanies = []string{"Crime", "Phishing Scam", "Burn Address", "simpleaccount"}

// companyOf takes a name for its company's, as BundleBear's own pages do, but joins a known maker's products.
// A token, such as $USDC, has none.
func companyOf(name string, makers spellings) string {
	if strings.HasPrefix(name, "$") || slices.Contains(noCompanies, name) {
		return ""
	}
	name = strings.ReplaceAll(name, "_", " ")
	firstWord, _, _ := strings.Cut(name, " ")
	if maker := makers[sheet.Fold(firstWord)]; maker != "" {
		return maker
	}
	if name != strings.ToLower(name) {
		return name
	}
	initial, size := utf8.DecodeRuneInString(name)
	return string(unicode.ToUpper(initial)) + name[size:]
}
