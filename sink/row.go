package sink

import (
	"encoding/hex"
	"math/big"
	"unsafe"

	"github.com/ethereum/go-ethereum/common"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
)

// row gathers one row's values in the types that the driver takes. Its buffers
// serve the next row too, since the driver copies what it is given.
type row struct {
	segment *segment.Decoded
	add     func(...any)
	values  []any
	amounts [16]*big.Int
	used    int
}

func (r *row) place(place *segment.Place) {
	claim := r.segment.Claim
	r.put(store.Time(place.BlockTime), r.segment.ChainID, place.BlockNumber, place.Position,
		uint64(claim.Version), claim.Final, text(place.TransactionHash[:]), place.LogIndex)
}

func (r *row) put(values ...any) { r.values = append(r.values, values...) }

func (r *row) nulls(count int) {
	for range count {
		r.values = append(r.values, nil)
	}
}

func (r *row) end() {
	r.add(r.values...)
	r.values, r.used = r.values[:0], 0
}

// amount is NULL for nil.
func (r *row) amount(value *uint256.Int) any {
	if value == nil {
		return nil
	}
	r.used++
	value.IntoBig(&r.amounts[r.used-1])
	return r.amounts[r.used-1]
}

// text is how addresses and hashes are stored: as the views show them, so that
// a filter on a view uses the index.
func text(value []byte) string {
	out := make([]byte, 2+2*len(value))
	copy(out, "0x")
	hex.Encode(out[2:], value)
	return bytes(out)
}

// address is NULL for the zero address.
func address(value common.Address) any {
	if value == (common.Address{}) {
		return nil
	}
	return text(value[:])
}

// bytes passes data that nobody changes as a string, without copying it.
func bytes(value []byte) string { return unsafe.String(unsafe.SliceData(value), len(value)) }

func nullUnless(present bool, value any) any {
	if !present {
		return nil
	}
	return value
}

// words is NULL for no text.
func words(value string) any {
	if value == "" {
		return nil
	}
	return value
}

// each makes an array column's value from one field of a list's items.
func each[Item, Value any](items []Item, field func(*Item) Value) []Value {
	values := make([]Value, len(items))
	for i := range items {
		values[i] = field(&items[i])
	}
	return values
}
