package calls

import (
	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/erc4337/abiword"
)

// The flags of a Sequence v3 payload. Bits 1 to 3 are the size of its nonce.
const (
	withoutSpace = 1 << 0
	oneCall      = 1 << 4
	longCount    = 1 << 5
)

// The flags of each of its calls. The higher ones only say what happens after a failure.
const (
	toSelf = 1 << iota
	hasValue
	hasData
	hasGasLimit
	isDelegate
)

// cursor reads unpadded fields in turn, and spoils the arguments at the first that is missing.
type cursor struct {
	rest      []byte
	arguments abiword.Reader
}

func (c *cursor) take(size int) []byte {
	if size > len(c.rest) {
		c.arguments.Fail()
		return nil
	}
	field := c.rest[:size:size]
	c.rest = c.rest[size:]
	return field
}

func (c *cursor) number(size int) (n int) {
	for _, digit := range c.take(size) {
		n = n<<8 | int(digit)
	}
	return n
}

// sequence reads the packed calls of a Sequence v3 wallet.
func sequence(w *walk, arguments abiword.Reader) {
	payload := cursor{arguments.Bytes(0), arguments}
	flags := payload.number(1)
	if flags&withoutSpace == 0 {
		payload.take(common.AddressLength)
	}
	payload.take(flags >> 1 & 7)
	count := 1
	switch {
	case flags&oneCall != 0:
	case flags&longCount != 0:
		count = payload.number(2)
	default:
		count = payload.number(1)
	}
	for i := 0; i < count && w.more(arguments); i++ {
		// The wallet wraps a delegate call's data in a method of its own, so that is never a MultiSend.
		if call := payload.call(w.sender); call.Delegate {
			call.Value.Clear()
			w.keep(call)
		} else {
			w.add(call)
		}
	}
	// With bytes left over, this may be another account's layout under the same selector.
	w.unknown = w.unknown || len(payload.rest) > 0 && !w.full
}

func (c *cursor) call(sender common.Address) Call {
	flags := c.number(1)
	call := Call{Target: sender, Delegate: flags&isDelegate != 0}
	if flags&toSelf == 0 {
		call.Target = common.BytesToAddress(c.take(common.AddressLength))
	}
	if flags&hasValue != 0 {
		call.Value.SetBytes(c.take(32))
	}
	if flags&hasData != 0 {
		call.Data = c.take(c.number(3))
	}
	if flags&hasGasLimit != 0 {
		c.take(32)
	}
	return call
}
