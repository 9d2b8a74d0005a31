package schema_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/opscope/opscope/internal/store/alertstore"
	"github.com/opscope/opscope/schema"
	"github.com/opscope/opscope/test/kit/testdb"
)

func TestAnUpgradeKeepsWhatTheWatcherHadDone(t *testing.T) {
	db, ctx := testdb.New(t), t.Context()
	statements := []string{
		`INSERT INTO policy_rows (policies) VALUES ('[{"chain_id":1,"paymaster":"0xab"}]')`,
		"INSERT INTO lease_rows (holder, renewed_at) SELECT 1, toDateTime(1700000000)",
		`INSERT INTO alert_rows (id, resolved_at, channels)
			SELECT 'old', now() - INTERVAL 9 DAY, ['slack'] UNION ALL SELECT 'owed', now(), ['slack']`,
	}
	for _, statement := range schema.Statements(false) {
		if strings.Contains(statement, "INTO place_rows") || strings.Contains(statement, "INTO delivery_rows") {
			statements = append(statements, statement)
		}
	}
	for _, statement := range statements {
		must(t, db.Exec(ctx, statement))
	}
	place, err := alertstore.ReadPlace(ctx, db)
	key := alertstore.RuleKey{ChainID: 1, Paymaster: "0xab", Name: alertstore.WithdrawalsRule}
	if err != nil || !slices.Equal(place.Rules, []alertstore.Rule{{RuleKey: key, Since: 1700000000}}) {
		t.Errorf("the place is %+v (error %v)", place, err)
	}
	due, err := alertstore.DeliverableAlerts(ctx, db, "slack")
	if err != nil || len(due) != 1 || due[0].ID != "owed" {
		t.Errorf("due are %+v (error %v)", due, err)
	}
}
