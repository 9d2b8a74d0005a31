package e2e

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/big"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/opscope/opscope/test/kit/devchain"
)

var (
	sqlExample      = regexp.MustCompile("(?s)```sql\n(.*?)```|opscope sql [^'\"`\n]*'([^']*)'")
	graphQLExample  = regexp.MustCompile("(?s)```graphql\n(.*?)```")
	graphQLVariable = regexp.MustCompile(`\$(\w+):`)
)

type example struct{ page, text string }

func examples(t *testing.T, pattern *regexp.Regexp) (found []example) {
	t.Helper()
	pages, err := filepath.Glob("../../docs/*.md")
	check(t, err)
	for _, page := range append(pages, "../../README.md") {
		text, err := os.ReadFile(page)
		check(t, err)
		for _, match := range pattern.FindAllStringSubmatch(string(text), -1) {
			found = append(found, example{filepath.Base(page), strings.Join(match[1:], "")})
		}
	}
	if len(found) == 0 {
		t.Fatalf("no page has an example like %s", pattern)
	}
	return found
}

func TestTheExamplesInTheDocsRun(t *testing.T) {
	t.Parallel()
	// An example asks for the final operations of Base, so the chain has its id and grows past finality.
	chain := startChain(t, devchain.Options{ChainID: 8453, Seed: 6})
	check(t, chain.History(t.Context(), 10, 40))
	paid := sentTo(chain).where(sponsored)[0]
	further := &beyond{t: t, chain: chain, relayer: chain.Bundlers[0]}
	further.sendAuthorizations()
	further.driveSafe()
	_, err := chain.Send(t.Context(), devchain.Intent{Wallet: paid.Wallet, Calls: []devchain.Call{chain.Transfer(chain.Operator, big.NewInt(5))}})
	check(t, errors.Join(err, chain.Mine(t.Context(), 100)))
	in := newInstance(t)
	running := in.run("--from-block", "0", "--rpc", chain.URL(), "--gate-key", gateKey, "--authorizations", "--safes")
	in.catchUp(running, chain)
	in.askGate(gateKey, object{"chainId": chain.ID, "userOperation": object{"sender": paid.Sender, "nonce": 0, "callData": "0x"}})
	running.eventually(func() error { return holds(fmt.Sprint(in.sql("SELECT outcome FROM verdicts")), "refused") })
	values := object{
		"chain":     chain.ID,
		"wallet":    paid.Sender,
		"paymaster": paid.Paymaster,
		"hash":      paid.Hash,
		"after":     nil,
	}

	// Subscriptions stay open while the rest runs, and get their traffic last.
	streaming, hangUp := context.WithTimeout(t.Context(), 2*patience)
	defer hangUp()
	streams := map[example]io.Reader{}

	for _, e := range examples(t, graphQLExample) {
		variables := object{}
		for _, match := range graphQLVariable.FindAllStringSubmatch(e.text, -1) {
			value, known := values[match[1]]
			if !known {
				t.Fatalf("%s: this test has no value for $%s", e.page, match[1])
			}
			variables[match[1]] = value
		}
		if strings.HasPrefix(e.text, "subscription") {
			response, err := in.post(streaming, e.text, variables, "Accept", "text/event-stream")
			check(t, err)
			defer response.Body.Close()
			if kind := response.Header.Get("Content-Type"); !strings.HasPrefix(kind, "text/event-stream") {
				t.Errorf("%s: %s gets %s, as %s", e.page, e.text, response.Status, kind)
			}
			streams[e] = response.Body
			continue
		}
		var data any
		if err := in.tryGraphQL(&data, e.text, variables); err != nil {
			t.Errorf("%s: %v", e.page, err)
			continue
		}
		if !holdsData(data) {
			t.Errorf("%s: an empty answer to %s", e.page, e.text)
		}
	}

	for _, e := range examples(t, sqlExample) {
		if strings.HasPrefix(e.text, "BACKUP ") { // for an outside server's administrator; `opscope sql` only reads
			continue
		}
		hasData := func(row object) bool { return holdsData(row) }
		if !slices.ContainsFunc(in.sql(e.text), hasData) {
			t.Errorf("%s: an empty answer to %s", e.page, e.text)
		}
	}

	_, err = chain.Send(t.Context(), devchain.Intent{Wallet: paid.Wallet, Paymaster: chain.Sponsors[0].Address})
	check(t, err)
	for e, stream := range streams {
		answer, err := firstEvent(stream)
		if err != nil || answer["errors"] != nil || !holdsData(answer["data"]) {
			t.Errorf("%s: %s gets %v (%v)", e.page, e.text, answer, err)
		}
	}
}

// firstEvent waits for the first answer of a stream of server-sent events.
func firstEvent(stream io.Reader) (object, error) {
	lines := bufio.NewScanner(stream)
	for lines.Scan() {
		if text, isData := strings.CutPrefix(lines.Text(), "data:"); isData {
			var answer object
			err := exactDecoder(strings.NewReader(text)).Decode(&answer)
			return answer, err
		}
	}
	return nil, cmp.Or(lines.Err(), io.EOF)
}

// holdsData is false for JSON that has only nulls, zeros and empty lists.
func holdsData(value any) bool {
	switch v := value.(type) {
	case object:
		for _, field := range v {
			if holdsData(field) {
				return true
			}
		}
	case []any:
		return slices.ContainsFunc(v, holdsData)
	case json.Number:
		return v != "0"
	case string:
		return v != "" && v != "0"
	}
	return false
}

// post sends a query with one further header.
func (in *instance) post(
	ctx context.Context,
	query string,
	variables object,
	headers ...string, // each name before its value
) (*http.Response, error) {
	body, err := json.Marshal(object{"query": query, "variables": variables})
	check(in.t, err)
	request, err := http.NewRequestWithContext(
		ctx,
		http.MethodPost,
		"http://"+in.listen+"/graphql",
		bytes.NewReader(body),
	)
	check(in.t, err)
	request.Header.Set("Content-Type", "application/json")
	for pair := range slices.Chunk(headers, 2) {
		request.Header.Set(pair[0], pair[1])
	}
	return http.DefaultClient.Do(request)
}
