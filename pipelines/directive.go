package pipelines

import (
	"bytes"
	"slices"
)

// withKnownDirective returns the text with a directive "%YAML 1.2" changed to 1.1, the only version that the
// library admits. The two differ in the types that they give to scalars, which a pipeline reads as text
// anyway. One digit changes, so every line keeps its number.
func withKnownDirective(text []byte) []byte {
	rest := bytes.TrimPrefix(text, []byte("\ufeff"))
	at := len(text) - len(rest)
	for line := range bytes.Lines(rest) {
		switch words := bytes.Fields(line); {
		case len(words) == 0 || words[0][0] == '#':
		case line[0] != '%':
			return text // directives stand only before the document
		case len(words) > 1 && string(words[0]) == "%YAML" && string(words[1]) == "1.2":
			text = slices.Clone(text)
			text[at+bytes.IndexByte(line, '2')] = '1'
			return text
		}
		at += len(line)
	}
	return text
}
