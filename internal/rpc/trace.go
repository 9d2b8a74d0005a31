package rpc

import (
	"context"
	"errors"
	"regexp"

	"github.com/ethereum/go-ethereum/common"
	"github.com/go-faster/jx"
)

// TraceMethod is lacking on most providers.
const TraceMethod = "debug_traceTransaction"

// Frame is a call in a trace.
type Frame struct {
	To            common.Address
	Input, Output []byte
	Error         string
	Calls         []Frame
}

// Trace asks for a transaction's calls, and hands the outermost to found.
func Trace(tx common.Hash, found func(*Frame)) *Call {
	params := quoted(tx.Hex()) + `,{"tracer":"callTracer"}`
	return &Call{Method: TraceMethod, Params: params, Read: func(d *jx.Decoder) error {
		var top Frame
		err := top.read(d)
		if err == nil && top.To != (common.Address{}) {
			found(&top)
		}
		return err
	}}
}

func (f *Frame) read(d *jx.Decoder) error {
	return d.ObjBytes(func(d *jx.Decoder, key []byte) (err error) {
		switch string(key) {
		case "to":
			return ReadFixed(d, f.To[:])
		case "input":
			return ReadBytes(d, &f.Input)
		case "output":
			return ReadBytes(d, &f.Output)
		case "error":
			if d.Next() == jx.String {
				f.Error, err = d.Str()
				return err
			}
		case "calls":
			return ReadList(d, func(d *jx.Decoder) error {
				f.Calls = append(f.Calls, Frame{})
				return f.Calls[len(f.Calls)-1].read(d)
			})
		}
		return d.Skip()
	})
}

// executionFailure is how nodes word a contract's failures other than a revert.
var executionFailure = regexp.MustCompile(`(?i)out ?of ?gas|invalid ?jump|stack ?(under|over)flow|` +
	`invalid ?(fe)?opcode|bad instruction|EVM error|VM execution error|write protection|` +
	`return data out of bounds|stack limit reached|max call depth exceeded|uint64 overflow|` +
	`max (init)?code size exceeded|invalid code: |contract address collision|insufficient balance for transfer`)

// ReadState is DoCombined for optional calls of which only a contract's own failure is excused.
// A node's refusal says nothing about the contract, and must not pass for its answer.
func (p *Provider) ReadState(ctx context.Context, calls ...*Call) error {
	if err := p.DoCombined(ctx, calls...); err != nil {
		return err
	}
	for _, call := range calls {
		if call.Refused() {
			return call.Err
		}
	}
	return nil
}

// Refused reports whether an optional call failed for the node's reasons, and not for the contract's.
func (c *Call) Refused() bool { return c.Err != nil && !c.contractFailed() }

func (c *Call) contractFailed() bool {
	return c.Method == "eth_call" && (KindOf(c.Err) == Reverted || executionFailure.MatchString(c.Err.Error()))
}

var revertData = regexp.MustCompile(`0x([0-9a-fA-F]{2}){4,}"`)

// RevertOf returns what a contract reverted an eth_call with. Nodes nest the
// data in several ways, and some give only a message.
func RevertOf(err error) (data []byte, text string, reverted bool) {
	failure, ok := errors.AsType[*Failure](err)
	if !ok || failure.Kind != Reverted {
		return nil, "", false
	}
	if match := revertData.FindString(failure.Data); match != "" {
		data = common.FromHex(match[:len(match)-1])
	}
	return data, failure.Message, true
}
