// Package guard decides who may use the HTTP server: by host name, origin, key and request rate.
package guard

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
	"sync"

	lru "github.com/hashicorp/golang-lru/v2"
	"golang.org/x/time/rate"

	"github.com/opscope/opscope/internal/config"
)

// maxClients bounds the memory of the rate limits.
const maxClients = 10_000

// Guard applies the settings.
type Guard struct {
	config.Access // its keys are those of the start

	mu      sync.Mutex
	grants  map[digest]grant               // the zero digest stands for no key
	clients map[*Client]context.CancelFunc // of the requests under way

	requests, wrongKeys buckets
	accepted            *lru.Cache[keyUse, struct{}]
}

// New makes a Guard.
func New(o config.Access) *Guard {
	g := &Guard{
		Access:    o,
		requests:  newBuckets(o.Rate, int(max(1, 2*o.Rate))),
		wrongKeys: newBuckets(wrongKeysPerSecond, wrongKeysAtOnce),
	}
	g.clients = map[*Client]context.CancelFunc{}
	g.SetKeys(o)
	g.accepted, _ = lru.New[keyUse, struct{}](maxClients) // fails only for a size below 1
	return g
}

// buckets are the rate limits of the latest clients.
type buckets struct {
	perSecond rate.Limit
	burst     int
	byClient  *lru.Cache[string, *rate.Limiter]
}

func newBuckets(perSecond float64, burst int) buckets {
	byClient, _ := lru.New[string, *rate.Limiter](maxClients) // fails only for a size below 1
	return buckets{rate.Limit(perSecond), burst, byClient}
}

func (b buckets) of(client string) *rate.Limiter {
	if bucket, known := b.byClient.Get(client); known {
		return bucket
	}
	bucket := rate.NewLimiter(b.perSecond, b.burst)
	if earlier, known, _ := b.byClient.PeekOrAdd(client, bucket); known {
		return earlier
	}
	return bucket
}

// OwnHost keeps a loopback server from a page whose site's name was pointed at
// 127.0.0.1: its requests still carry that name.
func (g *Guard) OwnHost(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		name := strings.ToLower((&url.URL{Host: r.Host}).Hostname())
		if _, err := netip.ParseAddr(name); err != nil && name != "localhost" &&
			!strings.HasSuffix(name, ".localhost") &&
			!slices.ContainsFunc(g.Hosts, func(host string) bool { return strings.EqualFold(host, name) }) {
			refuse(w, errHost)
			return
		}
		next.ServeHTTP(w, r)
	})
}

// Refusal is why a request may not go on.
type Refusal struct {
	Status        int
	Code, Message string
}

func (r *Refusal) Error() string { return r.Message }

func forbidden(why string) *Refusal { return &Refusal{http.StatusForbidden, "FORBIDDEN", why} }
func limited(why string) *Refusal   { return &Refusal{http.StatusTooManyRequests, "RATE_LIMITED", why} }

// The refusals.
var (
	ErrNoKey = &Refusal{
		http.StatusUnauthorized, "UNAUTHENTICATED", "a valid API key is needed: send it as Authorization: Bearer KEY",
	}
	ErrTooFast  = limited("too many requests: wait a second, or raise --rate-limit")
	ErrGuessing = limited("that key is wrong, and too many wrong keys have come from this address: check the key")

	errNoSQLKey  = &Refusal{ErrNoKey.Status, ErrNoKey.Code, "SQL needs a key of --sql-key, or the printed link's token"}
	errNoGateKey = &Refusal{
		ErrNoKey.Status, ErrNoKey.Code, "the gate needs a key of --gate-key: send it as Authorization: Bearer KEY",
	}
	errOnlyGate    = forbidden("that key is only for the gate: send one of --api-key")
	errHost        = forbidden("this server does not answer to that host name: start it with --allow-host NAME")
	errOrigin      = forbidden("pages of that origin may not ask: start the server with --allow-origin ORIGIN")
	errOnlySQL     = forbidden("that key is only for SQL: send one of --api-key")
	errOnlyProject = forbidden("that key reads one project through /graphql, and nothing else")
	errNotSQL      = forbidden("that key gives no right to SQL: send one of --sql-key")
)

// Require lets in the requests that have a right, come from an allowed origin and keep to the rate.
func (g *Guard) Require(right Rights, next http.Handler) http.Handler {
	return g.check(right, false, next)
}

// API requires the right to read all or one project, but lets a request for a WebSocket in without a key, since a browser can put
// no header on it. Its handler must call Authorize and Spend for those.
func (g *Guard) API(next http.Handler) http.Handler { return g.check(Read|ReadProject, true, next) }

// Gate requires a gate's key, at any rate. It may be in the URL, since a vendor's webhook sends no header of ours.
func (g *Guard) Gate(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		client := &Client{guard: g, address: addressOf(r.RemoteAddr)}
		if refusal := client.Authorize(Gate, r.Header.Get("Authorization"), r.URL.Query().Get("key")); refusal != nil {
			refuse(w, refusal)
			return
		}
		next.ServeHTTP(w, r)
	})
}

func (g *Guard) check(right Rights, takesSockets bool, next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !g.admitOrigin(w, r, right) {
			refuse(w, errOrigin)
			return
		}
		if r.Method == http.MethodOptions {
			w.WriteHeader(http.StatusNoContent)
			return
		}
		address := addressOf(r.RemoteAddr)
		ctx, client, leave := g.enter(r.Context(), address)
		defer leave()
		refusal := client.Authorize(right, r.Header.Get("X-API-Key"), r.Header.Get("Authorization"))
		isSocket := r.Method == http.MethodGet && strings.EqualFold(r.Header.Get("Upgrade"), "websocket")
		if refusal == nil || refusal == ErrNoKey && takesSockets && isSocket {
			refusal = client.Spend()
		}
		if refusal != nil {
			refuse(w, refusal)
			return
		}
		next.ServeHTTP(w, r.WithContext(ctx))
	})
}

// admitOrigin opens only reading to other sites.
func (g *Guard) admitOrigin(w http.ResponseWriter, r *http.Request, right Rights) bool {
	origin := r.Header.Get("Origin")
	w.Header().Add("Vary", "Origin")
	if u, err := url.Parse(origin); origin == "" || err == nil && strings.EqualFold(u.Host, r.Host) {
		return true
	}
	if right&Read == 0 || !slices.ContainsFunc(g.Origins, func(allowed string) bool {
		return allowed == "*" || strings.EqualFold(strings.TrimSuffix(allowed, "/"), origin)
	}) {
		return false
	}
	w.Header().Set("Access-Control-Allow-Origin", origin)
	w.Header().Set("Access-Control-Allow-Methods", "GET, POST")
	w.Header().Set("Access-Control-Allow-Headers", "Authorization, Content-Type, Last-Event-ID, X-API-Key")
	w.Header().Set("Access-Control-Max-Age", "600")
	return true
}

func refuse(w http.ResponseWriter, refusal *Refusal) {
	switch refusal.Status {
	case http.StatusUnauthorized:
		w.Header().Set("WWW-Authenticate", "Bearer")
	case http.StatusTooManyRequests:
		w.Header().Set("Retry-After", "1")
	}
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(refusal.Status)
	message, _ := json.Marshal(refusal.Message) // a string always encodes
	fmt.Fprintf(w, `{"errors":[{"message":%s,"extensions":{"code":%q}}]}`+"\n", message, refusal.Code)
}
