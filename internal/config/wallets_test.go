package config

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"
)

var walletA, walletB = "0x" + strings.Repeat("aa", 20), "0x" + strings.Repeat("bb", 20)

func TestAFileOfWalletsIsReadAsPeopleSaveIt(t *testing.T) {
	filled := strings.NewReplacer("$A", walletA, "$B", walletB, "$U", strings.ToUpper(walletB), "$H", "0x"+strings.Repeat("c", 64))
	for text, wantError := range map[string]string{
		"$A\n$B\n":         "",
		"$A, $B":           "",
		"# ours\n$A\n\n$U": "",
		"Users\n\nname;wallet;first\nAnn;\"$A\";$H\n;;\nBo;$B;\n": "",
		"$A\n0x1234\n":                  "line 2 has no address",
		"$A\n1.2E+47\n":                 "line 2 has no address",
		"wallet,owner\n$A,$B\n":         "line 2 has several addresses",
		"wallet\naaaa\nbbbb\n":          "it has no address",
		strings.Repeat("$A\n", 100_001): "more than 100000 wallets",
	} {
		got, err := parseWallets(filled.Replace(text))
		if wantError != "" && (err == nil || !strings.Contains(err.Error(), wantError)) {
			t.Errorf("%.60q gives the error %v, want %q", text, err, wantError)
		}
		if wantError == "" && !slices.Equal(slices.Sorted(maps.Keys(got)), []string{walletA, walletB}) {
			t.Errorf("%q gives %v, with the error %v", text, got, err)
		}
	}
}

func TestAFileOfWalletsIsReadAgainWhenItChanges(t *testing.T) {
	follower := WalletFollower{List: &WalletList{File: filepath.Join(t.TempDir(), "wallets.txt")}}
	for _, step := range []struct {
		text  string
		want  int
		fails bool
	}{{"", 0, false}, {walletA, 1, false}, {walletA + "\nbroken", 1, true}, {walletA + "\n" + walletB, 2, false}} {
		if err := os.WriteFile(follower.List.File, []byte(step.text), 0o600); err != nil {
			t.Fatal(err)
		}
		if got, err := follower.Current(); got == nil || len(got) != step.want || (err != nil) != step.fails {
			t.Errorf("%q gives %v, with the error %v", step.text, got, err)
		}
	}
}

func FuzzWallets(f *testing.F) {
	f.Add("wallet\n" + walletA + ";x\n")
	f.Fuzz(func(t *testing.T, text string) {
		wallets, _ := parseWallets(text)
		for wallet := range wallets {
			if !common.IsHexAddress(wallet) || !strings.Contains(strings.ToLower(text), wallet) {
				t.Errorf("%q gives %q", text, wallet)
			}
		}
	})
}
