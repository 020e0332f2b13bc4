// Dist builds the release archives and their checksums. Run it from the top of the checkout.
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
)

const allPlatforms = "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64,windows/arm64"

const versionVariable = "github.com/penstock-flow/penstock/host/internal/command/cli.version"

// release is what to build, and where.
type release struct {
	checkout, out, version string
	commands, platforms    []string
	// keepPaths leaves out -trimpath, which would make a quick test compile Go's runtime anew.
	keepPaths bool
}

func main() {
	log.SetFlags(0)
	r := release{checkout: ".", commands: []string{"penstock", "penstock-temporal"}}
	flag.StringVar(&r.out, "o", "dist", "the folder for the archives")
	flag.StringVar(&r.version, "version", "", "the version to stamp (default: what git describes)")
	platforms := flag.String("platforms", allPlatforms, `OS/ARCH pairs with commas between, or "here"`)
	flag.Parse()
	r.platforms = strings.Split(strings.Replace(*platforms, "here", runtime.GOOS+"/"+runtime.GOARCH, 1), ",")
	if r.version == "" {
		described, err := exec.Command("git", "describe", "--tags", "--always", "--dirty").Output()
		if err != nil {
			log.Fatalf("git describe: %v; give -version", err)
		}
		r.version = strings.TrimSpace(string(described))
	}
	if err := r.build(); err != nil {
		log.Fatal(err)
	}
}

func (r release) build() error {
	common, err := r.commonFiles()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(r.out, 0o755); err != nil {
		return err
	}
	var sums []byte
	for _, platform := range r.platforms {
		name, archive, err := r.archive(platform, common)
		if err != nil {
			return fmt.Errorf("%s: %w", platform, err)
		}
		if err := os.WriteFile(filepath.Join(r.out, name), archive, 0o644); err != nil {
			return err
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(archive), name)
		log.Println(filepath.Join(r.out, name))
	}
	return os.WriteFile(filepath.Join(r.out, "SHA256SUMS"), sums, 0o644)
}

// commonFiles reads what every archive holds, at the paths that the README gives.
// It asks git, so that what an example wrote when it was run stays out.
func (r release) commonFiles() (files []file, err error) {
	list := exec.Command("git", "ls-files", "-z", "README.md", "LICENSE", "docs",
		"pipelines/examples", "plugin/examples", ":!*_test.go")
	list.Dir, list.Stderr = r.checkout, os.Stderr
	names, err := list.Output()
	if err != nil {
		return nil, fmt.Errorf("git ls-files: %w", err)
	}
	for name := range strings.SplitSeq(strings.TrimSuffix(string(names), "\x00"), "\x00") {
		f, err := readFile(filepath.Join(r.checkout, name), name)
		if err != nil {
			return nil, err
		}
		files = append(files, f)
	}
	return files, nil
}

func readFile(from, name string) (file, error) {
	info, err := os.Stat(from)
	if err != nil {
		return file{}, err
	}
	f := file{name: name, mode: 0o644}
	if isExecutable(info.Mode()) {
		f.mode = 0o755
	}
	f.data, err = os.ReadFile(from)
	return f, err
}

func isExecutable(mode fs.FileMode) bool {
	const byOwner = 0o100
	return mode&byOwner != 0
}

func (r release) archive(platform string, common []file) (name string, archive []byte, err error) {
	goos, goarch, _ := strings.Cut(platform, "/")
	files, err := r.compile(goos, goarch)
	if err != nil {
		return "", nil, err
	}
	folder := fmt.Sprintf("penstock-%s-%s-%s", r.version, goos, goarch)
	notices, err := r.notices(goos, goarch)
	if err != nil {
		return "", nil, err
	}
	files = append(append(files, notices), common...)
	for i := range files {
		files[i].name = path.Join(folder, files[i].name)
	}
	if goos == "windows" {
		archive, err = zipped(files)
		return folder + ".zip", archive, err
	}
	archive, err = tarred(files)
	return folder + ".tar.gz", archive, err
}

func (r release) compile(goos, goarch string) (files []file, err error) {
	scratch, err := os.MkdirTemp("", "penstock-dist-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	build := r.goCommand(goos, goarch, "build", "-trimpath="+strconv.FormatBool(!r.keepPaths),
		"-ldflags", "-s -w -X "+versionVariable+"="+r.version, "-o", scratch)
	if err := build.Run(); err != nil {
		return nil, fmt.Errorf("go build: %w", err)
	}
	built, err := os.ReadDir(scratch)
	for _, entry := range built {
		data, err := fs.ReadFile(os.DirFS(scratch), entry.Name())
		if err != nil {
			return nil, err
		}
		files = append(files, file{entry.Name(), 0o755, data})
	}
	return files, err
}

// goCommand returns a go command over the release's commands, for a platform.
func (r release) goCommand(goos, goarch string, args ...string) *exec.Cmd {
	cmd := exec.Command("go", args...)
	for _, command := range r.commands {
		cmd.Args = append(cmd.Args, "./host/cmd/"+command)
	}
	cmd.Dir, cmd.Stderr = r.checkout, os.Stderr
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+goos, "GOARCH="+goarch)
	return cmd
}
