package gate

import (
	"context"
	"time"

	"github.com/ClickHouse/clickhouse-go/v2"
	"golang.org/x/time/rate"

	"github.com/opscope/opscope/internal/pause"
	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/gatestore"
)

// What a flood can fill.
const (
	mostUnrecorded = 20_000
	mostRefusals   = 1_000_000
	oldestRefusal  = 30 * store.OneDay
)

// recordLater is for the verdicts on which no cap rests. It drops those for which there is no room.
func (g *Gate) recordLater(v *gatestore.Verdict) {
	if v.Allowed && v.DryRun || !v.Allowed && v.Code == standby {
		return
	}
	select {
	case g.unrecorded <- v:
	default:
	}
}

func (g *Gate) record(ctx context.Context, db clickhouse.Conn) {
	var batch []*gatestore.Verdict
	write := func(ctx context.Context) error {
		for len(g.unrecorded) > 0 && len(batch) < mostUnrecorded {
			batch = append(batch, <-g.unrecorded)
		}
		ctx, cancel := context.WithTimeout(ctx, patience)
		defer cancel()
		return gatestore.Write(ctx, db, batch)
	}
	defer func() { _ = write(context.WithoutCancel(ctx)) }() // there is nobody left to tell
	trims := rate.Sometimes{Interval: time.Minute, Every: 20}
	for ctx.Err() == nil {
		if len(batch) == 0 {
			select {
			case v := <-g.unrecorded:
				batch = append(batch, v)
			case <-time.After(time.Minute):
			case <-ctx.Done():
			}
		}
		if write(ctx) == nil { // else the lease tells of it
			batch = nil
			trims.Do(func() {
				if err := gatestore.TrimRefusals(ctx, db, mostRefusals, oldestRefusal); err != nil && ctx.Err() == nil {
					g.Log.Warn("the gate cannot remove old refusals, and will try again", "error", store.Explain(err))
				}
			})
		}
		pause.Sleep(ctx, 250*time.Millisecond)
	}
}
