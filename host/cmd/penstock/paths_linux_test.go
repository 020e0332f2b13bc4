package main

import (
	"bufio"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

const measureWord = "measure-peak-memory"

// A child's peak memory is counted from that of its parent, so a fresh copy of the test binary starts the command.
func init() {
	if len(os.Args) < 3 || os.Args[1] != measureWord {
		return
	}
	command := exec.Command(os.Args[2], os.Args[3:]...)
	command.Stderr = os.Stderr
	if err := command.Run(); err != nil {
		log.Fatal(err)
	}
	fmt.Println(command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss >> 10)
	os.Exit(0)
}

// peakMemory runs the command, and returns the most MiB that any of its processes held.
func (d *desk) peakMemory(args ...string) (peak int) {
	d.Helper()
	self, err := os.Executable()
	d.must(err)
	s := d.command(args...)
	s.Path, s.Args = self, append([]string{self, measureWord}, s.Args...)
	_, err = fmt.Sscan(s.result(s.Run()).exits(0).stdout, &peak)
	d.must(err)
	return peak
}

func TestLongPathsAreStreamed(t *testing.T) {
	// The 12.5 million steps would take 95 MiB as routes alone, and 150 MiB as text.
	const customers, mostMiB, leastBytes = 5000, 90, 120 << 20
	for name, stages := range map[string]string{
		"paths.csv":     "- {use: write, with: {path: paths.csv, table: paths}}",
		"solution.json": "- {use: decompose}\n- {use: write, with: {path: solution.json}}",
	} {
		t.Run(name, func(t *testing.T) {
			d := newDesk(t)
			d.waterMain(customers, "n")
			d.pipeline("- {use: min-cost-flow}\n" + stages)
			if peak := d.peakMemory("run", "p.yaml"); peak > mostMiB {
				t.Errorf("the run took %d MiB, want at most %d", peak, mostMiB)
			}
			info, err := os.Stat(d.path(name))
			d.must(err)
			if info.Size() < leastBytes {
				t.Errorf("the file has only %d bytes", info.Size())
			}
		})
	}
}

func TestLongPathsAreStreamedAsParquet(t *testing.T) {
	// The 24.5 million steps would take 187 MiB as routes alone. A row group is held in memory.
	const customers, mostMiB = 7000, 150
	d := newDesk(t)
	d.waterMain(customers, "n")
	peak := d.peakMemory("solve", "roads.csv", "--nodes", "depots.csv", "--table", "paths", "-o", "paths.parquet")
	if peak > mostMiB {
		t.Errorf("the run took %d MiB, want at most %d", peak, mostMiB)
	}
}

func TestGigabytesOfPathsAreAnnouncedBeforeTheyAreWritten(t *testing.T) {
	d := newDesk(t)
	d.hugePaths()
	s := d.command(strings.Fields(writePaths)...)
	s.Stderr = nil
	stderr, err := s.StderrPipe()
	d.must(err)
	d.must(s.Start())
	warning, err := bufio.NewReader(stderr).ReadString('\n')
	d.must(err)
	written := bytesUnder(d, d.tmp)
	d.must(s.Process.Signal(os.Interrupt))
	if err := s.Wait(); err == nil || !strings.Contains(warning, "about 2.3 GB") || written > 2e9 {
		t.Errorf("the run said %q after %d bytes, and ended with %v", warning, written, err)
	}
}

func bytesUnder(d *desk, folder string) (bytes int64) {
	d.must(filepath.Walk(folder, func(_ string, info fs.FileInfo, err error) error {
		if err == nil { // files come and go while the command runs
			bytes += info.Size()
		}
		return nil
	}))
	return bytes
}
