package portal

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/big"
	"strconv"

	"github.com/ethereum/go-ethereum/common"
	"github.com/go-faster/jx"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/internal/rpc"
)

// quantity is a JSON number, or a decimal or hex string: the portal uses all three.
type quantity struct{ uint256.Int }

func (q *quantity) UnmarshalJSON(text []byte) error {
	digits, base := bytes.Trim(text, "\" \t\r\n"), 10
	if string(digits) == "null" {
		return nil
	}
	if hex, isHex := bytes.CutPrefix(digits, []byte("0x")); isHex {
		digits = hex
		base = 16
	}
	const mostDigits = 80
	if len(digits) > mostDigits {
		return errors.New("a quantity is too long")
	}
	if small, err := strconv.ParseUint(string(digits), base, 64); err == nil {
		q.SetUint64(small)
		return nil
	}
	var value big.Int
	if _, ok := value.SetString(string(digits), base); !ok || value.Sign() < 0 || q.SetFromBig(&value) {
		return errors.New("a quantity is not a 256-bit number")
	}
	return nil
}

func (q *quantity) read(d *jx.Decoder) error {
	text, err := d.Raw()
	if err != nil {
		return err
	}
	return q.UnmarshalJSON(text)
}

// parseBlock reads transactions and logs field by field, since they are nearly all of a history's bytes.
func parseBlock(line []byte) (*Block, error) {
	block := new(Block)
	d := jx.DecodeBytes(line)
	err := d.ObjBytes(block.readField)
	if err == nil && !errors.Is(d.Skip(), io.EOF) {
		err = errors.New("a line goes on after its block")
	}
	if err != nil {
		return nil, fmt.Errorf("the portal's reply is cut short or malformed: %w", err)
	}
	if block.Header.Hash == (common.Hash{}) || !block.Header.Number.IsUint64() {
		return nil, errors.New("the portal sent a block without its hash or number")
	}
	return block, nil
}

func (b *Block) readField(d *jx.Decoder, key []byte) error {
	switch string(key) {
	case "header":
		return readByReflection(d, &b.Header)
	case "transactions":
		return rpc.ReadList(d, func(d *jx.Decoder) error {
			b.Transactions = append(b.Transactions, transaction{})
			return d.ObjBytes(b.Transactions[len(b.Transactions)-1].readField)
		})
	case "logs":
		return rpc.ReadList(d, func(d *jx.Decoder) error {
			b.Logs = append(b.Logs, log{})
			return d.ObjBytes(b.Logs[len(b.Logs)-1].readField)
		})
	case "traces":
		return readByReflection(d, &b.Traces)
	}
	return d.Skip()
}

// readByReflection is for what is small or rare.
func readByReflection(d *jx.Decoder, into any) error {
	text, err := d.Raw()
	if err != nil {
		return err
	}
	return json.Unmarshal(text, into)
}

func (t *transaction) readField(d *jx.Decoder, key []byte) error {
	if d.Next() == jx.Null {
		return d.Null()
	}
	given := func(into **quantity) error {
		*into = new(quantity)
		return (*into).read(d)
	}
	switch string(key) {
	case "transactionIndex":
		return t.TransactionIndex.read(d)
	case "hash":
		return rpc.ReadFixed(d, t.Hash[:])
	case "from":
		t.From = new(common.Address)
		return rpc.ReadFixed(d, t.From[:])
	case "to":
		return rpc.ReadFixed(d, t.To[:])
	case "input":
		return rpc.ReadBytes(d, &t.Input)
	case "authorizationList":
		return readByReflection(d, &t.AuthorizationList)
	case "nonce":
		return given(&t.Nonce)
	case "type":
		return given(&t.Type)
	case "status":
		return given(&t.Status)
	case "gasUsed":
		return given(&t.GasUsed)
	case "effectiveGasPrice":
		return given(&t.EffectiveGasPrice)
	case "l1Fee":
		return given(&t.L1Fee)
	}
	return d.Skip()
}

func (l *log) readField(d *jx.Decoder, key []byte) error {
	switch string(key) {
	case "transactionIndex":
		return l.TransactionIndex.read(d)
	case "logIndex":
		return l.LogIndex.read(d)
	case "address":
		return rpc.ReadFixed(d, l.Address[:])
	case "topics":
		return rpc.ReadTopics(d, &l.Topics)
	case "data":
		return rpc.ReadBytes(d, &l.Data)
	}
	return d.Skip()
}
