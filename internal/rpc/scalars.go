package rpc

import (
	"encoding/hex"
	"errors"
	"fmt"
	"strconv"

	"github.com/ethereum/go-ethereum/common"
	"github.com/go-faster/jx"
	"github.com/holiman/uint256"
)

// These read JSON-RPC's hex values. They bear what real nodes send against the
// specification: leading zeros, JSON numbers, and null for an absent value.

func digits(d *jx.Decoder) ([]byte, error) {
	if d.Next() == jx.Null {
		return nil, d.Null()
	}
	text, err := d.StrBytes()
	if err != nil || len(text) == 0 {
		return nil, err
	}
	if len(text) < 2 || text[0] != '0' || text[1]|0x20 != 'x' {
		return nil, errors.New("a hex value lacks its 0x")
	}
	return text[2:], nil
}

func readUint[T uint32 | uint64](d *jx.Decoder, into *T) error {
	if d.Next() == jx.Number {
		n, err := d.UInt64()
		*into = T(n)
		return err
	}
	text, err := digits(d)
	if err != nil || len(text) == 0 {
		*into = 0
		return err
	}
	n, err := strconv.ParseUint(string(text), 16, 64)
	*into = T(n)
	return err
}

func readAmount(d *jx.Decoder, into *uint256.Int) error {
	if d.Next() == jx.Number {
		n, err := d.UInt64()
		into.SetUint64(n)
		return err
	}
	text, err := digits(d)
	if err != nil || len(text) > 64 {
		return errors.Join(err, errors.New("an amount is not a 256-bit number"))
	}
	padded := []byte("0000000000000000000000000000000000000000000000000000000000000000")
	copy(padded[64-len(text):], text)
	var word [32]byte
	_, err = hex.Decode(word[:], padded)
	into.SetBytes32(word[:])
	return err
}

func readOptionalAmount(d *jx.Decoder, into **uint256.Int) error {
	if d.Next() == jx.Null {
		return d.Null()
	}
	*into = new(uint256.Int)
	return readAmount(d, *into)
}

// ReadFixed reads a hash or an address.
func ReadFixed(d *jx.Decoder, into []byte) error {
	text, err := digits(d)
	if err != nil || len(text) == 0 {
		return err
	}
	if len(text) != 2*len(into) {
		return fmt.Errorf("a value has %d hex digits where %d belong", len(text), 2*len(into))
	}
	_, err = hex.Decode(into, text)
	return err
}

// ReadTopics reads a log's topics.
func ReadTopics(d *jx.Decoder, into *[]common.Hash) error {
	var room [4]common.Hash
	topics := room[:0]
	err := ReadList(d, func(d *jx.Decoder) error {
		topics = append(topics, common.Hash{})
		return ReadFixed(d, topics[len(topics)-1][:])
	})
	*into = append(make([]common.Hash, 0, len(topics)), topics...)
	return err
}

// ReadBytes reads data of any length.
func ReadBytes(d *jx.Decoder, into *[]byte) error {
	text, err := digits(d)
	if err != nil {
		return err
	}
	*into = make([]byte, len(text)/2)
	return unhex(*into, text)
}

// unhex fills zeroed bytes. It passes over zeros 16 digits at a time, since most of ABI data is padding.
func unhex(into, text []byte) error {
	const step = 16
	for ; len(text) >= step; into, text = into[step/2:], text[step:] {
		if string(text[:step]) != "0000000000000000" {
			if _, err := hex.Decode(into, text[:step]); err != nil {
				return err
			}
		}
	}
	_, err := hex.Decode(into, text)
	return err
}

// ReadList reads an array, or null as an empty one.
func ReadList(d *jx.Decoder, item func(*jx.Decoder) error) error {
	if d.Next() == jx.Null {
		return d.Null()
	}
	return d.Arr(item)
}
