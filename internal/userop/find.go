package userop

import (
	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/abiword"
	"github.com/opscope/opscope/internal/segment"
)

// Where an operation's calldata was found, or why it was not.
const (
	Direct        = "direct"
	NoTransaction = "no-transaction"
	NotFound      = "not-found"
)

// Found is the outcome of the search for one event's operation.
type Found struct {
	Source  string
	Request *segment.Request // nil if the source says why
}

const (
	plainOp  = "(address,uint256,bytes,bytes,uint256,uint256,uint256,uint256,uint256,bytes,bytes)"
	packedOp = "(address,uint256,bytes,bytes,bytes32,uint256,bytes32,bytes,bytes)"
)

var (
	handleOps       = abiword.SelectorOf("handleOps(" + plainOp + "[],address)")
	handlePackedOps = abiword.SelectorOf("handleOps(" + packedOp + "[],address)")
)

// Find returns each event's operation.
func Find(tx *segment.Transaction, events []Event) []Found {
	found := make([]Found, len(events))
	candidates := parseBundle(tx.Input)
	for i := range events {
		found[i].Source = NotFound
		if tx.From == (common.Address{}) {
			found[i].Source = NoTransaction
		}
		for k := range candidates {
			if c := &candidates[(i+k)%len(candidates)]; tx.To == events[i].EntryPoint && c.matches(&events[i]) {
				if request := c.request(); c.fields.OK() {
					found[i] = Found{Direct, request}
				}
				break
			}
		}
	}
	return found
}

func parseBundle(input []byte) []candidate {
	selector, args, _ := abiword.Split(input)
	if selector != handleOps && selector != handlePackedOps {
		return nil
	}
	ops, count := args.Array(0)
	candidates := make([]candidate, count)
	for i := range candidates {
		candidates[i] = candidate{fields: ops.Tuple(i), packed: selector == handlePackedOps, beneficiary: args.Address(1)}
	}
	return candidates
}
