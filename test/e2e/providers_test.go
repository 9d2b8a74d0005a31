package e2e

import (
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/opscope/opscope/test/kit/devchain"
)

func TestNewHeadsAreFollowedOverAWebSocket(t *testing.T) {
	chain := startChain(t, devchain.Options{Seed: 7})
	check(t, chain.History(t.Context(), 1, 5))
	in := newInstance(t)
	// With polls an hour apart, only the subscription can tell of a block.
	run := in.run("--from-block", "0", "--poll-interval", "1h", "--rpc", strings.Replace(chain.URL(), "http", "ws", 1))
	in.mirrors(run, chain)
	_, err := chain.Step(t.Context())
	check(t, err)
	in.mirrors(run, chain)
}

func TestNoKeyIsEverShown(t *testing.T) {
	t.Parallel()
	const key = "s3cr3t"
	chain := startChain(t, devchain.Options{Seed: 8})
	check(t, chain.History(t.Context(), 1, 5))
	var failing atomic.Bool
	node := proxyTo(t, chain)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		_, password, _ := r.BasicAuth()
		echo := fmt.Sprintln("echoed", r.URL, password, r.Header.Get("Authorization"), r.Header.Get("X-Key"))
		switch {
		case strings.HasPrefix(r.URL.Path, "/no/"):
			http.Error(w, echo, http.StatusUnauthorized)
		case failing.Load():
			fmt.Fprintf(w, `{"id":1,"error":{"code":-32000,"message":%q,"data":%[1]q}}`, echo)
		default:
			node.ServeHTTP(w, r)
		}
	}))
	t.Cleanup(server.Close)
	closed := listen(t)
	check(t, closed.Close())

	settings := "chains:\n  - id: 31337\n    rpc:\n"
	host := server.Listener.Addr().String()
	for _, place := range [][2]string{
		{"http", host + "/v1"}, {"http", host + "/no"}, {"ws", host + "/no"}, {"http", closed.Addr().String()}, {"ws", closed.Addr().String()},
	} {
		settings += fmt.Sprintf(
			"      - {url: '%s://me:%s-password@%s/%[2]s-path?key=%[2]s-query', headers: {X-Key: %[2]s-header}}\n",
			place[0],
			key,
			place[1],
		)
	}
	file := filepath.Join(t.TempDir(), "opscope.yaml")
	check(t, os.WriteFile(file, []byte(settings), 0o600))

	in := newInstance(t)
	run := in.run("--from-block", "0", "--config", file)
	in.catchUp(run, chain)
	failing.Store(true)
	shown := map[string]string{}
	run.eventually(func() error {
		if _, shown["status"] = in.command("status"); !strings.Contains(shown["status"], "echoed") ||
			!strings.Contains(run.log(), "echoed /v1/") {
			return errors.New("the provider's error is not reported: " + shown["status"])
		}
		return nil
	})
	shown["metrics"], shown["readiness"], shown["API"] = in.page("/metrics"), in.page("/readyz"), in.everyChainField()
	var dumps []string
	for _, table := range in.sql("SELECT name FROM system.tables WHERE database = currentDatabase() AND engine LIKE '%MergeTree'") {
		dumps = append(dumps, fmt.Sprintf("SELECT formatRow('TSV', *) AS line FROM %s", table["name"]))
	}
	if shown["tables"] = fmt.Sprint(in.sql(strings.Join(dumps, " UNION ALL "))); !strings.Contains(
		shown["tables"],
		"echoed",
	) {
		t.Error("the tables lack the provider's error")
	}
	run.stop(os.Interrupt)
	shown["log"] = run.log() + run.output()
	code, output := in.command("run", "--once", "--rpc", server.URL+"/no/"+key+"-path")
	if shown["exit"] = output; code == 0 || !strings.Contains(output, "check the API key") {
		t.Errorf("with a bad key, a single pass exits with %d and says %s", code, output)
	}
	for where, text := range shown {
		for _, secret := range []string{key, base64.StdEncoding.EncodeToString([]byte("me:" + key + "-password"))} {
			if at := strings.Index(text, secret); at >= 0 {
				t.Errorf("%s: a key is shown: %s", where, text[max(0, at-100):at+len(secret)])
			}
		}
	}
}

func (in *instance) page(path string) string {
	in.t.Helper()
	request, err := http.NewRequestWithContext(in.t.Context(), http.MethodGet, "http://"+in.listen+path, nil)
	check(in.t, err)
	response, err := http.DefaultClient.Do(request)
	check(in.t, err)
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	check(in.t, err)
	return string(body)
}

// everyChainField returns all that the API tells of the chains.
func (in *instance) everyChainField() string {
	in.t.Helper()
	var answer object
	in.graphQL(&answer, "{ chains {"+in.fieldsOf("Chain", 2)+" } }", nil)
	return fmt.Sprint(answer)
}

// fieldsOf selects a type's fields to some depth, but for those that need an argument or begin a page.
func (in *instance) fieldsOf(name string, depth int) (fields string) {
	type shape struct {
		Kind, Name string
		OfType     *shape
	}
	var got struct {
		Type struct {
			Fields []struct {
				Name string
				Args []object
				Type shape
			}
		}
	}
	in.graphQL(&got, `query ($name: String!) { type: __type(name: $name) {
		fields { name args { name } type { kind name ofType { kind name ofType { kind name ofType { kind name } } } } } } }`, object{"name": name})
	for _, field := range got.Type.Fields {
		inner := field.Type
		for inner.OfType != nil {
			inner = *inner.OfType
		}
		switch {
		case len(field.Args) > 0:
		case inner.Kind != "OBJECT":
			fields += " " + field.Name
		case depth > 1:
			fields += " " + field.Name + " {" + in.fieldsOf(inner.Name, depth-1) + " }"
		}
	}
	return fields
}
