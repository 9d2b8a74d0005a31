package coverage_test

import (
	"slices"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
)

func TestWhatKeepsATotalFromBeingComplete(t *testing.T) {
	type (
		question = coverage.Question
		spans    = []coverage.Span
		causes   = []coverage.Cause
	)
	mine, other := []common.Address{{1}}, []common.Address{{2}}
	entryPoints := []segment.EntryPoint{{Address: common.Address{6}, Version: "0.6"}, {Version: "0.7"}}
	// Block n is made at the second 10n.
	at := func(block int64) *time.Time { return new(time.Unix(10*block, 0)) }
	span := func(from, to uint64, changes ...func(*coverage.Span)) coverage.Span {
		s := coverage.Span{Claim: segment.Claim{
			From: from, To: to, FromTime: uint32(10 * from), ToTime: uint32(10 * to), Final: true,
			Scope: segment.Scope{EntryPoints: entryPoints},
		}}
		for _, change := range changes {
			change(&s)
		}
		return s
	}
	onlyMine := func(s *coverage.Span) { s.Scope.Paymasters = mine }
	oneEntryPoint := func(s *coverage.Span) { s.Scope.EntryPoints = entryPoints[:1] }
	fresh := func(s *coverage.Span) { s.Final = false }
	unfinished := func(s *coverage.Span) { s.Unfinished, s.Version = true, 1 }
	late, holed := spans{span(50, 99)}, spans{span(0, 39), span(60, 99)}
	narrow, young := spans{span(0, 99, onlyMine)}, spans{span(0, 49), span(50, 99, fresh)}
	before := causes{coverage.BeforeIndex}

	for name, c := range map[string]struct {
		spans spans
		q     question
		want  causes
	}{
		"nothing stored":              {nil, question{}, causes{coverage.AfterIndex}},
		"all time":                    {late, question{}, before},
		"since before the index":      {late, question{Since: at(49)}, before},
		"since its first second":      {late, question{Since: at(50)}, before},
		"since after it":              {late, question{Since: at(51)}, nil},
		"a block before the index":    {late, question{FromBlock: new(uint64(49))}, before},
		"its first block":             {late, question{FromBlock: new(uint64(50))}, nil},
		"since before the chain":      {holed, question{Since: at(-5), Until: at(39)}, nil},
		"across a hole":               {holed, question{}, causes{coverage.Hole}},
		"after a hole":                {holed, question{Since: at(61)}, nil},
		"up to a hole":                {holed, question{ToBlock: new(uint64(39))}, nil},
		"a followed paymaster":        {narrow, question{Paymasters: mine}, nil},
		"another paymaster":           {narrow, question{Paymasters: other}, causes{coverage.OtherPaymasters}},
		"all paymasters":              {narrow, question{}, causes{coverage.OtherPaymasters}},
		"blocks that may change":      {young, question{Until: at(60)}, nil},
		"settled before them":         {young, question{Until: at(49), Settled: true}, nil},
		"settled up to their first":   {young, question{Until: at(50), Settled: true}, causes{coverage.NotFinal}},
		"settled beyond the last one": {late, question{Since: at(51), Until: at(100), Settled: true}, causes{coverage.AfterIndex}},
		"reverted bundles":            {young, question{RevertedBundles: true}, causes{coverage.NoRevertedBundles}},
		"authorizations":              {young, question{Authorizations: true}, causes{coverage.NoAuthorizations}},
		"Safes, whoever pays":         {narrow, question{Safes: true, NoOperations: true}, causes{coverage.NoSafes}},
		"what came before":            {late, question{Since: at(51), History: true}, causes{coverage.NoHistory}},
		"a factory's earlier wallets": {
			narrow, question{Paymasters: mine, Factories: other}, causes{coverage.NoHistory},
		},
		"an EntryPoint added later": {
			spans{span(0, 49, oneEntryPoint), span(50, 99)}, question{}, causes{coverage.OtherEntryPoints},
		},
		"a failed write inside a range": {
			spans{span(0, 99), span(40, 59, unfinished)}, question{Since: at(45), Until: at(55)}, causes{coverage.Hole},
		},
	} {
		p := coverage.Progress{Status: &segment.Status{Start: 50, Target: 99, Head: 99, HeadSeenAt: time.Now().UnixMilli()}}
		for _, s := range c.spans {
			p.Spans.Apply(s)
		}
		var got causes
		for _, shortfall := range p.Missing(c.q) {
			got = append(got, shortfall.Cause)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got the causes %v, want %v", name, got, c.want)
		}
	}
}
