// Package queue joins the stages, in memory or through Kafka. Delivery is at
// least once and in no promised order.
package queue

import (
	"cmp"
	"context"
	"time"
)

// Message is what a queue carries.
type Message interface {
	// Msgsize estimates its size in bytes.
	Msgsize() int
}

// News is a message that may have what readers wait for. Only other news holds it back, and no mere report.
type News interface {
	IsNews() bool
}

// IsNews reports whether a message is [News], and says that it has some.
func IsNews[M Message](message M) bool {
	news, mayBe := any(message).(News)
	return mayBe && news.IsNews()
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
	// Interval is the least time from one batch to the next. After a longer pause, a message goes on at once.
	Interval time.Duration

	// A batch of BulkBytes is of a backfill. It waits BulkWait in all, or a tenth of it for more.
	BulkBytes int
	BulkWait  time.Duration

	next, nextNews time.Time
}

// Collect takes one batch from a channel. It is empty only if the channel is
// closed or ctx has ended.
func Collect[M Message](ctx context.Context, from <-chan M, b *Batching) (batch []M, size int) {
	var due <-chan time.Time
	var first, bulkSince time.Time
	var hasNews bool
	for len(batch) == 0 || size < b.Bytes {
		select {
		case message, open := <-from:
			if !open {
				return batch, size
			}
			batch = append(batch, message)
			size += message.Msgsize()
			hasNews = hasNews || IsNews(message)
			first = cmp.Or(first, time.Now())
			if b.BulkBytes > 0 && size >= b.BulkBytes {
				bulkSince = cmp.Or(bulkSince, time.Now())
			}
			due = time.After(b.timeLeft(first, bulkSince, hasNews))
		case <-due:
			b.next = time.Now().Add(b.Interval)
			if hasNews {
				b.nextNews = b.next
			}
			return batch, size
		case <-ctx.Done():
			return nil, 0
		}
	}
	return batch, size
}

// timeLeft is how long a batch that has just got a message waits for another.
func (b *Batching) timeLeft(first, bulkSince time.Time, hasNews bool) time.Duration {
	if !bulkSince.IsZero() {
		return min(b.BulkWait/10, b.BulkWait-time.Since(bulkSince))
	}
	earliest := b.next
	if hasNews {
		earliest = b.nextNews
	}
	return max(time.Until(earliest), min(b.Quiet, b.Wait-time.Since(first)))
}
