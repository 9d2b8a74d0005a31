package fetch

import (
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/holiman/uint256"

	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
)

func TestIncludesLogsInAnyOrder(t *testing.T) {
	logs := func(letters string) (list []segment.Log) {
		for _, letter := range []byte(letters) {
			list = append(list, segment.Log{Data: []byte{letter}})
		}
		return list
	}
	for _, c := range []struct {
		all, some string
		want      bool
	}{
		{"", "", true},
		{"", "a", false},
		{"abcd", "bd", true},
		{"abcd", "dcba", true},
		{"abcd", "bb", true},
		{"abcd", "dx", false},
		{"abcd", "xa", false},
	} {
		if got := includesLogs(logs(c.all), logs(c.some)); got != c.want {
			t.Errorf("%q includes %q: got %t", c.all, c.some, got)
		}
	}
}

func TestAReusedBlockHasItsBaseFeeFromWhereverThatIsKnown(t *testing.T) {
	fee, hash := uint256.NewInt(7), common.Hash{1}
	for _, c := range []struct{ stored, read *uint256.Int }{{fee, nil}, {nil, fee}} {
		d := &draft{number: 5, hash: hash, header: rpc.Header{BaseFee: c.read}}
		stored := segment.Block{Number: 5, Hash: hash, BaseFee: c.stored}
		d.addStored(&stored, true)
		got, err := d.block()
		same := sameBlocks([]segment.Block{got}, []segment.Block{stored})
		if err != nil || got.BaseFee != fee || same != (c.stored != nil) {
			t.Errorf("%+v gives %+v, the same: %t, %v", c, got, same, err)
		}
	}
}
