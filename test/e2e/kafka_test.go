//go:build unix

package e2e

import (
	"context"
	"errors"
	"fmt"
	"os"
	"regexp"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	kafkago "github.com/segmentio/kafka-go"

	"github.com/opscope/opscope/internal/queue"
	"github.com/opscope/opscope/internal/segment"
)

func TestRolesOnKafka(t *testing.T) {
	s := startServers(t)
	t.Run("two ingesters", func(t *testing.T) { testTwoIngesters(s.deploy(t, "twice")) })
	t.Run("a dead letter", func(t *testing.T) { testDeadLetter(s.deploy(t, "spoilt")) })
	t.Run("faults and a replay", func(t *testing.T) {
		d := s.deploy(t, "faults")
		testFaults(d)
		testReplay(d)
	})
	// It is last, because it changes the chain.
	t.Run("changes", func(t *testing.T) {
		d := s.deploy(t, "changes")
		d.start("decode")
		d.start("sink")
		d.start("sink")
		d.ingest(d.chain.URL())
		d.api.catchUp(d.serve(), d.chain)
		testMirrors(t, d.chain, d.api, func(config string) *process {
			return spawn(t, "watch", "--listen", "127.0.0.1:0", "--clickhouse", d.dsn, "--config", config)
		})
	})
}

// terminate asks for a clean end.
func (p *process) terminate() {
	p.t.Helper()
	if code := p.stop(syscall.SIGTERM); code != 0 {
		p.t.Fatalf("opscope %s exited with %d", p.cmd.Args[1], code)
	}
}

// The ingesters cut the chain into different ranges. One is `run --kafka`, which has every role.
func testTwoIngesters(d *deployment) {
	node := startNarrowNode(d.t, d.chain)
	narrow := d.ingest(node.url)
	node.allow(narrow, 2) // it has read the progress, so it will not leave the work to the other
	run := d.start("run", "--rpc", d.chain.URL(), "--from-block", "0", "--listen", d.api.listen)
	node.allow(narrow, 10)
	node.open()
	d.api.catchUp(run, d.chain)
	narrow.terminate()
	d.drain(run)
	d.checkViews()
}

// allow lets an ingester make that many more requests for logs, and waits until it has.
func (n *narrowNode) allow(ingester *process, requests int) {
	ingester.t.Helper()
	for range requests {
		select {
		case n.permits <- struct{}{}:
		case <-ingester.exited:
			ingester.t.Fatal("the ingester ended")
		case <-time.After(patience):
			ingester.t.Fatal("the ingester asks for no more logs")
		}
	}
}

func testDeadLetter(d *deployment) {
	t, block := d.t, d.chain.Sent()[0].Block.Number
	node := startNarrowNode(t, d.chain)
	node.open()

	// The test passes the ingester's messages on, and spoils those with one block.
	var mended atomic.Bool
	var spoilt atomic.Pointer[segment.Claim]
	source, relayed := d.connect(t, "unspoilt"), make(chan error, 1)
	writer := &kafkago.Writer{
		Addr:         kafkago.TCP(d.broker.Addr),
		Topic:        d.name + ".raw",
		RequiredAcks: kafkago.RequireAll,
		BatchSize:    1,
	}
	defer writer.Close()
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		relayed <- source.Raw().Consume(ctx, queue.Batching{}, func(ctx context.Context, one []*segment.Raw) error {
			if claim := one[0].Claim; claim != nil && claim.From <= block && block <= claim.To && !mended.Load() {
				spoilt.Store(claim)
				return writer.WriteMessages(ctx, kafkago.Message{Value: []byte("spoilt"), Headers: []kafkago.Header{{Key: "format", Value: []byte("1")}}})
			}
			return d.cluster.Raw().Send(ctx, one...)
		})
	}()
	defer func() {
		cancel()
		if err := <-relayed; !errors.Is(err, context.Canceled) {
			t.Error(err)
		}
	}()

	api, decoder, _ := d.serve(), d.start("decode"), d.start("sink")
	ingester := d.ingest(node.url, "--kafka-prefix", "unspoilt", "--refetch-after", "1s")
	ingester.eventually(func() error {
		claim := spoilt.Load()
		if claim == nil || !strings.Contains(decoder.log(), d.name+".dead") {
			return errors.New("no dead letter is logged")
		}
		status := strings.Join(printed(t, "status", "--clickhouse", d.dsn), "")
		if hole := fmt.Sprintf(`holes +%d-%d\n`, claim.From, claim.To); !regexp.MustCompile(hole).MatchString(status) {
			return fmt.Errorf("status does not match %s:\n%s", hole, status)
		}
		return nil
	})
	mended.Store(true)
	d.api.catchUp(api, d.chain)
	d.checkViews()
}

// Each fault strikes just after some segments have set out. The node holds
// back the rest, so the backfill cannot end before the last fault.
func testFaults(d *deployment) {
	t, node := d.t, startNarrowNode(d.t, d.chain)
	api, ingester := d.serve(), d.ingest(node.url)
	decoders := []*process{d.start("decode"), d.start("decode")}
	sinks := []*process{d.start("sink"), d.start("sink")}
	d.awaitMembers(api, "decode", 2)
	d.awaitMembers(api, "sink", 2)
	for _, fault := range []func(){
		func() { decoders[0].stop(os.Kill); decoders[0] = d.start("decode") },
		func() { sinks[0].stop(os.Kill); sinks[0] = d.start("sink") },
		func() { ingester.stop(os.Kill); ingester = d.ingest(node.url) },
		func() { api.stop(os.Kill); api = d.serve() },
		func() { decoders = append(decoders, d.start("decode")); d.awaitMembers(api, "decode", 3) },
		func() {
			d.awaitMembers(api, "sink", 2)
			node.allow(ingester, 2)
			check(t, sinks[1].cmd.Process.Signal(syscall.SIGSTOP))
			defer func() { check(t, sinks[1].cmd.Process.Signal(syscall.SIGCONT)) }()
			d.awaitMembers(api, "sink", 1)
			d.drain(api)
		},
		func() { d.restartDatabase(t) },
		func() { d.broker.Stop(); check(t, d.broker.Start(t.Context())) },
	} {
		node.allow(ingester, 3)
		fault()
	}
	node.allow(ingester, 1)
	node.open()
	d.api.catchUp(api, d.chain)
	d.awaitAllStored()
	ingester.terminate()
	d.drain(api)
	d.checkViews()
	for _, p := range append(append(decoders, sinks...), api) {
		p.terminate() // which also shows that it outlasted every fault
	}
}

func (d *deployment) admin() *kafkago.Client {
	transport := &kafkago.Transport{}
	d.t.Cleanup(transport.CloseIdleConnections)
	return &kafkago.Client{Addr: kafkago.TCP(d.broker.Addr), Transport: transport, Timeout: patience}
}

// awaitMembers waits until a role's group has settled with that many members.
func (d *deployment) awaitMembers(p *process, role string, want int) {
	d.t.Helper()
	admin := d.admin()
	p.eventually(func() error {
		response, err := admin.DescribeGroups(
			d.t.Context(),
			&kafkago.DescribeGroupsRequest{GroupIDs: []string{d.name + "." + role}},
		)
		if err != nil {
			return err
		}
		if group := response.Groups[0]; group.GroupState != "Stable" || len(group.Members) != want {
			return fmt.Errorf(
				"the group of %s is %s with %d members, want %d",
				role,
				group.GroupState,
				len(group.Members),
				want,
			)
		}
		return nil
	})
}

// Deleting a group makes its role start again from offset 0.
func testReplay(d *deployment) {
	api, admin := d.serve(), d.admin()
	for _, group := range []string{d.name + ".decode", d.name + ".sink"} {
		before := d.lag()
		api.eventually(func() error {
			response, err := admin.DeleteGroups(d.t.Context(), &kafkago.DeleteGroupsRequest{GroupIDs: []string{group}})
			if err != nil {
				return err
			}
			return response.Errors[group]
		})
		if d.lag() <= max(before, 0) {
			d.t.Fatalf("%s has nothing to replay", group)
		}
	}
	d.start("decode")
	d.start("sink")
	d.drain(api)
	d.api.catchUp(api, d.chain)
	d.checkViews()
}
