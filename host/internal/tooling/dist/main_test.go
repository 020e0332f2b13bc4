package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// smallCheckout stands in for the project, whose release build takes minutes.
func smallCheckout(t *testing.T) string {
	if _, err := exec.LookPath("git"); err != nil && os.Getenv("PENSTOCK_TEST_ALL") != "1" {
		t.Skip("needs git")
	}
	dir := t.TempDir()
	write := func(name, text string) {
		name = filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(name), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	write("go.mod", "module github.com/penstock-flow/penstock\n\ngo 1.26.0\nrequire example.com/lib v1.0.0\n"+
		"replace example.com/lib => ./lib\n")
	write("lib/go.mod", "module example.com/lib\n")
	write("lib/lib.go", "package lib")
	write("lib/License.txt", "Keep this notice.")
	write("host/cmd/penstock/main.go", `package main; `+
		`import "github.com/penstock-flow/penstock/host/internal/command/cli"; func main() { cli.Main() }`)
	write("host/internal/command/cli/cli.go",
		`package cli; import _ "example.com/lib"; var version string; func Main() { print(version) }`)
	for _, name := range []string{
		"README.md", "LICENSE", "pipelines/examples/a/pipeline.yaml", "pipelines/examples/all_test.go",
	} {
		write(name, name)
	}
	must(exec.Command("git", "-C", dir, "init", "-q").Output())
	must(exec.Command("git", "-C", dir, "add", ".").Output())
	write("pipelines/examples/a/left-over.csv", "")
	return dir
}

func TestArchiveHoldsAStampedCommandAndTheExamples(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows gets a zip file")
	}
	r := release{
		smallCheckout(t), t.TempDir(), "v1.2.3", []string{"penstock"}, []string{runtime.GOOS + "/" + runtime.GOARCH},
		os.Getenv("PENSTOCK_TEST_ALL") != "1",
	}
	if err := r.build(); err != nil {
		t.Fatal(err)
	}
	folder := "penstock-v1.2.3-" + runtime.GOOS + "-" + runtime.GOARCH
	archive := must(os.ReadFile(filepath.Join(r.out, folder+".tar.gz")))
	if got, want := string(must(os.ReadFile(filepath.Join(r.out, "SHA256SUMS")))), fmt.Sprintf("%x  %s.tar.gz\n",
		sha256.Sum256(archive), folder); got != want {
		t.Errorf("checksums: got %q, want %q", got, want)
	}
	var names []string
	unpacked, entries := t.TempDir(), tar.NewReader(must(gzip.NewReader(bytes.NewReader(archive))))
	for header, err := entries.Next(); err == nil; header, err = entries.Next() {
		names = append(names, strings.TrimPrefix(header.Name, folder+"/"))
		if err := os.WriteFile(filepath.Join(unpacked, filepath.Base(header.Name)),
			must(io.ReadAll(entries)), header.FileInfo().Mode()); err != nil {
			t.Fatal(err)
		}
	}
	if want := []string{
		"penstock", "THIRD-PARTY-NOTICES", "LICENSE", "README.md", "pipelines/examples/a/pipeline.yaml",
	}; !slices.Equal(names, want) {
		t.Errorf("got the files %q, want %q", names, want)
	}
	if got := string(must(os.ReadFile(filepath.Join(unpacked, "THIRD-PARTY-NOTICES")))); !strings.Contains(got,
		"example.com/lib v1.0.0\n\nKeep this notice.") {
		t.Errorf("the notices are %q", got)
	}
	if got := must(exec.Command(filepath.Join(unpacked, "penstock")).CombinedOutput()); string(got) != "v1.2.3" {
		t.Errorf("the command says its version is %q", got)
	}
}

func TestZipReadsBack(t *testing.T) {
	archive := must(zipped([]file{{"a/penstock.exe", 0o755, []byte("MZ")}}))
	if got := must(fs.ReadFile(must(zip.NewReader(bytes.NewReader(archive), int64(len(archive)))),
		"a/penstock.exe")); string(got) != "MZ" {
		t.Errorf("got %q", got)
	}
}
