package gml

import (
	"bytes"
	"html"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/textio/ascii"
	"github.com/penstock-flow/penstock/adapters/internal/textio/chunk"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

type kind byte

const (
	end kind = iota
	word
	quoted
	opening
	closing
)

type token struct {
	kind kind
	text []byte
	line int
}

// lexer yields only the end after its first error.
type lexer struct {
	file string
	data []byte
	line int
	err  error
}

func newLexer(file string, data []byte) lexer { return lexer{file: file, data: data, line: 1} }

func (l *lexer) fail(line int, format string, args ...any) {
	if l.err == nil {
		l.err, l.data = fault.Error(flow.CodeMalformed, l.file, line, format, args...), nil
	}
}

func (l *lexer) next() token {
	l.skipSpace()
	t, length := token{line: l.line}, 1
	switch d := l.data; {
	case len(d) == 0:
		return t
	case d[0] == '[':
		t.kind, t.text = opening, d[:1]
	case d[0] == ']':
		t.kind, t.text = closing, d[:1]
	case d[0] == '"':
		inside := bytes.IndexByte(d[1:], '"')
		if inside < 0 {
			l.fail(t.line, "a quote is never closed")
			return t
		}
		t.kind, t.text, length = quoted, unescape(d[1:1+inside]), inside+2
		l.line += chunk.CountLines(d[:length])
	default:
		for length < len(d) && d[length] > ' ' && d[length] != '[' && d[length] != ']' && d[length] != '"' {
			length++
		}
		t.kind, t.text = word, d[:length]
	}
	l.data = l.data[length:]
	return t
}

func (l *lexer) skipSpace() {
	for len(l.data) > 0 {
		switch d := l.data; {
		case d[0] == '\n' || d[0] == '\r':
			l.data = d[chunk.SkipLineEnd(d, 0):]
			l.line++
		case d[0] <= ' ':
			l.data = d[1:]
		case d[0] == '#':
			comment, _ := chunk.CutLine(d)
			l.data = d[len(comment):]
		default:
			return
		}
	}
}

func isKey(text []byte) bool { return ascii.IsLetter(text[0]) || text[0] == '_' }

// unescape replaces references such as "&amp;" and "&#233;". An ampersand that starts none stays.
func unescape(raw []byte) []byte {
	const longest = len("&thetasym;")
	if bytes.IndexByte(raw, '&') < 0 {
		return raw
	}
	var text []byte
	for at := 0; at < len(raw); at++ {
		length := 0
		if raw[at] == '&' {
			length = bytes.IndexByte(raw[at:min(at+longest, len(raw))], ';') + 1
		}
		if length == 0 {
			text = append(text, raw[at])
			continue
		}
		text = append(text, html.UnescapeString(string(raw[at:at+length]))...)
		at += length - 1
	}
	return text
}
