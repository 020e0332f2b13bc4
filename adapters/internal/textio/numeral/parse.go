// Package numeral reads numbers as people write them, and gathers them into columns.
package numeral

import (
	"bytes"
	"errors"
	"unicode/utf8"

	"github.com/penstock-flow/penstock/adapters/internal/textio/ascii"
	"github.com/penstock-flow/penstock/algorithms/exact"
)

// Mark is a decimal mark.
type Mark byte

// The marks.
const (
	NoMark Mark = iota
	Point
	Comma
)

// Other returns the mark that separates thousands where m is the decimal mark.
func (m Mark) Other() Mark { return Point + Comma - m }

func (m Mark) String() string { return [...]string{"", "point", "comma"}[m] }

// Spelling is what a number's text says about the decimal mark.
type Spelling struct {
	Mark Mark
	// Doubtful is set for the likes of 1,250: Mark was taken as the decimal mark,
	// and the number is a thousand times larger if it is not.
	Doubtful bool
}

// maxIntegerDigits always fit an int64.
const maxIntegerDigits = 18

// Integer reads the commonest kind of number, quickly.
func Integer(text []byte) (value int64, ok bool) {
	negative := len(text) > 0 && text[0] == '-'
	if negative {
		text = text[1:]
	}
	if len(text) == 0 || len(text) > maxIntegerDigits {
		return 0, false
	}
	for _, b := range text {
		if !ascii.IsDigit(b) {
			return 0, false
		}
		value = value*10 + int64(b-'0')
	}
	if negative {
		return -value, true
	}
	return value, true
}

// Parse reads a number with either decimal mark, thousands separators and typographic signs.
func Parse(text []byte) (exact.Number, Spelling, error) {
	x, err := exact.Parse(text)
	if errors.Is(err, exact.ErrSyntax) {
		return parseFormatted(text)
	}
	if point := bytes.IndexByte(text, '.'); point >= 0 {
		return x, Spelling{Point, mayBeThousands(text, point)}, err
	}
	return x, Spelling{}, err
}

// IsDoubtful reports whether the only mark of a plain number could be a thousands separator.
func IsDoubtful(text []byte) bool {
	point := bytes.IndexByte(text, '.')
	return point >= 0 && mayBeThousands(text, point)
}

func mayBeThousands(text []byte, mark int) bool {
	if len(text)-mark != 4 || !isDigits(text[mark+1:]) {
		return false
	}
	whole := bytes.TrimLeft(text[:mark], "+- ")
	return len(whole) >= 1 && len(whole) <= 3 && whole[0] != '0' && isDigits(whole)
}

func isDigits(text []byte) bool {
	for _, b := range text {
		if !ascii.IsDigit(b) {
			return false
		}
	}
	return true
}

func parseFormatted(formatted []byte) (exact.Number, Spelling, error) {
	var buffer [64]byte
	text := bytes.TrimSpace(appendASCII(buffer[:0], formatted))
	if bytes.EqualFold(bytes.TrimLeft(text, "+-"), []byte(".inf")) { // as YAML spells it
		x, err := exact.Parse(bytes.Replace(text, []byte("."), nil, 1))
		return x, Spelling{}, err
	}
	spelling, mark := findMark(text)
	wholeEnd := mark
	if mark < 0 {
		wholeEnd = bytes.IndexAny(text, "eE")
		if wholeEnd < 0 {
			wholeEnd = len(text)
		}
	} else {
		text[mark] = '.'
	}
	start := wholeEnd - len(bytes.TrimLeft(text[:wholeEnd], "+- "))
	if !isGrouped(text[start:wholeEnd]) {
		return exact.Number{}, Spelling{}, exact.ErrSyntax
	}
	plain := text[:0]
	for i, b := range text {
		if i >= wholeEnd || b != ' ' && b != ',' && b != '.' {
			plain = append(plain, b)
		}
	}
	x, err := exact.Parse(plain)
	return x, spelling, err
}

// appendASCII replaces typographic signs, wide digits and the blank kinds of separator.
func appendASCII(dst, text []byte) []byte {
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		switch {
		case r == '\u2212' || r >= '\u2010' && r <= '\u2013':
			dst = append(dst, '-')
		case r == '\u00a0' || r == '\u202f' || r == '\u2009' || r == '\u2007' || r == '\'' || r == '\u2019':
			dst = append(dst, ' ')
		case r >= '\uff0b' && r <= '\uff19':
			dst = append(dst, byte(r-'\uff10'+'0'))
		case r == '∞':
			dst = append(dst, "inf"...)
		default:
			dst = append(dst, text[:size]...)
		}
		text = text[size:]
	}
	return dst
}

// findMark returns the place of the decimal mark, or -1.
func findMark(text []byte) (Spelling, int) {
	last := bytes.LastIndexAny(text, ".,")
	if last < 0 {
		return Spelling{}, -1
	}
	mark := Point
	if text[last] == ',' {
		mark = Comma
	}
	if bytes.IndexByte(text, text[last]) != last {
		return Spelling{Mark: mark.Other()}, -1
	}
	return Spelling{mark, mayBeThousands(text, last)}, last
}

// isGrouped checks the separators of a whole part: one kind, before groups of
// three digits, or of two and a last of three as in India.
func isGrouped(whole []byte) bool {
	first := bytes.IndexAny(whole, " ,.")
	if first < 0 {
		return true
	}
	if first == 0 || first > 3 || whole[0] == '0' || !isDigits(whole[:first]) {
		return false
	}
	separator := whole[first]
	for rest := whole[first+1:]; ; {
		length := bytes.IndexByte(rest, separator)
		if length < 0 {
			return len(rest) == 3 && isDigits(rest)
		}
		if length != 3 && (length != 2 || separator != ',') || !isDigits(rest[:length]) {
			return false
		}
		rest = rest[length+1:]
	}
}
