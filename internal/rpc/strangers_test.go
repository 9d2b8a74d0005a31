package rpc

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"
)

var (
	wantedHash     = common.Hash{0xab, 31: 0xcd}
	wantedEvent    = common.Hash{0xef, 31: 0xcd}
	wantedContract = common.Address{0xab, 19: 0xcd}
)

// sift gives a reply to a call for a block and one for its receipts, in pieces of random sizes.
func sift(t *testing.T, random *rand.Rand, text string) (block Header, receipts []uint32, failure error) {
	t.Helper()
	wanted := Wanted{
		Hashes: []common.Hash{wantedHash}, Contracts: []common.Address{wantedContract},
		Events: []common.Hash{wantedEvent}, Authorizing: true,
	}
	found := func(receipt *Receipt) { receipts = append(receipts, receipt.TransactionIndex) }
	reply := Reply{batch: []*Call{GetBlock(Latest, &block).Only(wanted), GetBlockReceipts(Latest, found).Only(wanted)}}
	reply.Reset()
	for piece := range slices.Chunk([]byte(text), 1+random.IntN(300)) {
		_, _ = reply.Write(piece)
	}
	if whole := new(Provider).readReply(reply.Bytes(), 200, reply.batch); whole != nil {
		t.Fatalf("%v in %s", whole, reply.Bytes())
	}
	return block, receipts, reply.batch[1].Err
}

func TestOnlyStrangersAreCutOutOfAReply(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		// An escape, or an id after its result, only lets more through.
		escapes, lateID := seed%5 == 0, seed%7 == 0
		notes := []string{"", "{", "}", "}{", "[,"}
		if escapes {
			notes = append(notes, `\"}`, `\\`)
		}
		var bodies, receipts []string
		var want []uint32
		count := random.IntN(20)
		for i := range uint32(count) {
			hash, contract := common.Hash{0xab, 1: 1, 31: 0xcd}, common.Address{0xab, 1: 1, 19: 0xcd}
			event, list := common.Hash{0xef, 1: 1, 31: 0xcd}, "accessList"
			switch random.IntN(6) {
			case 0:
				hash, want = wantedHash, append(want, i)
			case 1:
				contract, want = wantedContract, append(want, i)
			case 2:
				event, list, want = wantedEvent, "authorizationList", append(want, i)
			}
			start := fmt.Sprintf(`{"note":"%s","transactionIndex":%d,`, notes[random.IntN(len(notes))], i)
			bodies = append(bodies, fmt.Sprintf(`%s"%s":[{}],"hash":"%s","to":"%s"}`, start, list, hash, contract))
			receipts = append(receipts, fmt.Sprintf(
				`%s"logs":[{"address":"%s","topics":[]},{"address":"0x%X","topics":["%s"]}],`+
					`"contractAddress":null,"transactionHash":"%s"}`,
				start, common.Address{}, contract[:], event, hash))
		}
		format := `{"id":%d,"result":%s}`
		if lateID {
			format = `{"result":%[2]s,"id":%[1]d}`
		}
		text := "[" + fmt.Sprintf(format, 2, "["+strings.Join(receipts, ",")+"]") + "," +
			fmt.Sprintf(format, 1, `{"transactions":[`+strings.Join(bodies, ",")+`],"number":"0x7"}`) + "]"
		if seed%2 == 0 {
			text = strings.NewReplacer(`":`, `" : `, `},`, "} ,\n").Replace(text)
		}
		block, gotReceipts, err := sift(t, random, text)
		var gotBodies []uint32
		for _, tx := range block.Transactions {
			gotBodies = append(gotBodies, tx.TransactionIndex)
		}
		for _, got := range [][]uint32{gotBodies, gotReceipts} {
			if escapes || lateID {
				got = slices.DeleteFunc(got, func(i uint32) bool { return !slices.Contains(want, i) })
			}
			if !slices.Equal(got, want) || block.TransactionCount != count || block.Number != 7 || err != nil {
				t.Fatalf("seed %d: got %v of %d, want %v of %d (%v)", seed, got, block.TransactionCount, want, count, err)
			}
		}
	}
}

func TestAnErrorIsNotTakenForAStranger(t *testing.T) {
	for _, result := range []string{"", `"result":null,`, `"result":[],`} {
		text := `[{"id":1,"result":{}},{"id":2,` + result + `"error":{"code":-1,"message":"pruned away"}}]`
		_, _, err := sift(t, rand.New(rand.NewPCG(1, 0)), text)
		if err == nil || !strings.Contains(err.Error(), "pruned away") {
			t.Errorf("%s gives %v", text, err)
		}
	}
}
