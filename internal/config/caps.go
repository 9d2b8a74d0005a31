package config

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"
	"github.com/spf13/pflag"
	"go.yaml.in/yaml/v3"
)

// The units of caps.
const (
	Wei        = "wei"
	USD        = "usd"
	Operations = "operations"
)

// Cap is the most that may be paid for. It is stored as JSON, which the views read.
type Cap struct {
	Per          string          `json:"per"` // operation, wallet-day, day or month
	Unit         string          `json:"unit"`
	Amount       decimal.Decimal `json:"amount"`
	AcrossChains bool            `json:"across_chains"` // or else on each chain by itself

	// InCoins marks an amount that was written in coins, and whose wei still assume 18 decimals.
	InCoins bool `json:"in_coins,omitempty"`
}

// addCapFlags adds the keys that paymasters and projects share. Each takes one cap in each unit.
func addCapFlags(flags *pflag.FlagSet, caps *[]Cap) {
	add := func(name string, kind Cap) {
		flags.Var(each("amount", func(text string) error { return addCap(caps, kind, text) }), name, "")
	}
	for _, per := range []string{"operation", "wallet-day", "day", "month"} {
		add("cap-per-"+per, Cap{Per: per})
	}
	for _, per := range []string{"day", "month"} {
		add("cap-per-"+per+"-across-chains", Cap{Per: per, AcrossChains: true})
	}
}

func addCap(caps *[]Cap, kind Cap, text string) error {
	added, err := parseCap(text)
	added.Per, added.AcrossChains = kind.Per, kind.AcrossChains
	sameKind := func(other Cap) bool {
		return other.Per == added.Per && other.Unit == added.Unit && other.AcrossChains == added.AcrossChains
	}
	switch {
	case err != nil:
		return err
	case added.AcrossChains && added.Unit == Wei:
		return errors.New("different chains' coins cannot be added up: write dollars, such as $50")
	case added.Per == "operation" && added.Unit == Operations:
		return errors.New("one operation has a cost and no count: write coins or dollars")
	case slices.ContainsFunc(*caps, sameKind):
		return errors.New("there are two caps in one unit: keep one, and write numbers without commas")
	}
	*caps = append(*caps, added)
	return nil
}

var (
	dollarsBefore = regexp.MustCompile(`^(?:\$|us\$|usd)\s*(\d{0,15}\.?\d{1,6})(?:\s*usd)?$`)
	dollarsAfter  = regexp.MustCompile(`^(\d{0,15}\.?\d{1,6})\s*(?:\$|usd|dollars?)$`)
	countForm     = regexp.MustCompile(`^(\d{1,15})\s*(?:operations?|ops?)$`)
)

// parseCap reads a cap's amount and unit.
func parseCap(text string) (Cap, error) {
	text = strings.ToLower(strings.TrimSpace(text))
	for form, unit := range map[*regexp.Regexp]string{dollarsBefore: USD, dollarsAfter: USD, countForm: Operations} {
		if parts := form.FindStringSubmatch(text); parts != nil {
			number, err := decimal.NewFromString(parts[1])
			return Cap{Unit: unit, Amount: number}, err
		}
	}
	written, err := parseAmount(text)
	if err != nil {
		return Cap{}, errors.New("write an amount without commas: of the chain's coin, such as 0.05 or " +
			"500 gwei, of dollars, such as $50 or 50 USD, or a count, such as 1000 operations")
	}
	return Cap{Unit: Wei, Amount: decimal.NewFromBigInt(written.wei, 0), InCoins: written.inCoins}, nil
}

var splitNumber = regexp.MustCompile(`\d,\d`)

// checkCapCommas refuses a list such as [$1,500], which YAML reads as $1 and 500 coins.
func checkCapCommas(entry *yaml.Node) error {
	return eachPair(entry, func(key, list *yaml.Node) error {
		for i := 1; i < len(list.Content) && strings.HasPrefix(nameOf(key), "cap_"); i++ {
			before, item := list.Content[i-1], list.Content[i]
			adjacent := item.Line == before.Line && item.Column == before.Column+len(before.Value)+1
			if joined := before.Value + "," + item.Value; adjacent && splitNumber.MatchString(joined) {
				const cure = "write a number without commas, and a space after the comma between two caps"
				return errorAt(item, fmt.Errorf("%s may be one cap or two: %s", joined, cure))
			}
		}
		return nil
	})
}
