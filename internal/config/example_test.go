package config

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/pflag"
)

func example(t *testing.T) string {
	t.Helper()
	text, err := os.ReadFile("../../deploy/opscope.example.yaml")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestTheExampleLoadsAsItIs(t *testing.T) {
	t.Setenv("NODE_URL", "")
	c, err := load(t, example(t))
	if err != nil {
		t.Fatal(err)
	}
	if len(c.Nodes) != 1 || c.Nodes[0].URL != "http://127.0.0.1:8545" {
		t.Errorf("got the nodes %+v", c.Nodes)
	}
}

func TestTheExampleLoadsWithEveryKeyOn(t *testing.T) {
	for _, name := range []string{"NODE_KEY", "OTHER_KEY", "CLICKHOUSE_PASSWORD", "API_KEY", "WEBHOOK_SECRET",
		"KAFKA_PASSWORD", "PAGERDUTY_KEY", "TELEGRAM_TOKEN"} {
		t.Setenv(name, "a-secret-of-some-length")
	}
	for _, name := range []string{"NODE_URL", "SLACK_URL", "DISCORD_URL", "SMTP_URL"} {
		t.Setenv(name, "https://host.example/path")
	}
	t.Setenv("SQL_KEY", "another-secret")
	t.Setenv("GAME_KEY", "a-third-secret")
	t.Setenv("GATE_KEY", "a-fifth-secret")
	t.Setenv("PIMLICO_SECRET", "pim_whsec_"+strings.Repeat("A", 44))
	t.Setenv("STREAM_SECRET", "a-fourth-secret")
	// Prose has one space after its #, and a key has none or its indent.
	c, err := load(t, regexp.MustCompile(`(?m)^#(\w|  )`).ReplaceAllString(example(t), "$1"))
	if err != nil {
		t.Fatal(err)
	}
	policies := c.Policies(8453)
	if len(c.Nodes) != 3 || c.Channels.Slack == "" || c.Channels.Discord == "" || c.Channels.Webhook == "" || len(c.AccountCalls) != 1 || len(c.Kafka.Brokers) != 2 ||
		len(policies) != 3 || policies[0].CapInWei("day") == nil ||
		c.Chain(8453).FromBlock.Time.Year() != 2026 {
		t.Errorf("got %+v", c)
	}
}

func TestTheExampleHoldsEveryKey(t *testing.T) {
	text := example(t)
	New().allFlags().VisitAll(func(flag *pflag.Flag) {
		key := strings.ReplaceAll(flag.Name, "-", "_")
		if key != "config" && !regexp.MustCompile(`(?m)^#?`+key+`:`).MatchString(text) {
			t.Errorf("deploy/opscope.example.yaml lacks %s", key)
		}
	})
}
