package sqlout

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// unsafeRune is true of what a terminal may obey: control characters, and
// those that reorder or break a line.
func unsafeRune(r rune) bool {
	return unicode.IsControl(r) || (r >= utf8.RuneSelf && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp))
}

// spellBytes writes each byte of invalid UTF-8 by a format.
func spellBytes(text, format string) string {
	if utf8.ValidString(text) {
		return text
	}
	var out []byte
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], string(utf8.RuneError)) {
			out = fmt.Appendf(out, format, text[i])
		} else {
			out = utf8.AppendRune(out, r)
		}
	}
	return string(out)
}

// visible spells out unsafe characters, other than those to keep, and invalid bytes.
func visible(text, keep string) string {
	var out strings.Builder
	out.Grow(len(text))
	for _, r := range spellBytes(text, `\x%02x`) {
		if unsafeRune(r) && !strings.ContainsRune(keep, r) {
			out.WriteString(strings.Trim(fmt.Sprintf("%+q", r), "'"))
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}
