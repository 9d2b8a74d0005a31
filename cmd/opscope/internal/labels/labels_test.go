package labels

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/opscope/opscope/contracts"
)

const safeFactory = "0x4e1DCf7AD4e460CfD30791CCC4F9c8a4f820ec67"

func load(t *testing.T, text string) ([]Label, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "labels.csv")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	set, err := Load([]string{path})
	return set.Labels, err
}

func TestFilesWin(t *testing.T) {
	all, err := load(
		t,
		"Label;Address;Chain ID\nFirst;"+safeFactory+"\nOurs;'"+safeFactory+";\nOn Base;"+safeFactory+";8453\n",
	)
	if err != nil || len(all) != len(contracts.Labels())+1 {
		t.Fatalf("%d labels, %v", len(all), err)
	}
	address := common.HexToAddress(safeFactory)
	got := slices.DeleteFunc(all, func(label Label) bool { return label.Address != address })
	want := []Label{
		{0, address, "Ours", "factory", "safe", "Safe"},
		{8453, address, "On Base", "factory", "safe", "Safe"},
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestBadRowsAreNamed(t *testing.T) {
	for row, want := range map[string]string{
		"4.5E+47,a":              `line 2: address "4.5E+47" is not`,
		safeFactory:              "has no name",
		safeFactory + ",a,8.453": `chain_id "8.453" is no chain id`,
	} {
		if _, err := load(t, "address,name,chain\n"+row); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", row, err, want)
		}
	}
}
