package ledger

import (
	"fmt"
	"math/big"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store/depositstore"
)

func TestABalanceIsCarriedOnlyOverBlocksThatWereReadForIt(t *testing.T) {
	// Block n is made at the second 10n. Blocks 40 to 59 are missing, and 80 to 89 were read for another paymaster.
	progress := coverage.Progress{Status: &segment.Status{Head: 5000}}
	for _, r := range []coverage.Range{{From: 0, To: 39}, {From: 60, To: 79}, {From: 80, To: 89}, {From: 90, To: 99}} {
		claim := segment.Claim{From: r.From, To: r.To, FromTime: uint32(10 * r.From), ToTime: uint32(10 * r.To)}
		claim.Scope.EntryPoints = []segment.EntryPoint{{Version: "0.7"}}
		if r.From == 80 {
			claim.Scope.Paymasters = []common.Address{{2}}
		}
		progress.Spans.Apply(coverage.Span{Claim: claim})
	}
	block := func(n uint64) Place { return Place{Block: &n} }
	before := func(second int64) Place { return Place{Before: new(time.Unix(second, 0))} }
	entry := func(n int64) *depositstore.BalancePoint {
		return &depositstore.BalancePoint{Block: uint64(n), Balance: big.NewInt(n)}
	}
	observed := &depositstore.BalancePoint{Block: 59, Observed: true, Balance: big.NewInt(59)}
	for name, c := range map[string]struct {
		at         Place
		last, next *depositstore.BalancePoint
		want       string
	}{
		"from the chain's start":          {block(20), nil, nil, "0"},
		"up to a hole":                    {block(39), entry(5), nil, "5"},
		"within a hole":                   {block(50), entry(5), entry(70), "<nil>"},
		"a time within a hole":            {before(500), entry(5), entry(70), "<nil>"},
		"across a hole":                   {block(65), entry(5), nil, "<nil>"},
		"back to a hole":                  {before(650), entry(5), entry(70), "70"},
		"from an observation before":      {block(65), observed, nil, "59"},
		"across another's blocks":         {Place{}, entry(70), nil, "<nil>"},
		"to the end of an index behind":   {Place{}, entry(95), nil, "95"},
		"to its last second":              {before(991), entry(95), nil, "95"},
		"past its last second":            {before(992), entry(95), nil, "<nil>"},
		"past its last block":             {block(100), entry(95), nil, "<nil>"},
		"back from beyond its last block": {block(95), entry(70), entry(105), "<nil>"},
	} {
		key := Key{Paymaster: common.Address{1}.Hex()}
		if got := fmt.Sprint(BalanceAt(&progress, key, c.at, c.last, c.next)); got != c.want {
			t.Errorf("%s: the balance is %s, want %s", name, got, c.want)
		}
	}
}
