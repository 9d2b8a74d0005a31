package store

import (
	"strings"
	"testing"

	"github.com/ClickHouse/clickhouse-go/v2"
)

func TestAnOldServerIsRefusedWithTheLeastVersion(t *testing.T) {
	for version, refused := range map[string]bool{"24.8.14.39": true, "25.4.1": true, "25.5.1": false, "25.12.1": false} {
		err := (&server{version: version}).checkVersion()
		if refused != (err != nil) || refused && !strings.Contains(err.Error(), "25.5") {
			t.Errorf("%s: %v", version, err)
		}
	}
}

func TestCloudIsReadConsistentlyWithoutAQuorum(t *testing.T) {
	settings := (&server{engine: "Shared"}).settings(true)
	if settings["select_sequential_consistency"] != 1 || settings["insert_quorum"] != nil {
		t.Errorf("the settings are %v", settings)
	}
}

func TestOnlyARefusalForWantOfAQuorumIsTriedAgain(t *testing.T) {
	codes := []int32{previousWriteLacksQuorum, previousWriteLacksQuorum, notEnoughSpace, previousWriteLacksQuorum}
	err := awaitingQuorum(t.Context(), func() error {
		refusal := &clickhouse.Exception{Code: codes[0]}
		codes = codes[1:]
		return refusal
	})
	if !HasCode(err, notEnoughSpace) || len(codes) != 1 {
		t.Errorf("it ends with %v, and %d answers are left", err, len(codes))
	}
}
