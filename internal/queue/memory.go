package queue

import (
	"context"

	"golang.org/x/sync/semaphore"
)

// Memory is a queue within one process. It holds a bounded number of bytes, so
// a slow consumer slows its producers.
type Memory[M Message] struct {
	messages chan weighed[M]
	room     *semaphore.Weighted
	capacity int
}

type weighed[M Message] struct {
	message M
	size    int
}

func (w weighed[M]) Msgsize() int { return w.size }

func (w weighed[M]) IsNews() bool { return IsNews(w.message) }

// NewMemory makes a queue for that many bytes. A larger message passes alone.
func NewMemory[M Message](capacity int) *Memory[M] {
	return &Memory[M]{make(chan weighed[M], 4096), semaphore.NewWeighted(int64(capacity)), capacity}
}

// Send waits for room.
func (q *Memory[M]) Send(ctx context.Context, messages ...M) error {
	for _, message := range messages {
		size := min(message.Msgsize(), q.capacity)
		if err := q.room.Acquire(ctx, int64(size)); err != nil {
			return err
		}
		select {
		case q.messages <- weighed[M]{message, size}:
		case <-ctx.Done():
			q.room.Release(int64(size))
			return ctx.Err()
		}
	}
	return nil
}

// Close says that nothing more will be sent.
func (q *Memory[M]) Close() { close(q.messages) }

// Consume implements Consumer.
func (q *Memory[M]) Consume(ctx context.Context, batching Batching, handle func(context.Context, []M) error) error {
	for {
		batch, size := Collect(ctx, q.messages, &batching)
		if len(batch) == 0 {
			return ctx.Err()
		}
		messages := make([]M, len(batch))
		for i := range batch {
			messages[i] = batch[i].message
		}
		err := handle(ctx, messages)
		q.room.Release(int64(size))
		if err != nil {
			return err
		}
	}
}
