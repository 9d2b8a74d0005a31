package main

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/test/kit/devchain"
)

// The first minimum balance is above what Starve leaves, so that an alert is open.
const configFormat = `labels: %q
prices: [%q]
abis: [%q]
reverted_bundles: true
watch_interval: 5s
paymasters:
  - address: %s
    chain_id: %d
    min_balance: 0.03
    cap_per_operation: $5
    cap_per_day: $20
    cap_per_month: $100
  - address: %s
    chain_id: %d
    min_balance: %d
    cap_per_wallet_day: %d operations
    cap_per_day: %d operations
channels:
  - name: top-ups
    webhook: %s
    webhook_secret: the demo keeps no secret
    paymasters: [%s]
projects:
  - name: racing
    contracts: [%s]
    cap_per_month: $40
  - name: puzzles
    contracts: [%s]
`

// appABI gives the games' methods their names.
const appABI = `[
  {"type": "function", "name": "play", "inputs": [{"name": "move", "type": "uint256"}]},
  {"type": "function", "name": "fail", "inputs": [{"name": "reason", "type": "string"}]}
]`

// writeConfig writes the demo's config and the files that it names. The contracts have the same
// addresses on every chain.
func writeConfig(dir string, chains []*devchain.Chain, days int, webhook string) (path string, err error) {
	first := chains[0]
	labelsPath := filepath.Join(dir, "labels.csv")
	pricesPath := filepath.Join(dir, "made-up-prices.csv")
	path = filepath.Join(dir, "opscope.yaml")
	abis := filepath.Join(dir, "abis")
	if err := os.Mkdir(abis, 0o700); err != nil {
		return "", err
	}
	config := fmt.Sprintf(configFormat, labelsPath, pricesPath, abis,
		first.Sponsors[0].Address, first.ID,
		troubled(first).Address, first.ID, minCoins, walletCap, nearDayCap(first),
		webhook, troubled(first).Address,
		first.Apps[0].Address, first.Apps[1].Address)
	files := map[string]string{path: config}
	files[labelsPath] = labels(first)
	files[pricesPath] = madeUpPrices(chains, days)
	files[filepath.Join(abis, "game.json")] = appABI
	for name, text := range files {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			return "", err
		}
	}
	return path, nil
}

func labels(chain *devchain.Chain) string {
	text := "address,role,name\n"
	add := func(address common.Address, role, name string) {
		text += fmt.Sprintf("%s,%s,%s\n", address, role, name)
	}
	for i, sponsor := range chain.Sponsors {
		add(sponsor.Address, "paymaster", fmt.Sprintf("Demo sponsor %c", 'A'+i))
	}
	for i, app := range chain.Apps {
		add(app.Address, "app", fmt.Sprintf("Demo game %d", i+1))
	}
	for i, bundler := range chain.Bundlers {
		add(bundler, "bundler", fmt.Sprintf("Demo bundler %d", i+1))
	}
	for version, entryPoint := range chain.EntryPoints {
		add(entryPoint.Factory.Address, "factory", "SimpleAccount factory v"+string(version))
	}
	add(chain.TokenPaymaster.Address, "paymaster", "Demo token paymaster")
	add(chain.Token.Address, "token", "Demo dollar")
	return text
}

// madeUpPrices covers the history and the month ahead. The coin stays well below the 3,000 tokens
// that the token paymaster asks for one, which leaves it a margin.
func madeUpPrices(chains []*devchain.Chain, days int) string {
	var text strings.Builder
	text.WriteString("date,coin,price\n")
	for _, chain := range chains {
		for day := -days - 1; day <= 30; day++ {
			date := time.Now().UTC().AddDate(0, 0, day).Format(time.DateOnly)
			price := 2100 + 150*math.Sin(float64(day)/4)
			fmt.Fprintf(&text, "%s,%d,%.2f\n", date, chain.ID, price)
			fmt.Fprintf(&text, "%s,%d:%s,1.00\n", date, chain.ID, chain.Token.Address)
		}
	}
	return text.String()
}
