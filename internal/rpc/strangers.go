package rpc

import (
	"bytes"
	"encoding/hex"
	"errors"
	"io"
	"strconv"

	"github.com/ethereum/go-ethereum/common"
	"github.com/go-faster/jx"
)

// Most of a busy block is strangers' transactions. They are cut out of a reply while it arrives, by searches
// that take many bytes at a step, so they are neither held nor parsed. Null stands in their place.

// Wanted names the transactions of a block that are needed. Others may be given too.
type Wanted struct {
	Hashes []common.Hash
	// Contracts are those that a transaction is sent to, or that a receipt has a log of.
	Contracts []common.Address
	// Events are the first topics of logs that make a receipt wanted, whoever has emitted them.
	Events []common.Hash
	// Authorizing are the transactions that have a list of EIP-7702 authorizations.
	Authorizing bool
}

// sieve tells wanted items of a result from strangers'.
type sieve struct {
	depth                      int // of an item's braces, where an answer's is 1
	hashes, recipients, events field
	authorizing                bool
}

func (s *sieve) wants(item []byte) bool {
	authorizes := s.authorizing && bytes.Contains(item, []byte(`zationList"`))
	return authorizes || s.recipients.isIn(item) || s.hashes.isIn(item) || s.events.isIn(item)
}

// field is the end of a key, and the values that are wanted under it, as hex digits.
type field struct {
	keyEnd []byte
	values [][]byte
}

// Only lets a call for a whole block, or for its receipts, leave out the transactions that are not wanted.
func (c *Call) Only(wanted Wanted) *Call {
	// The keys are "hash" and "to", or "transactionHash" and "address". A search is fastest from a rare letter.
	s := &sieve{depth: 3, hashes: field{keyEnd: []byte(`hash"`)}, recipients: field{keyEnd: []byte(`o"`)}}
	if c.Method == BlockReceiptsMethod {
		s = &sieve{depth: 2, hashes: field{keyEnd: []byte(`Hash"`)}, recipients: field{keyEnd: []byte(`ress"`)}}
	}
	for _, hash := range wanted.Hashes {
		s.hashes.values = append(s.hashes.values, hex.AppendEncode(nil, hash[:]))
	}
	for _, contract := range wanted.Contracts {
		s.recipients.values = append(s.recipients.values, hex.AppendEncode(nil, contract[:]))
	}
	s.events.keyEnd = []byte(`pics"`)
	for _, event := range wanted.Events {
		s.events.values = append(s.events.values, hex.AppendEncode(nil, event[:]))
	}
	s.authorizing = wanted.Authorizing
	c.sieve = s
	return c
}

// isIn reports whether an object has one of the values under the key, at any depth.
func (f *field) isIn(object []byte) bool {
	for len(f.values) > 0 {
		_, rest, found := bytes.Cut(object, f.keyEnd)
		if !found {
			break
		}
		object = rest
		start := bytes.IndexByte(rest, '"') + len(`"0x`)
		end := start + len(f.values[0])
		if end > len(rest) {
			break
		}
		for _, value := range f.values {
			if rest[end-1]|0x20 == value[len(value)-1] && bytes.EqualFold(rest[start:end], value) {
				return true
			}
		}
	}
	return false
}

// Reply gathers a reply's body. Its zero value keeps all of it.
type Reply struct {
	text  bytes.Buffer
	piece [64 << 10]byte // room for one read
	batch []*Call
	sifting
}

// sifting is how far a reply has come.
type sifting struct {
	off         bool // no call has a sieve, or an escape has made quotes ambiguous
	inString    bool
	depth       int
	answerStart int
	identified  bool   // the answer's call has been looked for
	sieve       *sieve // of that call
	itemStart   int
}

// Bytes returns what has been kept.
func (r *Reply) Bytes() []byte { return r.text.Bytes() }

// Reset empties it for another reply to the same calls.
func (r *Reply) Reset() {
	r.text.Reset()
	r.sifting = sifting{off: true}
	for _, call := range r.batch {
		r.off = r.off && call.sieve == nil
	}
}

// receive reads a body to its end.
func (r *Reply) receive(body io.Reader) error {
	size, err := io.CopyBuffer(r, io.LimitReader(body, maxReply+1), r.piece[:])
	if size > maxReply {
		return errReplyTooLarge
	}
	return err
}

// Write never fails.
func (r *Reply) Write(piece []byte) (int, error) {
	r.off = r.off || bytes.IndexByte(piece, '\\') >= 0
	rest := piece
	for !r.off && len(rest) > 0 {
		untilClose := through(rest, '}')
		rest = rest[len(untilClose):]
		for len(untilClose) > 0 {
			untilBrace := through(untilClose, '{')
			untilClose = untilClose[len(untilBrace):]
			r.add(untilBrace)
		}
	}
	r.text.Write(rest)
	return len(piece), nil
}

// through returns text up to and with its first mark, or all of it.
func through(text []byte, mark byte) []byte {
	if at := bytes.IndexByte(text, mark); at >= 0 {
		return text[:at+1]
	}
	return text
}

// add takes text that has no brace before its last byte.
func (r *Reply) add(text []byte) {
	r.text.Write(text)
	r.inString = r.inString != (bytes.Count(text, []byte{'"'})%2 == 1)
	switch last := text[len(text)-1]; {
	case r.inString:
	case last == '{':
		r.open()
	case last == '}':
		r.close()
	}
}

func (r *Reply) open() {
	r.depth++
	at := r.text.Len() - 1
	if r.depth == 1 {
		r.answerStart, r.identified, r.sieve = at, false, nil
	} else if !r.identified {
		r.identified, r.sieve = true, r.sieveOf(r.Bytes()[r.answerStart:])
	}
	if r.sieve != nil && r.depth == r.sieve.depth {
		r.itemStart = at
	}
}

func (r *Reply) close() {
	if s := r.sieve; s != nil && r.depth == s.depth {
		before, item := r.Bytes()[:r.itemStart], r.Bytes()[r.itemStart:]
		inList := !bytes.HasSuffix(bytes.TrimSpace(before), []byte(":"))
		if inList && !s.wants(item) {
			r.text.Truncate(r.itemStart)
			r.text.WriteString("null")
		}
	}
	r.depth--
}

var errAtResult = errors.New("the result begins")

// sieveOf reads the start of an answer. It finds no sieve unless the id comes before a result.
func (r *Reply) sieveOf(start []byte) (found *sieve) {
	var call *Call
	_ = jx.DecodeBytes(start).ObjBytes(func(d *jx.Decoder, key []byte) error { // it ends early either way
		if string(key) == "result" {
			if call != nil && d.Next() != jx.Null {
				found = call.sieve
			}
			return errAtResult
		}
		raw, err := d.Raw()
		if string(key) == "id" {
			call = callOf(raw, r.batch)
		}
		return err
	})
	return found
}

// callOf returns nil for an id that is not ours.
func callOf(id []byte, batch []*Call) *Call {
	if number, _ := strconv.Atoi(string(bytes.Trim(id, "\" \t\r\n"))); number >= 1 && number <= len(batch) {
		return batch[number-1]
	}
	return nil
}
