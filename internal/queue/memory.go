package queue

import (
	"context"
	"slices"
	"time"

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

func (w weighed[M]) IsPressing() bool { return isPressing(w.message) }

func (w weighed[M]) isUrgent() bool {
	routine, mayBe := any(w.message).(Routine)
	return !mayBe || !routine.IsRoutine()
}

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
		batch, size := Collect(ctx, q.messages, batching)
		if len(batch) == 0 {
			return ctx.Err()
		}
		var held *heldBatch
		if batching.Hold > 0 && !slices.ContainsFunc(batch, weighed[M].isUrgent) {
			held = batching.Demand.hold()
		}
		if held != nil {
			batch, size = q.gather(ctx, batch, size, &batching, held.wanted)
		}
		messages := make([]M, len(batch))
		for i := range batch {
			messages[i] = batch[i].message
		}
		began := time.Now()
		err := handle(ctx, messages)
		batching.Handled(len(batch), size, began)
		q.room.Release(int64(size))
		if held != nil {
			held.finish()
		}
		if err != nil {
			return err
		}
	}
}

// gather adds to a held batch until it is wanted, due or full, or an urgent message comes.
func (q *Memory[M]) gather(
	ctx context.Context, batch []weighed[M], size int, batching *Batching, wanted <-chan struct{},
) ([]weighed[M], int) {
	due := time.After(batching.Hold)
	for size < batching.Bytes && !batch[len(batch)-1].isUrgent() {
		select {
		case message, open := <-q.messages:
			if !open {
				return batch, size
			}
			batch = append(batch, message)
			size += message.size
		case <-wanted:
			return batch, size
		case <-due:
			return batch, size
		case <-ctx.Done():
			return batch, size
		}
	}
	return batch, size
}
