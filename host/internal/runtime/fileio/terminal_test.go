package fileio

import (
	"strings"
	"testing"
)

func TestACharacterSplitBetweenWritesIsShownWhole(t *testing.T) {
	var shown strings.Builder
	s := &escapingWriter{out: &shown}
	for _, piece := range []string{"a\x1b[2J\tK\xc3", "\xb6ln\nb\r\xe2", "\x80", "\xae\xff."} {
		if n, err := s.Write([]byte(piece)); n != len(piece) || err != nil {
			t.Fatal(n, err)
		}
	}
	if want := "a\\x1b[2J\tKöln\nb\\r\\u202e\\xff."; shown.String() != want {
		t.Errorf("got %q, want %q", shown.String(), want)
	}
}
