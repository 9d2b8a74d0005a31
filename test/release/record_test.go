package release

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	kafkago "github.com/segmentio/kafka-go"

	"github.com/opscope/opscope/decode"
	"github.com/opscope/opscope/internal/queue/kafka"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/internal/statement"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/alertstore"
	"github.com/opscope/opscope/internal/store/claimstore"
	"github.com/opscope/opscope/internal/store/gatestore"
	"github.com/opscope/opscope/internal/store/streamstore"
	"github.com/opscope/opscope/schema"
	"github.com/opscope/opscope/sink"
	"github.com/opscope/opscope/test/kit/testkafka"
)

var record = flag.Bool("record", false, "write the fixture of the present formats")

// What a fixture's folder holds.
const (
	folderFile   = "data.tar.zst"
	viewsFile    = "views.json"
	messagesFile = "messages.json"
)

const patience = 90 * time.Second

func TestThePresentFormatsHaveAFixture(t *testing.T) {
	fixture := fmt.Sprintf("testdata/stored/database-%d-message-%d", schema.Format(), kafka.Format)
	if *record {
		check(t, os.MkdirAll(fixture, 0o755))
		dir := t.TempDir()
		if t.Run("folder", func(t *testing.T) { recordFolder(t, dir, fixture) }) { // its end stops the engine
			pack(t, dir, filepath.Join(fixture, folderFile))
		}
		recordMessages(t, fixture)
	}
	for _, name := range []string{folderFile, viewsFile, messagesFile} {
		if _, err := os.Stat(filepath.Join(fixture, name)); err != nil {
			t.Errorf("%v: run go test ./test/release -run Fixture -record", err)
		}
	}
}

func fixtures(t *testing.T) []string {
	all, err := filepath.Glob("testdata/stored/*")
	check(t, err)
	return all
}

func writeJSON(t *testing.T, name string, value any) {
	text, err := json.MarshalIndent(value, "", "\t")
	check(t, err)
	check(t, os.WriteFile(name, append(text, '\n'), 0o644))
}

func readJSON[T any](t *testing.T, name string) (value T) {
	text, err := os.ReadFile(name)
	check(t, err)
	check(t, json.Unmarshal(text, &value))
	return value
}

func recordFolder(t *testing.T, dir, fixture string) {
	db := openFolder(t, dir)
	check(t, schema.Migrate(t.Context(), db))
	raw, paymaster := sample()
	writer := &sink.Sink{DB: db, Log: slog.Default()}
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	decoded := (&decode.Decoder{KeepRaw: true}).Decode(raw)
	check(t, gatestore.Write(ctx, db, verdictsOn(decoded, paymaster)))
	check(t, writer.Write(ctx, []*segment.Decoded{decoded}))

	hook := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) {}))
	defer hook.Close()
	watchUntilDelivered(
		t,
		db,
		fmt.Sprintf(
			`{data: %q, listen: "127.0.0.1:0", watch_interval: 200ms, max_lag: 1s, slack: %q, labels: %q, prices: %q,
		projects: [{name: game, builder_codes: [game]}],
		paymasters: [{address: %s, min_balance: 2, cap_per_operation: 1 gwei, cap_per_day: 1}]}`,
			dir,
			hook.URL,
			tempFile(t, "labels.csv", fmt.Sprintf("address,name\n%s,Sample paymaster\n", paymaster)),
			tempFile(t, "prices.csv", "date,price\n2024-12-30,3100.25\n2024-12-31,3200.75\n"),
			paymaster,
		),
	)
	check(t, writer.RollUp(ctx))
	books := statement.Books{DB: db, Progress: claimstore.NewProgress(db)}
	check(t, books.CloseBeforeDrop(ctx, store.Time(chain.Start)))
	check(t, alertstore.BeginSilence(ctx, db, &alertstore.Silence{ID: "1", Kind: "drift", ChainID: 1}, time.Hour))
	check(t, streamstore.Write(ctx, db, streamstore.Place{Name: "backend", Failure: "its webhook answers HTTP 500"}))

	views := map[string]view{}
	for _, name := range texts(t, db, publicViews) {
		columns := texts(
			t,
			db,
			"SELECT name FROM system.columns WHERE database = currentDatabase() AND table = ? ORDER BY position",
			name,
		)
		if name == "cap_progress" { // its period is that of the day on which it is read
			columns = slices.DeleteFunc(columns, func(column string) bool { return column == "period_start" })
		}
		views[name] = view{columns, rowsOf(t, db, name, columns)}
		if len(views[name].Rows) == 0 {
			t.Errorf("the view %s has no row: add one to the sample", name)
		}
	}
	writeJSON(t, filepath.Join(fixture, viewsFile), views)
	t.Log(
		"empty tables:",
		texts(t, db, "SELECT name FROM system.tables WHERE database = currentDatabase() AND total_rows = 0"),
	)
}

// verdictsOn allows a paymaster's first operation for a project, and refuses it once too.
func verdictsOn(decoded *segment.Decoded, paymaster common.Address) []*gatestore.Verdict {
	op := decoded.Operations[slices.IndexFunc(decoded.Operations, func(op segment.Operation) bool { return op.Paymaster == paymaster })]
	at := store.Time(op.Place.BlockTime)
	refusal := gatestore.Verdict{
		ChainID: decoded.ChainID, Sender: hexutil.Encode(op.Sender[:]), Nonce: op.Nonce.ToBig(), Most: op.ActualGasCost.ToBig(),
		Paymaster: hexutil.Encode(paymaster[:]), Project: "game", IsNamed: true, Source: "signer", AskedAt: at, ValidUntil: at.Add(time.Minute),
	}
	allowance := refusal
	refusal.Code, refusal.Reason, allowance.Allowed = "cap-per-day", "It may take too much.", true
	return []*gatestore.Verdict{&refusal, &allowance}
}

// watchUntilDelivered runs the role that stores labels, prices, policies and alerts.
func watchUntilDelivered(t *testing.T, db clickhouse.Conn, yaml string) {
	ctx, stop := context.WithTimeout(t.Context(), patience)
	defer stop()
	watcher := exec.CommandContext(ctx, buildOpscope(t), "watch", "--config", tempFile(t, "opscope.yaml", yaml))
	watcher.Cancel = func() error { return watcher.Process.Signal(os.Interrupt) }
	check(t, watcher.Start())
	ended := make(chan error, 1)
	go func() { ended <- watcher.Wait() }()
	for len(texts(t, db, "SELECT channel FROM delivery_rows")) == 0 {
		select {
		case err := <-ended:
			t.Fatal("the watcher delivered no alert: ", err)
		case <-time.After(100 * time.Millisecond):
		}
	}
	stop()
	if err := <-ended; !errors.Is(err, context.Canceled) {
		check(t, err)
	}
}

func recordMessages(t *testing.T, fixture string) {
	broker := testkafka.Run(t, testkafka.Options{})
	cluster := connect(t, broker)
	raw, _ := sample()
	decoded := (&decode.Decoder{KeepRaw: true}).Decode(raw)
	fillGaps(reflect.ValueOf(raw))
	fillGaps(reflect.ValueOf(decoded))
	raw.Claim.From, decoded.Claim.From = 0, 0 // as it was, or the range would end before it begins
	check(t, errors.Join(cluster.Raw().Send(t.Context(), raw), cluster.Decoded().Send(t.Context(), decoded)))
	var messages []message
	for _, topic := range []string{rawTopic, decodedTopic} {
		conn := leader(t, broker, topic)
		_, err := conn.Seek(0, kafkago.SeekStart)
		check(t, err)
		sent, err := conn.ReadMessage(1 << 20)
		check(t, err)
		m := message{Topic: topic, Key: string(sent.Key), Headers: map[string]string{}, Value: sent.Value}
		for _, header := range sent.Headers {
			m.Headers[header.Key] = string(header.Value)
		}
		messages = append(messages, m)
	}
	writeJSON(t, filepath.Join(fixture, messagesFile), messages)
}
