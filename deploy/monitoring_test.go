package deploy

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

type object = map[string]any

type rule struct{ Alert, Expr string }

type dashboard struct {
	Templating struct {
		List []struct{ Name, Query, AllValue string }
	}
	Panels []struct {
		Title      string
		Datasource struct{ UID string }
		Targets    []struct{ Expr, LegendFormat string }
	}
}

func ruleFiles(t *testing.T) (files []string) {
	for _, name := range read[object](t, "prometheus/prometheus.yml")["rule_files"].([]any) {
		files = append(files, must(filepath.Abs(filepath.Join("prometheus", name.(string))))(t))
	}
	return files
}

func rules(t *testing.T) (all []rule) {
	for _, file := range ruleFiles(t) {
		for _, group := range read[struct{ Groups []struct{ Rules []rule } }](t, file).Groups {
			all = append(all, group.Rules...)
		}
	}
	return all
}

func TestRulesFireWhenTheyShould(t *testing.T) {
	// The key's file exists only in the container.
	must(run(t, "promtool", "check", "config", "--syntax-only", "prometheus/prometheus.yml"))(t)
	must(run(t, "promtool", "test", "rules", "testdata/alerts.yml"))(t)
}

func TestEveryRuleIsTestedAndNamesItsRoleOrChain(t *testing.T) {
	type check struct {
		AlertName string
		Alerts    []struct {
			Labels map[string]string `json:"exp_labels"`
		} `json:"exp_alerts"`
	}
	type test struct {
		Checks []check `json:"alert_rule_test"`
	}
	fires := map[string]bool{}
	for _, test := range read[struct{ Tests []test }](t, "testdata/alerts.yml").Tests {
		for _, check := range test.Checks {
			for _, alert := range check.Alerts {
				fires[check.AlertName] = true
				if alert.Labels["role"] == "" && alert.Labels["chain_id"] == "" {
					t.Errorf("%s names neither a role nor a chain", check.AlertName)
				}
			}
		}
	}
	for _, rule := range rules(t) {
		if !fires[rule.Alert] {
			t.Errorf("%s fires in no case of testdata/alerts.yml", rule.Alert)
		}
	}
}

func TestRulesKeepTheWatchersSeverities(t *testing.T) {
	// The watcher does not export its severities. A kind's constant is its name in camel case.
	source := string(must(os.ReadFile("../watch/kinds.go"))(t))
	kinds := regexp.MustCompile(`name: "?([\w-]+)"?, severity: (critical|warning)`).FindAllStringSubmatch(source, -1)
	if kinds == nil {
		t.Fatal("found no kinds in watch/kinds.go")
	}
	var series, want []object
	for _, kind := range kinds {
		name := strings.ToLower(regexp.MustCompile(`[A-Z]`).ReplaceAllString(kind[1], "-$0"))
		series = append(series, object{"series": fmt.Sprintf(`opscope_alerts_firing{kind=%q}`, name), "values": "1"})
		want = append(want, object{"labels": fmt.Sprintf(`{kind=%q, severity=%q}`, name, kind[2]), "value": 1})
	}
	check := object{"expr": `count by (kind, severity) (ALERTS{kind!=""})`, "eval_time": "0m", "exp_samples": want}
	test := object{"interval": "1m", "input_series": series, "promql_expr_test": []object{check}}
	must(run(t, "promtool", "test", "rules", write(t, object{"rule_files": ruleFiles(t), "tests": []object{test}})))(t)
}

func words(text string) []string { return regexp.MustCompile(`\w+`).FindAllString(text, -1) }

func TestPanelsUseTheProvisionedSource(t *testing.T) {
	source := read[struct{ Datasources []struct{ UID string } }](t, "grafana/provisioning/datasources/prometheus.yml").Datasources[0]
	for _, file := range must(filepath.Glob("grafana/dashboards/*.json"))(t) {
		for _, panel := range read[dashboard](t, file).Panels {
			if panel.Datasource.UID != source.UID {
				t.Errorf("%s: %q reads from %q", file, panel.Title, panel.Datasource.UID)
			}
		}
	}
}

func TestIngestAndWatchAreBothGivenThePaymasters(t *testing.T) {
	for _, processes := range []map[string]process{composeProcesses(t), kubernetesProcesses(t)} {
		for _, role := range []string{"ingest", "watch"} {
			lookUp(t, processes[role].env, "OPSCOPE_WATCH")
		}
	}
}
