//go:build unix

package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"syscall"
	"testing"

	"github.com/creack/pty"
	"github.com/penstock-flow/penstock/host/internal/tooling/testplugin"
)

func TestAnOutputNeverReachesAnInputThroughALink(t *testing.T) {
	d := newDesk(t)
	d.write("deep/er/roads.csv", roads)
	d.must(os.Symlink("roads.csv", d.path("soft.csv")))
	d.must(os.Link(d.path("roads.csv"), d.path("hard.csv")))
	d.must(os.Symlink(".", d.path("here")))
	d.must(os.Symlink("deep/er", d.path("down")))
	d.must(os.Symlink("new.csv", d.path("dangling.csv")))
	for _, output := range []string{"soft.csv", "hard.csv", "here/roads.csv", "down/../../roads.csv"} {
		d.run(solving+"-o "+output).exits(2, "overwrite")
	}
	d.run(solving+"-o dangling.csv -o here/new.csv").exits(2, "written twice")
	input, err := os.Open(d.path("roads.csv"))
	d.must(err)
	d.stdin = input
	d.run("solve - --nodes depots.csv -o roads.csv").exits(2, "overwrite")
	d.must(input.Close())
	if d.read("roads.csv") != roads {
		t.Error("the input has changed")
	}
}

func TestAnOutputKeepsItsLinkAndMode(t *testing.T) {
	d := newDesk(t)
	d.must(os.WriteFile(d.path("secret.csv"), nil, 0o600))
	d.must(os.Symlink("secret.csv", d.path("latest.csv")))
	d.run(solving + "-o latest.csv").exits(0)
	info, err := os.Stat(d.path("secret.csv"))
	d.must(err)
	if info.Mode().Perm() != 0o600 || !strings.Contains(d.read("secret.csv"), "flow") {
		t.Errorf("the file has mode %v and holds %q", info.Mode(), d.read("secret.csv"))
	}
}

func TestAnInputMayBeADescriptor(t *testing.T) {
	d := newDesk(t)
	d.stdin = strings.NewReader(depots)
	d.run("solve roads.csv --nodes /dev/stdin --json").exits(0).prints(`"cost":27`)
}

func TestASelectorIsFoundOnPath(t *testing.T) {
	d := newDesk(t)
	command := testplugin.Command()
	d.write("bin/penstock-plugin-mine", fmt.Sprintf("#!/bin/sh\nexec '%s' %s\n", command[0], command[1]))
	d.must(os.Chmod(d.path("bin/penstock-plugin-mine"), 0o755))
	d.env = []string{"PATH=" + d.path("bin") + ":" + os.Getenv("PATH")}
	d.run(solving + "--selector mine/cheapest --json").exits(0).prints(`"cost":27`)
	d.run(solving+"--selector mien/cheapest").exits(2, `did you mean "mine"`)
	d.run("stages mine/").exits(0).prints("mine/hang", "mine/cheapest")
	d.run("__complete solve a --selector mine/").exits(0).prints("mine/cheapest")
}

func TestProgressShowsOnATerminalUntilInterrupted(t *testing.T) {
	d := newDesk(t)
	d.pipeline("- use: test/hang\n- {use: write, with: {path: never.csv}}")
	screen, terminal, err := pty.Open()
	if err != nil {
		t.Skip("no terminal to be had:", err)
	}
	d.env = []string{"TERM=xterm"}
	s := d.command("run", "p.yaml")
	s.Stderr = terminal
	d.must(s.Start())
	d.must(terminal.Close())
	shown := bufio.NewReader(screen)
	for line := ""; !strings.Contains(line, "test/hang") || !strings.Contains(line, "1,234 naps"); {
		line, err = shown.ReadString('\r')
		d.must(err)
	}
	d.must(s.Process.Signal(os.Interrupt))
	rest, _ := io.ReadAll(shown) // it ends with an error when the terminal closes
	s.result(s.Wait()).exits(130)
	d.must(screen.Close())
	if got := d.names(d.dir); !strings.Contains(string(rest), " \rinterrupted") || strings.Contains(got, "never") {
		t.Errorf("the screen ends with %q, and the folder has %s", rest, got)
	}
}

func TestASignalEndsAWaitForInput(t *testing.T) {
	d := newDesk(t)
	d.saving()
	reader, writer, err := os.Pipe()
	d.must(err)
	d.stdin = reader
	for _, line := range []string{"solve -", "run p.yaml --each -"} {
		s := d.command(strings.Fields(line)...)
		d.must(s.Start())
		d.eventually("the run's folder", func() bool { return d.names(d.tmp) != "" })
		d.must(s.Process.Signal(syscall.SIGTERM))
		s.result(s.Wait()).exits(130, "interrupted")
	}
	d.must(errors.Join(reader.Close(), writer.Close()))
}
