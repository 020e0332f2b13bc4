package table

import (
	"bytes"
	"unicode"

	"github.com/penstock-flow/penstock/adapters/internal/textio/ascii"
)

// IsSpace reports whether r is blank or invisible, and so is stray at the edge of a cell.
func IsSpace(r rune) bool {
	return unicode.IsSpace(r) || r == 0 || r == '\x1a' || r == '\u200b' || r == '\ufeff'
}

// Trim drops stray spaces.
func Trim(text []byte) []byte { return bytes.TrimFunc(text, IsSpace) }

// MayHaveStraySpace is a quick test that spares most cells the [Trim].
func MayHaveStraySpace(text []byte) bool {
	return len(text) > 0 && (!ascii.IsVisible(text[0]) || !ascii.IsVisible(text[len(text)-1]))
}
