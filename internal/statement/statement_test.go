package statement

import (
	"encoding/json"
	"math/big"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/opscope/opscope/internal/store/billstore"
)

func TestEachLineIsRoundedOnceAndTheTotalIsOfTheLines(t *testing.T) {
	var s Statement
	for _, c := range []struct{ cost, markup, billed string }{
		{"1.005", "0", "1.01"}, // a float would round it down
		{"0.0049", "0.1", "0.01"},
		{"0.0045", "0.1", "0.00"},
		{"9007199254740993.004", "0", "9007199254740993.00"},
		{"3", "-0.25", "2.25"},
	} {
		cost := decimal.RequireFromString(c.cost)
		line := lineOf(billstore.Sums{Spend: new(big.Int), ExactUSD: &cost, Markup: decimal.RequireFromString(c.markup)}, nil)
		if s.Lines = append(s.Lines, line); *line.BilledUSD != c.billed {
			t.Errorf("%s with a markup of %s is billed as %s, want %s", c.cost, c.markup, *line.BilledUSD, c.billed)
		}
	}
	if got := *s.BilledUSD(); got != "9007199254740996.27" {
		t.Errorf("the total is %s", got)
	}
	if s.Lines = append(s.Lines, lineOf(billstore.Sums{Spend: new(big.Int)}, nil)); s.BilledUSD() != nil {
		t.Error("a total leaves out a line without a price")
	}
}

// Closed months hold this text, so no field may be renamed.
func TestAStoredClosingIsReadWhole(t *testing.T) {
	const stored = `{"Tokens":[{"ChainID":1,"Project":"game","Token":"0x1","Symbol":"T","Decimals":6,"Operations":2,` +
		`"Revenue":340282366920938463463374607431768211456,"RevenueUSD":0.1,"UnpricedOperations":1,"RevenueUnits":"1.5"}],` +
		`"Deposits":[{"ChainID":1,"EntryPoint":"0x2","Opening":1,"TopUps":2,"Withdrawals":3,"Charges":4,"Closing":null,` +
		`"Reason":"why"}],"Problems":["a"],"Notes":["b"]}`
	var details Details
	if err := details.thaw(stored, nil); err != nil {
		t.Fatal(err)
	}
	if again, _ := json.Marshal(details); string(again) != stored {
		t.Errorf("it is read as %s", again)
	}
}
