package progressbar

import (
	"context"
	"fmt"
	"log/slog"
	"sync/atomic"
	"time"
)

// quick is how long some work may take without a bar.
const quick = 2 * time.Second

// Counter is the progress of a command's work. Its total is 0 while that is unknown.
type Counter struct {
	Done, Total atomic.Uint64
	// Stop takes it off the screen.
	Stop func()
}

// Count shows some work, such as "restoring", until it is stopped. Quick work shows nothing.
// Without a unit, only the time is shown. A screen shows one thing at a time.
func (s *Screen) Count(log *slog.Logger, doing, unit string) *Counter {
	ctx, cancel := context.WithCancel(context.Background())
	ended, began := make(chan struct{}), time.Now()
	c := &Counter{Stop: func() {
		cancel()
		<-ended
	}}
	go func() {
		defer close(ended)
		s.refresh(ctx, func(width int, logs bool) []string {
			elapsed := time.Since(began)
			switch {
			case width > 0 && elapsed >= quick:
				return []string{fit(doing+"  "+c.describe(unit, elapsed), width)}
			case logs:
				log.Info(doing, "progress", c.describe(unit, elapsed))
			}
			return nil
		})
	}()
	return c
}

func (c *Counter) describe(unit string, elapsed time.Duration) string {
	done, total := c.Done.Load(), c.Total.Load()
	elapsed = elapsed.Round(time.Second)
	switch {
	case unit == "":
		return fmt.Sprint(elapsed, " so far")
	case total == 0 || done > total:
		return fmt.Sprintf("%d %s in %s", done, unit, elapsed)
	}
	return fmt.Sprintf("%d%%, %d of %d %s in %s", 100*done/total, done, total, unit, elapsed)
}
