package sink

import (
	"encoding/hex"
	"unsafe"

	"github.com/ethereum/go-ethereum/common"
)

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

// nullUnless is generic so that a value which is absent is never copied to the heap.
func nullUnless[Value any](present bool, value Value) any {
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

// hashText is empty for no hash.
func hashText(hash *common.Hash) string {
	if *hash == (common.Hash{}) {
		return ""
	}
	return text(hash[:])
}
