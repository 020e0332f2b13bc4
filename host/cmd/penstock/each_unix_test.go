//go:build unix

package main

import (
	"bufio"
	"fmt"
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/creack/pty"
)

func TestEachShowsProgressOnATerminal(t *testing.T) {
	d := newDesk(t)
	d.batch(`- {use: test/await, with: {file: "${gate}"}}`+"\n",
		fmt.Sprintf("gate\n%s\n%s\n", d.path("gate"), d.path("roads.csv")))
	screen, terminal, err := pty.Open()
	if err != nil {
		t.Skip("no terminal to be had:", err)
	}
	d.env = []string{"TERM=xterm"}
	s := d.command(strings.Fields(each + "--jobs 2")...)
	s.Stderr = terminal
	d.must(s.Start())
	d.must(terminal.Close())
	shown, halfway := bufio.NewReader(screen), regexp.MustCompile(`^\[#+-+\] 1/2 rows, \d+s left`)
	for line := ""; !halfway.MatchString(line); {
		line, err = shown.ReadString('\r')
		d.must(err)
	}
	d.write("gate", "")
	_, _ = io.Copy(io.Discard, shown) // it ends with an error when the command does
	s.result(s.Wait()).exits(0).prints("gate,done,")
	d.must(screen.Close())
}
