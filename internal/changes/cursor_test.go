package changes

import (
	"encoding/base64"
	"hash/crc32"
	"testing"

	"github.com/opscope/opscope/internal/coverage"
)

func sample() Cursor {
	at := place{told: []coverage.Range{{From: 0, To: 9}, {From: 20, To: 1 << 40}}, floor: 3, partBlock: 12, nextPosition: 4}
	return Cursor{database: 1 << 63, born: 1e12, since: 1e9}.with(8453, at).with(1, place{})
}

func TestACursorThatIsCutOrChangedIsRefused(t *testing.T) {
	text := sample().String()
	if parsed, err := ParseCursor(text); err != nil || parsed.String() != text {
		t.Fatalf("%s is read as %s, with the error %v", text, parsed, err)
	}
	for i := range len(text) - 1 {
		for _, broken := range []string{text[:i], text[:i] + string(text[i]^1) + text[i+1:]} {
			if _, err := ParseCursor(broken); err == nil {
				t.Errorf("%s is taken", broken)
			}
		}
	}
}

// A client can make up a cursor with the right checksum.
func FuzzCursor(f *testing.F) {
	data, _ := base64.RawURLEncoding.DecodeString(sample().String())
	f.Add(data[:len(data)-crc32.Size])
	f.Fuzz(func(t *testing.T, data []byte) {
		cursor, err := parseNumbers(data)
		if err != nil {
			return
		}
		if again, err := ParseCursor(cursor.String()); err != nil || again.String() != cursor.String() {
			t.Errorf("%s is read as %s, with the error %v", cursor, again, err)
		}
		stored := &chain{ready: []coverage.Range{{From: 5, To: 50}}}
		for _, at := range cursor.places {
			if next, found := stored.nextBlocks(at, false); found && (next.From < 5 || next.To > 50) {
				t.Errorf("%v would be read, which is not stored", next)
			}
		}
	})
}
