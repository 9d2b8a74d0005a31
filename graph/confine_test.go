package graph_test

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ethereum/go-ethereum/common"
	"github.com/shopspring/decimal"
	"github.com/vektah/gqlparser/v2/ast"

	"github.com/opscope/opscope/decode"
	"github.com/opscope/opscope/graph"
	"github.com/opscope/opscope/graph/internal/exec"
	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/guard"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/alertstore"
	"github.com/opscope/opscope/internal/store/filestore"
	"github.com/opscope/opscope/internal/store/partystore"
	"github.com/opscope/opscope/sink"
	"github.com/opscope/opscope/test/kit/synth"
	"github.com/opscope/opscope/test/kit/testdb"
)

const gameKey, operatorKey = "key-of-the-game", "key-of-the-operator"

// business is an operator's database. The wallets with an even address are the game's, and the others the shop's.
type business struct {
	*testing.T
	db      clickhouse.Conn
	url     string
	chain   synth.Chain
	hasShop bool
}

func isGames(op segment.Operation) bool { return op.Sender[19]%2 == 0 }

func (b *business) must(err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

func (b *business) blocks(from, to uint64) *segment.Decoded {
	raw := &segment.Raw{ChainID: 1, Claim: &segment.Claim{
		From: from, To: to, FromTime: b.chain.Time(from), ToTime: b.chain.Time(to),
		Version: segment.FetchedAt(int64(to)), Scope: config.DefaultChain().Scope, Final: true,
	}}
	for number := from; number <= to; number++ {
		raw.Blocks = append(raw.Blocks, b.chain.Block(number))
	}
	return new(decode.Decoder).Decode(raw)
}

// grow stores some blocks, and an alert for each project.
func (b *business) grow(from, to uint64) {
	decoded := b.blocks(from, to)
	decoded.Operations = slices.DeleteFunc(decoded.Operations, func(op segment.Operation) bool { return !b.hasShop && !isGames(op) })
	b.must((&sink.Sink{DB: b.db, Log: slog.Default()}).Write(b.Context(), []*segment.Decoded{decoded}))
	for _, project := range []string{"secret-shop", "game"} {
		a := alertstore.Alert{ID: fmt.Sprint(project, from), Project: project, Message: project, FiredAt: time.Now()}
		if a.Kind = "cap-passed"; from == 0 {
			a.FiredAt = store.Time(b.chain.Start)
		}
		if b.hasShop || project == "game" {
			b.must(alertstore.WriteAlerts(b.Context(), b.db, []alertstore.Alert{a}))
		}
	}
}

func newBusiness(t *testing.T, chain synth.Chain, hasShop bool) *business {
	b := &business{T: t, db: testdb.New(t), chain: chain, hasShop: hasShop}
	caps := []config.Cap{{Per: "month", Unit: config.Operations, Amount: decimal.NewFromInt(2)}}
	game, shop := config.Project{Name: "game", Caps: caps}, config.Project{Name: "secret-shop", Caps: caps}
	var policies []string
	var labels []filestore.FileLabel
	for _, op := range b.blocks(0, 49).Operations {
		policies = append(policies, fmt.Sprintf(`{"paymaster":"%#x","chain_id":1}`, op.Paymaster[:]))
		if isGames(op) {
			game.Wallets = append(game.Wallets, op.Sender)
		} else {
			shop.Wallets = append(shop.Wallets, op.Sender)
		}
		for _, call := range op.Calls { // so that the shop contests the game's operations
			shop.Contracts = append(shop.Contracts, call.Target)
		}
		labels = append(labels, filestore.FileLabel{Label: partystore.Label{Address: store.Texts([]common.Address{op.Paymaster})[0], Name: "secret-shop's"}})
	}
	projects := []config.Project{game}
	if hasShop {
		projects = []config.Project{shop, game}
		b.must(filestore.ReplaceLabels(t.Context(), b.db, labels, false))
	}
	b.must(filestore.ReplaceProjects(t.Context(), b.db, projects))
	b.must(alertstore.WritePolicies(t.Context(), b.db, "["+strings.Join(store.SortedSet(policies), ",")+"]"))
	b.grow(0, 39)
	keys := guard.New(config.Access{Keys: []string{operatorKey}, ProjectKeys: map[string]string{gameKey: "game"}})
	server := httptest.NewServer(keys.API(graph.Handler(graph.Options{DB: b.db, Writes: new(store.Writes)})))
	t.Cleanup(server.Close)
	b.url = server.URL
	return b
}

func (b *business) post(key, query, accept string) io.ReadCloser {
	body, _ := json.Marshal(map[string]string{"query": query})
	request, err := http.NewRequestWithContext(b.Context(), http.MethodPost, b.url, strings.NewReader(string(body)))
	b.must(err)
	request.Header = http.Header{"X-Api-Key": {key}, "Content-Type": {"application/json"}, "Accept": {accept}}
	response, err := (&http.Client{Timeout: time.Minute}).Do(request)
	b.must(err)
	return response.Body
}

func (b *business) ask(key, query string) string {
	body := b.post(key, query, "application/json")
	defer body.Close()
	answer, err := io.ReadAll(body)
	b.must(err)
	return string(answer)
}

// selectAll takes every field of a type to some depth, but for those that are refused and those that name a database.
func selectAll(schema *ast.Schema, of *ast.Type, refused []string, depth int) (selection string) {
	for _, field := range schema.Types[of.Name()].Fields {
		isLeaf := schema.Types[field.Type.Name()].IsLeafType()
		if slices.Contains(refused, field.Name) || field.Name == "cursor" || field.Name == "tokensTaken" || !isLeaf && depth == 0 {
			continue
		}
		if selection += " " + field.Name; field.Arguments.ForName("first") != nil {
			selection += "(first: 1)"
		}
		selection += selectAll(schema, field.Type, refused, depth-1)
	}
	if selection == "" {
		return ""
	}
	return " {" + selection + " }"
}

var cannotRead = regexp.MustCompile(`cannot read (\w+)`)

// Two databases differ only in another customer. So any answer that differs between them tells of that one.
func TestAProjectsKeyLearnsNothingOfAnother(t *testing.T) {
	t.Parallel()
	chain := synth.Chain{ID: 1, Every: 1, Start: uint32(time.Now().Unix() - 60*3600), BlockSeconds: 3600}
	with, without := newBusiness(t, chain, true), newBusiness(t, chain, false)
	ops := with.blocks(0, 39).Operations
	own := ops[slices.IndexFunc(ops, isGames)]
	others := ops[slices.IndexFunc(ops, func(op segment.Operation) bool { return !isGames(op) })]
	month := store.Time(chain.Time(20)).Format(`"2006-01"`)
	values := func(op segment.Operation, project string) map[string]string {
		return map[string]string{
			"hash": `"` + op.Hash.Hex() + `"`, "transactionHash": `"` + op.Place.TransactionHash.Hex() + `"`, "chainId": "1",
			"address": `"` + op.Sender.Hex() + `"`, "addresses": `["` + op.Paymaster.Hex() + `"]`, "text": `"secret"`,
			"paymaster": `"` + op.Paymaster.Hex() + `"`, "month": month, "project": `"` + project + `"`, "partial": "true",
			"groupBy": "[PAYMASTER, WALLET, PROJECT]", "role": "PAYMASTER", "since": `"2020-01-01T00:00:00Z"`,
		}
	}
	schema := exec.NewExecutableSchema(exec.Config{}).Schema()
	var opened []string
	for _, field := range schema.Query.Fields {
		if strings.HasPrefix(field.Name, "__") {
			continue
		}
		var calls []string
		for _, given := range []map[string]string{values(own, "game"), values(others, "secret-shop")} {
			var arguments []string
			for _, argument := range field.Arguments {
				if value := given[argument.Name]; value != "" {
					arguments = append(arguments, argument.Name+": "+value)
				}
			}
			calls = append(calls, strings.Join(arguments, ", "))
		}
		if where := field.Arguments.ForName("where"); where != nil && schema.Types[where.Type.Name()].Fields.ForName("project") != nil {
			calls = append(calls, `where: {project: "secret-shop"}`)
			if where.Type.Name() == "OperationFilter" {
				calls = append(calls, "where: {contested: true}", `where: {sender: "`+others.Sender.Hex()+`"}`)
			}
		}
		var refused []string
		for i := 0; i < len(calls); i++ {
			call := field.Name
			if field.Arguments.ForName("first") != nil {
				call += "(first: 20, " + calls[i] + ")"
			} else if calls[i] != "" {
				call += "(" + calls[i] + ")"
			}
			query := "{ " + call + selectAll(schema, field.Type, refused, 2) + " }"
			got := with.ask(gameKey, query)
			if closed := cannotRead.FindAllStringSubmatch(got, -1); closed != nil && closed[0][1] != field.Name {
				for _, match := range closed {
					refused = append(refused, match[1])
				}
				i--
				continue
			}
			if strings.Contains(got, "GRAPHQL_") || strings.Contains(got, "LIMIT_EXCEEDED") && i == 0 && len(refused) > 0 || strings.Contains(got, "INTERNAL") {
				t.Errorf("%s was not answered: %.300s", call, got)
			}
			if i == 0 && !strings.Contains(got, `"errors"`) {
				opened = append(opened, field.Name)
				with.ask(operatorKey, query+" ") // whose answer is then in the cache
				got = with.ask(gameKey, query+" ")
			}
			if want := without.ask(gameKey, query); got != want || strings.Contains(got, "secret-shop") {
				t.Errorf("%s gives\n%.600s\nand without the other project\n%.600s", call, got, want)
			}
		}
	}
	slices.Sort(opened)
	const wantOpened = "alerts bill billedOperations calls capProgress chains changes keyProject labels operationStats " +
		"projects retention sponsorshipSpend token userOperation userOperations"
	if got := strings.Join(opened, " "); got != wantOpened {
		t.Errorf("the key reads %s", got)
	}
	if got := with.ask(operatorKey, "{ userOperations { nodes { project otherProjects } } }"); !strings.Contains(got, `"project":"secret-shop"`) {
		t.Errorf("the operator reads %.300s", got)
	}

	// Each subscription's first event after more is stored must be the game's. A retraction is of no project.
	firstEvents := map[string]*bufio.Scanner{}
	for _, field := range schema.Subscription.Fields {
		selection := map[string]string{
			"changes": "{ operation { project } }", "newOperations": "{ project }", "alertChanges": "{ project }", "retractions": "",
		}
		asked, isKnown := selection[field.Name]
		if !isKnown {
			t.Errorf("the subscription %s is not tried", field.Name)
		}
		if asked != "" {
			events := with.post(gameKey, "subscription { "+field.Name+asked+" }", "text/event-stream")
			defer events.Close()
			firstEvents[field.Name] = bufio.NewScanner(events)
		}
	}
	time.Sleep(time.Second) // the headers of a stream come before its subscription has begun
	with.grow(40, 49)
	games := len(slices.DeleteFunc(with.blocks(40, 49).Operations, func(op segment.Operation) bool { return !isGames(op) }))
	for name, lines := range firstEvents {
		left := map[bool]int{true: 1, false: games}[name == "alertChanges"]
		for left > 0 && lines.Scan() {
			if event, isEvent := strings.CutPrefix(lines.Text(), "data: "); isEvent {
				if left--; !strings.Contains(event, `"project":"game"`) {
					t.Errorf("%s tells %s", name, event)
				}
			}
		}
		if left > 0 {
			t.Errorf("%s lacks %d events: %v", name, left, lines.Err())
		}
	}
}
