package rpc

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"

	"github.com/ethereum/go-ethereum/common"
	"github.com/go-faster/jx"

	"github.com/opscope/opscope/internal/segment"
)

// Tag names a block: by Number, or one of the constants.
type Tag string

// The blocks that have names.
const (
	Latest    Tag = `"latest"`
	Finalized Tag = `"finalized"`
)

// Number names the block at a height.
func Number(height uint64) Tag { return Tag(`"0x` + strconv.FormatUint(height, 16) + `"`) }

// Hash names a block of one branch, for the methods that read state.
func Hash(hash common.Hash) Tag { return Tag(`{"blockHash":"` + hash.Hex() + `"}`) }

// AsOptional sets Optional.
func (c *Call) AsOptional() *Call {
	c.Optional = true
	return c
}

// ChainID asks which chain the node serves.
func ChainID(into *uint64) *Call {
	return &Call{Method: "eth_chainId", Read: func(d *jx.Decoder) error { return readUint(d, into) }}
}

// ClientVersion asks for the node's software.
func ClientVersion(into *string) *Call {
	return &Call{Method: "web3_clientVersion", Read: func(d *jx.Decoder) (err error) {
		*into, err = d.Str()
		return err
	}}
}

// GetHeader asks for a block without its transactions.
func GetHeader(block Tag, into *Header) *Call {
	return &Call{Method: BlockMethod, Params: string(block) + ",false",
		Read: func(d *jx.Decoder) error { return into.read(d, false) }}
}

// GetBlock asks for a whole block.
func GetBlock(block Tag, into *Header) *Call {
	return &Call{Method: BlockMethod, Params: string(block) + ",true",
		Read: func(d *jx.Decoder) error { return into.read(d, true) }}
}

// GetBlockReceipts asks for a block's receipts and hands each to found.
func GetBlockReceipts(block Tag, found func(*Receipt)) *Call {
	return &Call{Method: BlockReceiptsMethod, Params: string(block), Read: func(d *jx.Decoder) error {
		return d.Arr(readReceipt(found))
	}}
}

// GetReceipt asks for one receipt and hands it to found.
func GetReceipt(tx common.Hash, found func(*Receipt)) *Call {
	return &Call{Method: ReceiptMethod, Params: quoted(tx.Hex()), Read: readReceipt(found)}
}

func readReceipt(found func(*Receipt)) func(*jx.Decoder) error {
	return func(d *jx.Decoder) error {
		if d.Next() == jx.Null {
			return d.Null()
		}
		receipt := new(Receipt)
		err := receipt.read(d)
		if err == nil {
			found(receipt)
		}
		return err
	}
}

// GetTransaction asks for one transaction.
func GetTransaction(tx common.Hash, into *Transaction) *Call {
	return &Call{Method: TransactionMethod, Params: quoted(tx.Hex()), Read: into.read}
}

// Filter selects logs. An empty list matches any address, or any topic at its position.
type Filter struct {
	Addresses []common.Address `json:"address,omitempty"`
	Topics    [][]common.Hash  `json:"topics,omitempty"`
	// FirstWords, if there are any, are what a log's data must begin with. No node searches
	// by data, so an answer has the other logs too.
	FirstWords []common.Hash `json:"-"`
}

// Matches reports whether the filter selects a log.
func (f *Filter) Matches(log *segment.Log) bool {
	beginsData := func(word common.Hash) bool { return bytes.HasPrefix(log.Data, word[:]) }
	if len(f.FirstWords) > 0 && !slices.ContainsFunc(f.FirstWords, beginsData) {
		return false
	}
	for i, alternatives := range f.Topics {
		if len(alternatives) > 0 && (i >= len(log.Topics) || !slices.Contains(alternatives, log.Topics[i])) {
			return false
		}
	}
	return len(f.Addresses) == 0 || slices.Contains(f.Addresses, log.Address)
}

// CallContract runs a call on the state at the end of a block.
func CallContract(block Tag, from, to common.Address, input []byte, into *[]byte) *Call {
	call := &Call{
		Method: "eth_call",
		Params: fmt.Sprintf(`{"from":"0x%x","to":"0x%x","data":"0x%x"},%s`, from[:], to[:], input, block),
		Read:   func(d *jx.Decoder) error { return ReadBytes(d, into) },
	}
	if from == (common.Address{}) {
		call.contract = &contractCall{block: block, to: to, input: input, into: into}
	}
	return call
}

func quoted(text string) string { return `"` + text + `"` }
