// Package progressbar shows how a backfill or a long command goes: as bars on a
// terminal, and as log lines elsewhere.
package progressbar

import (
	"context"
	"fmt"
	"log/slog"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"
)

// Task is one chain's backfill, in blocks.
type Task struct {
	Name        string
	Total, Left uint64
}

// Screen is a stream that logs share with the bars, which stay below them.
type Screen struct {
	out  *os.File
	mu   sync.Mutex
	bars []string
}

// NewScreen writes to out.
func NewScreen(out *os.File) *Screen { return &Screen{out: out} }

func (s *Screen) Write(line []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return len(line), s.redraw(string(line), s.bars)
}

func (s *Screen) redraw(above string, bars []string) error {
	erase := strings.Repeat("\x1b[1A\x1b[2K", len(s.bars))
	s.bars = bars
	_, err := s.out.WriteString(erase + above + strings.Join(bars, ""))
	return err
}

func (s *Screen) show(bars []string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	_ = s.redraw("", bars) // there is nowhere to report a broken screen
}

type sample struct {
	at   time.Time
	done uint64
}

const (
	tick        = 500 * time.Millisecond
	logInterval = 10 * time.Second
	rateWindow  = 60 // ticks
	// Fewer blocks than this are the head's usual traffic, not a backfill.
	atTheHead = 100
)

// refresh shows the lines that draw returns, until ctx ends. Off a terminal the width is 0, and logs says when
// it is time for a log line.
func (s *Screen) refresh(ctx context.Context, draw func(width int, logs bool) []string) {
	defer s.show(nil)
	logged := time.Now()
	for ticks := time.Tick(tick); ; {
		select {
		case <-ctx.Done():
			return
		case <-ticks:
		}
		width, _, err := term.GetSize(int(s.out.Fd()))
		if err != nil || os.Getenv("TERM") == "dumb" {
			width = 0
		}
		logs := width == 0 && time.Since(logged) >= logInterval
		if logs {
			logged = time.Now()
		}
		s.show(draw(width, logs))
	}
}

// Watch shows the tasks until ctx ends.
func (s *Screen) Watch(ctx context.Context, log *slog.Logger, tasks func() []Task) {
	samples := map[string][]sample{}
	s.refresh(ctx, func(width int, logs bool) (bars []string) {
		for _, task := range tasks() {
			past, active := samples[task.Name]
			if task.Left == 0 && active {
				log.Info("caught up", "chain", task.Name, "blocks", task.Total)
				delete(samples, task.Name)
			}
			followsHead := task.Left < atTheHead && !active
			if task.Left == 0 || followsHead {
				continue
			}
			past = append(past[max(0, len(past)-rateWindow):], sample{time.Now(), task.Total - task.Left})
			samples[task.Name] = past
			rate, left := pace(past, task.Left)
			share := float64(task.Total-task.Left) / float64(task.Total)
			if width > 0 {
				bars = append(bars, bar(task.Name, share, rate, left, width))
			} else if logs {
				log.Info("backfilling", "chain", task.Name, "done", fmt.Sprintf("%.1f%%", 100*share),
					"blocks_per_second", int(rate), "time_left", left)
			}
		}
		return bars
	})
}

func pace(samples []sample, left uint64) (blocksPerSecond float64, timeLeft string) {
	first, last := samples[0], samples[len(samples)-1]
	if last.done <= first.done {
		return 0, "unknown"
	}
	rate := float64(last.done-first.done) / last.at.Sub(first.at).Seconds()
	return rate, (time.Duration(min(float64(left)/rate, 1e9)) * time.Second).String()
}

func bar(name string, share, rate float64, left string, width int) string {
	const cells = 20
	full := int(share * cells)
	return fit(fmt.Sprintf("%-16s %s%s %5.1f%%  %.0f blocks/s, %s left",
		name, strings.Repeat("█", full), strings.Repeat("░", cells-full), 100*share, rate, left), width)
}

// fit cuts a line that would wrap, since it could not be erased.
func fit(text string, width int) string {
	line := []rune(text)
	return string(line[:min(len(line), width-1)]) + "\n"
}
