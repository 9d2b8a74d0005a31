package watch

import (
	"cmp"
	"context"
	"math/rand/v2"
	"time"

	"github.com/opscope/opscope/internal/store"
	"github.com/opscope/opscope/internal/store/leasestore"
)

const leaseJob = "writing to the database"

// whileLeased runs work whenever this watcher is the active one. Should two
// overlap for a moment, both give an alert the same id.
func (w *Watcher) whileLeased(ctx context.Context, work func(context.Context)) {
	lease := &leasestore.Lease{DB: w.DB, Role: "watch", Holder: cmp.Or(w.ID, rand.Uint64()), Length: 30 * time.Second}
	told := false
	lease.While(ctx, work, func(began time.Time, err error) {
		if w.health.note(leaseJob, began, err) && ctx.Err() == nil {
			w.Log.Warn("the watcher cannot record that it is the active one, and will try again",
				"error", store.Explain(err))
		}
		if err != nil || lease.Holds() {
			return
		}
		w.health.forget()
		if !told {
			w.Log.Info("another watcher is active, and this one stands by")
		}
		told = true
	})
}
