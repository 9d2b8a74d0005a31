// Package queue joins the stages, in memory or through Kafka. Delivery is at
// least once and in no promised order.
package queue

import (
	"context"
	"time"
)

// Message is what a queue carries.
type Message interface {
	// Msgsize estimates its size in bytes.
	Msgsize() int
}

// Pressing is a message that may end its consumer's rest.
type Pressing interface {
	IsPressing() bool
}

func isPressing(message any) bool {
	pressing, mayBe := message.(Pressing)
	return mayBe && pressing.IsPressing()
}

// Producer is a queue's entrance. Send returns when the queue holds the messages.
type Producer[M Message] interface {
	Send(ctx context.Context, messages ...M) error
}

// Consumer is a queue's exit.
type Consumer[M Message] interface {
	// Consume calls handle with batches of messages, until ctx ends, the queue
	// is closed and empty, or handle fails. A batch counts as delivered only
	// when handle has returned nil.
	Consume(ctx context.Context, batching Batching, handle func(context.Context, []M) error) error
}

// Batching says how long a consumer waits for more messages to handle with the first.
type Batching struct {
	Bytes int           // a batch of this size is full
	Quiet time.Duration // a batch ends when nothing more came for this long
	Wait  time.Duration // or when its first message has waited this long
	// A batch of BulkBytes is of a backfill, and waits BulkWait in all, or a tenth of it for more.
	BulkBytes int
	BulkWait  time.Duration
	// After a smaller batch, the next gathers for four times as long as that one took to handle, up to Rest.
	// A lone block then goes on at once, and the blocks of many chains share a batch.
	// After a batch of many messages that time is doubled, since the rest then saves the most.
	Rest time.Duration
	// While Demand has no readers, a queue in memory gathers [Routine] messages for as long as Hold.
	Demand *Demand
	Hold   time.Duration

	restUntil time.Time
}

// manyMessages is more than one chain sends at once.
const manyMessages = 6

// Handled notes a batch of some messages and bytes, whose handling began at a time and has just ended.
func (b *Batching) Handled(messages, size int, began time.Time) {
	if size >= b.BulkBytes {
		return
	}
	rest := min(4*time.Since(began), b.Rest)
	if messages >= manyMessages {
		rest *= 2
	}
	b.restUntil = time.Now().Add(rest)
}

// Collect takes one batch from a channel. It is empty only if the channel is
// closed or ctx has ended.
func Collect[M Message](ctx context.Context, from <-chan M, batching Batching) (batch []M, size int) {
	var quiet, deadline <-chan time.Time
	var bulk bool
	for len(batch) == 0 || size < batching.Bytes {
		select {
		case message, open := <-from:
			if !open {
				return batch, size
			}
			batch = append(batch, message)
			size += message.Msgsize()
			if !bulk && batching.BulkBytes > 0 && size >= batching.BulkBytes {
				bulk = true
				batching.Quiet = batching.BulkWait / 10
				deadline = time.After(batching.BulkWait)
			}
			if isPressing(message) {
				batching.restUntil = time.Time{}
			}
			rest := time.Until(batching.restUntil)
			quiet = time.After(max(batching.Quiet, rest))
			if deadline == nil {
				deadline = time.After(max(batching.Wait, rest))
			}
		case <-quiet:
			return batch, size
		case <-deadline:
			return batch, size
		case <-ctx.Done():
			return nil, 0
		}
	}
	return batch, size
}
