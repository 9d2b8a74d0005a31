package changes

import (
	"encoding/base64"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"maps"
	"math"
	"slices"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store/claimstore"
)

// Cursor says what its holder has been told. It needs no state on a server, and is never changed in place.
type Cursor struct {
	database uint64
	born     int64  // in Unix milliseconds. Earlier amendments are of no concern to it
	since    uint64 // the Unix time at which it begins on a chain that it does not know yet; 0 for the first block
	turn     uint64 // the chain that was served last
	places   map[uint64]place
}

// place is a cursor's part for one chain.
type place struct {
	told    []coverage.Range
	amended claimstore.Tally
	floor   uint64 // the blocks below it came before the cursor's start
	// If nextPosition is not 0, the operations of partBlock before that position were told too.
	partBlock, nextPosition uint64
}

// lastBlock is beyond any chain, and far enough from the end of the numbers to be counted on from.
const lastBlock = math.MaxInt64

// held returns the blocks of which something was told.
func (p place) held() []coverage.Range {
	if p.nextPosition == 0 {
		return p.told
	}
	return coverage.Union(p.told, []coverage.Range{{From: p.partBlock, To: p.partBlock}})
}

// forgetting returns the place after a retraction.
func (p place) forgetting(blocks coverage.Range) place {
	p.told = coverage.Without(p.told, []coverage.Range{blocks})
	if blocks.Holds(p.partBlock) {
		p.partBlock, p.nextPosition = 0, 0
	}
	return p
}

// advanced returns the place at which all from one block until before a position in another was told too.
func (p place) advanced(from, block, position uint64) place {
	if block > from {
		p.told = coverage.Union(p.told, []coverage.Range{{From: from, To: block - 1}})
	}
	p.partBlock, p.nextPosition = 0, position
	if position > 0 {
		p.partBlock = block
	}
	return p
}

func (c Cursor) with(chainID uint64, p place) Cursor {
	places := make(map[uint64]place, len(c.places)+1)
	maps.Copy(places, c.places)
	places[chainID] = p
	c.places, c.turn = places, chainID
	return c
}

// Chains lists those that the cursor has begun on.
func (c Cursor) Chains() []uint64 { return slices.Sorted(maps.Keys(c.places)) }

// Top returns the highest block of a chain that the cursor has passed.
func (c Cursor) Top(chainID uint64) (block uint64, found bool) {
	told := c.places[chainID].told
	if len(told) == 0 {
		return 0, false
	}
	return told[len(told)-1].To, true
}

// Told cuts a chain's progress down to the blocks that the cursor has passed.
func (c Cursor) Told(chainID uint64, stored coverage.Progress) coverage.Progress {
	told := coverage.Progress{Status: stored.Status}
	for _, blocks := range c.places[chainID].told {
		told.Spans = append(told.Spans, stored.Spans.Within(blocks)...)
	}
	return told
}

// Backlog counts those of a chain's stored blocks that the cursor has yet to pass.
func (c Cursor) Backlog(chainID uint64, stored []coverage.Range) (blocks uint64) {
	for _, owed := range coverage.Without(stored, c.places[chainID].told) {
		blocks += owed.Len()
	}
	return blocks
}

const cursorFormat = 1

// String gives the form that clients keep.
func (c Cursor) String() string {
	var data []byte
	put := func(numbers ...uint64) {
		for _, number := range numbers {
			data = binary.AppendUvarint(data, number)
		}
	}
	put(cursorFormat, c.database, uint64(c.born), c.since, c.turn)
	for _, id := range c.Chains() {
		p := c.places[id]
		put(id, p.amended.Count, uint64(p.amended.Latest), p.floor, p.partBlock, p.nextPosition, uint64(len(p.told)))
		for _, blocks := range p.told {
			put(blocks.From, blocks.To)
		}
	}
	return base64.RawURLEncoding.EncodeToString(binary.BigEndian.AppendUint32(data, crc32.ChecksumIEEE(data)))
}

// ErrNoCursor follows the name of the argument.
var ErrNoCursor = errors.New("must be the whole cursor of an earlier change, or of a page of changes")

// ParseCursor reads what String has written.
func ParseCursor(text string) (Cursor, error) {
	data, err := base64.RawURLEncoding.DecodeString(text)
	end := len(data) - crc32.Size
	if err != nil || end < 0 || binary.BigEndian.Uint32(data[end:]) != crc32.ChecksumIEEE(data[:end]) {
		return Cursor{}, ErrNoCursor
	}
	return parseNumbers(data[:end])
}

func parseNumbers(data []byte) (Cursor, error) {
	isSound := true
	next := func(most uint64) uint64 {
		number, size := binary.Uvarint(data)
		isSound = isSound && size > 0 && number <= most
		data = data[max(0, size):]
		return number
	}
	const unbounded = math.MaxUint64
	if next(unbounded) != cursorFormat {
		return Cursor{}, ErrNoCursor
	}
	c := Cursor{places: map[uint64]place{}}
	c.database, c.born = next(unbounded), int64(next(math.MaxInt64))
	c.since, c.turn = next(math.MaxUint32), next(unbounded)
	for len(data) > 0 && isSound {
		var p place
		id := next(unbounded)
		p.amended.Count, p.amended.Latest = next(unbounded), int64(next(math.MaxInt64))
		p.floor, p.partBlock, p.nextPosition = next(lastBlock), next(lastBlock), next(unbounded)
		for left := next(unbounded); left > 0 && isSound; left-- {
			p.told = append(p.told, coverage.Range{From: next(lastBlock), To: next(lastBlock)})
		}
		p.told = coverage.Union(p.told)
		c.places[id] = p
	}
	if !isSound {
		return Cursor{}, ErrNoCursor
	}
	return c, nil
}
