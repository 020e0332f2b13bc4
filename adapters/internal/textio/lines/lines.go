// Package lines reads the formats that have a record of words on each line.
package lines

import (
	"bytes"
	"errors"
	"io"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/chunk"
	"github.com/penstock-flow/penstock/adapters/internal/textio/jsontext"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Scanner steps through the lines that are not blank, and gathers the faults that are found in them.
type Scanner struct {
	// Text is the current line without the spaces around it. It is valid until the next one is read.
	Text []byte
	// Line is the number of the current line.
	Line int

	cutter      chunk.Cutter
	chunk, rest []byte
	faults      []flow.Fault
	err         error
}

// NewScanner reads decoded text.
func NewScanner(in *stream.Input) *Scanner {
	return &Scanner{cutter: chunk.Cutter{Input: in, Line: 1, Whole: chunk.WholeLines}}
}

// Next moves to the next line. It reports false at the end, and once there are enough faults.
func (s *Scanner) Next() bool {
	for s.err == nil && len(s.faults) <= fault.Most {
		if len(s.rest) == 0 {
			var first int
			s.chunk, first, s.err = s.cutter.Next(s.chunk)
			if s.err == nil {
				s.rest, s.Line = s.chunk, first-1
			}
			continue
		}
		s.Text, s.rest = chunk.CutLine(s.rest)
		s.Text = table.Trim(s.Text)
		s.Line++
		if len(s.Text) > 0 {
			return true
		}
	}
	return false
}

// Fail notes a fault in the current line. Reading goes on, to find more.
func (s *Scanner) Fail(code flow.Code, format string, args ...any) {
	s.faults = append(s.faults, fault.New(code, s.cutter.Input.Name, s.Line, format, args...))
}

// Stop is [Scanner.Fail] for a fault after which nothing more can be understood.
func (s *Scanner) Stop(code flow.Code, format string, args ...any) {
	s.Fail(code, format, args...)
	if s.err == nil {
		s.err = io.EOF
	}
}

// Err returns the error of reading, or else that of the faults.
func (s *Scanner) Err() error {
	if s.err != nil && !errors.Is(s.err, io.EOF) {
		return s.err
	}
	return fault.Join(s.faults)
}

// AppendWords appends the parts of a text that spaces and tabs separate.
func AppendWords(words [][]byte, text []byte) [][]byte {
	for word := range bytes.FieldsSeq(text) {
		words = append(words, word)
	}
	return words
}

// TypeOf returns the type of a word that has no quotes.
func TypeOf(word []byte) table.CellType {
	if jsontext.IsNumber(word) {
		return table.Number
	}
	return table.Text
}

// First returns the first line of a text that is neither blank nor starts with one of the marks of a comment.
func First(text []byte, commentMarks string) (line, rest []byte) {
	for len(text) > 0 {
		line, text = chunk.CutLine(text)
		line = table.Trim(line)
		if len(line) > 0 && bytes.IndexByte([]byte(commentMarks), line[0]) < 0 {
			return line, text
		}
	}
	return nil, nil
}

// HasPrefixFold reports whether a text starts with a prefix, in any letter case.
func HasPrefixFold(text []byte, prefix string) bool {
	return len(text) >= len(prefix) && bytes.EqualFold(text[:len(prefix)], []byte(prefix))
}
