package pipelines

import (
	"bytes"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// withKnownDirective returns the text with a directive "%YAML 1.2" changed to 1.1, the only version that the
// library admits. The two differ in the types that they give to scalars, which a pipeline reads as text
// anyway. One digit changes, so every line keeps its number.
func withKnownDirective(text []byte) []byte {
	// The library reads UTF-16 too, which Windows PowerShell writes. This makes a copy in UTF-8.
	decoded, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), text)
	if err != nil {
		return text
	}
	for line := range bytes.Lines(decoded) {
		switch words := bytes.Fields(line); {
		case len(words) == 0 || words[0][0] == '#':
		case line[0] != '%':
			return text // directives stand only before the document
		case len(words) > 1 && string(words[0]) == "%YAML" && string(words[1]) == "1.2":
			line[bytes.IndexByte(line, '2')] = '1'
			return decoded
		}
	}
	return text
}
