package sink

import (
	"log/slog"
	"slices"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/coverage"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store/partystore"
	"github.com/opscope/opscope/test/kit/testdb"
)

func TestWatchedPaymastersWalletsAreLookedUpFirstAndThenTheBusiest(t *testing.T) {
	db, ctx := testdb.New(t), t.Context()
	watched, other := common.Address{0xaa}, common.Address{0xbb}
	claim := &segment.Claim{From: 1, To: 1, FromTime: 1000, ToTime: 1000, Version: 5}
	decoded := &segment.Decoded{ChainID: 1, Claim: claim}
	for i, sender := range []byte{1, 2, 2, 2, 3, 3, 4, 5, 5, 5, 5} {
		op := segment.Operation{Sender: common.Address{sender}, Paymaster: other}
		op.Place = segment.Place{BlockNumber: 1, BlockTime: 1000, Position: uint64(i)}
		switch sender {
		case 3:
			op.Paymaster = common.Address{}
		case 4:
			op.Paymaster = watched
		case 5:
			op.Factory = other
		}
		decoded.Operations = append(decoded.Operations, op)
	}
	if err := (&Sink{DB: db, Log: slog.New(slog.DiscardHandler)}).Write(ctx, []*segment.Decoded{decoded}); err != nil {
		t.Fatal(err)
	}
	observed := partystore.Observed{DB: db}
	found, err := observed.UnknownWallets(ctx, 1, []common.Address{watched}, 0, 3)
	want := []coverage.Unknown{
		{Address: common.Address{4}, First: true, Uses: 1},
		{Address: common.Address{2}, Uses: 3},
		{Address: common.Address{3}, Uses: 2},
	}
	if err != nil || found.Count != 4 || !slices.Equal(found.Top, want) {
		t.Errorf("got %+v, %v", found, err)
	}
	if found, err := observed.UnknownWallets(ctx, 1, nil, 6, 3); err != nil || found.Count != 0 {
		t.Errorf("later rows give %+v, %v", found, err)
	}
}
