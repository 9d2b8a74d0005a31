package segment

import (
	"bytes"
	"math/rand/v2"
	"testing"
)

func TestAStoredBlockIsReadPackedOrNot(t *testing.T) {
	for seed := range uint64(500) {
		random := rand.New(rand.NewPCG(seed, 0))
		var input []byte
		for range random.IntN(12) {
			input = append(input, make([]byte, random.IntN(1<<random.IntN(11)))...)
			for range random.IntN(1 << random.IntN(9)) {
				input = append(input, byte(random.Uint32()))
			}
		}
		sent := Block{Number: seed, Transactions: []Transaction{{Input: input, Logs: []Log{{Data: input}}}}}
		encoded, _ := sent.MarshalMsg(nil)
		packed := sent.Pack()
		if len(packed) >= len(encoded) {
			t.Errorf("seed %d: %d bytes are packed into %d", seed, len(encoded), len(packed))
		}
		for _, stored := range [][]byte{encoded, packed} {
			var read Block
			err := read.ReadStored(stored)
			if again, _ := read.MarshalMsg(nil); err != nil || !bytes.Equal(again, encoded) {
				t.Fatalf("seed %d: the block has changed (%v)", seed, err)
			}
			if err := new(Block).ReadStored(stored[:random.IntN(len(stored)-2)]); err == nil {
				t.Errorf("seed %d: a block that is cut short is read", seed)
			}
		}
	}
}

func TestAMessageHasItsBlocksUnpacked(t *testing.T) {
	block := Block{Transactions: []Transaction{{Input: make([]byte, 1000)}}}
	encoded, _ := block.MarshalMsg(nil)
	sent := RawBlock{Data: block.Pack()}
	message, err := sent.MarshalMsg(nil)
	if err != nil || !bytes.Contains(message, encoded) {
		t.Fatalf("the message lacks the encoded block (%v)", err)
	}
	var read RawBlock
	if _, err := read.UnmarshalMsg(message); err != nil || !bytes.Equal(read.Data, sent.Data) {
		t.Errorf("the block has changed (%v)", err)
	}
}
