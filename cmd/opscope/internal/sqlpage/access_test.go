package sqlpage

import (
	"testing"

	"github.com/opscope/opscope/internal/config"
)

func TestWhereThePageIsOn(t *testing.T) {
	type settings = config.Config
	asked, refused := config.SQLPage{Wanted: new(true)}, config.SQLPage{Wanted: new(false)}
	apiKey, sqlKey := config.Access{Keys: []string{"open-sesame"}}, config.Access{SQLKeys: []string{"open-barley"}}
	for name, c := range map[string]struct {
		settings   settings
		printsLink bool
		want       string
	}{
		"a link":               {settings{}, true, "on"},
		"turned off":           {settings{SQLPage: refused, Access: sqlKey}, true, "off"},
		"no link":              {settings{}, false, "off"},
		"asked, an API key":    {settings{SQLPage: asked, Access: apiKey}, false, "off"},
		"an SQL key":           {settings{Access: sqlKey}, false, "on"},
		"outside":              {settings{ClickHouse: "w"}, true, "off"},
		"outside, asked":       {settings{ClickHouse: "w", SQLPage: asked}, true, "error"},
		"outside, with a user": {settings{ClickHouse: "w", SQLPage: config.SQLPage{DSN: "r"}}, true, "on"},
	} {
		got := "on"
		if reason, err := WhyOff(&c.settings, c.printsLink); err != nil {
			got = "error"
		} else if reason != "" {
			got = "off"
		}
		if got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}
