package providers

import (
	"log/slog"
	"testing"
	"testing/synctest"
	"time"

	"github.com/opscope/opscope/internal/rpc"
)

func TestAnnouncementsChooseTheSourceAndThePace(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var p Pool
		for range 2 {
			p.Add(rpc.Over(nil, rpc.Endpoint{}, slog.Default()))
			s, _ := p.ForPoll()
			p.Answered(s, 1)
		}
		socket, others := p.sources[1], 0
		for head := range uint64(25) {
			time.Sleep(time.Second)
			p.announce(socket, head+2)
			if s, _ := p.ForPoll(); s != socket {
				others++
			}
		}
		if others != 2 {
			t.Errorf("the other source was polled %d times in 25 s, want 2", others)
		}
		if !p.Announces(26) || p.Announces(27) {
			t.Error("a subscription delivers exactly when it has told of the head")
		}
		if time.Sleep(quietAfter); p.Announces(26) {
			t.Error("a quiet subscription still counts")
		}
		if p.announce(socket, 27); !p.announce(socket, 0) || p.Announces(27) {
			t.Error("a lost subscription still counts")
		}
	})
}
