package progressbar

import (
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestLongWorkIsLoggedAndQuickWorkIsNot(t *testing.T) {
	for _, c := range []struct {
		unit        string
		done, total uint64
		lasts       time.Duration
		want        []string
	}{
		{"MB", 30, 120, 9 * time.Second, nil},
		{"MB", 30, 120, 21 * time.Second, []string{"25%, 30 of 120 MB in 10s", "25%, 30 of 120 MB in 20s"}},
		{"rows", 30, 0, 11 * time.Second, []string{"30 rows in 10s"}},
		{"", 0, 0, 11 * time.Second, []string{"10s so far"}},
	} {
		file, err := os.Create(filepath.Join(t.TempDir(), "stderr"))
		if err != nil {
			t.Fatal(err)
		}
		defer file.Close()
		synctest.Test(t, func(*testing.T) {
			screen := NewScreen(file)
			counter := screen.Count(slog.New(slog.NewTextHandler(screen, nil)), "working", c.unit)
			counter.Done.Store(c.done)
			counter.Total.Store(c.total)
			time.Sleep(c.lasts)
			counter.Stop()
			time.Sleep(time.Minute)
		})
		log, err := os.ReadFile(file.Name())
		if err != nil || strings.Count(string(log), "\n") != len(c.want) {
			t.Errorf("after %s the log is %q (%v), want %q", c.lasts, log, err, c.want)
		}
		for _, line := range c.want {
			if !strings.Contains(string(log), `msg=working progress="`+line+`"`) {
				t.Errorf("the log %q lacks %q", log, line)
			}
		}
	}
}
