package files_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/adapters/files"
)

func lacks(t *testing.T, tool string) {
	if os.Getenv("PENSTOCK_TEST_ALL") == "1" {
		t.Fatalf("needs %s", tool)
	}
	t.Skipf("needs %s", tool)
}

func python(t *testing.T) string {
	const probe = "import importlib.util as u; assert all(map(u.find_spec, ['networkx', 'pandas', 'openpyxl']))"
	for _, name := range []string{"python3", "/usr/bin/python3"} {
		if exec.Command(name, "-c", probe).Run() == nil {
			return name
		}
	}
	lacks(t, "Python with networkx, pandas and openpyxl")
	return ""
}

func TestWithPython(t *testing.T) {
	interpreter := python(t)
	script, err := filepath.Abs("testdata/interop.py")
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(t.TempDir())
	run := func(step string) {
		if output, err := exec.Command(interpreter, script, step).CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, output)
		}
	}
	read := func(path, nodes string) *files.Input {
		in, err := files.Read(path, files.ReadOptions{Nodes: nodes})
		if err != nil {
			t.Fatal(err)
		}
		const want = `A>B 0..inf $0.30000000000000004; A>B 0..1.1 $3 | A=2 B=-2`
		wantEqual(t, path, brief(in.Network)+joined(in.Warnings), strings.ReplaceAll(want, "B", `B "<&>\ é`))
		return in
	}
	run("write")
	read("networkx.graphml", "")
	read("pandas.csv.gz", "pandas-nodes.csv")
	read("pandas.csv.gz", "openpyxl.xlsx")
	wantEqual(t, "dates", extras(read("openpyxl.xlsx", "").Network.ArcTable), "Opens[0]=2025-03-01;")
	_, err = files.Read("formula.xlsx", files.ReadOptions{})
	wantRefusal(t, err, "formula.xlsx (sheet Depots):2", "=1+1")
	_, err = files.Read("two-plans.xlsx", files.ReadOptions{})
	wantRefusal(t, err, `"Lanes", "Lanes Copy"`, "choose one with sheet")

	out := files.Output{Network: read("networkx.json", "").Network}
	for _, path := range []string{"out.json", "out.graphml", "out.csv", "out.xlsx"} {
		if _, err := files.Write(path, out, files.WriteOptions{}); err != nil {
			t.Fatal(err)
		}
	}
	run("check")
}

func TestThroughGraphviz(t *testing.T) {
	if _, err := exec.LookPath("dot"); err != nil {
		lacks(t, "Graphviz")
	}
	net := mustRead(t, "a.csv", "from,to,capacity,cost\nnode,\"a\"\"]; x -> y \\\",inf,-0.5\n",
		files.ReadOptions{}).Network
	text, _ := mustWrite(t, files.Output{Network: net}, files.WriteOptions{Format: files.DOT})
	command := exec.Command("dot", "-Tdot")
	command.Stdin = strings.NewReader(text)
	drawn, err := command.Output()
	if err != nil {
		t.Fatal(err)
	}
	wantEqual(t, "network", brief(mustRead(t, "a.dot", string(drawn), files.ReadOptions{}).Network), brief(net))
}
