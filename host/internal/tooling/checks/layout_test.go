package checks

import (
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const (
	module = "github.com/penstock-flow/penstock"
	top    = "../../../.."
)

// folders may each import only those before them.
var folders = []string{"algorithms", "adapters", "plugin", "pipelines", "host"}

var (
	rpc = []string{
		"net", "google.golang.org/grpc", "google.golang.org/protobuf", "github.com/hashicorp/go-plugin",
	}
	yaml      = []string{"gopkg.in/yaml.v3", "go.yaml.in/yaml"}
	files     = []string{"os", "io/fs", "io/ioutil", "path/filepath"}
	processes = []string{"os/exec", "github.com/hashicorp/go-plugin", "google.golang.org/grpc"}
	// model is the part of algorithms that holds no flow mathematics.
	model = []string{"algorithms/flow", "algorithms/exact", "algorithms/phrase"}
)

func within(name string, roots ...string) bool {
	return slices.ContainsFunc(roots, func(root string) bool {
		return name == root || strings.HasPrefix(name, root+"/")
	})
}

// breach says which rule of the layout a file's import breaks, if any.
func breach(file, imported string) string {
	folder, _, _ := strings.Cut(file, "/")
	own, isOwn := strings.CutPrefix(imported, module+"/")
	target, _, _ := strings.Cut(own, "/")
	solver := isOwn && target == "algorithms" && !within(own, model...)
	switch {
	case isOwn && slices.Index(folders, target) > slices.Index(folders, folder):
		return fmt.Sprintf("%s comes before %s", folder, target)
	case within(imported, "go.temporal.io") && !within(file, "host/cmd/penstock-temporal"):
		return "only penstock-temporal links Temporal"
	case strings.HasSuffix(file, "_test.go") || slices.Contains(strings.Split(file, "/"), "testdata"):
		return ""
	case folder == "algorithms" && !within(file, "algorithms/bench") &&
		within(imported, slices.Concat(files, rpc, yaml)...):
		return "algorithms knows nothing of files, RPC or YAML"
	case folder == "adapters" && solver:
		return "adapters knows nothing of solvers"
	case folder == "pipelines" && within(imported, processes...):
		return "pipelines knows nothing of processes"
	case folder == "host" && solver && own != "algorithms" && own != "algorithms/paths":
		return "host knows nothing of flow mathematics"
	}
	return ""
}

// walk visits the project's files, by their paths from the top.
func walk(t *testing.T, visit func(file string)) {
	t.Helper()
	err := fs.WalkDir(os.DirFS(top), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && (name == "bin" || name == "dist" || name != "." && strings.HasPrefix(entry.Name(), ".")):
			return fs.SkipDir
		case entry.Type().IsRegular():
			visit(name)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestImportsFollowTheLayout(t *testing.T) {
	seen := map[string]bool{}
	walk(t, func(file string) {
		if path.Ext(file) != ".go" {
			return
		}
		parsed, err := parser.ParseFile(token.NewFileSet(), path.Join(top, file), nil, parser.ImportsOnly)
		if err != nil {
			t.Fatal(err)
		}
		seen[strings.Split(file, "/")[0]] = true
		for _, spec := range parsed.Imports {
			imported, _ := strconv.Unquote(spec.Path.Value)
			if rule := breach(file, imported); rule != "" {
				t.Errorf("%s imports %s, but %s", file, imported, rule)
			}
		}
	})
	if len(seen) != len(folders) {
		t.Errorf("Go code stands in %v, want %v", seen, folders)
	}
}

func TestEachRuleCatchesItsImport(t *testing.T) {
	for _, c := range [][2]string{
		{"algorithms/solve_test.go", module + "/adapters/files"},
		{"algorithms/solve.go", "os"},
		{"algorithms/flow/network.go", "google.golang.org/grpc/codes"},
		{"algorithms/flow/network.go", "gopkg.in/yaml.v3"},
		{"adapters/dgraph/convert.go", module + "/algorithms"},
		{"plugin/serve.go", module + "/pipelines"},
		{"pipelines/parse.go", "os/exec"},
		{"host/run.go", module + "/algorithms/bench"},
		{"host/batch/run.go", "go.temporal.io/sdk/client"},
	} {
		if breach(c[0], c[1]) == "" {
			t.Errorf("%s may import %s", c[0], c[1])
		}
	}
}

func TestOnlyItsOwnCommandLinksTemporal(t *testing.T) {
	list := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Deps " "}}`, "./...")
	list.Dir, list.Stderr = top, os.Stderr
	out, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(out)) {
		name, deps, _ := strings.Cut(line, " ")
		if strings.Contains(deps, "go.temporal.io/") && !within(name, module+"/host/cmd/penstock-temporal") {
			t.Errorf("%s links the Temporal SDK", name)
		}
	}
}

func TestTopLevelHasNoStrays(t *testing.T) {
	// Only what is committed counts: running an example may leave its results here.
	tracked, err := exec.Command("git", "-C", top, "ls-files", "-z").Output()
	if err != nil || len(tracked) == 0 {
		need(t, "a git checkout", false)
	}
	allowed := append([]string{"go.mod", "go.sum", "Taskfile.yml", "README.md", "LICENSE", "docs"}, folders...)
	for file := range strings.SplitSeq(strings.TrimSuffix(string(tracked), "\x00"), "\x00") {
		if !strings.HasPrefix(file, ".") && !within(file, allowed...) {
			t.Errorf("%s stands outside the layout", file)
		}
	}
}

// need skips a test that lacks something, or fails it where all tests must run.
func need(t *testing.T, what string, present bool) {
	t.Helper()
	if !present && os.Getenv("PENSTOCK_TEST_ALL") == "1" {
		t.Fatalf("needs %s", what)
	} else if !present {
		t.Skipf("needs %s", what)
	}
}
