package names

import (
	_ "embed"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/test/kit/devchain"
)

//go:embed testdata/mocks.sol
var mocksSource string

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func account(number byte) common.Address { return common.Address{0: 0xab, 19: number} }

func newResolver(t *testing.T, settings config.Names) *Resolver {
	return New(settings, slog.New(slog.NewTextHandler(t.Output(), nil)))
}

// wantPrimary is about the first configured system.
func wantPrimary(t *testing.T, r *Resolver, address common.Address, name string, err error) {
	t.Helper()
	got := r.Primaries(t.Context(), address, true)[0]
	if got.Name != name || !errors.Is(got.Err, err) {
		t.Errorf("%s has the name %q (%v), want %q (%v)", address, got.Name, got.Err, name, err)
	}
}

func wantAddress(t *testing.T, r *Resolver, name string, address common.Address, err error) {
	t.Helper()
	got, gotErr := r.Address(t.Context(), name)
	if got != address || !errors.Is(gotErr, err) {
		t.Errorf("%s has the address %s (%v), want %s (%v)", name, got, gotErr, address, err)
	}
}

func startChain(t *testing.T, registry common.Address) (*devchain.Chain, *devchain.ENS, map[string]devchain.Artifact) {
	chain, err := devchain.Start(t.Context(), devchain.Options{})
	check(t, err)
	t.Cleanup(chain.Close)
	contracts, err := chain.InstallENS(t.Context(), registry)
	check(t, err)
	mocks, err := devchain.Compile(t.Context(), mocksSource)
	check(t, err)
	return chain, contracts, mocks
}

func TestENSOnItsOwnContracts(t *testing.T) {
	ctx := t.Context()
	chain, contracts, mocks := startChain(t, devchain.ENSRegistry)
	gateway := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) {
		t.Error("a contract's URL was fetched")
	}))
	defer gateway.Close()
	useMock := func(name, mock string, argument any) {
		contract, err := chain.Deploy(ctx, mocks[mock], argument)
		check(t, err)
		_, err = contracts.SetResolver(ctx, name, contract.Address)
		check(t, err)
	}
	useMock("far.eth", "Offchain", gateway.URL)
	useMock("junk.eth", "Constant", common.MaxHash)
	useMock("wild.eth", "Constant", common.BytesToHash(account(200).Bytes()))

	cases := []struct {
		claim    string
		pointsAt bool // the claimed text resolves to the account
		err      error
	}{
		{"alice.eth", true, nil},
		{"pay.alice.eth", true, nil},
		{"alice.eth", false, ErrNotFound},
		{"nobody.eth", false, ErrNotFound},
		{"junk.eth", false, ErrNotFound},
		{"", false, ErrNotFound},
		{"far.eth", false, ErrUnverifiable},
		{"Alice.eth", true, ErrUnverifiable},
		{"\u0430lice.eth", true, ErrUnverifiable}, // a Cyrillic a
		{"alice\u200b.eth", true, ErrUnverifiable},
		{"<b>.eth", true, ErrUnverifiable},
	}
	for i, c := range cases {
		check(t, contracts.Claim(ctx, account(byte(i)), c.claim))
		if c.pointsAt {
			check(t, contracts.SetAddress(ctx, c.claim, account(byte(i))))
		}
	}
	ask := func(t *testing.T) {
		r := newResolver(t, config.Names{ENS: chain.URL()})
		for i, c := range cases {
			if c.err != nil {
				c.claim = ""
			}
			wantPrimary(t, r, account(byte(i)), c.claim, c.err)
		}
		wantPrimary(t, r, account(99), "", ErrNotFound)
		wantAddress(t, r, "alice.eth", account(0), nil)
		wantAddress(t, r, "junk.eth", common.Address{}, ErrNotFound)
		wantAddress(t, r, "far.eth", common.Address{}, ErrUnverifiable)
	}
	t.Run("by the registry", ask)

	_, err := chain.DeployAt(ctx, universalResolver, mocks["Universal"])
	check(t, err)
	t.Run("by the Universal Resolver", ask)
	wantAddress(t, newResolver(t, config.Names{ENS: chain.URL()}), "any.wild.eth", account(200), nil)

	// A node of another chain is a failure, and does not mean that nobody has a name.
	wantPrimary(t, newResolver(t, config.Names{Basenames: chain.URL()}), account(0), "", ErrUnavailable)
}

func TestBasenames(t *testing.T) {
	ctx := t.Context()
	chain, contracts, mocks := startChain(t, devchain.BasenamesRegistry)
	registrar, err := chain.DeployAt(ctx, rollupRegistrar, mocks["RollupRegistrar"])
	check(t, err)
	claim := func(address common.Address, name string) {
		check(t, contracts.SetName(ctx, fmt.Sprintf("%x.80002105.reverse", address), name))
	}
	check(t, contracts.SetAddress(ctx, "old.base.eth", account(1)))
	claim(account(1), "old.base.eth")
	claim(account(2), "old.base.eth")
	check(t, contracts.SetAddress(ctx, "alice.eth", account(3))) // which on Base means nothing
	claim(account(3), "alice.eth")
	check(t, contracts.SetAddress(ctx, "new.base.eth", account(4)))
	claim(account(4), "former.base.eth")
	for _, address := range []common.Address{account(4), account(5)} {
		_, err = chain.Transact(ctx, registrar.Call("set", address, "new.base.eth"))
		check(t, err)
	}

	r := newResolver(t, config.Names{Basenames: chain.URL()})
	wantPrimary(t, r, account(1), "old.base.eth", nil)
	wantPrimary(t, r, account(2), "", ErrNotFound)
	wantPrimary(t, r, account(3), "", ErrUnverifiable)
	wantPrimary(t, r, account(4), "new.base.eth", nil)
	wantPrimary(t, r, account(5), "", ErrNotFound)
	wantAddress(t, r, "new.base.eth", account(4), nil)
	wantAddress(t, r, "alice.eth", common.Address{}, ErrOff)

	// The address for Base decides, and the name may be any of ENS.
	const base = 0x80002105
	check(t, contracts.SetAddressOn(ctx, "old.base.eth", base, account(2)))
	ethereum, err := chain.InstallENS(ctx, devchain.ENSRegistry)
	check(t, err)
	check(t, ethereum.SetAddress(ctx, "alice.eth", account(3)))
	check(t, ethereum.SetAddressOn(ctx, "alice.eth", base, account(6)))
	claim(account(6), "alice.eth")
	r = newResolver(t, config.Names{Basenames: chain.URL(), ENS: chain.URL()})
	wantPrimary(t, r, account(1), "", ErrNotFound)
	wantPrimary(t, r, account(2), "old.base.eth", nil)
	wantPrimary(t, r, account(3), "", ErrNotFound)
	wantPrimary(t, r, account(6), "alice.eth", nil)
}

func TestNamehashOfPublishedNodes(t *testing.T) {
	for name, want := range map[string]string{
		"foo.eth":   "0xde9b09fd7c5f901e23a3f19fecc54828e9c848539801e86591bd9801b019f84f", // EIP-137
		baseReverse: "0x08d9b0993eb8c4da57c37a4b84a6e384c2623114ff4e9370ed51c9b8935109ba", // Basenames' constant
	} {
		if got := namehash(name).Hex(); got != want {
			t.Errorf("%s has the node %s, want %s", name, got, want)
		}
	}
}
