package app

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"reflect"
	"strings"
	"syscall"
	"time"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/textfile"
	"github.com/opscope/opscope/watch"
)

// edition is the settings as they were last read.
type edition struct {
	settings *config.Config
	replaced chan struct{}
}

func (a *App) publish(settings *config.Config) {
	if old := a.edition.Swap(&edition{settings, make(chan struct{})}); old != nil {
		close(old.replaced)
	}
}

// following runs work with a copy of the settings, and again whenever a part of them has changed.
func (a *App) following(
	ctx context.Context, partOf func(*config.Config) any, work func(context.Context, *config.Config) error,
) error {
	for {
		first := a.edition.Load()
		running, stop := context.WithCancelCause(ctx)
		go func() {
			part := partOf(first.settings)
			for latest := first; reflect.DeepEqual(partOf(latest.settings), part); latest = a.edition.Load() {
				select {
				case <-latest.replaced:
				case <-running.Done():
					return
				}
			}
			stop(config.ErrReplaced)
		}()
		err := work(running, first.settings.Clone())
		if stop(nil); ctx.Err() != nil || !errors.Is(context.Cause(running), config.ErrReplaced) {
			return err
		}
	}
}

// UntilHangUp ends with a SIGHUP, unless that is ignored, as under nohup, or a role takes it to read its file again.
func (a *App) UntilHangUp(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(ctx)
	wasIgnored, hangUps := signal.Ignored(syscall.SIGHUP), make(chan os.Signal, 1)
	signal.Notify(hangUps, syscall.SIGHUP)
	go func() {
		for range hangUps {
			if a.followsConfig.Load() {
				a.mustReread.Store(true)
			} else if !wasIgnored {
				cancel()
			}
		}
	}()
	return ctx, cancel
}

// configPause is between two looks at the file. It is read once it has stayed the same for one.
const configPause = 150 * time.Millisecond

// followConfig reads the file again when it has changed, and after a SIGHUP.
func (a *App) followConfig(ctx context.Context, s *server) {
	read := a.config.Stamp
	for before := read; pause.Sleep(ctx, configPause); {
		now := textfile.Stamp(a.config.File)
		if now == before && (a.mustReread.Swap(false) || now != read) {
			read = now
			a.reread(s)
		}
		before = now
	}
}

func (a *App) reread(s *server) {
	next, needRestart, err := a.edition.Load().settings.Reread(os.Args[1:])
	if err == nil {
		err = watch.CheckSettings(next.Channels, next.Streams)
	}
	if err != nil {
		a.log.Error("the config file was not loaded, and the settings stay as they were: " + err.Error())
		a.configFailure.Store(&err)
		return
	}
	a.configFailure.Store(nil)
	s.guard.SetKeys(next.Access)
	a.publish(next)
	a.log.Info("the config file was read again")
	if len(needRestart) > 0 {
		a.log.Warn("these settings have changed, and need a restart: " + strings.Join(needRestart, ", "))
	}
}
