package e2e

import (
	"context"
	"fmt"
	"io"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/opscope/opscope/test/kit/devchain"
)

func TestStockClientsWork(t *testing.T) {
	t.Parallel()
	const key = "a-key-for-the-test"
	chain, in := startChain(t, devchain.Options{}), newInstance(t)
	in.run("--rpc", chain.URL(), "--from-block", "0", "--api-key", key).eventually(func() error {
		response, err := in.post(t.Context(), "{ chains { indexedRanges { toBlock } } }", nil, "X-API-Key", key)
		if err != nil {
			return err
		}
		defer response.Body.Close()
		body, err := io.ReadAll(response.Body)
		if err == nil && !strings.Contains(string(body), `"toBlock":`) {
			return fmt.Errorf("nothing is indexed: %s", body)
		}
		return err
	})
	client := func(mode, key string) (string, error) {
		ctx, cancel := context.WithTimeout(t.Context(), patience)
		defer cancel()
		var stderr strings.Builder
		cmd := exec.CommandContext(ctx, "node", "../../tools/clients.mjs", mode, in.listen, key)
		cmd.Stderr = &stderr
		out, err := cmd.Output()
		if err != nil {
			return "", fmt.Errorf("clients.mjs %s: %w: %s%s", mode, err, out, &stderr)
		}
		return string(out), nil
	}

	t.Run("graphql-ws", func(t *testing.T) {
		var out string
		done := make(chan error, 1)
		go func() {
			var err error
			out, err = client("socket", key)
			done <- err
		}()
		// The protocol does not confirm a subscription, so operations are sent until one is heard.
		for waiting := true; waiting; {
			_, err := chain.Step(t.Context())
			check(t, err)
			select {
			case err := <-done:
				check(t, err)
				waiting = false
			case <-time.After(300 * time.Millisecond):
			}
		}
		if !slices.ContainsFunc(chain.Sent(), func(r devchain.Record) bool {
			return out == fmt.Sprintf(
				`{"data":{"chains":[{"id":%d}]}}`+"\n"+`{"data":{"newOperations":{"hash":"%#x","sender":"%#x"}}}`+"\n",
				chain.ID,
				r.Hash[:],
				r.Sender[:],
			)
		}) {
			t.Errorf("want the chain and an operation that was sent, got:\n%s", out)
		}
	})

	t.Run("graphql-ws with a wrong key", func(t *testing.T) {
		if out, err := client("socket", "another-key"); err == nil ||
			!strings.Contains(err.Error(), "closed with 4403") {
			t.Errorf("want the socket closed as forbidden, got %q and %v", out, err)
		}
	})

	t.Run("graphql-codegen", func(t *testing.T) {
		types, err := client("types", key)
		check(t, err)
		for _, want := range []string{
			"export type UserOperation = {", "actualGasCost: Scalars['BigInt']['output'];",
			"export type OperationFilter = {", "export enum Interval {", "newOperations: UserOperation;",
		} {
			if !strings.Contains(types, want) {
				t.Errorf("the types lack %q", want)
			}
		}
	})
}
