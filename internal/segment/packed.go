package segment

import (
	"encoding/binary"
	"errors"
	"math/bits"
)

// Half of an encoded block is the zeros that pad ABI words. They are taken out before it is stored,
// which spares sending, copying and compressing them. Unlike a compressor's output, what is left still
// resembles its neighbours, so the table's codec shrinks it as well as before.
//
// A packed block is packedMark, and then runs. A run is a count of bytes, those bytes,
// and a count of zeros that follow them. The first count is a varint, and the second a byte.

// packedMark begins no MessagePack value, and so no block that was stored unpacked.
const packedMark = 0xc1

// Pack returns an encoded block as it is stored. An empty one stays empty.
func Pack(encoded []byte) []byte {
	if len(encoded) == 0 {
		return nil
	}
	out := append(make([]byte, 0, len(encoded)*5/8), packedMark)
	for len(encoded) > 0 {
		start, end := nextZeros(encoded)
		out = binary.AppendUvarint(out, uint64(start))
		out = append(out, encoded[:start]...)
		out = append(out, byte(end-start))
		encoded = encoded[end:]
	}
	return out
}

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
func (b *Block) ReadStored(stored []byte) (err error) {
	if len(stored) > 0 && stored[0] == packedMark {
		if stored, err = unpack(stored[1:]); err != nil {
			return err
		}
	}
	_, err = b.UnmarshalMsg(stored)
	return err
}

func unpack(runs []byte) ([]byte, error) {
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
