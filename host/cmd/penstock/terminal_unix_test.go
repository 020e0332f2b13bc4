//go:build unix

package main

import (
	"io"
	"strings"
	"testing"

	"github.com/creack/pty"
)

func TestUsersTextCannotActOnATerminal(t *testing.T) {
	d := newDesk(t)
	d.write("roads.csv", strings.ReplaceAll(roads, "hub", "hub\x1b[2J"))
	d.write("p.yaml", reading+"- use: min-cost-flow\nparams: {name: }")
	d.write("rows.csv", "name\nhub\x1b[2J\n")
	for _, line := range []string{
		solving + "-o -", solving + "-o /dev/stdout --output-format dot",
		solving + "-o /dev/stderr", "run p.yaml --each rows.csv",
	} {
		screen, terminal, err := pty.Open()
		if err != nil {
			t.Skip("no terminal to be had:", err)
		}
		s := d.command(strings.Fields(line)...)
		s.Stdout, s.Stderr = terminal, terminal
		d.must(s.Start())
		d.must(terminal.Close())
		shown, _ := io.ReadAll(screen) // it ends with an error when the terminal closes
		s.result(s.Wait()).exits(0)
		d.must(screen.Close())
		if strings.Contains(string(shown), "\x1b") || !strings.Contains(string(shown), `hub\x1b[2J`) {
			t.Errorf("%s shows %q", line, shown)
		}
	}
}
