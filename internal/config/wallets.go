package config

import (
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"go.yaml.in/yaml/v3"

	"github.com/opscope/opscope/internal/textfile"
)

// WalletList is some wallets, which are listed in the config or in a file of their own.
type WalletList struct {
	Listed []string `json:"listed,omitempty"`
	File   string   `json:"file,omitempty"`
}

const mostWallets = 100_000

// walletsInto takes a lone value that is no address for the name of a file.
func walletsInto(list **WalletList) func(*yaml.Node) error {
	return func(value *yaml.Node) error {
		wallets := &WalletList{}
		*list = wallets
		return eachItem(value, func(item *yaml.Node) error {
			text, err := scalar(item)
			if text = strings.TrimSpace(text); err != nil {
				return err
			}
			if item == value && !strings.HasPrefix(strings.ToLower(text), "0x") {
				wallets.File = text
				return nil
			}
			address, err := parseAddress(text)
			wallets.Listed = append(wallets.Listed, hexutil.Encode(address[:]))
			return errorAt(item, err)
		})
	}
}

// Read returns the wallets, in lower case.
func (l *WalletList) Read() (map[string]bool, error) {
	if l.File == "" {
		return setOf(l.Listed), nil
	}
	text, err := textfile.Read(l.File)
	if err != nil {
		return nil, err
	}
	wallets, err := parseWallets(string(text))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", l.File, err)
	}
	return wallets, nil
}

func setOf(wallets []string) map[string]bool {
	set := make(map[string]bool, len(wallets))
	for _, wallet := range wallets {
		set[wallet] = true
	}
	return set
}

var hexWord = regexp.MustCompile(`\b0x[0-9a-z]+`)

// parseWallets takes one address from each line, whatever else a spreadsheet has put around it, or all of a single line.
func parseWallets(text string) (map[string]bool, error) {
	var wallets []string
	var ambiguous error
	lines, number, hasTitle := 0, 0, false
	for line := range strings.Lines(strings.ToLower(text)) {
		number++
		line = strings.Trim(line, " \t\n,;|\"\u00a0")
		if line == "" || line[0] == '#' {
			continue
		}
		words := hexWord.FindAllString(line, -1)
		found := slices.DeleteFunc(slices.Clone(words), func(word string) bool { return !common.IsHexAddress(word) })
		switch {
		case len(found) == 0 && (lines > 0 || len(words) > 0):
			return nil, fmt.Errorf("line %d has no address: write it as 0x and 40 hex digits, or remove it", number)
		case len(found) == 0:
			hasTitle = true
			continue
		case len(found) > 1 && ambiguous == nil:
			ambiguous = fmt.Errorf("line %d has several addresses: keep only the column of the wallets", number)
		}
		lines++
		if wallets = append(wallets, found...); len(wallets) > mostWallets {
			return nil, fmt.Errorf("it lists more than %d wallets: split it", mostWallets)
		}
	}
	if ambiguous != nil && (lines > 1 || hasTitle) {
		return nil, ambiguous
	}
	if lines == 0 && number > mostTitleLines {
		return nil, errors.New("it has no address: write each as 0x and 40 hex digits")
	}
	return setOf(wallets), nil
}

// mostTitleLines tells a list that is still empty from one whose addresses are not recognized.
const mostTitleLines = 1

// WalletFollower reads a list again when its file has changed.
type WalletFollower struct {
	List    *WalletList // may be nil
	wallets map[string]bool
	stamp   string
}

// settleTime lets whoever writes the file finish. Half of it would pass for a shorter list.
const settleTime = 300 * time.Millisecond

// Current returns the wallets, or nil without a list. With an error it returns those that it last could read.
func (f *WalletFollower) Current() (map[string]bool, error) {
	if f.List == nil || f.wallets != nil && textfile.Stamp(f.List.File) == f.stamp {
		return f.wallets, nil
	}
	stamp := textfile.Stamp(f.List.File)
	if info, err := os.Stat(f.List.File); err == nil && time.Since(info.ModTime()).Abs() < 10*settleTime {
		time.Sleep(settleTime)
	}
	wallets, err := f.List.Read()
	if err == nil && textfile.Stamp(f.List.File) != stamp {
		err = fmt.Errorf("%s keeps changing: write a new file, and rename it to that", f.List.File)
	}
	if err == nil {
		f.wallets, f.stamp = wallets, stamp
	}
	return f.wallets, err
}

// WalletFollowers reads each file once, however many lists name it.
type WalletFollowers map[any]*WalletFollower

// Current is that of a list's follower.
func (all WalletFollowers) Current(list *WalletList) (map[string]bool, error) {
	var key any = list
	if list != nil && list.File != "" {
		key = list.File
	}
	if all[key] == nil {
		all[key] = &WalletFollower{List: list}
	}
	return all[key].Current()
}
