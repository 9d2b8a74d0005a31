package config

import (
	"strings"
	"testing"
	"time"
)

func TestNumbersAndDatesAsPeopleWriteThem(t *testing.T) {
	c, err := load(t, "confirmations: 010\nsql_http_port: 08123\nworkers: 0x10\nfrom_block: 2026/01/31")
	if err != nil {
		t.Fatal(err)
	}
	if chain := c.Chain(1); chain.Confirmations != 10 || c.SQLHTTPPort != 8123 || chain.Workers != 16 ||
		chain.FromBlock.Time.Format(time.DateOnly) != "2026-01-31" {
		t.Errorf("got port %d and %+v", c.SQLHTTPPort, chain)
	}
}

func TestASecretIsNotLostToYAMLsMarks(t *testing.T) {
	for _, file := range []string{"api_key: &hunter2", "kafka_password: !hunter2", "kafka_password: !!hunter2", "api_key:\n- !hunter2 more"} {
		if _, err := load(t, file); err == nil || !strings.Contains(err.Error(), "put it in quotes") ||
			strings.Contains(err.Error(), "hunter2") {
			t.Errorf("%q gives %v", file, err)
		}
	}
	c, err := load(t, "kafka_password: &same '!hunter2'\nkafka_user: *same")
	if err != nil || c.Kafka.Password != "!hunter2" || c.Kafka.User != "!hunter2" {
		t.Errorf("got %+v, %v", c.Kafka, err)
	}
}

func TestAKeyWithoutAValueIsAnError(t *testing.T) {
	const paymaster = "paymasters:\n  - address: 0x0000000000000000000000000000000000001234\n    "
	for file, want := range map[string]string{
		"data: x\napi_key:":                      "line 2: api_key has no value",
		`api_key: ""`:                            "line 1: api_key has no value",
		"sql_key: ~":                             "line 1: sql_key has no value",
		"projects:":                              "line 1: projects has no value",
		"api_key: []":                            "line 1: api_key is an empty list",
		"allow_host: []":                         "line 1: allow_host is an empty list",
		"api_key:\n  - open-sesame\n  -":         "line 3: api_key has an item with no value",
		"api_key: ${NOT_SET_ANYWHERE:-}":         "--api-key is empty",
		"listen: ${NOT_SET_ANYWHERE:-}":          "--listen is empty",
		paymaster + "cap_per_month:":             "line 3: cap_per_month has no value",
		paymaster + "cap_per_month: []":          "line 3: cap_per_month is an empty list",
		paymaster + "allowed_contracts:":         "line 3: allowed_contracts has no value",
		paymaster + "allowed_contracts: []":      "line 3: allowed_contracts is an empty list",
		"channels:\n  - paymasters: []":          "line 2: paymasters is an empty list",
		"rpc:\n  - headers: {Authorization: }":   "line 2: Authorization has no value",
		"api_key: hunter222\nsql_key: hunter222": "is also an --api-key",
	} {
		if _, err := load(t, file); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", file, err, want)
		}
	}
	if _, err := load(t, "projects: []\npaymasters: []\nprices: []\nlabels: []"); err != nil {
		t.Error(err)
	}
}

func TestAnEmptyVariableIsAnErrorOnlyForAKey(t *testing.T) {
	t.Setenv("OPSCOPE_SLACK", "")
	if _, err := load(t, "slack: ${OPSCOPE_SLACK}"); err != nil {
		t.Error(err)
	}
	for _, empty := range []string{"", " , "} {
		t.Setenv("OPSCOPE_API_KEY", empty)
		if _, err := load(t, ""); err == nil || !strings.Contains(err.Error(), "is set but holds no key") {
			t.Errorf("%q gives %v", empty, err)
		}
	}
}
