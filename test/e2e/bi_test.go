package e2e

import (
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/opscope/opscope/test/kit/devchain"
)

func TestABIToolIsShownTheViewsOnly(t *testing.T) {
	t.Parallel()
	chain, in := startChain(t, devchain.Options{}), newInstance(t)
	check(t, chain.History(t.Context(), 1, 2))
	in.follow(chain)
	_, status := in.command("status")
	port := regexp.MustCompile(`HTTP port (\d+)`).FindStringSubmatch(status)
	if port == nil || strings.Contains(status, "in use  0 ") {
		t.Fatalf("status lacks the port or the tables' size:\n%s", status)
	}
	password, err := os.ReadFile(filepath.Join(in.data, "analyst-password"))
	check(t, err)
	ask := func(query string) []string {
		address := "http://127.0.0.1:" + port[1] + "/?database=opscope"
		request, err := http.NewRequestWithContext(t.Context(), http.MethodPost, address, strings.NewReader(query))
		check(t, err)
		request.SetBasicAuth("analyst", string(password))
		response, err := http.DefaultClient.Do(request)
		check(t, err)
		defer response.Body.Close()
		body, err := io.ReadAll(response.Body)
		check(t, err)
		if response.StatusCode != http.StatusOK {
			t.Fatalf("%s: %s", query, body)
		}
		return slices.Compact(slices.Sorted(strings.FieldsSeq(string(body))))
	}

	var views []string
	const all = "SELECT name, engine FROM system.tables WHERE database = 'opscope' ORDER BY name"
	tables := in.sql(all)
	for _, table := range tables {
		if name := table["name"].(string); table["engine"] == "View" && !strings.HasPrefix(name, "internal_") {
			views = append(views, name)
		}
	}
	if len(views) == 0 || len(views) == len(tables) {
		t.Fatalf("opscope itself sees %v", tables)
	}
	for _, query := range []string{
		"SHOW TABLES",
		"SELECT name FROM system.tables WHERE database LIKE 'opscope%'",
		"SELECT table FROM system.columns WHERE database LIKE 'opscope%'",
	} {
		same(t, query, ask(query), views)
	}
	same(t, "the databases", ask("SHOW DATABASES LIKE 'opscope%'"), []string{"opscope"})
	const count = "SELECT count() FROM (SELECT * FROM user_operations) WHERE NOT ignore(*)"
	same(t, "a view's rows", ask(count), []string{fmt.Sprint(len(sentTo(chain)))})
}
