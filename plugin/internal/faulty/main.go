// Faulty is a plugin for tests, which misbehaves in the way that its argument or its stages name.
// It adds the ids of its processes to the file that PIDS names.
package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/penstock-flow/penstock/plugin"
)

func main() {
	mode := "sound"
	if len(os.Args) > 1 {
		mode = os.Args[1]
	}
	if mode == "child" {
		hang()
	}
	record(os.Getpid())
	fmt.Fprintln(os.Stderr, "faulty is starting")
	switch mode {
	case "exits":
		os.Exit(7)
	case "panics":
		panic("no licence file")
	case "rubbish":
		fmt.Println("Usage: \x1b[31mfrobnicate [options]")
	case "endless-line":
		fmt.Print(strings.Repeat("x", 1<<20))
	case "newer":
		fmt.Printf("1|99|unix|%s|grpc\n", filepath.Join(os.Getenv("PLUGIN_UNIX_SOCKET_DIR"), "plugin"))
	case "announces":
		fmt.Printf("1|1|%s|%s|grpc\n", os.Args[2], os.Args[3])
	case "mute":
	case "raw":
		serveRaw()
		return
	default:
		plugin.Serve(plugin.Plugin{Stages: append(faults(), cheats()...), Selectors: selectors()})
		return
	}
	hang()
}

func hang() { time.Sleep(time.Hour) }

func must(err error) {
	if err != nil {
		panic(err)
	}
}

func record(pid int) {
	if path := os.Getenv("PIDS"); path != "" {
		f, err := os.OpenFile(path, os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o600)
		must(err)
		_, err = fmt.Fprintln(f, pid)
		must(err)
		must(f.Close())
	}
}

// startChild leaves a process that holds the plugin's output open.
func startChild() {
	child := exec.Command(os.Args[0], "child")
	child.Stdout, child.Stderr = os.Stdout, os.Stderr
	must(child.Start())
	record(child.Process.Pid)
}
