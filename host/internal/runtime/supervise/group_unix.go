//go:build unix

package supervise

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"syscall"
)

// processGroup is a plugin's process group: the plugin and whatever it starts.
//
// The group's leader is a shell that kills the group when a pipe from the host
// closes. That ends plugins in any language, stopped ones too, when the host is
// killed; and until the leader is reaped, the group's number cannot be reused.
type processGroup struct {
	id           int
	watchdog     *exec.Cmd
	watchdogPipe io.Closer
}

// startFamily must be called from a thread that outlives the process.
func startInGroup(cmd *exec.Cmd, builtin bool) (*processGroup, error) {
	g := &processGroup{}
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	// The built-in plugin starts nothing, so it needs no shell where the system ends it with its parent.
	if signalled := dieWithParent(cmd.SysProcAttr); !signalled || !builtin {
		g.startWatchdog()
	}
	cmd.SysProcAttr.Pgid = g.id
	if err := cmd.Start(); err != nil {
		g.close()
		return nil, err
	}
	if g.id == 0 {
		g.id = cmd.Process.Pid
	}
	return g, nil
}

// startWatchdog does nothing on a system without a shell.
func (g *processGroup) startWatchdog() {
	watchdog := exec.Command("/bin/sh", "-c", "trap '' HUP INT TERM; read _; kill -s KILL 0")
	watchdog.Env, watchdog.SysProcAttr = []string{}, &syscall.SysProcAttr{Setpgid: true}
	watchdogPipe, err := watchdog.StdinPipe()
	if err == nil && watchdog.Start() == nil {
		g.id, g.watchdog, g.watchdogPipe = watchdog.Process.Pid, watchdog, watchdogPipe
	}
}

// close kills what is left of the group.
func (g *processGroup) close() {
	if g.id != 0 {
		_ = syscall.Kill(-g.id, syscall.SIGKILL)
	}
	if g.watchdog != nil {
		_ = g.watchdogPipe.Close()
		_ = g.watchdog.Wait()
	}
}

func describeExit(state *os.ProcessState) string {
	status, ok := state.Sys().(syscall.WaitStatus)
	switch {
	case !ok || !status.Signaled():
		return fmt.Sprintf("exited with status %d", state.ExitCode())
	case status.Signal() == syscall.SIGKILL:
		return "was killed (SIGKILL), perhaps for lack of memory"
	}
	return fmt.Sprintf("was killed by signal %d (%v)", int(status.Signal()), status.Signal())
}
