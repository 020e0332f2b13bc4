// Package jsontext reads and writes JSON piece by piece. Unlike encoding/json it
// knows lines, reads Python's Infinity and NaN, and allocates nothing for a value.
package jsontext

import (
	"unicode"
	"unicode/utf8"

	"github.com/penstock-flow/penstock/adapters/internal/textio/ascii"
)

// AppendString appends text as a JSON string that is harmless on a terminal.
func AppendString(dst, text []byte) []byte {
	const hex = "0123456789abcdef"
	dst = append(dst, '"')
	for len(text) > 0 {
		plain := 0
		for plain < len(text) && needsNoEscape(text[plain]) {
			plain++
		}
		dst, text = append(dst, text[:plain]...), text[plain:]
		if len(text) == 0 {
			break
		}
		r, size := utf8.DecodeRune(text)
		text = text[size:]
		switch {
		case r == '"' || r == '\\':
			dst = append(dst, '\\', byte(r))
		case r == '\n':
			dst = append(dst, `\n`...)
		case unicode.IsControl(r) || r >= '\u2028' && r <= '\u202e' || r >= '\u2066' && r <= '\u2069':
			dst = append(dst, '\\', 'u', hex[r>>12], hex[r>>8&15], hex[r>>4&15], hex[r&15])
		default:
			dst = utf8.AppendRune(dst, r)
		}
	}
	return append(dst, '"')
}

func needsNoEscape(b byte) bool { return (ascii.IsVisible(b) || b == ' ') && b != '"' && b != '\\' }

// IsNumber reports whether text is a number by JSON's grammar.
func IsNumber(text []byte) bool {
	at := 0
	skip := func(choices string) bool {
		for i := range len(choices) {
			if at < len(text) && text[at] == choices[i] {
				at++
				return true
			}
		}
		return false
	}
	digits := func() bool {
		start := at
		for at < len(text) && ascii.IsDigit(text[at]) {
			at++
		}
		return at > start
	}
	skip("-")
	if !skip("0") && !digits() || skip(".") && !digits() {
		return false
	}
	if skip("eE") {
		skip("+-")
		if !digits() {
			return false
		}
	}
	return at == len(text)
}

// IsLiteral reports whether text is a number, a boolean, a list or an object, spelt as [Scanner.Value] returns it.
func IsLiteral(text []byte) bool {
	if len(text) > 0 && (text[0] == '[' || text[0] == '{') {
		s := NewScanner("", text)
		value, _ := s.Value()
		return s.Err() == nil && string(value) == string(text)
	}
	return IsNumber(text) || string(text) == "true" || string(text) == "false"
}

// Check returns an input error unless text is one JSON value.
func Check(file string, text []byte) error {
	s := NewScanner(file, text)
	s.Value()
	s.End()
	return s.Err()
}
