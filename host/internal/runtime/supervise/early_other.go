//go:build !linux

package supervise

import (
	"os"
	"os/exec"
)

func adoptEarlyProcess(*exec.Cmd) (g *processGroup, stdout, stderr *os.File) { return nil, nil, nil }
