package jsontext

import (
	"fmt"
	"iter"
	"strconv"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/ascii"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

const maxDepth = 200

// Scanner walks through JSON. After its first error it finds nothing more, so callers check [Scanner.Err] once.
// Texts that it returns are valid until its next call.
type Scanner struct {
	file  string
	data  []byte
	at    int
	line  int
	depth int
	err   error

	key, text, nested []byte
}

// RecordSeparator may stand before each value of a sequence, by RFC 7464.
const RecordSeparator = 0x1e

// NewScanner returns a scanner at the start of data.
func NewScanner(file string, data []byte) *Scanner { return &Scanner{file: file, data: data, line: 1} }

// Err returns the first error.
func (s *Scanner) Err() error { return s.err }

// Stop ends the scan with an error, unless it has one.
func (s *Scanner) Stop(err error) {
	if s.err == nil {
		s.err, s.at = err, len(s.data)
	}
}

// Fail ends the scan with an input error at the current line.
func (s *Scanner) Fail(format string, args ...any) {
	if s.err == nil {
		s.Stop(fault.Error(flow.CodeMalformed, s.file, s.line, format, args...))
	}
}

// Line returns the line of the next value.
func (s *Scanner) Line() int {
	s.Peek()
	return s.line
}

// Peek returns the first byte of the next value, or 0 at the end.
func (s *Scanner) Peek() byte {
	for ; s.at < len(s.data); s.at++ {
		switch b := s.data[s.at]; {
		case b > ' ':
			return b
		case b == '\n' || b == '\r' && (s.at+1 == len(s.data) || s.data[s.at+1] != '\n'):
			s.line++
		case b != ' ' && b != '\t' && b != '\r' && (b != RecordSeparator || s.depth > 0):
			return b
		}
	}
	return 0
}

func (s *Scanner) unexpected(wanted string) {
	if s.at >= len(s.data) {
		s.Fail("the JSON is cut short where %s should follow", wanted)
		return
	}
	s.Fail("the JSON should have %s here, not %s", wanted, phrase.Quote(string(s.data[s.at:min(s.at+20, len(s.data))])))
}

func (s *Scanner) take(b byte) bool {
	if s.Peek() != b {
		return false
	}
	s.at++
	return true
}

// End checks that nothing follows.
func (s *Scanner) End() {
	s.Peek()
	if s.at < len(s.data) {
		s.unexpected("its end")
	}
}

// Items steps through a list. The loop's body must read each item.
func (s *Scanner) Items() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, more := 0, s.open('[', ']', "a list"); more; i, more = i+1, s.next(']') {
			if !yield(i) {
				return
			}
		}
	}
}

// Fields steps through an object. The loop's body must read each value.
func (s *Scanner) Fields() iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for more := s.open('{', '}', "an object"); more && s.readKey(); more = s.next('}') {
			if !yield(s.key) {
				return
			}
		}
	}
}

func (s *Scanner) open(opening, closing byte, what string) bool {
	switch {
	case !s.take(opening):
		s.unexpected(what)
	case s.depth == maxDepth:
		s.Fail("the JSON is nested over %d levels deep", maxDepth)
	case !s.take(closing):
		s.depth++
		return true
	}
	return false
}

func (s *Scanner) next(closing byte) bool {
	if s.take(',') {
		if s.Peek() == closing {
			s.Fail("JSON allows no comma after the last item")
		}
		return s.err == nil
	}
	s.depth--
	if !s.take(closing) {
		s.unexpected(fmt.Sprintf("a comma or %q", string(closing)))
	}
	return false
}

func (s *Scanner) readKey() bool {
	if s.Peek() != '"' {
		s.unexpected("a name in double quotes")
		return false
	}
	s.key = s.readString(s.key[:0])
	if !s.take(':') {
		s.unexpected("a colon")
	}
	return s.err == nil
}

// Value reads any value. Null is an empty text, and a list or an object is compact JSON.
func (s *Scanner) Value() ([]byte, table.CellType) {
	switch s.Peek() {
	case '"':
		s.text = s.readString(s.text[:0])
		return s.text, table.Text
	case '[', '{':
		s.nested = s.appendValue(s.nested[:0])
		return s.nested, table.JSON
	}
	switch word := s.readWord(); string(word) {
	case "null", "":
		return nil, table.Text
	case "true", "false":
		return word, table.Bool
	default:
		return word, table.Number
	}
}

func isWordByte(b byte) bool {
	return ascii.IsDigit(b) || ascii.IsLetter(b) || b == '-' || b == '.' || b == '+'
}

func (s *Scanner) readWord() []byte {
	end := s.at
	for end < len(s.data) && isWordByte(s.data[end]) {
		end++
	}
	word := s.data[s.at:end]
	switch string(word) {
	case "null", "true", "false", "Infinity", "-Infinity", "NaN":
	default:
		if !IsNumber(word) {
			s.unexpected("a value")
			return nil
		}
	}
	s.at = end
	return word
}

func (s *Scanner) appendValue(dst []byte) []byte {
	separate := func(opening byte) {
		if dst[len(dst)-1] != opening {
			dst = append(dst, ',')
		}
	}
	switch s.Peek() {
	case '"':
		s.text = s.readString(s.text[:0])
		return AppendString(dst, s.text)
	case '[':
		dst = append(dst, '[')
		for range s.Items() {
			separate('[')
			dst = s.appendValue(dst)
		}
		return append(dst, ']')
	case '{':
		dst = append(dst, '{')
		for key := range s.Fields() {
			separate('{')
			dst = s.appendValue(append(AppendString(dst, key), ':'))
		}
		return append(dst, '}')
	}
	return append(dst, s.readWord()...)
}

func (s *Scanner) readString(dst []byte) []byte {
	for s.at++; s.at < len(s.data); {
		start := s.at
		for s.at < len(s.data) && s.data[s.at] != '"' && s.data[s.at] != '\\' && s.data[s.at] != '\n' {
			s.at++
		}
		dst = append(dst, s.data[start:s.at]...)
		switch {
		case s.at == len(s.data):
		case s.data[s.at] == '"':
			s.at++
			return dst
		case s.data[s.at] == '\n':
			s.Fail("a string is not closed on its line")
		default:
			dst = s.appendEscape(dst)
		}
	}
	s.unexpected("a closing quote")
	return dst
}

func (s *Scanner) appendEscape(dst []byte) []byte {
	const letters, meanings = `"\/bfnrt`, "\"\\/\b\f\n\r\t"
	for i := range len(letters) {
		if s.at+1 < len(s.data) && s.data[s.at+1] == letters[i] {
			s.at += 2
			return append(dst, meanings[i])
		}
	}
	r, ok := s.peekCodeUnit()
	if !ok {
		s.unexpected("an escape such as \\n or \\u00e9")
		return dst
	}
	s.at += len(`\u0000`)
	if second, ok := s.peekCodeUnit(); ok && utf16.DecodeRune(r, second) != utf8.RuneError {
		r, s.at = utf16.DecodeRune(r, second), s.at+len(`\u0000`)
	}
	return utf8.AppendRune(dst, r)
}

func (s *Scanner) peekCodeUnit() (rune, bool) {
	escape := s.data[s.at:min(s.at+len(`\u0000`), len(s.data))]
	if len(escape) < len(`\u0000`) || string(escape[:2]) != `\u` {
		return 0, false
	}
	unit, err := strconv.ParseUint(string(escape[2:]), 16, 16)
	return rune(unit), err == nil
}
