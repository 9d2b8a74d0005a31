package watch

import (
	"context"
	"fmt"
	"time"

	"github.com/opscope/opscope/internal/metrics"
)

// judgeStreams fires for a stream that stays held up, and sets the backlogs.
func judgeStreams(_ context.Context, c *checks, kind string, found *findings) error {
	for _, s := range c.streams {
		t, status := topic{Kind: kind, Subject: s.Name}, s.Status()
		if status == nil {
			found.hold(t)
			continue
		}
		for id, progress := range c.chains {
			if s.TakesChain(id) {
				backlog := status.Cursor.Backlog(id, progress.Stored())
				metrics.StreamBacklog.WithLabelValues(s.Name, fmt.Sprint(id)).Set(float64(backlog))
			}
		}
		if status.Failure == nil {
			continue
		}
		f := finding{topic: t}
		if lasted := time.Since(status.FailingSince); lasted > c.gracePeriod() {
			const words = "the stream %s has been held up for %s, since %v. It goes on from its place once that is mended."
			f.message = fmt.Sprintf(words, s.Name, lasted.Round(time.Second), status.Failure)
		}
		*found = append(*found, f)
	}
	return nil
}
