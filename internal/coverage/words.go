package coverage

import (
	"fmt"
	"math"
	"time"

	"github.com/opscope/opscope/internal/segment"
)

// Problem says what a question lacks, and the cure.
func (s Shortfall) Problem(q Question) string {
	blocks := fmt.Sprintf("blocks %d to %d", s.From, s.To)
	switch s.Cause {
	case BeforeIndex:
		start := "earliest"
		if q.Since != nil { // a block from before the period must be seen
			start = q.Since.UTC().AddDate(0, 0, -1).Format(time.DateOnly)
		}
		return fmt.Sprintf("the index begins only at %s: run with --from-block %s", moment(s.Latest), start)
	case Hole:
		return blocks + " are not stored: see `opscope status`"
	case OtherPaymasters:
		return blocks + " were read for some paymasters only: add the others with --watch, or leave out --only-mine"
	case OtherEntryPoints:
		return blocks + " were not read for every EntryPoint: run with a --from-block before them"
	case NoRevertedBundles:
		return blocks + " were not read for reverted bundles: run with --reverted-bundles"
	case NoAuthorizations:
		return blocks + " were not read for authorizations: run with --authorizations"
	case NoSafes:
		return blocks + " were not read for Safes: run with --safes"
	case NotFinal:
		return blocks + " were not final when they were read: keep opscope running until they are"
	case Suspected:
		return blocks + " are suspect, and may lack rows: run `opscope verify --repair`"
	case Dropped:
		return fmt.Sprintf("the operations before %s have been dropped (--keep): ask from that day on, "+
			"or index them again in another database", time.Unix(s.Latest+1, 0).UTC().Format(time.DateOnly))
	case NoCalldata:
		return "operations in " + blocks + " lack their calldata: " +
			"run `opscope verify --repair` with a provider that has traces"
	case NoHistory:
		cure := "run with --from-block earliest"
		if q.History {
			cure += ", and without --only-mine"
		}
		return "wallets may have been deployed or used in " + blocks + ", which were not read for that: " + cure
	case NoPrices:
		return fmt.Sprintf("an amount or a price is unknown for %d of the operations, which the sums leave out: "+
			"give prices with --prices", q.Unpriced)
	}
	if s.From == 0 {
		return "no block is stored: see `opscope status`"
	}
	return fmt.Sprintf("the index ends at %s: keep opscope running, with no earlier --to-block", moment(s.Earliest))
}

func moment(unix int64) string { return time.Unix(unix, 0).UTC().Format(time.DateTime) + " UTC" }

// mostLacks bounds the list in a report.
const mostLacks = 100

// Lacking lists, for the views, what the widest question would lack.
func (p *Progress) Lacking() []segment.Lack {
	q := Question{RevertedBundles: true, Authorizations: true, Safes: true}
	var lacks []segment.Lack
	for _, s := range p.Missing(q) {
		if top := p.Spans.Top(); top != nil && s.To >= top.To {
			s.Latest = math.MaxUint32 // the next blocks are read as these were
		}
		lacks = append(lacks, segment.Lack{
			Cause: string(s.Cause), From: s.From, To: s.To, FromTime: uint32(s.Earliest), ToTime: uint32(s.Latest),
			Paymasters: s.Paymasters, Problem: s.Problem(q),
		})
	}
	if len(lacks) > mostLacks {
		rest := &lacks[mostLacks-1]
		rest.Cause, rest.ToTime, rest.To = string(Hole), math.MaxUint32, math.MaxUint64
		rest.Problem = "many more ranges fall short: see `opscope status`"
		lacks = lacks[:mostLacks]
	}
	return lacks
}
