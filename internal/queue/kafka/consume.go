package kafka

import (
	"context"
	"errors"
	"fmt"
	"net"
	"slices"
	"time"

	kafkago "github.com/segmentio/kafka-go"
	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"

	"github.com/opscope/opscope/internal/queue"
)

const (
	leastReadAhead = 8 << 20
	openedAtOnce   = 2
	leaveTimeout   = 3 * time.Second
)

// delivery is a step forward on a partition, with the message that it brought, if any.
type delivery[M Message] struct {
	messages  []M
	size      int
	partition int
	resumeAt  int64
}

func (d delivery[M]) Msgsize() int { return d.size }

func (d delivery[M]) IsNews() bool { return slices.ContainsFunc(d.messages, queue.IsNews[M]) }

// inbox bounds the batch that is being handled, and what is read ahead meanwhile.
type inbox[M Message] struct {
	deliveries chan delivery[M]
	room       *semaphore.Weighted
	capacity   int
	// turns lets few readers open a message at once. Else each partition would hold one while it waits for room.
	turns *semaphore.Weighted
}

func (in *inbox[M]) put(ctx context.Context, d delivery[M]) error {
	d.size = min(d.size, in.capacity)
	if err := in.room.Acquire(ctx, int64(d.size)); err != nil {
		return err
	}
	select {
	case in.deliveries <- d:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

// Consume implements queue.Consumer. It outlasts outages, and fails on a
// message of a newer format.
func (t *Topic[M]) Consume(
	ctx context.Context, batching queue.Batching, handle func(context.Context, []M) error,
) error {
	c := t.cluster
	group, err := kafkago.NewConsumerGroup(kafkago.ConsumerGroupConfig{
		ID:             t.group,
		Topics:         []string{t.name},
		Brokers:        c.options.Brokers,
		Dialer:         c.groupDialer(),
		StartOffset:    kafkago.FirstOffset,
		SessionTimeout: c.options.SessionTimeout,
		Timeout:        requestTimeout,
		// Members learn of a rebalance from a heartbeat, and the group stands still until all have.
		HeartbeatInterval: min(c.options.SessionTimeout/4, 500*time.Millisecond),
		JoinGroupBackoff:  100 * time.Millisecond,
	})
	if err != nil {
		return fmt.Errorf("kafka: %w", err)
	}
	defer leave(group)
	for {
		layout := c.unchanged()
		generation, err := t.join(ctx, group)
		if err != nil {
			return err
		}
		ended := make(chan error, 1)
		generation.Start(func(current context.Context) {
			ended <- t.serve(ctx, current, layout, generation, batching, handle)
		})
		if err := <-ended; err != nil {
			return err
		}
	}
}

// groupDialer connects only once the topics exist. The library rejoins by itself, and the group's leader
// then asks for the partitions in a way that makes a broker create a missing topic with its own defaults.
func (c *Cluster) groupDialer() *kafkago.Dialer {
	dialer := *c.dialer
	dialer.DialFunc = func(ctx context.Context, network, address string) (net.Conn, error) {
		conn, err := c.brokers.dial(ctx, network, address)
		if err != nil {
			return nil, err
		}
		if err := c.createTopics(ctx); err != nil {
			_ = conn.Close()
			return nil, err
		}
		return conn, nil
	}
	return &dialer
}

// join waits for the group's next generation. It retries all but the errors that need the user.
func (t *Topic[M]) join(ctx context.Context, group *kafkago.ConsumerGroup) (*kafkago.Generation, error) {
	var generation *kafkago.Generation
	err := t.cluster.retry(ctx, "joining the group "+t.group, func() (err error) {
		generation, err = group.Next(ctx)
		switch {
		case errors.Is(err, kafkago.InvalidSessionTimeout):
			const message = "kafka: the broker refuses a session timeout of %s: " +
				"choose one between its group.min.session.timeout.ms and group.max.session.timeout.ms"
			return permanent(fmt.Errorf(message, t.cluster.options.SessionTimeout))
		case errors.Is(err, kafkago.GroupAuthorizationFailed):
			return permanent(fmt.Errorf("kafka: the user needs the right to read as the group %s", t.group))
		}
		return err
	})
	return generation, err
}

// leave hands the partitions on at once, but does not wait long for a broker that is down.
func leave(group *kafkago.ConsumerGroup) {
	left, done := context.WithCancel(context.Background())
	go func() {
		defer done()
		_ = group.Close() // it never fails
	}()
	pause(left, leaveTimeout)
}

// serve consumes the partitions of one generation, and returns nil when that
// or the topics' layout is over. What was read ahead is dropped with it, and
// the broker refuses its late commits.
func (t *Topic[M]) serve(
	ctx, current, layout context.Context,
	generation *kafkago.Generation,
	batching queue.Batching,
	handle func(context.Context, []M) error,
) error {
	reading, stop := context.WithCancel(ctx)
	defer stop()
	defer context.AfterFunc(current, stop)()
	defer context.AfterFunc(layout, stop)()
	readers, reading := errgroup.WithContext(reading)

	// Room for a whole batch and no more would never let one fill, and each would wait for its time to run out.
	capacity := max(batching.Bytes*3/2, leastReadAhead)
	in := &inbox[M]{
		deliveries: make(chan delivery[M], 4096),
		room:       semaphore.NewWeighted(int64(capacity)),
		capacity:   capacity,
		turns:      semaphore.NewWeighted(openedAtOnce),
	}
	for _, assigned := range generation.Assignments[t.name] {
		readers.Go(func() error { return t.read(reading, assigned.ID, assigned.Offset, in) })
	}

	var failure error
	for reading.Err() == nil {
		batch, size := queue.Collect(reading, in.deliveries, &batching)
		var messages []M
		offsets := map[int]int64{}
		for _, d := range batch {
			messages = append(messages, d.messages...)
			offsets[d.partition] = d.resumeAt
		}
		// A rebalance does not cancel handle, so that its work is not done twice.
		if len(messages) > 0 {
			if failure = handle(ctx, messages); failure != nil {
				break
			}
		}
		// Offsets in a topic that is gone would skip messages in its successor.
		if len(batch) == 0 || layout.Err() != nil {
			break
		}
		in.room.Release(int64(size))
		if err := generation.CommitOffsets(map[string]map[int]int64{t.name: offsets}); err != nil {
			t.cluster.log.Info("offsets were not committed; some messages will be read again",
				"topic", t.name, "error", err)
			break
		}
	}
	stop()
	err := readers.Wait()
	switch {
	case failure != nil:
		return failure
	case errors.Is(err, errNewerFormat):
		return err
	}
	return ctx.Err()
}
