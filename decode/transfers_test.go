package decode

import (
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/segment"
)

func TestAWrapIsOneTransferHoweverItIsLogged(t *testing.T) {
	holder, five := common.Hash{31: 1}, common.Hash{31: 5}
	log := func(topics ...common.Hash) *segment.Log { return &segment.Log{Topics: topics, Data: five[:]} }
	wrapped, unwrapped := log(wrap, holder), log(unwrap, holder)
	minted, burnt := log(transfer, common.Hash{}, holder), log(transfer, holder, common.Hash{})
	for name, c := range map[string]struct {
		logs  []*segment.Log
		added int // to the holder's balance by the last log, in fives
	}{
		"a wrap":           {[]*segment.Log{wrapped}, 1},
		"an unwrap":        {[]*segment.Log{minted, unwrapped}, -1},
		"a second wrap":    {[]*segment.Log{wrapped, wrapped}, 1},
		"a logged mint":    {[]*segment.Log{minted, wrapped}, 0},
		"a logged burn":    {[]*segment.Log{burnt, unwrapped}, 0},
		"a plain transfer": {[]*segment.Log{minted}, 0},
	} {
		net := 0
		for _, move := range appendWrap(nil, c.logs) {
			if move.To == common.BytesToAddress(holder[:]) {
				net += int(move.Amount.Uint64())
			} else {
				net -= int(move.Amount.Uint64())
			}
		}
		if net != 5*c.added {
			t.Errorf("%s adds %d, want %d", name, net, 5*c.added)
		}
	}
}
