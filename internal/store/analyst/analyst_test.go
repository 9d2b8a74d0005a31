package analyst

import (
	"testing"
)

func TestOnlyGrantsToReadPassForAnAnalyst(t *testing.T) {
	for grant, want := range map[string]bool{
		"GRANT SELECT ON opscope.* TO a":                        true,
		"GRANT SHOW TABLES, SELECT(x, y), dictGet ON db.t TO a": true,
		"GRANT readers TO a":                                    true,
		"REVOKE SELECT ON opscope.labels FROM a":                true,
		"GRANT SELECT ON *.* TO a":                              false,
		"GRANT SELECT, INSERT ON opscope.* TO a":                false,
		"GRANT ALL ON opscope.* TO a":                           false,
		"GRANT READ ON URL TO a":                                false,
		"GRANT FILE ON *.* TO a":                                false,
	} {
		if got := grantsOnlyReading(grant); got != want {
			t.Errorf("%s: got %t", grant, got)
		}
	}
}
