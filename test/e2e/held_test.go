package e2e

import (
	"os"
	"testing"
	"time"

	"github.com/opscope/opscope/test/kit/devchain"
)

// Blocks that come soon after a write wait to be stored together.
func TestHeldBlocksAreStoredWhenDueAndAfterACrash(t *testing.T) {
	ctx, chain := t.Context(), startChain(t, devchain.Options{Seed: 11})
	check(t, chain.History(ctx, 1, 3))
	send := func() {
		wallet, err := chain.NewWallet(ctx, devchain.V07, 0)
		check(t, err)
		operations, err := chain.Build(ctx, devchain.Intent{Wallet: wallet, Paymaster: chain.Sponsors[0].Address})
		check(t, err)
		_, err = chain.SendBundle(ctx, devchain.Bundle{Operations: operations})
		check(t, err)
	}
	in := newInstance(t)
	flags := []string{"--rpc", chain.URL(), "--from-block", "0", "--development=false", "--poll-interval", "100ms"}
	run := in.run(append(flags, "--write-interval", "4s")...)
	in.mirrors(run, chain)
	send()
	send()
	time.Sleep(500 * time.Millisecond) // so that the blocks are fetched
	run.stop(os.Kill)

	run = in.run(append(flags, "--write-interval", "1s")...)
	in.mirrors(run, chain)
	send()
	send()
	in.mirrors(run, chain)
}
