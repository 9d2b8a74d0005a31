package e2e

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/test/kit/devchain"
)

// mirrors waits until the stored operations are those of the chain, then checks their fields and totals.
func (in *instance) mirrors(p *process, chain *devchain.Chain) {
	in.t.Helper()
	type place struct {
		Hash        common.Hash
		BlockNumber uint64
	}
	sent := sentTo(chain)
	var want []place
	for _, r := range sent {
		want = append(want, place{r.Hash, r.Block.Number})
	}
	in.catchUp(p, chain)
	p.eventually(func() error {
		var got struct{ UserOperations struct{ Nodes []place } }
		err := in.tryGraphQL(&got, "{ userOperations(first: 100) { nodes { hash blockNumber } } }", nil)
		if err == nil && !slices.Equal(got.UserOperations.Nodes, want) {
			return fmt.Errorf("stored %v, want %v", got.UserOperations.Nodes, want)
		}
		return err
	})
	checkList(in.t, in, "userOperations", "{}", sent.as(asOperation))
	checkList(in.t, in, "deployments", "{}", sent.where(deploys).as(asDeployment))
	checkPaymasters(in.t, in, sent)
	checkSpend(in.t, in, sent)
}

func rollBack(t *testing.T, chain *devchain.Chain, to uint64) {
	t.Helper()
	head, err := chain.Head(t.Context())
	check(t, err)
	check(t, chain.RPC(t.Context(), nil, "anvil_rollback", head.Number-to))
	chain.ForgetAfter(to)
}

func TestReorgsAreUndone(t *testing.T) {
	t.Parallel()
	ctx, chain := t.Context(), startChain(t, devchain.Options{Seed: 4})
	check(t, chain.History(ctx, 2, 6))
	old := len(chain.Sent())
	check(t, chain.Mine(ctx, 70)) // anvil finalizes at a depth of 64
	var bundles [2]devchain.Bundle
	for i := range bundles {
		wallet, err := chain.NewWallet(ctx, devchain.V07, i)
		check(t, err)
		bundles[i].Operations, err = chain.Build(
			ctx,
			devchain.Intent{Wallet: wallet, Paymaster: chain.Sponsors[i].Address},
		)
		check(t, err)
	}
	fork, err := chain.Head(ctx)
	check(t, err)
	// branch mines empty blocks on the fork, and then a block for each bundle.
	branch := func(empty int, bundles ...devchain.Bundle) {
		check(t, chain.Mine(ctx, empty))
		for _, bundle := range bundles {
			_, err := chain.SendBundle(ctx, bundle)
			check(t, err)
		}
	}
	moved, dropped := bundles[0], bundles[1]

	branch(1, moved, dropped)
	in := newInstance(t)
	run := in.follow(chain)
	in.mirrors(run, chain)
	for _, step := range []struct {
		stopped bool
		empty   int
		bundles []devchain.Bundle
	}{
		{false, 5, []devchain.Bundle{moved}},          // longer
		{false, 1, []devchain.Bundle{dropped, moved}}, // shorter
		{true, 6, []devchain.Bundle{moved}},           // longer
		{true, 2, []devchain.Bundle{moved}},           // shorter
	} {
		if step.stopped {
			run.stop(os.Interrupt)
		}
		rollBack(t, chain, fork.Number)
		branch(step.empty, step.bundles...)
		if step.stopped {
			run = in.follow(chain)
		}
		in.mirrors(run, chain)
	}
	same(
		t,
		"final rows",
		in.sql("SELECT countIf(final) AS closed, countIf(NOT final) AS open FROM user_operations"),
		[]object{{"closed": old, "open": 1}},
	)
}

func proxyTo(t *testing.T, chain *devchain.Chain) *httputil.ReverseProxy {
	t.Helper()
	target, err := url.Parse(chain.URL())
	check(t, err)
	return &httputil.ReverseProxy{Rewrite: func(r *httputil.ProxyRequest) { r.Out.URL = target }}
}

func TestAResetNodeIsIndexedAfresh(t *testing.T) {
	t.Parallel()
	before, after := startChain(t, devchain.Options{Seed: 5}), startChain(t, devchain.Options{Seed: 6})
	check(t, before.History(t.Context(), 2, 8))
	check(t, before.Mine(t.Context(), 70)) // so that finalized blocks are lost too
	check(t, after.History(t.Context(), 1, 5))
	var node atomic.Pointer[httputil.ReverseProxy]
	node.Store(proxyTo(t, before))
	server := httptest.NewServer(
		http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { node.Load().ServeHTTP(w, r) }),
	)
	t.Cleanup(server.Close)

	in := newInstance(t)
	run := in.run("--from-block", "0", "--rpc", server.URL)
	in.mirrors(run, before)
	node.Store(proxyTo(t, after))
	in.mirrors(run, after)
}
