package userop

import (
	"bytes"

	"github.com/ethereum/go-ethereum/common"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/internal/erc4337/abiword"
	"github.com/opscope/opscope/internal/segment"
)

// Where an operation's calldata was found, or why it was not.
const (
	Direct        = "direct"
	Aggregated    = "aggregated"
	Embedded      = "embedded"
	Traced        = "trace"
	NoTransaction = "no-transaction" // the node could not give it
	NoTrace       = "no-trace"       // it is not in the input, and the node gave no trace
	NotFound      = "not-found"
)

// Found is the outcome of the search for one event's operation.
type Found struct {
	Source  string
	Request *segment.Request // nil if the source says why
	// Verified says that the request hashes to the event's userOpHash.
	Verified bool
	Delegate common.Address // the EIP-7702 delegate that the hash takes in, if any
}

const (
	plainOp  = "(address,uint256,bytes,bytes,uint256,uint256,uint256,uint256,uint256,bytes,bytes)"
	packedOp = "(address,uint256,bytes,bytes,bytes32,uint256,bytes32,bytes,bytes)"
)

var bundleMethods = map[abiword.Selector]struct{ packed, aggregated bool }{
	abiword.SelectorOf("handleOps(" + plainOp + "[],address)"):                              {false, false},
	abiword.SelectorOf("handleOps(" + packedOp + "[],address)"):                             {true, false},
	abiword.SelectorOf("handleAggregatedOps((" + plainOp + "[],address,bytes)[],address)"):  {false, true},
	abiword.SelectorOf("handleAggregatedOps((" + packedOp + "[],address,bytes)[],address)"): {true, true},
}

// IsBundle reports whether calldata hands operations to an EntryPoint.
func IsBundle(input []byte) bool {
	selector, _, _ := abiword.Split(input)
	_, is := bundleMethods[selector]
	return is
}

// maxDecoys is how many look-alikes of one operation are hashed before the search gives up.
const maxDecoys = 8

// Find returns each event's operation, from the cheapest place that has it.
func Find(chainID uint64, tx *segment.Transaction, events []Event) []Found {
	found := make([]Found, len(events))
	s := search{chainID: chainID, tx: tx, events: events, found: found, left: len(events)}
	if s.left > 0 && IsBundle(tx.Input) {
		s.inCall(tx.Input, tx.To, Direct)
	}
	if s.left > 0 {
		s.inWrapper()
	}
	for _, call := range tx.Calls {
		s.inCall(call.Input, call.To, Traced)
	}
	for i := range found {
		switch {
		case found[i].Request != nil:
		case tx.From == (common.Address{}):
			found[i].Source = NoTransaction
		case !tx.Traced:
			found[i].Source = NoTrace
		default:
			found[i].Source = NotFound
		}
	}
	return found
}

type search struct {
	chainID uint64
	tx      *segment.Transaction
	events  []Event
	found   []Found
	left    int
	budget  int // operations that may still be read from the present input
	index   map[nonceOf][]int
	tries   []int
}

type nonceOf struct {
	sender common.Address
	nonce  uint256.Int
}

// inCall searches a call that an EntryPoint is known to have got.
func (s *search) inCall(input []byte, to common.Address, source string) {
	s.budget = len(input) / 32
	s.parse(input, func(c *candidate) {
		for _, i := range s.eventsOf(c) {
			if s.events[i].EntryPoint != to {
				continue
			}
			if c.aggregated && source == Direct {
				source = Aggregated
			}
			// The call is evidence enough, and a modified EntryPoint may hash otherwise.
			delegate, verdict := c.check(s.chainID, &s.events[i], s.tx)
			s.accept(i, c, Found{Source: source, Verified: verdict == hashMatches, Delegate: delegate})
		}
	})
}

// inWrapper searches the input for bundles that another contract passed on.
// Anyone can plant bytes there, so a hash that differs rules a candidate out.
func (s *search) inWrapper() {
	input := s.tx.Input
	s.budget = len(input) / 32
	for selector := range bundleMethods {
		for from := 0; s.left > 0 && s.budget > 0; {
			at := bytes.Index(input[from:], selector[:])
			if at < 0 {
				break
			}
			s.parse(input[from+at:], s.tryEmbedded)
			from += at + 1
		}
	}
}

// tryEmbedded gives a candidate to the events that it fits, unless its hash rules it out.
func (s *search) tryEmbedded(c *candidate) {
	for _, i := range s.eventsOf(c) {
		s.tries[i]++
		if s.tries[i] > maxDecoys {
			continue
		}
		delegate, verdict := c.check(s.chainID, &s.events[i], s.tx)
		if verdict != hashDiffers {
			s.accept(i, c, Found{Source: Embedded, Verified: verdict == hashMatches, Delegate: delegate})
		}
	}
}

// eventsOf returns the events without an operation yet that a candidate fits.
func (s *search) eventsOf(c *candidate) (fitting []int) {
	if s.index == nil {
		s.index = make(map[nonceOf][]int, len(s.events))
		s.tries = make([]int, len(s.events))
		for i := range s.events {
			key := nonceOf{s.events[i].Sender, s.events[i].Nonce}
			s.index[key] = append(s.index[key], i)
		}
	}
	key := nonceOf{c.fields.Address(senderField), c.fields.Amount(nonceField)}
	for _, i := range s.index[key] {
		if s.found[i].Request == nil && c.matches(&s.events[i]) {
			fitting = append(fitting, i)
		}
	}
	return fitting
}

func (s *search) accept(i int, c *candidate, found Found) {
	found.Request = c.request()
	if c.fields.OK() {
		s.found[i] = found
		s.left--
	}
}

// parse hands on each operation of a bundle call. Offsets may all point at the
// same bytes, so the budget bounds the work by the input's size.
func (s *search) parse(input []byte, each func(*candidate)) {
	selector, args, _ := abiword.Split(input)
	method, is := bundleMethods[selector]
	if !is {
		return
	}
	c := candidate{packed: method.packed, aggregated: method.aggregated, beneficiary: args.Address(1)}
	list := func(ops abiword.Reader, count int) {
		for i := 0; i < count && s.budget > 0 && s.left > 0; i++ {
			s.budget--
			c.inGroup = uint32(i)
			c.fields = abiword.New(ops.Tuple(i).Rest())
			each(&c)
		}
	}
	if !method.aggregated {
		list(args.Array(0))
		return
	}
	groups, count := args.Array(0)
	for i := 0; i < count && s.budget > 0; i++ {
		s.budget--
		c.aggregator = groups.Tuple(i).Address(1)
		list(groups.Tuple(i).Array(0))
	}
}
