package rpc

import (
	"bytes"
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/go-faster/jx"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/internal/segment"
)

// These types read only the fields that opscope needs, and keep the hashes that
// the node sent. go-ethereum's own refuse the transaction types of rollups and
// recompute header hashes wrongly on many chains.

// Header is a block's header, with its transactions if they were asked for.
type Header struct {
	Number           uint64
	Hash             common.Hash
	ParentHash       common.Hash
	Time             uint32
	BaseFee          *uint256.Int // nil on a chain without EIP-1559
	Bloom            []byte
	TransactionCount int
	LastTransaction  common.Hash // only of headers that came without transactions
	Transactions     []Transaction
}

// Placement is the block and transaction that a node says something is in.
type Placement struct {
	BlockNumber      uint64
	BlockHash        common.Hash
	TransactionHash  common.Hash
	TransactionIndex uint32
}

// Transaction is a transaction of any type.
type Transaction struct {
	Placement
	From, To       common.Address
	Input          []byte
	Nonce          *uint64
	GasPrice       *uint256.Int
	FeeCurrency    common.Address
	Authorizations []types.SetCodeAuthorization

	calls int
}

// Receipt is a receipt of any type.
type Receipt struct {
	Placement
	segment.Receipt
	FeeToken common.Address // that gas was paid in, if any
	// OtherFee says that it names a fee whose rule is not known.
	OtherFee bool
	HasL1Fee bool // even one of zero
	Logs     []segment.Log
}

// Log is a log as eth_getLogs gives it.
type Log struct {
	Placement
	segment.Log
	Removed bool
}

func (h *Header) read(d *jx.Decoder, whole bool) error {
	*h = Header{}
	return d.ObjBytes(func(d *jx.Decoder, key []byte) error {
		switch string(key) {
		case "number":
			return readUint(d, &h.Number)
		case "hash":
			return ReadFixed(d, h.Hash[:])
		case "parentHash":
			return ReadFixed(d, h.ParentHash[:])
		case "timestamp":
			return readUint(d, &h.Time)
		case "baseFeePerGas":
			return readOptionalAmount(d, &h.BaseFee)
		case "logsBloom":
			return ReadBytes(d, &h.Bloom)
		case "transactions":
			return ReadList(d, func(d *jx.Decoder) error {
				h.TransactionCount++
				if d.Next() == jx.String {
					return ReadFixed(d, h.LastTransaction[:])
				}
				if !whole || d.Next() != jx.Object {
					return d.Skip()
				}
				h.Transactions = append(h.Transactions, Transaction{})
				return h.Transactions[len(h.Transactions)-1].read(d)
			})
		}
		return d.Skip()
	})
}

func (p *Placement) readField(d *jx.Decoder, key []byte) error {
	switch string(key) {
	case "blockNumber":
		return readUint(d, &p.BlockNumber)
	case "blockHash":
		return ReadFixed(d, p.BlockHash[:])
	case "transactionHash":
		return ReadFixed(d, p.TransactionHash[:])
	case "transactionIndex":
		return readUint(d, &p.TransactionIndex)
	}
	return d.Skip()
}

func (t *Transaction) read(d *jx.Decoder) error {
	*t = Transaction{}
	return d.ObjBytes(func(d *jx.Decoder, key []byte) error {
		switch string(key) {
		case "hash":
			return ReadFixed(d, t.TransactionHash[:])
		case "from":
			return ReadFixed(d, t.From[:])
		case "to":
			return ReadFixed(d, t.To[:])
		case "input":
			return ReadBytes(d, &t.Input)
		case "nonce":
			return readIfQuantity(d, &t.Nonce)
		case "gasPrice":
			return readOptionalAmount(d, &t.GasPrice)
		case "feeCurrency", "feeToken":
			return ReadFixed(d, t.FeeCurrency[:])
		case "calls":
			if d.Next() == jx.Array {
				return ReadList(d, t.readCall)
			}
		case "authorizationList":
			return ReadList(d, func(d *jx.Decoder) error {
				t.Authorizations = append(t.Authorizations, types.SetCodeAuthorization{})
				return readAuthorization(d, &t.Authorizations[len(t.Authorizations)-1])
			})
		}
		return t.readField(d, key)
	})
}

// readCall reads one of the calls that Tempo's transactions have in place of a recipient and an input.
// A single call is like any transaction. The inputs of several are joined, as a wrapper's would be.
func (t *Transaction) readCall(d *jx.Decoder) error {
	if d.Next() != jx.Object {
		return d.Skip()
	}
	var to common.Address
	var input []byte
	err := d.ObjBytes(func(d *jx.Decoder, key []byte) error {
		switch string(key) {
		case "to":
			return ReadFixed(d, to[:])
		case "input", "data":
			if len(input) == 0 {
				return ReadBytes(d, &input)
			}
		}
		return d.Skip()
	})
	if t.calls > 0 && to != t.To {
		to = common.Address{}
	}
	t.To = to
	t.Input = append(t.Input, input...)
	t.calls++
	return err
}

func readAuthorization(d *jx.Decoder, a *types.SetCodeAuthorization) error {
	hasParity := false
	return d.ObjBytes(func(d *jx.Decoder, key []byte) error {
		switch string(key) {
		case "chainId":
			return readAmount(d, &a.ChainID)
		case "address":
			return ReadFixed(d, a.Address[:])
		case "nonce":
			return readUint(d, &a.Nonce)
		case "yParity", "v":
			// Some nodes call it v, and may then add 27. Where both are given, yParity counts.
			var parity uint256.Int
			err := readAmount(d, &parity)
			if !hasParity {
				hasParity = string(key) == "yParity"
				a.V = parityOf(&parity, !hasParity)
			}
			return err
		case "r":
			return readAmount(d, &a.R)
		case "s":
			return readAmount(d, &a.S)
		}
		return d.Skip()
	})
}

// parityOf returns 0, 1, or a number with which no signer is recovered.
func parityOf(given *uint256.Int, calledV bool) uint8 {
	const impossible = 2
	if calledV && (given.CmpUint64(27) == 0 || given.CmpUint64(28) == 0) {
		return uint8(given.Uint64() - 27)
	}
	if given.GtUint64(1) {
		return impossible
	}
	return uint8(given.Uint64())
}

func (r *Receipt) read(d *jx.Decoder) error {
	*r = Receipt{}
	return d.ObjBytes(func(d *jx.Decoder, key []byte) error {
		switch string(key) {
		case "status":
			if d.Next() == jx.Null {
				return d.Null()
			}
			var status uint64
			err := readUint(d, &status)
			r.Reverted = status == 0
			return err
		case "gasUsed":
			return readUint(d, &r.GasUsed)
		case "type":
			return readIfQuantity(d, &r.Type)
		case "cumulativeGasUsed":
			return readIfQuantity(d, &r.CumulativeGasUsed)
		case "effectiveGasPrice":
			return readOptionalAmount(d, &r.GasPrice)
		case "feeToken":
			return ReadFixed(d, r.FeeToken[:])
		case "l1Fee":
			r.HasL1Fee = d.Next() != jx.Null
			return readAmount(d, &r.L1Fee)
		case "operatorFeeScalar":
			return readAmount(d, &r.OperatorFeeScalar)
		case "operatorFeeConstant":
			return readAmount(d, &r.OperatorFeeConstant)
		case "daFootprintGasScalar":
			r.Jovian = d.Next() != jx.Null
		case "l1BaseFeeScalar", "l1BlobBaseFee", "l1BlobBaseFeeScalar": // the usual ones, spared the pattern below
			return d.Skip()
		case "logs":
			return r.readLogs(d)
		}
		if namesFee(key) {
			return r.readOtherFee(d)
		}
		return r.readField(d, key)
	})
}

// noFee matches the fields that only tell how a known fee came about, or who has paid or received it.
var noFee = regexp.MustCompile(`(?i)(Scalar|PerGas|PerBlobGas|BaseFee|Payer|Recipient|Currency|Signatures?)$`)

func namesFee(key []byte) bool {
	return (bytes.HasPrefix(key, []byte("fee")) || bytes.Contains(key, []byte("Fee"))) && !noFee.Match(key)
}

// readOtherFee takes a field for a fee if it is a number other than zero.
func (r *Receipt) readOtherFee(d *jx.Decoder) error {
	value, err := d.Raw()
	if amount, isNumber := new(big.Int).SetString(strings.Trim(value.String(), `" `), 0); isNumber {
		r.OtherFee = r.OtherFee || amount.Sign() != 0
	}
	return err
}

// readIfQuantity reads a field that is only passed on, so a value of another form must not stop indexing.
func readIfQuantity(d *jx.Decoder, into **uint64) error {
	if d.Next() != jx.String {
		return d.Skip()
	}
	text, err := d.StrBytes()
	if digits, isHex := bytes.CutPrefix(text, []byte("0x")); isHex {
		if number, err := strconv.ParseUint(string(digits), 16, 64); err == nil {
			*into = &number
		}
	}
	return err
}

// readLogs gathers them on the stack, so that most receipts take one allocation of the right size.
func (r *Receipt) readLogs(d *jx.Decoder) error {
	var room [64]segment.Log
	logs := room[:0]
	err := ReadList(d, func(d *jx.Decoder) error {
		logs = append(logs, segment.Log{})
		return readLog(d, &logs[len(logs)-1], func(d *jx.Decoder, _ []byte) error { return d.Skip() })
	})
	r.Logs = append(r.Logs, logs...)
	return err
}

func (l *Log) read(d *jx.Decoder) error {
	return readLog(d, &l.Log, func(d *jx.Decoder, key []byte) (err error) {
		if string(key) == "removed" && d.Next() == jx.Bool {
			l.Removed, err = d.Bool()
			return err
		}
		return l.readField(d, key)
	})
}

func readLog(d *jx.Decoder, l *segment.Log, otherField func(*jx.Decoder, []byte) error) error {
	return d.ObjBytes(func(d *jx.Decoder, key []byte) error {
		switch string(key) {
		case "logIndex":
			return readUint(d, &l.Index)
		case "address":
			return ReadFixed(d, l.Address[:])
		case "data":
			return ReadBytes(d, &l.Data)
		case "topics":
			return ReadTopics(d, &l.Topics)
		}
		return otherField(d, key)
	})
}
