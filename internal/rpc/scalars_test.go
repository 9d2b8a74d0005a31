package rpc

import (
	"bytes"
	"encoding/hex"
	"strings"
	"testing"
)

func FuzzUnhexAgreesWithThePlainOne(f *testing.F) {
	for _, seed := range []string{"", "0", "zz", strings.Repeat("0", 62) + "aB", "12" + strings.Repeat("0", 47)} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		want, wantErr := hex.DecodeString(text)
		got := make([]byte, len(text)/2)
		if err := unhex(got, []byte(text)); (err == nil) != (wantErr == nil) || err == nil && !bytes.Equal(got, want) {
			t.Errorf("got %x, %v; want %x, %v", got, err, want, wantErr)
		}
	})
}
