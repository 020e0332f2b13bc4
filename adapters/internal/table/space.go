package table

import (
	"bytes"
	"unicode"
)

// IsSpace reports whether r is blank or invisible, and so is stray at the edge of a cell.
func IsSpace(r rune) bool {
	return unicode.IsSpace(r) || r == 0 || r == '\x1a' || r == '\u200b' || r == '\ufeff'
}

// Trim drops stray spaces.
func Trim(text []byte) []byte { return bytes.TrimFunc(text, IsSpace) }

// MayHaveStraySpace is a quick test that spares most cells the [Trim].
func MayHaveStraySpace(text []byte) bool {
	return len(text) > 0 && (!IsVisibleASCII(text[0]) || !IsVisibleASCII(text[len(text)-1]))
}

// IsVisibleASCII reports whether a byte is one from "!" to "~". A smaller byte wraps around, so one comparison serves.
func IsVisibleASCII(b byte) bool { return b-'!' <= '~'-'!' }
