package e2e

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store/claimstore"
	"github.com/opscope/opscope/internal/store/engine"
	"github.com/opscope/opscope/test/kit/devchain"
	"github.com/opscope/opscope/test/kit/testdb"
)

func TestASlowSubscriberIsDroppedAndHoldsUpNobody(t *testing.T) {
	// It does not run in parallel: the server hangs up on a client that reads nothing for 15 s,
	// and the subscriber has to fall behind sooner than that.

	// Together the large answers have 24 MB, which is more than the sockets' buffers hold.
	const largeOperations, callBytes, copies = 6, 40_000, 50
	// A subscriber may be 256 changes behind. One burst is fewer, and all together are more.
	const bursts, changesPerBurst = 3, 100
	const otherChain = 777_001

	ctx, chain, in := t.Context(), startChain(t, devchain.Options{}), newInstance(t)
	wallet, err := chain.NewWallet(ctx, devchain.V07, 1)
	check(t, err)
	in.follow(chain)
	server, err := engine.Open(ctx, engine.Options{Dir: in.data})
	check(t, err)
	defer server.Close()
	db := testdb.Connect(t, server.DSN())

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
	var first, last string
	for i := range largeOperations {
		hash := sendAndHear(devchain.Call{To: chain.Operator, Data: make([]byte, callBytes)})
		if i == 0 {
			first = hash
		}
	}
	// Mining that many blocks one by one takes too long, so the changes are another chain's claims.
	for burst := range uint64(bursts) {
		var claims []claimstore.ClaimRow
		for i := range uint64(changesPerBurst) {
			block := burst*changesPerBurst + i
			version := segment.FetchedAt(time.Now().UnixMilli() + int64(block))
			claim := segment.Claim{From: block, To: block, Version: version}
			claims = append(claims, claimstore.ClaimRow{ChainID: otherChain, State: claimstore.Stored, Claim: claim})
		}
		check(t, claimstore.WriteClaims(ctx, db, 0, claims))
		last = sendAndHear()
	}

	read, err := io.ReadAll(slow)
	check(t, err)
	heard := string(read)
	if !strings.Contains(heard, first) {
		t.Error("the slow subscriber did not get what came before it fell behind")
	}
	if strings.Contains(heard, last) {
		t.Error("the slow subscriber was not dropped")
	}
	ending := heard[max(0, len(heard)-500):]
	if !strings.Contains(ending, "TOO_SLOW") {
		t.Errorf("the slow subscriber is not told why its stream ends: %s", ending)
	}
}
