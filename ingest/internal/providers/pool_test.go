package ingest

import (
	"log/slog"
	"testing"
	"testing/synctest"
	"time"

	"github.com/opscope/opscope/internal/rpc"
)

func TestAnnouncementsChooseTheSourceAndThePace(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var p providers
		for range 2 {
			p.add(rpc.Over(nil, rpc.Endpoint{}, slog.Default()))
			s, _ := p.forPoll()
			p.answered(s, 1)
		}
		socket, others := p.sources[1], 0
		for head := range uint64(25) {
			time.Sleep(time.Second)
			p.announce(socket, head+2)
			if s, _ := p.forPoll(); s != socket {
				others++
			}
		}
		if others != 2 {
			t.Errorf("the other source was polled %d times in 25 s, want 2", others)
		}
		if !p.announces(26) || p.announces(27) {
			t.Error("a subscription delivers exactly when it has told of the head")
		}
		if time.Sleep(quietAfter); p.announces(26) {
			t.Error("a quiet subscription still counts")
		}
		if p.announce(socket, 27); !p.announce(socket, 0) || p.announces(27) {
			t.Error("a lost subscription still counts")
		}
	})
}
