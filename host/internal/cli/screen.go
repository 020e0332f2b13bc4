package cli

import (
	"bytes"
	"io"
	"unicode/utf8"

	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// Beside returns stdout for users' data. On a terminal, that is kept clear of the
// line of progress, and whatever in it could act on the terminal is escaped.
func (c *Console) Beside(stdout io.Writer) io.Writer {
	if !isTerminal(stdout) {
		return stdout
	}
	return &screen{console: c, out: stdout}
}

type screen struct {
	console *Console
	out     io.Writer
	// held is the start of a character whose rest is yet to come.
	held []byte
}

func (s *screen) Write(data []byte) (int, error) {
	s.console.mutex.Lock()
	defer s.console.mutex.Unlock()
	s.console.erase()
	text := append(s.held, data...)
	whole := len(text)
	for start := max(0, whole-utf8.UTFMax+1); start < whole; start++ {
		if !utf8.FullRune(text[start:]) {
			whole = start
		}
	}
	s.held = bytes.Clone(text[whole:])
	_, err := s.out.Write(harmless(text[:whole]))
	return len(data), err
}

// harmless is [phrase.Printable] but for tabs and line feeds, which lay a table out.
func harmless(text []byte) (shown []byte) {
	for {
		end := bytes.IndexAny(text, "\t\n")
		if end < 0 {
			return append(shown, phrase.Printable(string(text))...)
		}
		shown = append(append(shown, phrase.Printable(string(text[:end]))...), text[end])
		text = text[end+1:]
	}
}
