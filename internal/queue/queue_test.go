package queue

import (
	"context"
	"fmt"
	"testing"
	"testing/synctest"
	"time"
)

type note struct {
	at     int // milliseconds
	size   int
	isNews bool
}

func (n note) Msgsize() int { return n.size }
func (n note) IsNews() bool { return n.isNews }

func TestWhenBatchesAreHandled(t *testing.T) {
	block := func(at int) note { return note{at, 1, true} }
	report := func(at int) note { return note{at, 1, false} }
	for name, c := range map[string]struct {
		sent []note
		want string // each batch's time and length
	}{
		"at once when idle":             {[]note{block(0), block(3000)}, "[1:1 3001:1]"},
		"once in the interval":          {[]note{block(0), block(500), block(1900), block(2100)}, "[1:1 2001:2 4001:1]"},
		"reports wait too":              {[]note{block(0), report(100), report(2100)}, "[1:1 2001:1 4001:1]"},
		"a report holds back no block":  {[]note{report(0), report(100), block(200)}, "[1:1 201:2]"},
		"a backfill waits for no clock": {[]note{block(0), {100, 60, true}, {150, 10, true}}, "[1:1 250:2]"},
		"a full batch goes":             {[]note{block(0), {100, 100, true}}, "[1:1 100:1]"},
	} {
		synctest.Test(t, func(t *testing.T) {
			q, began := NewMemory[note](1000), time.Now()
			go func() {
				for _, n := range c.sent {
					time.Sleep(time.Until(began.Add(time.Duration(n.at) * time.Millisecond)))
					_ = q.Send(t.Context(), n)
				}
				time.Sleep(time.Minute)
				q.Close()
			}()
			batching := Batching{
				Bytes: 100, Quiet: time.Millisecond, Wait: time.Second, Interval: 2 * time.Second,
				BulkBytes: 50, BulkWait: time.Second,
			}
			var got []string
			err := q.Consume(t.Context(), batching, func(_ context.Context, batch []note) error {
				got = append(got, fmt.Sprintf("%d:%d", time.Since(began).Milliseconds(), len(batch)))
				return nil
			})
			if err != nil || fmt.Sprint(got) != c.want {
				t.Errorf("%s: got %v, %v; want %s", name, got, err, c.want)
			}
		})
	}
}
