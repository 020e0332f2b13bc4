package batch

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/host/internal/command/cli"
)

// usage is what a batch holds at one moment.
type usage struct{ heap, goroutines, pluginMemory, pluginMappings, descriptors, temporaryFiles int }

func measure(t *testing.T, tmp string) (u usage) {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	u.heap, u.goroutines = int(stats.HeapAlloc), runtime.NumGoroutine()
	// Files come and go meanwhile, so errors are no news.
	_ = filepath.WalkDir(tmp, func(string, fs.DirEntry, error) error { u.temporaryFiles++; return nil })
	processes, _ := filepath.Glob("/proc/[0-9]*")
	for _, process := range processes {
		status, _ := os.ReadFile(process + "/status")
		isPlugin := strings.Contains(string(status), fmt.Sprintf("\nPPid:\t%d\n", os.Getpid()))
		if isPlugin || filepath.Base(process) == strconv.Itoa(os.Getpid()) {
			open, _ := os.ReadDir(process + "/fd")
			u.descriptors += len(open)
		}
		if _, rest, found := strings.Cut(string(status), "RssAnon:"); isPlugin && found {
			kilobytes, _ := strconv.Atoi(strings.Fields(rest)[0])
			mappings, _ := os.ReadFile(process + "/maps")
			u.pluginMemory += kilobytes << 10
			u.pluginMappings += strings.Count(string(mappings), "\n")
		}
	}
	if u.pluginMemory == 0 || u.temporaryFiles < 2 {
		t.Errorf("the plugin or its folder was not found: %+v", u)
	}
	return u
}

type lineFunc func()

func (f lineFunc) Write(line []byte) (int, error) { f(); return len(line), nil }

func TestMemoryAndTemporaryDiskStayFlat(t *testing.T) {
	rows, heapSlack := 400, 256<<10
	if os.Getenv("PENSTOCK_TEST_ALL") == "1" {
		rows, heapSlack = 10_000, 512<<10
	}
	dir, tmp := version1(t), t.TempDir()
	t.Setenv("TMPDIR", tmp)
	table := []byte("name,cap\n")
	for row := range rows {
		table = fmt.Appendf(table, "out/%d,%d\n", row, row%12)
	}
	must(t, os.WriteFile(filepath.Join(dir, "rows.csv"), table, 0o666))
	var early, late usage
	printed := 0
	run(t, dir, nil, cli.HostConfig(nil, nil), filepath.Join(dir, "new-journal"), lineFunc(func() {
		printed++
		switch printed {
		case rows / 4:
			early = measure(t, tmp)
		case rows:
			late = measure(t, tmp)
		}
	}))
	t.Logf("after %d rows %+v, after %d %+v", rows/4, early, rows, late)
	for _, c := range []struct {
		what          string
		growth, slack int
	}{
		{"the heap", late.heap - early.heap, heapSlack},
		{"the plugin's memory", late.pluginMemory - early.pluginMemory, 8 << 20},
		{"the plugin's mappings", late.pluginMappings - early.pluginMappings, 100},
		{"goroutines", late.goroutines - early.goroutines, 50},
		{"descriptors", late.descriptors - early.descriptors, 50},
		{"temporary files", late.temporaryFiles - early.temporaryFiles, 100},
	} {
		if c.growth > c.slack {
			t.Errorf("%s grew by %d", c.what, c.growth)
		}
	}
}
