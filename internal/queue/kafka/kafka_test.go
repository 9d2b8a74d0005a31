package kafka

import (
	"context"
	"errors"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	kafkago "github.com/segmentio/kafka-go"

	"github.com/opscope/opscope/internal/queue"
	"github.com/opscope/opscope/internal/segment"
	"github.com/opscope/opscope/test/kit/testkafka"
)

func TestOnABroker(t *testing.T) {
	cert := certificate(t)
	pem, err := os.ReadFile(cert)
	check(t, err)
	const login = "listener.name.sasl_ssl."
	const scram = ".sasl.jaas.config=org.apache.kafka.common.security.scram.ScramLoginModule required;"
	broker := testkafka.Run(t, testkafka.Options{Secure: []string{"SSL", "SASL_SSL"}, Properties: []string{
		"ssl.keystore.type=PEM", "ssl.keystore.location=" + cert, "listener.name.ssl.ssl.client.auth=required",
		"ssl.truststore.type=PEM", "ssl.truststore.certificates=" + strings.ReplaceAll(string(pem), "\n", " "),
		"sasl.enabled.mechanisms=PLAIN,SCRAM-SHA-256,SCRAM-SHA-512,OAUTHBEARER", login + "scram-sha-256" + scram, login + "scram-sha-512" + scram,
		login + `plain.sasl.jaas.config=org.apache.kafka.common.security.plain.PlainLoginModule required user_indexer="right";`,
		login + "oauthbearer.sasl.jaas.config=org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginModule required " +
			`unsecuredLoginStringClaim_sub="broker" unsecuredValidatorRequiredScope="kafka";`,
		"log.initial.task.delay.ms=0", "log.retention.check.interval.ms=200",
	}})
	t.Run("any size arrives whole", func(t *testing.T) { testSizes(newFixture(t, broker, 0)) })
	t.Run("commit follows handle", func(t *testing.T) { testCommit(newFixture(t, broker, 1)) })
	t.Run("large batches fill", func(t *testing.T) { testFullBatches(newFixture(t, broker, 4)) })
	t.Run("no commit past a part", func(t *testing.T) { testIncomplete(newFixture(t, broker, 1)) })
	t.Run("dead letters", func(t *testing.T) { testDeadLetters(newFixture(t, broker, 1)) })
	t.Run("newer format", func(t *testing.T) { testNewerFormat(newFixture(t, broker, 1)) })
	t.Run("retention", func(t *testing.T) { testRetention(newFixture(t, broker, 1)) })
	t.Run("consumers share a chain", func(t *testing.T) { testSharing(newFixture(t, broker, 4)) })
	t.Run("logins", func(t *testing.T) { testLogins(t, broker, cert) })
	t.Run("a broker hangs", func(t *testing.T) { testHangingBroker(t, broker) })
	t.Run("topics return", func(t *testing.T) { testTopicsReturn(newFixture(t, broker, 3)) })
	t.Run("readiness", func(t *testing.T) { testReadiness(newFixture(t, broker, 1)) })
	t.Run("outage", func(t *testing.T) { testOutage(newFixture(t, broker, 2), broker) })
}

func (f fixture) configure(name, value string) {
	response, err := f.client.AlterConfigs(
		f.t.Context(),
		&kafkago.AlterConfigsRequest{Resources: []kafkago.AlterConfigRequestResource{{
			ResourceType: kafkago.ResourceTypeTopic, ResourceName: f.raw.name, Configs: []kafkago.AlterConfigRequestConfig{{Name: name, Value: value}},
		}}},
	)
	check(f.t, err)
	for _, err := range response.Errors {
		check(f.t, err)
	}
}

func testSizes(f fixture) {
	t, got := f.t, consume(f.t, f.Cluster)
	sent := []*segment.Raw{sample(1, 1), sample(2, largestPart), sample(3, 3<<20), sample(4, 20<<20), sample(5, 2<<20)}
	check(t, f.Raw().Send(t.Context(), sent...))
	got.await(t, sent...)

	f.configure("max.message.bytes", "20000")
	block := uint64(10)
	eventually(t, "smaller parts", func() bool {
		block++
		check(t, f.Raw().Send(t.Context(), sample(block, 1<<20)))
		got.await(t, sample(block, 1<<20))
		return f.partSize.Load() < 20000
	})
}

func testCommit(f fixture) {
	t, failure := f.t, errors.New("the next stage failed")
	check(t, f.Raw().Send(t.Context(), sample(1, 10)))
	if err := f.Raw().Consume(t.Context(), batching, func(context.Context, []*segment.Raw) error { return failure }); !errors.Is(
		err,
		failure,
	) {
		t.Fatal("Consume returned ", err)
	}
	if lag := f.metric("opscope_consumer_lag_messages"); lag != 1 {
		t.Errorf("the lag is %v, want 1", lag)
	}
	second := consume(t, f.Cluster)
	second.await(t, sample(1, 10))
	f.awaitLag(0)
	second.stop()

	third := consume(t, f.Cluster)
	check(t, f.Raw().Send(t.Context(), sample(2, 10)))
	if third.await(t, sample(2, 10)); third.has(1) {
		t.Error("a committed message came again")
	}
}

// metric sums a metric over the topics.
func (f fixture) metric(name string) (sum float64) {
	registry := prometheus.NewPedanticRegistry()
	check(f.t, registry.Register(f.Collector()))
	families, err := registry.Gather()
	check(f.t, err)
	for _, family := range families {
		for _, m := range family.GetMetric() {
			if family.GetName() == name {
				sum += m.GetGauge().GetValue() + m.GetCounter().GetValue()
			}
		}
	}
	return sum
}

func testIncomplete(f fixture) {
	t := f.t
	value, err := encode(sample(2, 100))
	check(t, err)
	check(t, f.Raw().Send(t.Context(), sample(1, 10)))
	f.put(value[:50], "format", "1", "id", "a", "part", "0", "parts", "2")
	check(t, f.Raw().Send(t.Context(), sample(3, 10)))
	first := consume(t, f.Cluster)
	first.await(t, sample(1, 10), sample(3, 10))
	f.awaitLag(2)
	first.stop()

	f.put(value[50:], "format", "1", "id", "a", "part", "1", "parts", "2")
	consume(t, f.Cluster).await(t, sample(2, 100))
	f.awaitLag(0)
}

func compress(t testing.TB, packed string) []byte {
	encoder, err := compressor()
	check(t, err)
	return encoder.EncodeAll([]byte(packed), nil)
}

func testDeadLetters(f fixture) {
	t := f.t
	f.put([]byte("text"))
	f.put([]byte("text"), "format", "1")
	f.put(compress(t, "\x81\xa6blocks\xdd\xff\xff\xff\xff"), "format", "1")
	f.put(compress(t, "\x80"), "format", "1")
	f.put([]byte("text"), "format", "1", "id", "a", "part", "2", "parts", "2")
	reasons := []string{"format header", "not zstd", "not MessagePack", "no chain", "describe a part"}
	check(t, f.Raw().Send(t.Context(), sample(1, 10)))
	consume(t, f.Cluster).await(t, sample(1, 10))
	f.awaitLag(0)

	dead, err := f.fetch(t.Context(), f.dead, 0, 0)
	check(t, err)
	if counted := f.metric("opscope_dead_letters_total"); len(dead.records) != len(reasons) ||
		int(counted) != len(reasons) {
		t.Fatalf("%d dead letters and %v counted, want %d", len(dead.records), counted, len(reasons))
	}
	for i, r := range dead.records {
		if !strings.Contains(r.header("reason"), reasons[i]) || r.header("topic") != f.raw.name {
			t.Errorf("dead letter %d has the headers %s, want the reason %q", i, r.headers, reasons[i])
		}
	}
	if value := string(dead.records[0].value); value != "text" {
		t.Errorf("a dead letter holds %q", value)
	}
}

func testNewerFormat(f fixture) {
	f.put([]byte("text"), "format", "2")
	err := f.Raw().
		Consume(f.t.Context(), batching, func(context.Context, []*segment.Raw) error { return errors.New("handled") })
	wantError(f.t, err, "has format 2 and this version reads format 1: upgrade")
	f.awaitLag(1)
}

func testRetention(f fixture) {
	t := f.t
	check(t, f.Raw().Send(t.Context(), sample(1, 10), sample(2, 10)))
	f.configure("retention.ms", "1")
	f.awaitLag(0)
	consume(t, f.Cluster)
	eventually(t, "a warning", func() bool { return f.logged("messages expired") == 1 && f.logged("messages=2") == 1 })
}

func testSharing(f fixture) {
	t, block := f.t, uint64(0)
	first, second := consume(t, f.Cluster), consume(t, f.Cluster)
	eventually(t, "both consumers to get a part of one round", func() bool {
		var toFirst, toSecond bool
		for range 16 {
			block++
			check(t, f.Raw().Send(t.Context(), sample(block, 10)))
			eventually(t, "a message", func() bool { return first.has(block) || second.has(block) })
			toFirst, toSecond = toFirst || !second.has(block), toSecond || !first.has(block)
		}
		return toFirst && toSecond
	})
}

func testOutage(f fixture, broker *testkafka.Broker) {
	t, got := f.t, consume(f.t, f.Cluster)
	check(t, f.Raw().Send(t.Context(), sample(1, 10)))
	got.await(t, sample(1, 10))
	broker.Stop()
	if f.Ping(t.Context()) == nil {
		t.Error("a stopped broker answers")
	}
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	done := make(chan error, 2)
	go func() { done <- f.Raw().Send(ctx, sample(2, 3<<20)) }()
	go func() {
		late, err := Connect(ctx, f.options, f.log)
		if err == nil {
			late.Close()
		}
		done <- err
	}()
	eventually(t, "a warning", func() bool { return f.logged("not available") > 0 })
	check(t, broker.Start(ctx))
	check(t, errors.Join(<-done, <-done))
	got.await(t, sample(2, 3<<20))
}

// BenchmarkRoundTrip is the time from Send to handle, one message at a time.
func BenchmarkRoundTrip(b *testing.B) {
	c := connect(b, Options{Brokers: []string{testkafka.Run(b, testkafka.Options{}).Addr}}, nil)
	arrived := make(chan struct{})
	go func() {
		eager := batching
		eager.Quiet = time.Microsecond
		_ = c.Raw().
			Consume(b.Context(), eager, func(context.Context, []*segment.Raw) error { arrived <- struct{}{}; return nil })
	}()
	for name, size := range map[string]int{"1KB": 1 << 10, "2MB": 2 << 20} {
		message := sample(1, size)
		trip := func() { check(b, c.Raw().Send(b.Context(), message)); <-arrived }
		trip()
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(size))
			for b.Loop() {
				trip()
			}
		})
	}
}

// No time ends a batch here, so one that has no room to fill is never handled.
func testFullBatches(f fixture) {
	const perBatch, batches = 3, 3
	ctx, cancel := context.WithTimeout(f.t.Context(), patience)
	defer cancel()
	for block := range uint64(perBatch * batches) {
		check(f.t, f.Raw().Send(ctx, sample(block, 3<<20)))
	}
	enough := errors.New("enough")
	handled := 0
	bySize := queue.Batching{Bytes: leastReadAhead, Quiet: time.Hour, Wait: time.Hour}
	err := f.Raw().Consume(ctx, bySize, func(_ context.Context, batch []*segment.Raw) error {
		if len(batch) != perBatch {
			f.t.Errorf("a batch has %d messages, want %d", len(batch), perBatch)
		}
		handled++
		if handled == batches {
			return enough
		}
		return nil
	})
	if !errors.Is(err, enough) {
		f.t.Fatalf("%d of %d batches were handled: %v", handled, batches, err)
	}
}
