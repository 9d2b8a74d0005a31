package lookup

import (
	"errors"
	"log/slog"
	"os"
	"slices"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/opscope/opscope/internal/rpc"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/test/kit/devchain"
)

func TestWalletsOnAChain(t *testing.T) {
	ctx := t.Context()
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	chain, err := devchain.Start(ctx, devchain.Options{})
	if errors.Is(err, devchain.ErrNotInstalled) && os.Getenv("CI") != "true" {
		t.Skip(err)
	}
	check(err)
	defer chain.Close()
	simple, err := chain.NewWallet(ctx, devchain.V07, 1)
	check(err)
	_, err = chain.Send(ctx, devchain.Intent{Wallet: simple})
	check(err)
	artifact, err := devchain.LoadArtifact("account-abstraction-v0.8/artifacts/Simple7702Account.json")
	check(err)
	delegate, err := chain.Deploy(ctx, artifact)
	check(err)
	artifact, err = devchain.LoadArtifact("account-abstraction-v0.9/artifacts/Simple7702Account.json")
	check(err)
	newer, err := chain.Deploy(ctx, artifact, chain.EntryPoints[devchain.V09].Address)
	check(err)
	var code hexutil.Bytes
	if check(chain.RPC(ctx, &code, "eth_getCode", newer.Address, "latest")); !isSimple7702(code) {
		t.Error("v0.9's Simple7702Account is not recognised")
	}
	delegating, other, broken, looping, empty := common.Address{
		1,
	}, common.Address{
		2,
	}, common.Address{
		3,
	}, common.Address{
		4,
	}, common.Address{
		5,
	}
	for address, code := range map[common.Address]hexutil.Bytes{
		delegating: types.AddressToDelegation(delegate.Address), other: types.AddressToDelegation(chain.Token.Address),
		broken: {0xfe}, looping: {0x5f, 0x56},
	} {
		check(chain.RPC(ctx, nil, "anvil_setCode", address, code))
	}
	check(chain.Mine(ctx, 1))
	head, err := chain.Head(ctx)
	check(err)
	provider, err := rpc.New(rpc.Endpoint{URL: chain.URL()}, slog.New(slog.DiscardHandler))
	check(err)

	got, err := Wallets(
		ctx,
		provider,
		head.Number,
		[]common.Address{simple.Address, delegating, other, broken, looping, empty},
	)
	check(err)
	fact := func(event string, subject common.Address) segment.WalletChange {
		return segment.WalletChange{Event: event, Subject: hexutil.Encode(subject[:])}
	}
	got[0] = slices.DeleteFunc(
		got[0],
		func(change segment.WalletChange) bool { return change.Event == segment.Upgraded },
	)
	for i, want := range [][]segment.WalletChange{
		{{Event: segment.OwnersReset}, fact(segment.OwnerAdded, simple.Owner)},
		{{Event: segment.KindSeen, Subject: "simple-7702"}, fact(segment.Delegated, delegate.Address), fact(segment.OwnerAdded, delegating)},
		{fact(segment.Delegated, chain.Token.Address), fact(segment.OwnerAdded, other)},
		nil, nil, {{Event: segment.Delegated}},
	} {
		if !slices.Equal(got[i], want) {
			t.Errorf("wallet %d: got %v, want %v", i, got[i], want)
		}
	}
}
