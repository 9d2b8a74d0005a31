package deploy

import (
	"fmt"
	"io"
	"maps"
	"math/big"
	"net"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/opscope/opscope/test/kit/devchain"
	"github.com/opscope/opscope/test/kit/testdb"
	"github.com/opscope/opscope/test/kit/testkafka"
)

const apiKey = "a-key-for-tests"

func TestMain(m *testing.M) { testdb.Main(m) }

func TestDeploymentsStartTheRealRoles(t *testing.T) {
	deployments := map[string]map[string]process{"compose": composeProcesses(t), "kubernetes": kubernetesProcesses(t)}
	broker := testkafka.Run(t, testkafka.Options{})
	binary := filepath.Join(t.TempDir(), "opscope")
	build := exec.CommandContext(t.Context(), "go", "build", "-o", binary, "./cmd/opscope")
	build.Dir = ".."
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	// A runway needs an hour of use.
	chain := must(devchain.Start(t.Context(), devchain.Options{Start: time.Now().Add(-3 * time.Hour)}))(t)
	t.Cleanup(chain.Close)
	paymaster := chain.Sponsors[0]
	if err := chain.History(t.Context(), 1, 20); err != nil {
		t.Fatal(err)
	}
	must(chain.Step(t.Context()))(t) // brings the chain's time up to now
	t.Run("single", func(t *testing.T) { checkSingleRun(t, binary, chain) })

	// An unlocked stake raises an alert, which the webhook then refuses.
	must(chain.Stake(t.Context(), devchain.V07, paymaster, big.NewInt(1e18), 86400))(t)
	must(chain.UnlockStake(t.Context(), devchain.V07, paymaster))(t)
	webhook := httptest.NewServer(
		http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusBadGateway) }),
	)
	t.Cleanup(webhook.Close)
	if err := chain.Mine(t.Context(), 5); err != nil { // so that reorgs undo only empty blocks
		t.Fatal(err)
	}

	policies := write(t, object{
		"paymasters":     []object{{"address": paymaster.Address.Hex(), "cap_per_day": 1000}},
		"watch_interval": "1s",
	})

	for name, processes := range deployments {
		t.Run(name, func(t *testing.T) {
			if got := slices.Sorted(maps.Keys(processes)); !slices.Equal(got, slices.Sorted(slices.Values(roles))) {
				t.Fatalf("it runs %v, want %v", got, roles)
			}
			// Each replaces a variable that the file sets, and adds none that it forgot.
			local := map[string]string{
				"OPSCOPE_RPC":               failingOnce(t, chain.URL()),
				"OPSCOPE_CLICKHOUSE":        testdb.DSN(t),
				"OPSCOPE_KAFKA":             broker.Addr,
				"OPSCOPE_KAFKA_REPLICATION": "1",
				"OPSCOPE_WATCH":             paymaster.Address.Hex(),
				"OPSCOPE_API_KEY":           apiKey,
				"OPSCOPE_WEBHOOK_SECRET":    "test",
				"OPSCOPE_WEBHOOK":           webhook.URL,
				"OPSCOPE_SLACK":             "",
				"OPSCOPE_DISCORD":           "",
			}
			urls := map[string]string{}
			for role, p := range processes {
				p.env["OPSCOPE_CONFIG"] = policies // a cap can be set only in a file
				urls[role] = start(t, binary, p, local, name)
			}
			for role, base := range urls {
				for _, path := range []string{"/healthz", "/readyz"} {
					eventually(t, role+path, func() error { _, err := get(base + path); return err })
				}
			}
			eventually(t, "the operations that were sent", func() error {
				answer, err := get(
					urls["serve"] + "/graphql?query=" + url.QueryEscape("{userOperations(first:1){totalCount}}"),
				)
				if want := fmt.Sprintf(`"totalCount":%d}`, len(chain.Sent())); err == nil &&
					!strings.Contains(answer, want) {
					return fmt.Errorf("got %s, want %s", answer, want)
				}
				return err
			})
			private := []string{urls["serve"] + "/graphql?query={__typename}"}
			for _, base := range urls {
				private = append(private, base+"/metrics")
			}
			for _, address := range private {
				reply, err := http.Get(address)
				if err != nil {
					t.Fatal(err)
				}
				reply.Body.Close()
				if reply.StatusCode != http.StatusUnauthorized {
					t.Errorf("without the key, %s answers %s", address, reply.Status)
				}
			}
			if name != "compose" { // only it has a Prometheus
				return
			}
			prometheus, paged := startPrometheus(t, discover(t, urls)...)
			questions := slices.Concat(dashboardQuestions(t), ruleQuestions(t))
			eventually(t, "the queries of rules and dashboards", func() error {
				// Reorgs are counted from the first one on. More would only keep the index from settling.
				if metrics, _ := get(urls["ingest"] + "/metrics"); !strings.Contains(metrics, "opscope_reorgs_total{") {
					if err := chain.RPC(t.Context(), nil, "anvil_reorg", 2, []any{}); err != nil {
						t.Fatal(err)
					}
				}
				if err := chain.Mine(t.Context(), 1); err != nil {
					t.Fatal(err)
				}
				time.Sleep(time.Second)
				return askAll(prometheus, questions)
			})
			paged.awaitUnlock(t, "watch", chain.ID)
		})
	}
}

// checkSingleRun has the rules judge one `opscope run`, first in health and then with an unlocked stake.
func checkSingleRun(t *testing.T, binary string, chain *devchain.Chain) {
	paymaster := chain.Sponsors[1]
	must(chain.Stake(t.Context(), devchain.V07, paymaster, big.NewInt(1e18), 86400))(t)
	base := start(t, binary, process{args: []string{"run"}, env: map[string]string{
		"OPSCOPE_LISTEN":     fmt.Sprintf("0.0.0.0:%d", rolePort), // start puts it on loopback
		"OPSCOPE_RPC":        chain.URL(),
		"OPSCOPE_CLICKHOUSE": testdb.DSN(t),
		"OPSCOPE_WATCH":      paymaster.Address.Hex(),
		"OPSCOPE_API_KEY":    apiKey,
		"OPSCOPE_CONFIG":     write(t, object{"watch_interval": "1s"}),
	}}, nil, "")
	prometheus, paged := startPrometheus(t, targetOf("run", base))
	// An alert that is pending would page later, so there must be none, once the rules have had series to judge.
	health := []question{
		{query: `count_over_time(opscope_paymaster_runway_seconds[1m]) >= 3`},
		{query: `absent(ALERTS)`},
	}
	eventually(t, "health", func() error {
		if err := chain.Mine(t.Context(), 1); err != nil {
			t.Fatal(err)
		}
		return askAll(prometheus, health)
	})
	must(chain.UnlockStake(t.Context(), devchain.V07, paymaster))(t)
	paged.awaitUnlock(t, "run", chain.ID)
	if got := paged.received(); len(got) != 1 {
		t.Errorf("only the unlocked stake should have paged: %v", got)
	}
}

// failingOnce stands before a node and refuses one request, since errors are counted from the first one on.
func failingOnce(t *testing.T, node string) string {
	proxy := httputil.NewSingleHostReverseProxy(must(url.Parse(node))(t))
	var requests atomic.Int64
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if requests.Add(1) == 3 {
			w.WriteHeader(http.StatusBadGateway)
			return
		}
		proxy.ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)
	return server.URL
}

func start(t *testing.T, binary string, p process, local map[string]string, prefix string) (baseURL string) {
	if got, want := p.env["OPSCOPE_LISTEN"], fmt.Sprintf("0.0.0.0:%d", rolePort); got != want {
		t.Fatalf("%v listens on %q, and is looked for on %s", p.args, got, want)
	}
	p.env["OPSCOPE_LISTEN"] = freeAddress(t)

	// The binary ignores a variable that it does not know, so a misspelt one would pass unseen.
	help := string(must(exec.CommandContext(t.Context(), binary, "run", "--help").Output())(t))
	command := exec.CommandContext(t.Context(), binary, p.args...)
	command.Env = []string{"OPSCOPE_KAFKA_PREFIX=" + prefix}
	for name, value := range p.env {
		if key, ours := strings.CutPrefix(name, "OPSCOPE_"); ours &&
			!strings.Contains(help, "--"+strings.ReplaceAll(strings.ToLower(key), "_", "-")+" ") {
			t.Errorf("%v is given %s, which is no setting", p.args, name)
		}
		if replacement, found := local[name]; found {
			value = replacement
		}
		command.Env = append(command.Env, name+"="+value)
	}
	var log strings.Builder
	command.Dir, command.Stderr = t.TempDir(), &log
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = command.Wait()
		if files, _ := os.ReadDir(command.Dir); len(files) > 0 {
			t.Errorf("%v wrote %v, which a read-only container refuses", p.args, files)
		}
		if t.Failed() {
			t.Logf("%v:\n%s", p.args, &log)
		}
	})
	return "http://" + p.env["OPSCOPE_LISTEN"]
}

func freeAddress(t *testing.T) string {
	listener := must(net.Listen("tcp", "127.0.0.1:0"))(t)
	defer listener.Close()
	return listener.Addr().String()
}

func get(address string) (string, error) {
	request, err := http.NewRequest(http.MethodGet, address, nil)
	if err != nil {
		return "", err
	}
	request.Header.Set("Authorization", "Bearer "+apiKey)
	response, err := (&http.Client{Timeout: 10 * time.Second}).Do(request)
	if err != nil {
		return "", err
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	if err == nil && response.StatusCode != http.StatusOK {
		err = fmt.Errorf("%s: %s", response.Status, body)
	}
	return string(body), err
}

func eventually(t *testing.T, what string, check func() error) {
	t.Helper()
	deadline := time.Now().Add(90 * time.Second)
	for err := check(); err != nil; err = check() {
		if time.Now().After(deadline) {
			t.Fatalf("%s: %v", what, err)
		}
		time.Sleep(200 * time.Millisecond)
	}
}
