package queue

import (
	"testing"
	"testing/synctest"
	"time"
)

type small struct{}

func (small) Msgsize() int { return 1 }

func TestMessagesThatComeDuringTheRestShareABatch(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		batching := Batching{Bytes: 100, Quiet: time.Millisecond, Wait: time.Millisecond, BulkBytes: 50, Rest: time.Second}
		messages := make(chan small, 10)
		batching.Handled(1, 1, time.Now().Add(-100*time.Millisecond))
		go func() {
			for range 5 {
				time.Sleep(90 * time.Millisecond)
				messages <- small{}
			}
		}()
		if batch, _ := Collect(t.Context(), messages, batching); len(batch) != 4 {
			t.Errorf("a rest of 400 ms gathered %d messages, want 4", len(batch))
		}
		if batch, _ := Collect(t.Context(), messages, batching); len(batch) != 1 {
			t.Errorf("the batch after the rest has %d messages, want 1", len(batch))
		}
	})
}

func TestTheRestIsLongerAfterManyMessages(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		batching := Batching{BulkBytes: 50, Rest: time.Second}
		batching.Handled(manyMessages, 1, time.Now().Add(-time.Minute))
		if rest := time.Until(batching.restUntil); rest != 2*time.Second {
			t.Errorf("it rests %s", rest)
		}
	})
}

type news struct{ small }

func (news) IsPressing() bool { return true }

func TestAPressingMessageEndsTheRest(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		batching := Batching{Bytes: 100, Quiet: time.Millisecond, Wait: time.Millisecond, BulkBytes: 50, Rest: time.Second}
		batching.Handled(1, 1, time.Now().Add(-time.Second))
		messages := make(chan weighed[Message], 2)
		messages <- weighed[Message]{message: small{}, size: 1}
		messages <- weighed[Message]{message: news{}, size: 1}
		began := time.Now()
		batch, _ := Collect(t.Context(), messages, batching)
		if waited := time.Since(began); len(batch) != 2 || waited != batching.Quiet {
			t.Errorf("got %d messages after %s, want 2 after %s", len(batch), waited, batching.Quiet)
		}
	})
}
