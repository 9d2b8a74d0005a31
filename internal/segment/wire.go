package segment

import (
	"fmt"

	"github.com/holiman/uint256"
	"github.com/tinylib/msgp/msgp"
)

// How other packages' types are written: all three as MessagePack binary.
type (
	wireAddress [20]byte
	wireHash    [32]byte
	wireAmount  uint256.Int // big-endian, without leading zeros
)

func (a *wireAmount) MarshalMsg(out []byte) ([]byte, error) {
	amount := (*uint256.Int)(a)
	word := amount.Bytes32()
	return msgp.AppendBytes(out, word[32-amount.ByteLen():]), nil
}

func (a *wireAmount) UnmarshalMsg(in []byte) ([]byte, error) {
	digits, rest, err := msgp.ReadBytesZC(in)
	if len(digits) > 32 {
		return rest, fmt.Errorf("an amount has %d bytes, more than 32", len(digits))
	}
	(*uint256.Int)(a).SetBytes(digits)
	return rest, err
}

func (a *wireAmount) Msgsize() int { return 2 + 32 }
