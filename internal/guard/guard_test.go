package guard

import (
	"net/http"
	"net/http/httptest"
	"testing"

	"testing/synctest"
	"time"

	"github.com/opscope/opscope/internal/config"
)

func ask(g *Guard, method, host string, headers ...string) *httptest.ResponseRecorder {
	request := httptest.NewRequest(method, "http://"+host+"/graphql", nil)
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	reply := httptest.NewRecorder()
	g.OwnHost(g.API(http.HandlerFunc(func(http.ResponseWriter, *http.Request) {}))).ServeHTTP(reply, request)
	return reply
}

func TestWhoIsLetIn(t *testing.T) {
	open := New(config.Access{})
	keyed := New(
		config.Access{
			Keys:    []string{"open-sesame"},
			Origins: []string{"https://app.example/"},
			Hosts:   []string{"stats.example"},
		},
	)
	const local = "127.0.0.1:8080"
	for name, c := range map[string]struct {
		reply *httptest.ResponseRecorder
		want  int
	}{
		"curl":                   {ask(open, "POST", local), 200},
		"its own page":           {ask(open, "POST", "localhost:8080", "Origin", "http://localhost:8080"), 200},
		"another site":           {ask(open, "POST", local, "Origin", "https://app.example"), 403},
		"another site's socket":  {ask(open, "GET", local, "Origin", "https://app.example", "Upgrade", "websocket"), 403},
		"a sandboxed page":       {ask(open, "POST", local, "Origin", "null"), 403},
		"a rebound name":         {ask(open, "POST", "rebound.example:8080", "Origin", "http://rebound.example:8080"), 403},
		"no key":                 {ask(keyed, "POST", local), 401},
		"a wrong key":            {ask(keyed, "POST", local, "Authorization", "Bearer open-barley"), 401},
		"a post dressed up":      {ask(keyed, "POST", local, "Upgrade", "websocket"), 401},
		"the key behind a proxy": {ask(keyed, "POST", "stats.example", "Authorization", "bearer open-sesame"), 200},
		"an allowed site":        {ask(keyed, "POST", local, "Origin", "https://app.example", "X-API-Key", "open-sesame"), 200},
		"its preflight":          {ask(keyed, "OPTIONS", local, "Origin", "https://app.example"), 204},
	} {
		if c.reply.Code != c.want {
			t.Errorf("%s: %d, want %d", name, c.reply.Code, c.want)
		}
		if shared := c.reply.Header().Get("Access-Control-Allow-Origin") != ""; shared != (name == "an allowed site" || name == "its preflight") {
			t.Errorf("%s: shared with other sites: %t", name, shared)
		}
	}
}

func TestTheRateIsLimited(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		g := New(config.Access{Rate: 5})
		for _, want := range []int{10, 5} {
			served := 0
			for ask(g, "POST", "localhost").Code == 200 {
				served++
			}
			if served != want {
				t.Errorf("%d requests were served, want %d", served, want)
			}
			time.Sleep(time.Second)
		}
	})
}

func status(g *Guard, right Rights, key string, headers ...string) int {
	request := httptest.NewRequest("GET", "http://localhost/", nil)
	request.RemoteAddr = "127.0.0.1:50000"
	request.Header.Set("X-API-Key", key)
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	reply := httptest.NewRecorder()
	g.Require(right, http.HandlerFunc(func(http.ResponseWriter, *http.Request) {})).ServeHTTP(reply, request)
	return reply.Code
}

func TestEachKeyGivesItsOwnRights(t *testing.T) {
	open := New(config.Access{SQLToken: "token"})
	onlySQL := New(config.Access{SQLKeys: []string{"sql"}})
	keyed := New(config.Access{
		Keys: []string{"api"}, SQLKeys: []string{"sql"}, SQLToken: "token", Origins: []string{"*"},
	})
	for i, c := range []struct {
		guard     *Guard
		key       string
		read, sql int
	}{
		{open, "", 200, 401}, {open, "wrong", 200, 401}, {open, "token", 200, 200},
		{onlySQL, "", 401, 401}, {onlySQL, "Bearer ", 401, 401},
		{keyed, "", 401, 401}, {keyed, "api", 200, 403}, {keyed, "sql", 200, 200}, {keyed, "token", 403, 200},
	} {
		if read, sql := status(c.guard, Read, c.key), status(c.guard, SQL, c.key); read != c.read || sql != c.sql {
			t.Errorf("case %d: got %d and %d, want %d and %d", i, read, sql, c.read, c.sql)
		}
	}
	if got := status(keyed, SQL, "sql", "Origin", "https://app.example"); got != 403 {
		t.Errorf("SQL from another site: %d", got)
	}
	if got := status(keyed, Read, "", "Upgrade", "websocket"); got != 401 {
		t.Errorf("a GET dressed up as a socket: %d", got)
	}
}

func TestWrongKeysAreSlowedAndLockNobodyOut(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		g := New(config.Access{Keys: []string{"in use", "unused"}})
		expect := func(key string, want int, wait time.Duration) {
			t.Helper()
			began := time.Now()
			if got := status(g, Read, key); got != want || time.Since(began) != wait {
				t.Errorf("%q: %d after %s, want %d after %s", key, got, time.Since(began), want, wait)
			}
		}
		expect("in use", 200, 0)
		for range wrongKeysAtOnce {
			expect("wrong", 401, 0)
		}
		expect("in use", 200, 0)
		expect("wrong", 429, verdictDelay)
		expect("unused", 200, verdictDelay)
		expect("unused", 200, 0)

		socket := &Client{guard: g, address: addressOf("127.0.0.1:1")}
		first, second := socket.Authorize(Read, "a"), socket.Authorize(Read, "b")
		if first != ErrNoKey || second != ErrGuessing {
			t.Errorf("on a socket: %v, then %v", first, second)
		}
	})
}

func TestAnIPv6NetworkIsOneAddress(t *testing.T) {
	if addressOf("[2001:db8::1]:1") != addressOf("[2001:db8::2]:2") ||
		addressOf("192.0.2.1:1") == addressOf("192.0.2.2:1") {
		t.Error("addresses are grouped wrongly")
	}
}
