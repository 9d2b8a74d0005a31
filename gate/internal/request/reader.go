package request

import (
	"encoding/json"
	"fmt"
	"math/big"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/common/math"
	"github.com/holiman/uint256"
)

// reader takes the fields of a JSON object, and keeps the first failure. A struct would also match "calldata" for
// "callData", so a sender could show the gate other calls than the signer signs. No error quotes a value.
type reader struct {
	fields  map[string]json.RawMessage
	failure *error
}

func (r reader) fail(name, words string) {
	if *r.failure == nil {
		*r.failure = fmt.Errorf("%s %s", name, words)
	}
}

func (r reader) has(name string) bool {
	return r.fields[name] != nil && string(r.fields[name]) != "null"
}

func (r reader) require(names ...string) {
	for _, name := range names {
		if !r.has(name) {
			r.fail(name, "is missing: add it")
		}
	}
}

func (r reader) read(name string, into any, want string) {
	if r.has(name) && json.Unmarshal(r.fields[name], into) != nil {
		r.fail(name, "must be "+want)
	}
}

func (r reader) object(name string) reader {
	inner := reader{failure: r.failure}
	r.require(name)
	r.read(name, &inner.fields, "an object")
	return inner
}

func (r reader) text(name string) (text string) {
	r.read(name, &text, "a text")
	return text
}

func (r reader) flag(name string) (flag bool) {
	r.read(name, &flag, "true or false")
	return flag
}

func (r reader) bytes(name string) (data hexutil.Bytes) {
	r.read(name, &data, "0x and an even number of hex digits")
	return data
}

func (r reader) address(name string) common.Address {
	if !r.has(name) {
		return common.Address{}
	}
	return r.addressOf(name, r.text(name))
}

func (r reader) addressOf(name, text string) common.Address {
	if !common.IsHexAddress(text) {
		r.fail(name, "must be 0x and 40 hex digits")
	}
	return common.HexToAddress(text)
}

// number takes hex or decimal digits, with or without quotes. A missing one is 0.
func (r reader) number(name string, bits int) *uint256.Int {
	const longest = 100 // more digits would take long to convert
	text := strings.Trim(string(r.fields[name]), `"`)
	number, isNumber := new(big.Int), !r.has(name) || text == "0x"
	if !isNumber && len(text) <= longest {
		number, isNumber = math.ParseBig256(text)
	}
	if !isNumber || number.Sign() < 0 || number.BitLen() > bits {
		r.fail(name, fmt.Sprintf("must be a whole number of up to %d bits, such as \"0x1f\"", bits))
		return new(uint256.Int)
	}
	return uint256.MustFromBig(number)
}
