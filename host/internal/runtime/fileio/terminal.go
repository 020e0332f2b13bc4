package fileio

import (
	"bytes"
	"io"
	"os"
	"unicode/utf8"

	"github.com/penstock-flow/penstock/algorithms/phrase"
	"golang.org/x/term"
)

// IsTerminal reports whether w is one.
func IsTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// EscapeForTerminal returns w itself unless it is a terminal. Then it returns a writer that escapes control characters.
func EscapeForTerminal(w io.Writer) io.Writer {
	if !IsTerminal(w) {
		return w
	}
	return &escapingWriter{out: w}
}

type escapingWriter struct {
	out io.Writer
	// held is the start of a character whose rest is yet to come.
	held []byte
}

func (s *escapingWriter) Write(data []byte) (int, error) {
	text := append(s.held, data...)
	whole := len(text)
	for start := max(0, whole-utf8.UTFMax+1); start < whole; start++ {
		if !utf8.FullRune(text[start:]) {
			whole = start
		}
	}
	s.held = bytes.Clone(text[whole:])
	_, err := s.out.Write(escaped(text[:whole]))
	return len(data), err
}

// escaped is like [phrase.Printable] but keeps tabs and line feeds, which lay a table out.
func escaped(text []byte) (shown []byte) {
	for {
		end := bytes.IndexAny(text, "\t\n")
		if end < 0 {
			return append(shown, phrase.Printable(string(text))...)
		}
		shown = append(append(shown, phrase.Printable(string(text[:end]))...), text[end])
		text = text[end+1:]
	}
}
