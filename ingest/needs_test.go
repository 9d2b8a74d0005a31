package ingest

import (
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/coverage"
)

func TestAMonthlyCapStartsBeforeTheMonth(t *testing.T) {
	type run struct {
		from    config.Start
		monthly bool
		first   uint64
	}
	// A block an hour. The month begins with block 100, and the head is block 300.
	for _, runs := range [][]run{
		{{monthly: true, first: 99}, {monthly: true, first: 99}},
		{{first: 276}, {monthly: true, first: 99}},
		{{from: config.Start{Number: new(uint64(250))}, monthly: true, first: 250}},
		{{from: config.Start{Age: 10 * time.Hour}, monthly: true, first: 290}},
	} {
		play(t, func(s *scene) {
			s.blockSeconds = 3600
			s.genesis = int(time.Date(1999, 12, 1, 0, 0, 0, 0, time.UTC).Unix()) - 100*s.blockSeconds
			for _, r := range runs {
				in := configure(s.over(&backend{world: s.world}), func(c *config.Chain) {
					c.FromBlock, c.MonthlyCaps = r.from, r.monthly
				})
				in.Once = true
				err := in.Run(s.t.Context())
				stored := s.spans.Ranges((*coverage.Span).Stored)
				if err != nil || len(stored) != 1 || stored[0] != (coverage.Range{From: r.first, To: 300}) {
					t.Errorf("%+v stores %v (error %v)", r, stored, err)
				}
			}
		})
	}
}

func TestFailingLookUpsAreLoggedOnce(t *testing.T) {
	play(t, func(s *scene) {
		in := configure(s.over(&backend{world: s.world}), func(c *config.Chain) { c.PriceFeed = new(common.Address) })
		in.Memory = newUnknowns(s, 1, 0)
		defer start(s.t, in)()
		time.Sleep(10 * time.Minute)
		s.expectLoggedOnce("cannot look up wallets")
	})
}
