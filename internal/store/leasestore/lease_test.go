package leasestore

import (
	"errors"
	"sync/atomic"
	"testing"
	"time"

	"github.com/opscope/opscope/test/kit/testdb"
)

func TestMain(m *testing.M) { testdb.Main(m) }

type step struct {
	lease  *Lease
	length time.Duration
	holds  bool
}

func take(t *testing.T, steps ...step) {
	t.Helper()
	for i, step := range steps {
		if err := step.lease.Renew(t.Context(), step.length, func() {}); err != nil || step.lease.Holds() != step.holds {
			t.Errorf("step %d: it holds: %t (error %v)", i, step.lease.Holds(), err)
		}
	}
}

func TestAHolderKeepsItsPlaceOnlyIfItRenewsInTime(t *testing.T) {
	db := testdb.New(t)
	first, second, other := &Lease{DB: db, Holder: 9}, &Lease{DB: db, Holder: 1}, &Lease{DB: db, Holder: 5, Role: "gate"}
	take(t,
		step{first, time.Hour, true},
		step{second, time.Hour, false},
		step{other, time.Minute, true},
		step{first, time.Hour, true},
		step{first, 0, false}, // which lets it run out
		step{first, time.Hour, false},
		step{second, time.Hour, true},
	)
}

func TestALeaseFromTheFutureHoldsNobodyUp(t *testing.T) {
	for _, ahead := range []time.Time{time.Now().Add(time.Hour), time.Now().AddDate(1, 0, 0)} {
		db := testdb.New(t)
		if err := db.Exec(t.Context(), "INSERT INTO lease_rows VALUES (1, now() - 86400, ?, ?, '')", ahead, ahead.Add(time.Minute)); err != nil {
			t.Fatal(err)
		}
		earlier, later := &Lease{DB: db, Holder: 1}, &Lease{DB: db, Holder: 2}
		take(t, step{later, time.Minute, true}, step{earlier, time.Minute, false}, step{later, time.Minute, true})
	}
}

func TestARefusedRenewalLeavesWhatIsLeftAndALapseIsNoticed(t *testing.T) {
	var refuses atomic.Bool
	lease := &Lease{Holder: 1, DB: testdb.BeforeWrites(testdb.New(t), func(string) error {
		if refuses.Load() {
			return errors.New("No space left on device")
		}
		return nil
	})}
	take(t, step{lease, time.Hour, true})
	refuses.Store(true)
	lapses := 0
	if err := lease.Renew(t.Context(), time.Hour, func() { lapses++ }); err == nil || !lease.Holds() || lapses > 0 {
		t.Errorf("after one refusal it holds: %t, with %d lapses and the error %v", lease.Holds(), lapses, err)
	}
	refuses.Store(false)
	lease.until.Store(new(time.Now())) // as after a freeze, during which another may have been active
	if err := lease.Renew(t.Context(), time.Hour, func() { lapses++ }); err != nil || !lease.Holds() || lapses != 1 {
		t.Errorf("after it has run out it holds: %t, with %d lapses and the error %v", lease.Holds(), lapses, err)
	}
}
