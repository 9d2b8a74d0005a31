package coverage

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/segment"
)

// Question is what an answer needs of a chain. Any bound may be nil. With no lower one it begins
// with the chain, and with no upper one it ends at the head.
type Question struct {
	Since, Until       *time.Time // Until is left out
	FromBlock, ToBlock *uint64
	Paymasters         []common.Address // none stands for all
	EntryPoint         *common.Address  // nil stands for all that were ever looked for

	Settled         bool // the answer can no longer change: the chain has passed Until, and is final up to there
	Sound           bool // no check has found a fault in its blocks
	Rows            bool // it is counted from single rows, which --keep may have dropped
	RevertedBundles bool
	Authorizations  bool
	Safes           bool
	Calldata        bool
	// NoOperations says that it rests on none, so that any paymasters and EntryPoints will do.
	NoOperations bool
	// History needs all earlier operations too, and Factories just those factories' earlier deployments.
	History   bool
	Factories []common.Address
	// Projects needs whatever the stored projects are told by. Whoever has those turns it into the needs above.
	Projects bool
	// Unpriced counts the operations that a sum in dollars has had to leave out.
	Unpriced uint64
}

// Cause is why blocks cannot answer a question, in the word that the view gaps has for it.
type Cause string

// The causes.
const (
	BeforeIndex       Cause = "before-index"
	Hole              Cause = "hole"
	AfterIndex        Cause = "after-index"
	OtherPaymasters   Cause = "other-paymasters"
	OtherEntryPoints  Cause = "other-entry-points"
	NoRevertedBundles Cause = "reverted-bundles"
	NoAuthorizations  Cause = "authorizations"
	NoSafes           Cause = "safes"
	NotFinal          Cause = "not-final"
	Suspected         Cause = "suspect"
	Dropped           Cause = "dropped"
	NoCalldata        Cause = "calldata"
	NoHistory         Cause = "history"
	NoPrices          Cause = "prices"
)

// Shortfall is some blocks that a question may need, and that cannot answer it.
type Shortfall struct {
	Range
	Cause Cause
	// The blocks lie within these Unix times, both included.
	Earliest, Latest int64
	// Paymasters are those that were looked for, with OtherPaymasters, or that lack calldata, with NoCalldata.
	Paymasters []common.Address
}

// Missing returns what keeps an answer from being complete, in ascending order for each cause.
func (p *Progress) Missing(q Question) []Shortfall {
	var missing []Shortfall
	last := map[Cause]int{}
	for _, s := range slices.Concat(p.shortfalls(q), p.faults(q)) {
		i, seen := last[s.Cause]
		switch {
		case !q.needs(s):
		case seen && missing[i].To+1 == s.From && slices.Equal(missing[i].Paymasters, s.Paymasters):
			missing[i].To = s.To
			missing[i].Latest = max(missing[i].Latest, s.Latest)
		default:
			last[s.Cause] = len(missing)
			missing = append(missing, s)
		}
	}
	if earlier, lacks := p.firstOfHistory(q); lacks && (q.History || len(q.Factories) > 0) {
		earlier.Cause = NoHistory
		missing = append(missing, earlier)
	}
	if q.Unpriced > 0 {
		missing = append(missing, Shortfall{Cause: NoPrices})
	}
	return missing
}

// WholeUntil returns the Unix time before which every operation of the chain is stored.
func (p *Progress) WholeUntil() int64 {
	if first, lacks := p.firstOfHistory(Question{History: true}); lacks {
		return first.Earliest
	}
	return math.MaxUint32
}

// firstOfHistory returns the first blocks, up to a question's end, that may hide an operation which it looks back to.
func (p *Progress) firstOfHistory(q Question) (Shortfall, bool) {
	if !q.History && len(q.Factories) == 0 {
		return Shortfall{}, false
	}
	earlier := Question{Until: q.Until, ToBlock: q.ToBlock}
	for _, s := range p.shortfalls(earlier) {
		wereFound := s.Cause == OtherPaymasters && !q.History &&
			p.Spans.At(s.From).Scope.FindsDeploymentsOf(q.Factories)
		if earlier.needs(s) && s.Cause != AfterIndex && !wereFound {
			return s, true
		}
	}
	return Shortfall{}, false
}

// needs takes blocks that share a bound's second to be needed, since a second may have several.
func (q Question) needs(s Shortfall) bool {
	before := q.FromBlock != nil && s.To < *q.FromBlock || q.Since != nil && time.Unix(s.Latest, 0).Before(*q.Since)
	after := q.ToBlock != nil && s.From > *q.ToBlock || q.Until != nil && !time.Unix(s.Earliest, 0).Before(*q.Until)
	return !before && !after
}

// shortfalls lists the blocks of the whole chain that are not stored, or were not read for what is asked.
func (p *Progress) shortfalls(q Question) []Shortfall {
	var all []Shortfall
	var previous *Span
	entryPoints := p.entryPointsOf(q)
	for i := range p.Spans {
		span := &p.Spans[i]
		if !span.Stored() {
			continue
		}
		if gap, found := p.gapBefore(span, previous); found {
			all = append(all, gap)
		}
		add := func(cause Cause) *Shortfall {
			own := Shortfall{Range: Range{span.From, span.To}, Cause: cause}
			own.Earliest, own.Latest = int64(span.FromTime), int64(span.ToTime)
			all = append(all, own)
			return &all[len(all)-1]
		}
		if !q.NoOperations && !span.Scope.Covers(segment.Scope{Paymasters: q.Paymasters}) {
			add(OtherPaymasters).Paymasters = span.Scope.Paymasters
		}
		wasNotRead := func(a common.Address) bool { return span.Scope.EntryPointVersion(a) == "" }
		if !q.NoOperations && slices.ContainsFunc(entryPoints, wasNotRead) {
			add(OtherEntryPoints)
		}
		if q.RevertedBundles && !span.Scope.RevertedBundles {
			add(NoRevertedBundles)
		}
		if q.Authorizations && !span.Scope.Authorizations {
			add(NoAuthorizations)
		}
		if q.Safes && !span.Scope.Safes {
			add(NoSafes)
		}
		if q.Settled && !span.Final {
			if own := add(NotFinal); previous != nil { // a reorg could put blocks right after it
				own.Earliest = min(own.Earliest, int64(previous.ToTime))
			}
		}
		previous = span
	}
	rest := Shortfall{Range: Range{0, math.MaxUint64}, Cause: AfterIndex, Latest: math.MaxUint32}
	if previous == nil {
		return []Shortfall{rest}
	}
	if q.Settled || p.isLeftBehind(previous) {
		rest.From, rest.Earliest = previous.To+1, int64(previous.ToTime)
		all = append(all, rest)
	}
	return all
}

// LongestLag is how far an index may trail its chain and still answer for the present.
const LongestLag = 5 * time.Minute

// isLeftBehind reports whether more is missing after a span than the newest blocks, which are on their way.
func (p *Progress) isLeftBehind(last *Span) bool {
	status := p.Status
	hasEnd := status != nil && len(status.Complete) > 0 && status.Complete[len(status.Complete)-1].To != nil
	return p.Head() > last.To+MostConfirmations || hasEnd && p.Head() > last.To || p.Lag(time.Now()) > LongestLag
}

// faults lists the stored blocks whose rows are doubted, dropped or without their calldata.
func (p *Progress) faults(q Question) []Shortfall {
	var all []Shortfall
	if q.Sound && p.Status != nil {
		for _, suspect := range p.Status.Suspect {
			s := Shortfall{Range: Range{suspect.From, suspect.To}, Cause: Suspected}
			s.Earliest, s.Latest = int64(suspect.FromTime), int64(cmp.Or(suspect.ToTime, math.MaxUint32))
			all = append(all, s)
		}
	}
	if q.Rows && p.Dropped != nil {
		all = append(all, *p.Dropped)
	}
	for _, s := range p.NoCalldata {
		isAskedFor := func(paymaster common.Address) bool { return slices.Contains(q.Paymasters, paymaster) }
		if q.Calldata && (len(q.Paymasters) == 0 || slices.ContainsFunc(s.Paymasters, isAskedFor)) {
			all = append(all, s)
		}
	}
	return all
}

// gapBefore returns the blocks between two stored spans, of which the previous one may be nil.
func (p *Progress) gapBefore(span, previous *Span) (Shortfall, bool) {
	gap := Shortfall{Range: Range{0, span.From - 1}, Cause: BeforeIndex, Latest: int64(span.FromTime)}
	if previous != nil {
		gap.From = previous.To + 1
		gap.Cause = Hole
		gap.Earliest = int64(previous.ToTime)
	} else if p.Status != nil && p.Status.Start < span.From {
		gap.Cause = Hole // they are wanted, so an earlier start is no cure
	}
	if gap.From >= span.From {
		return gap, false
	}
	// A span that was cut keeps its old times, so those of the claim that cut it count too.
	for _, claim := range p.Spans.Overlapping(gap.Range) {
		gap.Earliest = min(gap.Earliest, int64(claim.FromTime))
		gap.Latest = max(gap.Latest, int64(claim.ToTime))
		if claim.ToTime == 0 {
			gap.Latest = max(gap.Latest, int64(span.ToTime))
		}
	}
	return gap, true
}

func (p *Progress) entryPointsOf(q Question) []common.Address {
	if q.EntryPoint != nil {
		return []common.Address{*q.EntryPoint}
	}
	var addresses []common.Address
	for i := range p.Spans {
		for _, entryPoint := range p.Spans[i].Scope.EntryPoints {
			if !slices.Contains(addresses, entryPoint.Address) {
				addresses = append(addresses, entryPoint.Address)
			}
		}
	}
	return addresses
}
