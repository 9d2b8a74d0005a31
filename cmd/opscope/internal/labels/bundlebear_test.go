package labels

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/ethereum/go-ethereum/common"
)

// invented writes files, in which @1 to @9 stand for addresses.
func invented(t *testing.T, files map[string]string) string {
	t.Helper()
	folder, tree := t.TempDir(), fstest.MapFS{}
	for name, text := range files {
		for n := range 10 {
			text = strings.ReplaceAll(text, fmt.Sprint("@", n), fmt.Sprintf("0x%040d", n))
		}
		tree[name] = &fstest.MapFile{Data: []byte(text)}
	}
	if err := os.CopyFS(folder, tree); err != nil {
		t.Fatal(err)
	}
	return folder
}

func model(header string, rows ...string) string {
	const top = "{{ config\n(materialized = 'table')\n}}\nSELECT * FROM (VALUES\n"
	return top + strings.Join(rows, "\n") + "\n) AS x (" + header + ")\n"
}

func TestBundleBearsListsFillTheGaps(t *testing.T) {
	folder := invented(t, map[string]string{
		"models/erc4337/labels/erc4337_labels_apps.sql": model("name, address, category",
			"('Joe''s (new) -- shop', '@1', NULL), -- it's ('not', '@9', 'this')",
			"('AcmeFactory', '@2', 'wallet'),",
			"('$COIN', '@3', 'ERC20')"),
		"models/erc4337/labels/erc4337_labels_factories.sql": model("name, address",
			"('zerodev_nut', '@2'),",
			"('short', '0x1234'),",
			"('other', '"+safeFactory+"'),",
			"('unclosed, '@9'),",
			"/* ('hidden', '@9'), */ ('acme_vault', '@8')"),
		"models/erc4337/labels/erc4337_labels_bundlers.sql": model("address, name",
			"('@4', 'pimlico'), ('@5', 'acme'),",
			"-- ('@9', 'gone'),",
			"('@5', 'rival')"),
		"models/eip7702/labels/eip7702_labels_authorized_contracts.sql": strings.ReplaceAll(
			model("name, address", "('ACME',   '@6'),", "('Crime', '@7')"), "\n", "\r\n"),
		"models/erc4337/labels/erc4337_labels_unheard_of.sql": model("name, address", "('new', '@9')"),
		"mine.csv": "address,name,Vendor\n@8,Our vault,ACME\n",
	})
	set, err := Load([]string{filepath.Join(folder, "mine.csv"), folder})
	if err != nil {
		t.Fatal(err)
	}
	at := func(n byte) common.Address { return common.Address{19: n} }
	want := []Label{
		{0, at(1), "Joe's (new) -- shop", "app", "", "Joe's (new) -- shop"},
		{0, at(2), "ZeroDev factory", "factory", "", "ZeroDev"},
		{0, at(3), "$COIN", "app", "", ""},
		{0, at(4), "Pimlico bundler", "bundler", "", "Pimlico"},
		{0, at(5), "Acme bundler", "bundler", "", "Acme"},
		{0, at(6), "ACME", "implementation", "", "Acme"},
		{0, at(7), "Crime", "implementation", "", ""},
		{0, at(8), "Our vault", "factory", "", "Acme"},
	}
	if got := slices.DeleteFunc(set.Labels, Label.IsBuiltIn); !slices.Equal(got, want) {
		t.Errorf("got  %v\nwant %v", got, want)
	}
	told := slices.Concat(set.Credits, set.Warnings)
	wantTold := []string{
		"8 labels are from BundleBear", "unheard_of.sql is skipped", "bundlers.sql: line 7 gives",
		"factories.sql: line 6 is skipped", `but it stays with "Safe"`, "factories.sql: line 8 is skipped",
	}
	if !slices.EqualFunc(told, wantTold, strings.Contains) {
		t.Errorf("told:\n%s", strings.Join(told, "\n"))
	}
}

func TestWhatIsNoListIsRefused(t *testing.T) {
	folder := invented(t, map[string]string{"page/erc4337_labels_apps.sql": "<html>", "empty/README": ""})
	for name, want := range map[string]string{"page": "take the raw file", "empty": "none of BundleBear's lists"} {
		if _, err := Load([]string{filepath.Join(folder, name)}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", name, err, want)
		}
	}
}
