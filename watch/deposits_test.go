package watch

import (
	"strings"
	"testing"
	"time"

	"github.com/opscope/opscope/internal/config"
	"github.com/opscope/opscope/internal/ledger"
	"github.com/opscope/opscope/internal/store/alertstore"
	"github.com/opscope/opscope/test/kit/testdb"
)

// A reader in another process has only what the watcher has stored.
func TestBothAlertsAndEveryReaderAdviseOneTopUp(t *testing.T) {
	w := &world{T: t, db: testdb.New(t), now: time.Now()}
	w.restart()
	policies := []config.Policy{{Address: sponsor, MinRunway: 21 * 24 * time.Hour}}
	w.checks.Policies = func(uint64) []config.Policy { return policies }
	w.trouble()
	w.rounds()
	reader := ledger.New(w.db)
	minimums, err := reader.Minimums(t.Context())
	w.must(err)
	deposits, err := reader.Deposits(t.Context(), ledger.Filter{Minimums: minimums})
	w.must(err)
	alerts, err := alertstore.OpenAlerts(t.Context(), w.db, []string{"low-balance", "low-runway"})
	w.must(err)
	d := deposits[0]
	if len(alerts) != 2 || d.TopUpDays() != 42 || d.AdvisedTopUp().Cmp(d.TopUp(42)) < 0 {
		t.Fatalf("%d alerts, and %s wei for %g days", len(alerts), d.AdvisedTopUp(), d.TopUpDays())
	}
	for _, a := range alerts {
		amount := "Send " + ledger.Coins(1, d.AdvisedTopUp()) + " with"
		if !strings.Contains(a.Message, amount) || !strings.Contains(a.Message, "last 42 days") {
			t.Errorf("%q lacks %q", a.Message, amount)
		}
	}
}
