package dot

import (
	"bytes"
	"unicode/utf8"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/textio/ascii"
	"github.com/penstock-flow/penstock/adapters/internal/textio/chunk"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// kind is that of a token. A mark of one character is its own kind.
type kind byte

const (
	end kind = iota
	word
	quoted
	arrow
	dash
)

type token struct {
	kind kind
	text []byte
	line int
}

func (t token) is(keyword string) bool {
	return t.kind == word && len(t.text) == len(keyword) && bytes.EqualFold(t.text, []byte(keyword))
}

func (t token) isID() bool { return t.kind == word || t.kind == quoted }

// lexer holds one token. After its first error it holds only the end.
type lexer struct {
	token
	file     string
	data     []byte
	dataLine int
	err      error
}

func newLexer(file string, data []byte) lexer {
	l := lexer{file: file, data: data, dataLine: 1}
	l.next()
	return l
}

// startsAsGraph reports whether a text starts as a graph does.
func startsAsGraph(in *stream.Input) bool {
	head, _ := format.Head(in)
	l := newLexer("", head)
	if l.is("strict") {
		l.next()
	}
	if !l.is("graph") && !l.is("digraph") {
		return false
	}
	l.next()
	if l.isID() {
		l.next()
	}
	return l.kind == '{'
}

func (l *lexer) stop(err error) {
	if l.err == nil && err != nil {
		l.err, l.data, l.kind = err, nil, end
	}
}

func (l *lexer) fail(format string, args ...any) {
	if l.err == nil {
		l.stop(fault.Error(flow.CodeMalformed, l.file, l.line, format, args...))
	}
}

func (l *lexer) unexpected(wanted string) {
	if l.kind == end {
		l.fail("the graph is cut short where %s should follow", wanted)
	} else {
		l.fail("expected %s, not %s", wanted, phrase.Quote(string(l.text)))
	}
}

// next returns the token that was held, and holds the one after it.
func (l *lexer) next() token {
	held := l.token
	l.skipSpace()
	l.token = token{line: l.dataLine}
	switch d := l.data; {
	case len(d) == 0:
	case d[0] == '"':
		l.readQuoted()
	case d[0] == '<':
		l.readHTML()
	case bytes.HasPrefix(d, []byte("->")):
		l.kind, l.text = arrow, l.take(2)
	case bytes.HasPrefix(d, []byte("--")):
		l.kind, l.text = dash, l.take(2)
	case isWordByte(d[0]) || d[0] == '-':
		l.kind, l.text = word, l.take(wordLength(d))
	case bytes.IndexByte([]byte("{}[]=;,:"), d[0]) >= 0:
		l.kind, l.text = kind(d[0]), l.take(1)
	default:
		l.fail("%s needs quotes around it", phrase.Quote(string(d[:1])))
	}
	return held
}

func (l *lexer) take(length int) []byte {
	text := l.data[:length]
	l.data = l.data[length:]
	return text
}

func (l *lexer) takeLines(length int) []byte {
	l.dataLine += chunk.CountLines(l.data[:length])
	return l.take(length)
}

func isWordByte(b byte) bool {
	return ascii.IsDigit(b) || ascii.IsLetter(b) || b == '_' || b == '.' || b >= utf8.RuneSelf
}

// wordLength is more lenient than Graphviz, which would split 1e-7 or 10Gbps in two.
func wordLength(d []byte) int {
	isNumber := ascii.IsDigit(d[0]) || d[0] == '-' || d[0] == '.'
	isExponentSign := func(at int) bool {
		afterE, beforeDigit := d[at-1] == 'e' || d[at-1] == 'E', at+1 < len(d) && ascii.IsDigit(d[at+1])
		return isNumber && afterE && beforeDigit && (d[at] == '-' || d[at] == '+')
	}
	n := 1
	for n < len(d) && (isWordByte(d[n]) || isExponentSign(n)) {
		n++
	}
	return n
}

func (l *lexer) skipSpace() {
	for len(l.data) > 0 {
		switch d := l.data; {
		case d[0] == '\n' || d[0] == '\r':
			l.take(chunk.SkipLineEnd(d, 0))
			l.dataLine++
		case d[0] <= ' ':
			l.take(1)
		case d[0] == '#' || bytes.HasPrefix(d, []byte("//")):
			comment, _ := chunk.CutLine(d)
			l.take(len(comment))
		case bytes.HasPrefix(d, []byte("/*")):
			if length := bytes.Index(d[2:], []byte("*/")); length >= 0 {
				l.takeLines(length + len("/**/"))
			} else {
				l.stop(fault.Error(flow.CodeMalformed, l.file, l.dataLine, "a comment is never closed"))
			}
		default:
			return
		}
	}
}

// readQuoted reads a string, and those joined to it by plus signs.
func (l *lexer) readQuoted() {
	l.kind, l.text = quoted, l.unquote()
	for l.skipSpace(); len(l.data) > 0 && l.data[0] == '+'; l.skipSpace() {
		l.take(1)
		l.skipSpace()
		if len(l.data) == 0 || l.data[0] != '"' {
			l.fail("a quoted string should follow the plus sign")
			return
		}
		l.text = append(l.text, l.unquote()...)
	}
}

// unquote returns a text that can be appended to without harm to the data.
func (l *lexer) unquote() []byte {
	d, closing, hasEscapes := l.data, 1, false
	for ; closing < len(d) && d[closing] != '"'; closing++ {
		if d[closing] == '\\' {
			closing, hasEscapes = closing+1, true
		}
	}
	if closing >= len(d) {
		l.fail("a quote is never closed")
		return nil
	}
	raw := l.takeLines(closing + 1)[1:closing:closing]
	if !hasEscapes {
		return raw
	}
	text := make([]byte, 0, len(raw))
	for at := 0; at < len(raw); at++ {
		switch {
		case raw[at] != '\\':
			text = append(text, raw[at])
		case raw[at+1] == '\n' || raw[at+1] == '\r':
			at = chunk.SkipLineEnd(raw, at+1) - 1
		case raw[at+1] == '"' || raw[at+1] == '\\':
			text, at = append(text, raw[at+1]), at+1
		default:
			text = append(text, '\\')
		}
	}
	return text
}

func (l *lexer) readHTML() {
	depth := 0
	for at, b := range l.data {
		switch b {
		case '<':
			depth++
		case '>':
			depth--
			if depth == 0 {
				l.kind, l.text = quoted, l.takeLines(at + 1)[1:at]
				return
			}
		}
	}
	l.fail("a string in angle brackets is never closed")
}
