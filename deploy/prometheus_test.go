package deploy

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
)

// discover returns the given roles as DNS would answer the shipped settings.
func discover(t *testing.T, urls map[string]string) (targets []object) {
	job := read[object](t, "prometheus/prometheus.yml")["scrape_configs"].([]any)[0].(object)
	discovery := job["dns_sd_configs"].([]any)[0].(object)
	if discovery["port"] != float64(rolePort) {
		t.Errorf("Prometheus looks for the roles on port %v", discovery["port"])
	}
	for _, name := range discovery["names"].([]any) {
		targets = append(targets, targetOf(name.(string), lookUp(t, urls, name.(string))))
	}
	return targets
}

func targetOf(name, baseURL string) object {
	return object{"targets": []string{strings.TrimPrefix(baseURL, "http://")}, "labels": object{"__meta_dns_name": name}}
}

// startPrometheus runs the shipped settings on some targets, and sends its alerts through Alertmanager to a pager.
func startPrometheus(t *testing.T, targets ...object) (baseURL string, paged *pager) {
	settings := read[object](t, "prometheus/prometheus.yml")
	job := settings["scrape_configs"].([]any)[0].(object)
	login := job["authorization"].(object)
	key := lookUp(t, composeServices(t)["prometheus"].Files, login["credentials_file"].(string))
	job["authorization"] = object{"credentials": key}
	delete(job, "dns_sd_configs")
	job["static_configs"] = targets
	settings["global"] = object{"scrape_interval": "1s", "evaluation_interval": "1s"}
	settings["rule_files"] = ruleFiles(t)
	alertmanager, paged := startAlertmanager(t)
	settings["alerting"] = object{"alertmanagers": []object{
		{"static_configs": []object{{"targets": []string{alertmanager}}}},
	}}
	address := serve(t, "prometheus", "--config.file", write(t, settings), "--storage.tsdb.path", t.TempDir())
	return "http://" + address, paged
}

// pager keeps the labels of the alerts that reach its webhook.
type pager struct {
	mu     sync.Mutex
	alerts []map[string]string
}

func (p *pager) ServeHTTP(_ http.ResponseWriter, r *http.Request) {
	var page struct {
		Alerts []struct{ Labels map[string]string }
	}
	_ = json.NewDecoder(r.Body).Decode(&page) // then the awaited alert is missing
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, alert := range page.Alerts {
		p.alerts = append(p.alerts, alert.Labels)
	}
}

func (p *pager) received() []map[string]string {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.Clone(p.alerts)
}

// awaitUnlock waits for the page about an unlocked stake.
func (p *pager) awaitUnlock(t *testing.T, role string, chainID uint64) {
	t.Helper()
	want := map[string]string{
		"alertname": "OpscopePaymasterAtRisk", "kind": "stake-unlock", "severity": "critical",
		"role": role, "chain_id": fmt.Sprint(chainID),
	}
	eventually(t, "the page", func() error {
		if got := p.received(); !slices.ContainsFunc(got, func(l map[string]string) bool { return maps.Equal(l, want) }) {
			return fmt.Errorf("got %v, want %v", got, want)
		}
		return nil
	})
}

func startAlertmanager(t *testing.T) (address string, paged *pager) {
	paged = new(pager)
	webhook := httptest.NewServer(paged)
	t.Cleanup(webhook.Close)
	settings := object{
		"route":     object{"receiver": "pager", "group_by": []string{"..."}, "group_wait": "0s"},
		"receivers": []object{{"name": "pager", "webhook_configs": []object{{"url": webhook.URL}}}},
	}
	address = serve(t, "prometheus-alertmanager",
		"--config.file", write(t, settings), "--storage.path", t.TempDir(), "--cluster.listen-address=")
	// Prometheus repeats an alert that was not taken only after a minute.
	eventually(t, "Alertmanager", func() error { _, err := get("http://" + address + "/-/ready"); return err })
	return address, paged
}

// serve runs one of Prometheus's programs on loopback until the test ends.
func serve(t *testing.T, name string, args ...string) (address string) {
	address = freeAddress(t)
	command := exec.CommandContext(t.Context(), program(t, name), append(args, "--web.listen-address", address)...)
	var log strings.Builder
	command.Stderr = &log
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = command.Wait()
		if t.Failed() {
			t.Logf("%s:\n%s", name, &log)
		}
	})
	return address
}

// question is a query, and the labels that its answer must have.
type question struct {
	query  string
	labels []string
}

func dashboardQuestions(t *testing.T) (all []question) {
	legend := regexp.MustCompile(`\{\{\w+\}\}`)
	labelValues := regexp.MustCompile(`^label_values\((.+), (\w+)\)$`)
	for _, file := range must(filepath.Glob("grafana/dashboards/*.json"))(t) {
		board := read[dashboard](t, file)
		var variables []string
		for _, variable := range board.Templating.List {
			parts := labelValues.FindStringSubmatch(variable.Query)
			if parts == nil {
				t.Fatalf("%s: cannot ask %q", file, variable.Query)
			}
			all = append(all, question{parts[1], parts[2:]})
			variables = append(variables, "$"+variable.Name, variable.AllValue)
		}
		for _, panel := range board.Panels {
			for _, target := range panel.Targets {
				labels := words(strings.Join(legend.FindAllString(target.LegendFormat, -1), " "))
				if strings.Contains(target.Expr, "_coins") { // each chain has its own coin
					labels = append(labels, "chain_id")
				}
				all = append(all, question{strings.NewReplacer(variables...).Replace(target.Expr), labels})
			}
		}
	}
	if len(all) == 0 {
		t.Fatal("no dashboard has a query")
	}
	return all
}

// ruleQuestions asks for what the rules read, since promtool's cases make their series up.
func ruleQuestions(t *testing.T) (all []question) {
	for _, role := range roles {
		all = append(all, question{query: fmt.Sprintf(`up{job="opscope", role=%q} == 1`, role)})
	}
	grouped := regexp.MustCompile(`(?s)(?:by \(([^)]*)\).*?)?(opscope_\w+)`)
	for _, rule := range rules(t) {
		for _, parts := range grouped.FindAllStringSubmatch(rule.Expr, -1) {
			all = append(all, question{parts[2], words(parts[1])})
		}
	}
	return all
}

func (q question) ask(prometheus string) error {
	text, err := get(prometheus + "/api/v1/query?query=" + url.QueryEscape(q.query))
	if err != nil {
		return err
	}
	var answer struct {
		Data struct {
			Result []struct{ Metric map[string]string }
		}
	}
	if err := json.Unmarshal([]byte(text), &answer); err != nil {
		return err
	}
	if len(answer.Data.Result) == 0 {
		return errors.New("no series")
	}
	for _, series := range answer.Data.Result {
		for _, label := range q.labels {
			if series.Metric[label] == "" {
				return fmt.Errorf("%v lacks %s", series.Metric, label)
			}
		}
	}
	return nil
}

func askAll(prometheus string, questions []question) error {
	var failures []error
	for _, q := range questions {
		if err := q.ask(prometheus); err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", q.query, err))
		}
	}
	return errors.Join(failures...)
}
