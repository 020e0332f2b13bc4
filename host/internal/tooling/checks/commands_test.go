package checks

import (
	"context"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
)

// TestManualRuns runs each page's blocks in order, in a copy of the checkout of its own.
//
//   - sh: must exit 0.
//   - console: each line that starts with "$ " must exit 0, 3 or 4, and the other lines must be
//     printed. "…" stands for anything, and a time in ms for any time.
//   - yaml: must be a valid pipeline. A first line such as "# plan.yaml" names its file for later blocks.
//
// A block marked "slow" runs only with PENSTOCK_TEST_ALL=1, and one marked "temporal" gets a server.
func TestManualRuns(t *testing.T) {
	_, err := exec.LookPath("bash")
	need(t, "bash", err == nil)
	bin := t.TempDir()
	build := exec.Command("go", "build", "-C", top, "-buildvcs=false", "-ldflags=-s -w",
		"-o", bin, "./host/cmd/penstock")
	if out, err := build.CombinedOutput(); err != nil {
		t.Fatalf("building the command: %v\n%s", err, out)
	}
	for _, p := range manual(t) {
		t.Run(filepath.Base(p.name), func(t *testing.T) {
			t.Parallel()
			s := newScratch(t, bin)
			for _, b := range p.blocks {
				if script := s.script(t, p, b); script != "" {
					t.Run(strconv.Itoa(b.line), func(t *testing.T) { s.run(t, p, b, script) })
				}
			}
		})
	}
}

type scratch struct {
	dir string
	env []string
}

func newScratch(t *testing.T, bin string) scratch {
	dir, gobin := filepath.Join(t.TempDir(), "penstock"), t.TempDir()
	walk(t, func(file string) {
		if err := copyFile(filepath.Join(top, file), filepath.Join(dir, file)); err != nil {
			t.Fatal(err)
		}
	})
	path := strings.Join([]string{gobin, bin, os.Getenv("PATH")}, string(os.PathListSeparator))
	checkout, err := filepath.Abs(top)
	if err != nil {
		t.Fatal(err)
	}
	return scratch{dir, append(os.Environ(), "PATH="+path, "GOBIN="+gobin, "CHECKOUT="+checkout)}
}

// fromCheckout compiles the checkout's packages in place of the copy's, as Go's cache goes
// by folder. Programs still run in the copy. A workspace would need modules that no build has fetched.
const fromCheckout = `from_checkout() {
	local here=()
	case $1 in
	run) here=(-exec "bash -c 'cd \"\$HERE\" && exec \"\$0\" \"\$@\"'") ;;
	build) here=(-o "$PWD/") ;;
	esac
	HERE=$PWD go "$1" -C "$CHECKOUT" -buildvcs=false "${here[@]}" "${@:2}"
}
`

func copyFile(from, to string) error {
	info, err := os.Stat(from)
	if err != nil {
		return err
	}
	data, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(to), 0o755); err != nil {
		return err
	}
	return os.WriteFile(to, data, info.Mode()|0o200)
}

var (
	namedFile = regexp.MustCompile(`^# ([\w.-]+\.yaml)\n`)
	prompt    = regexp.MustCompile(`(?m)^\$ ((?:.*\\\n)*.*)$`)
	// selfTest is the README's command for the tests, which is the one that is running.
	selfTest  = regexp.MustCompile(`(?m)^go test \./\.\.\.( +#.*)?$`)
	goCommand = regexp.MustCompile(`(?m)^go (run|build|install) \./`)
	python    = regexp.MustCompile(`(?i)python|\.py\b`)
)

// script returns the commands that put a block to the test, if any do.
func (s scratch) script(t *testing.T, p page, b block) (script string) {
	switch b.language {
	case "sh":
		script = b.text
		if p.name == "README.md" {
			script = selfTest.ReplaceAllString(script, "")
		}
	case "console":
		for _, match := range prompt.FindAllStringSubmatch(b.text, -1) {
			script += "{ " + match[1] + "\n} || case $? in 3|4) ;; *) exit 1 ;; esac\n"
		}
	case "yaml":
		name := "snippet.yaml"
		if match := namedFile.FindStringSubmatch(b.text); match != nil {
			name = match[1]
		}
		if err := os.WriteFile(filepath.Join(s.dir, name), []byte(b.text), 0o644); err != nil {
			t.Fatal(err)
		}
		script = "penstock validate " + name
		if !strings.Contains(b.text, "use: read") {
			script += " || penstock validate --embedded " + name
		}
	case "go", "json":
	default:
		t.Errorf("%s:%d: a block of %q would go untested; mark it sh, console or yaml", p.name, b.line, b.language)
	}
	return script
}

func (s scratch) run(t *testing.T, p page, b block, script string) {
	if python.MatchString(script) || b.language == "yaml" && python.MatchString(b.text) {
		need(t, "Python with grpcio",
			exec.Command("/usr/bin/python3", "-c", "import grpc, google.protobuf").Run() == nil)
	}
	if slices.Contains(b.marks, "slow") && os.Getenv("PENSTOCK_TEST_ALL") != "1" {
		t.Skip("needs PENSTOCK_TEST_ALL=1")
	}
	if slices.Contains(b.marks, "temporal") {
		script = temporalServer(t) + script
	}
	ctx, cancel := context.WithTimeout(t.Context(), 8*time.Minute)
	defer cancel()
	script = fromCheckout + goCommand.ReplaceAllString(script, "from_checkout $1 ./")
	shell := exec.CommandContext(ctx, "bash", "-e", "-c", script)
	shell.Dir, shell.Env, shell.WaitDelay = s.dir, s.env, 5*time.Second
	out, err := shell.CombinedOutput()
	if err == nil && b.language == "console" {
		err = checkShown(prompt.ReplaceAllString(b.text, ""), string(out))
	}
	if err != nil {
		t.Errorf("%s:%d: %v\n%s\n%s", p.name, b.line, err, b.text, out)
	}
}

// temporalServer returns commands that start a server on a free port, and lead the script to it
// whatever the user's own settings. It ends with the script, as do the script's other jobs.
func temporalServer(t *testing.T) string {
	_, err := exec.LookPath("temporal")
	need(t, "temporal on PATH", err == nil)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = listener.Close() }()
	return fmt.Sprintf(`unset "${!TEMPORAL_@}"
export TEMPORAL_ADDRESS=127.0.0.1:%[1]d TEMPORAL_CONFIG_FILE="$PWD/none.toml" TEMPORAL_VERSION_CHECK_DISABLED=1
trap 'for job in $(jobs -p | sort -rn); do kill "$job" && wait "$job" || true; done' EXIT
temporal server start-dev --headless --ip 127.0.0.1 -p %[1]d > server.log 2>&1 &
until grep -qs :%[1]d server.log; do kill -0 $!; sleep 0.1; done
`, listener.Addr().(*net.TCPAddr).Port)
}

var duration = regexp.MustCompile(`[0-9.]+ (µs|ms|s)\b`)

func checkShown(shown, printed string) error {
	plain := func(text string) string {
		return duration.ReplaceAllString(strings.Join(strings.Fields(text), " "), "TIME")
	}
	for _, part := range strings.FieldsFunc(shown, func(r rune) bool { return r == '\n' || r == '…' }) {
		if !strings.Contains(plain(printed), plain(part)) {
			return fmt.Errorf("the commands do not print %q", part)
		}
	}
	return nil
}
