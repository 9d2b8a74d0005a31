package erc20

import (
	"bytes"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"
)

func word(n int) []byte { return common.BigToHash(big.NewInt(int64(n))).Bytes() }

func asString(text string) []byte {
	return slices.Concat(word(32), word(len(text)), common.RightPadBytes([]byte(text), (len(text)+31)/32*32))
}

func TestASymbolIsOneShortVisibleLine(t *testing.T) {
	for name, c := range map[string]struct {
		answer []byte
		want   string
	}{
		"a string":            {asString("USD₮0"), "USD₮0"},
		"a bytes32":           {common.RightPadBytes([]byte("MKR"), 32), "MKR"},
		"a padded bytes32":    {common.RightPadBytes([]byte("MKR"), 96), "MKR"},
		"no answer":           {nil, ""},
		"zeros":               {word(0), ""},
		"a length beyond it":  {slices.Concat(word(32), word(1<<40)), ""},
		"lines":               {asString(" A\r\nB\u2028C\t"), "A B C"},
		"controls":            {asString("\x1b[2JA\x00\x7f\u009b"), "[2JA"},
		"direction and width": {asString("\u202eA\u2066B\u200b\u061c\u3164\ufe0f"), "AB"},
		"invalid bytes":       {asString("A\xff\xfeB"), "AB"},
		"a long one":          {asString(strings.Repeat("é", 500)), strings.Repeat("é", 19) + "…"},
	} {
		if got := textOf(c.answer, longestSymbol); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestDecimalsAreNeverGuessed(t *testing.T) {
	for _, answer := range [][]byte{nil, {6}, word(256), bytes.Repeat([]byte{0xff}, 32)} {
		if got := decimalsOf(answer); got != nil {
			t.Errorf("%x: got %d", answer, *got)
		}
	}
	for _, want := range []int{0, 6, 255} {
		if got := decimalsOf(word(want)); got == nil || int(*got) != want {
			t.Errorf("%d: got %v", want, got)
		}
	}
}
