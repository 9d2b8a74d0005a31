package segment

import (
	"bytes"
	"encoding/binary"
	"errors"
	"math/bits"
	"slices"
	"sync"

	"github.com/tinylib/msgp/msgp"
)

// Half of an encoded block is the zeros that pad ABI words. They are taken out when it is decoded, which
// spares holding, sending and compressing them. Unlike a compressor's output, what is left still
// resembles its neighbours, so the table's codec shrinks it as well as before.
//
// A packed block is packedMark, and then runs. A run is a count of bytes, those bytes,
// and a count of zeros that follow them. The first count is a varint, and the second a byte.

// packedMark begins no MessagePack value, and so no block that was stored unpacked.
const packedMark = 0xc1

// Packed is an encoded block as it is held and stored. A message has it unpacked, for other readers.
type Packed []byte

var scratches = sync.Pool{New: func() any { return new([]byte) }}

// Pack returns a block as it is stored.
func (b *Block) Pack() Packed {
	scratch := scratches.Get().(*[]byte)
	defer scratches.Put(scratch)
	*scratch, _ = b.MarshalMsg((*scratch)[:0]) // plain data always encodes
	return pack(*scratch)
}

// pack leaves an empty block empty.
func pack(encoded []byte) Packed {
	if len(encoded) == 0 {
		return nil
	}
	scratch := scratches.Get().(*[]byte)
	defer scratches.Put(scratch)
	out := (*scratch)[:0]
	out = append(out, packedMark)
	for len(encoded) > 0 {
		start, end := nextZeros(encoded)
		out = binary.AppendUvarint(out, uint64(start))
		out = append(out, encoded[:start]...)
		out = append(out, byte(end-start))
		encoded = encoded[end:]
	}
	*scratch = out
	return slices.Clone(out)
}

// MarshalMsg writes the block unpacked.
func (p Packed) MarshalMsg(out []byte) ([]byte, error) {
	encoded, err := p.unpack()
	return msgp.AppendBytes(out, encoded), err
}

// UnmarshalMsg packs the block that it reads.
func (p *Packed) UnmarshalMsg(in []byte) ([]byte, error) {
	encoded, rest, err := msgp.ReadBytesZC(in)
	*p = pack(encoded)
	return rest, err
}

// Msgsize is its size in memory, which is what the queues bound.
func (p Packed) Msgsize() int { return msgp.BytesPrefixSize + len(p) }

// nextZeros finds 8 to 255 zeros in a row, or else returns the end twice. It may pass over up to 10.
func nextZeros(data []byte) (start, end int) {
	const word, longest = 8, 255
	for at := 0; at+word <= len(data); at += word / 2 {
		if binary.LittleEndian.Uint64(data[at:]) != 0 {
			continue
		}
		for start = at; start > 0 && data[start-1] == 0; {
			start--
		}
		for end = at + word; end+word <= min(len(data), start+longest); end += word {
			if next := binary.LittleEndian.Uint64(data[end:]); next != 0 {
				return start, end + bits.TrailingZeros64(next)/8
			}
		}
		return start, end
	}
	return len(data), len(data)
}

var errCutShort = errors.New("a packed block is cut short")

// ReadStored reads a block as any release has stored it.
func (b *Block) ReadStored(stored []byte) error {
	encoded, err := Packed(stored).unpack()
	if err != nil {
		return err
	}
	_, err = b.UnmarshalMsg(encoded)
	return err
}

func (p Packed) unpack() ([]byte, error) {
	runs, isPacked := bytes.CutPrefix(p, []byte{packedMark})
	if !isPacked {
		return p, nil
	}
	out := make([]byte, 0, 3*len(runs))
	for len(runs) > 0 {
		count, width := binary.Uvarint(runs)
		if width <= 0 || count >= uint64(len(runs)-width) {
			return nil, errCutShort
		}
		runs = runs[width:]
		out = append(out, runs[:count]...)
		out = append(out, make([]byte, runs[count])...)
		runs = runs[count+1:]
	}
	return out, nil
}
