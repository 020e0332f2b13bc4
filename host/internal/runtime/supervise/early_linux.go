package supervise

import (
	"os"
	"os/exec"
	"strings"
	"syscall"

	"github.com/penstock-flow/penstock/host/internal/runtime/earlystart"
)

// adoptEarlyProcess makes cmd stand for the process of package earlystart, if
// that is waiting, and hands it cmd's environment. Otherwise the group is nil.
func adoptEarlyProcess(cmd *exec.Cmd) (g *processGroup, stdout, stderr *os.File) {
	early, ok := earlystart.Claim()
	if !ok {
		return nil, nil, nil
	}
	open := func(fd int) *os.File {
		_ = syscall.SetNonblock(fd, true) // so that closing the file ends a read
		return os.NewFile(uintptr(fd), "pipe")
	}
	cmd.Process, _ = os.FindProcess(early.PID) // never fails on Unix
	environment := open(early.Environment)
	// If the process has died, its handshake will say so.
	_, _ = environment.WriteString(strings.Join(cmd.Environ(), "\x00") + "\x00")
	_ = environment.Close()
	return &processGroup{id: early.PID}, open(early.Stdout), open(early.Stderr)
}
