package calls

import (
	"slices"
	"testing"
)

func TestBuilderCodesOfEachSchema(t *testing.T) {
	marker := string(builderMarker)
	for suffix, want := range map[string][]string{
		"baseapp,morpho\x0e\x00" + marker:                               {"baseapp", "morpho"},
		"\xcc\xcc\x21\x05\x02app\x03\x01" + marker:                      {"app"},
		"\xa3\x61w\x62ww\x61a\x62aa\x61s\x81\x61s\x00\x10\x02" + marker: {"aa", "ww", "s"},
		"a\x00b,ok\x06\x00" + marker:                                    {"ok"},
		"app\xff\x00" + marker:                                          nil,
		"app\x03\x07" + marker:                                          nil,
		"app\x03\x00":                                                   nil,
	} {
		if got := BuilderCodes([]byte("call" + suffix)); !slices.Equal(got, want) {
			t.Errorf("%q gives %q, want %q", suffix, got, want)
		}
	}
}

func FuzzBuilderCodes(f *testing.F) {
	f.Add([]byte("\xa1\x61a\x62aa\x00\x06\x02"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if codes := BuilderCodes(append(data, builderMarker...)); len(codes) > maxBuilderCodes {
			t.Fatalf("%d codes", len(codes))
		}
	})
}
