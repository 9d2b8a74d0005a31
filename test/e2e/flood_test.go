package e2e

import (
	"bufio"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/opscope/opscope/test/kit/devchain"
)

func TestAnEventThatIsTooLargeIsToldAndTheSubscriptionGoesOn(t *testing.T) {
	t.Parallel()
	ctx, chain, in := t.Context(), startChain(t, devchain.Options{}), newInstance(t)
	wallet, err := chain.NewWallet(ctx, devchain.V07, 1)
	check(t, err)
	in.follow(chain)

	// Each event of this subscription repeats the calldata, of which the second operation has too much.
	fields := []string{"hash"}
	for i := range 600 {
		fields = append(fields, fmt.Sprintf("copy%d: callData", i))
	}
	query := "subscription { newOperations { " + strings.Join(fields, " ") + " } }"
	stream, err := in.post(ctx, query, nil, "Accept", "text/event-stream")
	check(t, err)
	defer stream.Body.Close()
	time.Sleep(time.Second) // The headers of a stream come before its subscription has begun.
	events := bufio.NewReader(stream.Body)
	var hashes []string
	for _, call := range []devchain.Call{{}, {To: chain.Operator, Data: make([]byte, 40_000)}, {}} {
		sent, err := chain.Send(ctx, devchain.Intent{Wallet: wallet, Calls: []devchain.Call{call}})
		check(t, err)
		hashes = append(hashes, sent[0].Hash.Hex())
	}
	for _, want := range []string{hashes[0], "LIMIT_EXCEEDED", hashes[2]} {
		line := ""
		for !strings.HasPrefix(line, "data:") {
			line, err = events.ReadString('\n')
			check(t, err)
		}
		check(t, holds(line, want))
	}
}
