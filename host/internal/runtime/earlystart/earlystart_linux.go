package earlystart

import "syscall"

// Initialisation runs on the main thread, which lives as long as the process and so suits Pdeathsig.
func init() {
	program, command := commandLine()
	if command != "solve" && command != "run" && command != "verify" {
		return
	}
	var pipes [3][2]int
	for i := range pipes {
		if syscall.Pipe2(pipes[i][:], syscall.O_CLOEXEC) != nil {
			return
		}
	}
	null, err := syscall.Open("/dev/null", syscall.O_RDONLY|syscall.O_CLOEXEC, 0)
	if err != nil {
		return
	}
	theirs := []uintptr{uintptr(null), uintptr(pipes[0][1]), uintptr(pipes[1][1]), uintptr(pipes[2][0])}
	pid, err := syscall.ForkExec(executable(), []string{program, Word}, &syscall.ProcAttr{
		Env: runtimeSettings(), Files: theirs, Sys: &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL},
	})
	for _, fd := range theirs {
		_ = syscall.Close(int(fd))
	}
	if err == nil {
		waiting <- Process{PID: pid, Stdout: pipes[0][0], Stderr: pipes[1][0], Environment: pipes[2][1]}
	}
}

func executable() string {
	var buffer [4096]byte
	n, _ := syscall.Readlink("/proc/self/exe", buffer[:])
	return string(buffer[:max(n, 0)])
}

// commandLine returns the first two words, which package os does not have yet.
func commandLine() (program, command string) {
	fd, err := syscall.Open("/proc/self/cmdline", syscall.O_RDONLY|syscall.O_CLOEXEC, 0)
	if err != nil {
		return "", ""
	}
	defer func() { _ = syscall.Close(fd) }()
	var buffer [4096]byte
	n, _ := syscall.Read(fd, buffer[:])
	var words []string
	for start, i := 0, 0; i < n && len(words) < 2; i++ {
		if buffer[i] == 0 {
			words, start = append(words, string(buffer[start:i])), i+1
		}
	}
	words = append(words, "", "")
	return words[0], words[1]
}

// runtimeSettings returns the variables that Go reads before any could be handed over.
func runtimeSettings() (settings []string) {
	for _, name := range [...]string{"GOMAXPROCS", "GOMEMLIMIT", "GOGC"} {
		if value, ok := syscall.Getenv(name); ok {
			settings = append(settings, name+"="+value)
		}
	}
	return settings
}
