package feed

import (
	"slices"
	"testing"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/store"
)

func TestWaitingBlocksAreJoinedByChainButNotAcrossARetraction(t *testing.T) {
	blocks := func(chainID, from, to uint64, retracted bool) Change {
		r := coverage.Range{From: from, To: to}
		return Change{store.Blocks{ChainID: chainID, Range: r, FromTime: uint32(from), ToTime: uint32(to)}, retracted}
	}
	changes := make(chan Change, 9)
	for _, change := range []Change{
		blocks(2, 7, 7, false), blocks(1, 6, 6, false), blocks(2, 8, 9, false), blocks(1, 6, 6, true), blocks(1, 7, 7, false),
	} {
		changes <- change
	}
	want := []Change{blocks(1, 5, 6, false), blocks(2, 7, 9, false), blocks(1, 6, 6, true), blocks(1, 7, 7, false)}
	if got := WithWaiting(blocks(1, 5, 5, false), changes); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
