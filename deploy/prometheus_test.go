package deploy

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/url"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// startPrometheus runs the shipped settings, with the given roles in place of what DNS would answer.
func startPrometheus(t *testing.T, urls map[string]string) (baseURL string) {
	settings := read[object](t, "prometheus/prometheus.yml")
	job := settings["scrape_configs"].([]any)[0].(object)
	discovery := job["dns_sd_configs"].([]any)[0].(object)
	if discovery["port"] != float64(rolePort) {
		t.Errorf("Prometheus looks for the roles on port %v", discovery["port"])
	}
	var targets []object
	for _, name := range discovery["names"].([]any) {
		address := strings.TrimPrefix(lookUp(t, urls, name.(string)), "http://")
		targets = append(targets, object{"targets": []string{address}, "labels": object{"__meta_dns_name": name}})
	}
	login := job["authorization"].(object)
	key := lookUp(t, composeServices(t)["prometheus"].Files, login["credentials_file"].(string))
	job["authorization"] = object{"credentials": key}
	delete(job, "dns_sd_configs")
	job["static_configs"] = targets
	settings["global"] = object{"scrape_interval": "1s", "evaluation_interval": "1s"}
	settings["rule_files"] = ruleFiles(t)

	address := freeAddress(t)
	command := exec.CommandContext(t.Context(), program(t, "prometheus"),
		"--config.file", write(t, settings), "--storage.tsdb.path", t.TempDir(), "--web.listen-address", address)
	var log strings.Builder
	command.Stderr = &log
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = command.Wait()
		if t.Failed() {
			t.Logf("prometheus:\n%s", &log)
		}
	})
	return "http://" + address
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
