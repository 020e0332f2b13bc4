//go:build unix

package supervise

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"syscall"
)

// family is a plugin's process group: the plugin and whatever it starts.
//
// The group's leader is a shell that kills the group when a pipe from the host
// closes. That ends plugins in any language, stopped ones too, when the host is
// killed; and until the leader is reaped, the group's number cannot be reused.
type family struct {
	group    int
	watchdog *exec.Cmd
	lifeline io.Closer
}

// startFamily must be called from a thread that outlives the process.
func startFamily(cmd *exec.Cmd, builtin bool) (*family, error) {
	f := &family{}
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	// The built-in plugin starts nothing, so where the system ends it there is no need for a shell.
	if signalled := dieWithParent(cmd.SysProcAttr); !signalled || !builtin {
		f.startWatchdog()
	}
	cmd.SysProcAttr.Pgid = f.group
	if err := cmd.Start(); err != nil {
		f.close()
		return nil, err
	}
	if f.group == 0 {
		f.group = cmd.Process.Pid
	}
	return f, nil
}

// startWatchdog does nothing on a system without a shell.
func (f *family) startWatchdog() {
	watchdog := exec.Command("/bin/sh", "-c", "trap '' HUP INT TERM; read _; kill -s KILL 0")
	watchdog.Env, watchdog.SysProcAttr = []string{}, &syscall.SysProcAttr{Setpgid: true}
	lifeline, err := watchdog.StdinPipe()
	if err == nil && watchdog.Start() == nil {
		f.group, f.watchdog, f.lifeline = watchdog.Process.Pid, watchdog, lifeline
	}
}

// close kills what is left of the family.
func (f *family) close() {
	if f.group != 0 {
		_ = syscall.Kill(-f.group, syscall.SIGKILL)
	}
	if f.watchdog != nil {
		_ = f.lifeline.Close()
		_ = f.watchdog.Wait()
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
