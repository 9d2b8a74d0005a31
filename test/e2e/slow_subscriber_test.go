package e2e

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/opscope/opscope/test/kit/devchain"
)

func TestASlowSubscriberMissesNothingAndHoldsUpNobody(t *testing.T) {
	// It does not run in parallel: the server hangs up on a client that reads nothing for 15 s.

	// Together the large answers have 24 MB, which is more than the sockets' buffers hold.
	const largeOperations, callBytes, copies = 6, 40_000, 50
	ctx, chain, in := t.Context(), startChain(t, devchain.Options{}), newInstance(t)
	wallet, err := chain.NewWallet(ctx, devchain.V07, 1)
	check(t, err)
	in.follow(chain)
	streaming, hangUp := context.WithTimeout(ctx, patience)
	defer hangUp()
	subscribe := func(fields string) io.Reader {
		query := fmt.Sprintf("subscription { newOperations(where: {chainIds: [%d]}) { %s } }", chain.ID, fields)
		response, err := in.post(streaming, query, nil, "Accept", "text/event-stream")
		check(t, err)
		t.Cleanup(func() { _ = response.Body.Close() })
		return response.Body
	}
	largeFields := []string{"hash"}
	for i := range copies {
		largeFields = append(largeFields, fmt.Sprintf("copy%d: callData", i))
	}
	slow := subscribe(strings.Join(largeFields, " "))
	quick := bufio.NewScanner(subscribe("hash"))

	// sendAndHear returns an operation's hash once the quick subscriber has got it.
	sendAndHear := func(calls ...devchain.Call) string {
		sent, err := chain.Send(ctx, devchain.Intent{Wallet: wallet, Calls: calls})
		check(t, err)
		hash := sent[0].Hash.Hex()
		for quick.Scan() {
			if strings.Contains(quick.Text(), hash) {
				return hash
			}
		}
		t.Fatalf("the quick subscriber's stream ended before %s: %v", hash, quick.Err())
		return ""
	}
	time.Sleep(time.Second) // The headers of a stream come before its subscription has begun.
	var hashes []string
	for range largeOperations {
		hashes = append(hashes, sendAndHear(devchain.Call{To: chain.Operator, Data: make([]byte, callBytes)}))
	}
	events := bufio.NewReader(slow)
	for _, hash := range hashes {
		line := ""
		for !strings.HasPrefix(line, "data:") {
			line, err = events.ReadString('\n')
			check(t, err)
		}
		check(t, holds(line[:200], hash))
	}
}
