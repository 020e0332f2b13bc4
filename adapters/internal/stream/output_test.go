package stream

import (
	"strings"
	"testing"
)

func TestTerminalGetsNoControlCharacters(t *testing.T) {
	var screen strings.Builder
	h := &harmless{below: &screen}
	for _, piece := range []string{"a\x1b[2J\tK\xc3", "\xb6ln\nb\r", "\u202e"} {
		if n, err := h.Write([]byte(piece)); n != len(piece) || err != nil {
			t.Fatal(n, err)
		}
	}
	if err := h.show(len(h.held)); err != nil || screen.String() != "a\\x1b[2J\tKöln\nb\\r\\u202e" {
		t.Fatalf("%q, %v", screen.String(), err)
	}
}
