// Package testkafka runs a real Apache Kafka on loopback, for tests and for
// `make kafka`: one node in KRaft mode, with storage that is removed at the end.
package testkafka

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	kafkago "github.com/segmentio/kafka-go"
)

const patience = 2 * time.Minute

// The cluster's id is any 16 bytes. Writing this file spares a run of Kafka's formatting tool.
const metaProperties = "version=1\nnode.id=1\ncluster.id=b3BzY29wZS10ZXN0LWthZg\n"

const serverProperties = `process.roles=broker,controller
node.id=1
controller.listener.names=CONTROLLER
inter.broker.listener.name=PLAINTEXT
listener.security.protocol.map=CONTROLLER:PLAINTEXT,PLAINTEXT:PLAINTEXT,SSL:SSL,SASL_SSL:SASL_SSL
log.dirs=data
num.partitions=4
auto.create.topics.enable=false
offsets.topic.replication.factor=1
offsets.topic.num.partitions=1
group.initial.rebalance.delay.ms=0
group.min.session.timeout.ms=1000
group.coordinator.append.linger.ms=0
broker.heartbeat.interval.ms=500
broker.session.timeout.ms=4000
controller.quorum.election.timeout.ms=200
log.cleaner.dedupe.buffer.size=4194304
`

// Options change the broker.
type Options struct {
	Port       int      // of the plain listener; any free one if 0
	Secure     []string // further listeners, on free ports: SSL, SASL_SSL
	Properties []string // further lines of server.properties
}

// Broker is a Kafka and its storage.
type Broker struct {
	Addr   string            // of the plain listener
	Secure map[string]string // the addresses of the others

	jars, dir string
	cmd       *exec.Cmd
	exited    chan struct{}
}

// Run starts a broker that ends with the test. Without Java or Maven the test
// is skipped, unless CI is true.
func Run(t testing.TB, o Options) *Broker {
	t.Helper()
	b, err := New(t.Context(), o)
	Require(t, err)
	t.Cleanup(b.Close)
	return b
}

// Require ends a test, as Run does, if New failed.
func Require(t testing.TB, err error) {
	t.Helper()
	if errors.Is(err, ErrNotInstalled) && os.Getenv("CI") != "true" {
		t.Skip("this test on Kafka is left out: ", err)
	}
	if err != nil {
		t.Fatal(err)
	}
}

// New installs Kafka if need be, and returns when it serves. The context bounds the start alone.
func New(ctx context.Context, o Options) (*Broker, error) {
	jars, err := install(ctx)
	if err != nil {
		return nil, err
	}
	ports := append([]int{o.Port, 0}, make([]int, len(o.Secure))...)
	addrs, err := FreeAddrs(ctx, ports...)
	if err != nil {
		return nil, fmt.Errorf("choose another port for Kafka: %w", err)
	}
	b := &Broker{Addr: addrs[0], Secure: map[string]string{}, jars: jars}
	listeners := "PLAINTEXT://" + b.Addr
	for i, name := range o.Secure {
		b.Secure[name] = addrs[2+i]
		listeners += "," + name + "://" + addrs[2+i]
	}
	properties := slices.Concat([]string{
		serverProperties, "controller.quorum.voters=1@" + addrs[1],
		"advertised.listeners=" + listeners, "listeners=" + listeners + ",CONTROLLER://" + addrs[1],
	}, o.Properties)
	b.dir, err = os.MkdirTemp("", "opscope-kafka-")
	if err != nil {
		return nil, err
	}
	err = errors.Join(
		os.Mkdir(filepath.Join(b.dir, "data"), 0o750),
		os.WriteFile(filepath.Join(b.dir, "data", "meta.properties"), []byte(metaProperties), 0o600),
		os.WriteFile(filepath.Join(b.dir, "server.properties"), []byte(strings.Join(properties, "\n")), 0o600))
	if err == nil {
		err = b.Start(ctx)
	}
	if err != nil {
		b.Close()
		return nil, err
	}
	return b, nil
}

// Start runs a stopped broker again, on the same storage and ports.
func (b *Broker) Start(ctx context.Context) error {
	log, err := os.Create(filepath.Join(b.dir, "log"))
	if err != nil {
		return err
	}
	defer log.Close()
	cmd := exec.CommandContext(context.WithoutCancel(ctx), "java",
		"-Xms128m", "-Xmx512m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData",
		"-Dorg.slf4j.simpleLogger.defaultLogLevel=warn", "-cp", filepath.Join(b.jars, "*"),
		"kafka.Kafka", "server.properties")
	cmd.Dir, cmd.Stdout, cmd.Stderr, cmd.SysProcAttr = b.dir, log, log, diesWithParent()
	if err := cmd.Start(); err != nil {
		return err
	}
	exited := make(chan struct{})
	b.cmd, b.exited = cmd, exited
	go func() {
		_ = cmd.Wait() // its log says more
		close(exited)
	}()
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	for !b.serves(ctx) {
		select {
		case <-exited:
			return fmt.Errorf("the broker ended at its start (it needs Java 17 or later):\n%s", b.Log())
		case <-ctx.Done():
			return fmt.Errorf("waiting for the broker: %w\n%s", ctx.Err(), b.Log())
		case <-time.After(50 * time.Millisecond):
		}
	}
	return nil
}

func (b *Broker) serves(ctx context.Context) bool {
	conn, err := kafkago.DialContext(ctx, "tcp", b.Addr)
	if err != nil {
		return false
	}
	defer conn.Close()
	if conn.SetDeadline(time.Now().Add(time.Second)) != nil {
		return false
	}
	brokers, err := conn.Brokers()
	return err == nil && len(brokers) > 0
}

// Stop shuts the broker down in good order, and keeps its storage.
func (b *Broker) Stop() {
	_ = b.cmd.Process.Signal(syscall.SIGTERM) // it may have ended
	select {
	case <-b.exited:
	case <-time.After(15 * time.Second):
		b.kill()
	}
}

// Close kills the broker and removes its storage.
func (b *Broker) Close() {
	if b.cmd != nil {
		b.kill()
	}
	_ = os.RemoveAll(b.dir)
}

func (b *Broker) kill() {
	_ = b.cmd.Process.Kill() // it may have ended
	<-b.exited
}

// Done is closed when the broker's process has ended.
func (b *Broker) Done() <-chan struct{} { return b.exited }

// Log returns the broker's warnings and errors since its last start.
func (b *Broker) Log() string {
	text, _ := os.ReadFile(filepath.Join(b.dir, "log"))
	return string(text)
}
