package files_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func lacks(t *testing.T, tool string) {
	if os.Getenv("PENSTOCK_TEST_ALL") == "1" {
		t.Fatalf("needs %s", tool)
	}
	t.Skipf("needs %s", tool)
}

// python returns an interpreter that has the modules. The last one tried is that which .ci/run installs.
func python(t *testing.T, modules ...string) string {
	const probe = "import importlib.util as u, sys; assert all(map(u.find_spec, sys.argv[1:]))"
	for _, name := range []string{"python3", "/usr/bin/python3", absolute(t, "../../bin/pyarrow/bin/python")} {
		if exec.Command(name, append([]string{"-c", probe}, modules...)...).Run() == nil {
			return name
		}
	}
	lacks(t, "Python with "+strings.Join(modules, ", "))
	return ""
}

func absolute(t *testing.T, path string) string {
	path, err := filepath.Abs(path)
	if err != nil {
		t.Fatal(err)
	}
	return path
}

// startScript moves the test to an empty folder, and returns a function that runs one step of a script there.
func startScript(t *testing.T, name string, modules ...string) (run func(step string)) {
	interpreter, script := python(t, modules...), absolute(t, filepath.Join("testdata", name))
	t.Chdir(t.TempDir())
	return func(step string) {
		if output, err := exec.Command(interpreter, script, step).CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, output)
		}
	}
}

func readFile(t *testing.T, path string, options files.ReadOptions) *flow.Network {
	t.Helper()
	in, err := files.Read(path, options)
	if err != nil {
		t.Fatal(err)
	}
	return in.Network
}

func writeFile(t *testing.T, path string, out files.Output, options files.WriteOptions) {
	t.Helper()
	if _, err := files.Write(path, out, options); err != nil {
		t.Fatal(err)
	}
}

func TestTypesWithNetworkXAndOpenpyxl(t *testing.T) {
	run := startScript(t, "interop.py", "networkx", "pandas", "openpyxl")
	run("write-types")
	for given, outputs := range map[string][]string{
		"grid.json": {"out-grid.json"}, "mixed.json": {"out-mixed.json"},
		"times.xlsx": {"out-times.xlsx"}, "prices.csv": {"out-prices.xlsx", "out-prices.graphml"},
	} {
		for _, path := range outputs {
			writeFile(t, path, files.Output{Network: readFile(t, given, files.ReadOptions{})}, files.WriteOptions{})
		}
	}
	run("check-types")
}

func TestWithPyarrow(t *testing.T) {
	run := startScript(t, "interop_arrow.py", "pyarrow", "pandas")
	run("write")
	net := readFile(t, "arcs.parquet",
		files.ReadOptions{Nodes: "nodes.parquet", Sources: []string{"1"}, Sinks: []string{"3"}})
	solution, err := algorithms.Solve(t.Context(), net)
	if err != nil {
		t.Fatal(err)
	}
	routes, err := algorithms.Decompose(t.Context(), net, solution)
	if err != nil {
		t.Fatal(err)
	}
	out := files.Output{Network: net, Solution: solution, Routes: routes}
	for _, part := range []files.Part{files.Arcs, files.Nodes, files.Cut, files.Paths} { // max flow has no costs
		writeFile(t, "out-"+string(part)+".parquet", out, files.WriteOptions{Table: part})
	}
	types := &files.ColumnTypes{"flow": flow.TypeFloat, "capacity": flow.Decimal(12, 2), "from": flow.TypeText}
	writeFile(t, "out-pinned.parquet", out, files.WriteOptions{Types: types})
	run("check")
}

func TestMatricesOfPandas(t *testing.T) {
	startScript(t, "interop_arrow.py", "pyarrow", "pandas")("write-matrices")
	for path, want := range map[string]string{
		"pivot.parquet": "101>x 0..inf $1; 205>y 0..inf $2; 300>x 0..inf $3",
		"bare.parquet":  "0>0 0..inf $1; 0>1 0..inf $7; 1>0 0..inf $2; 1>1 0..inf $9",
		"range.parquet": "10>x 0..inf $4; 20>x 0..inf $6",
	} {
		wantEqual(t, path, brief(readFile(t, path, asMatrix)), want)
	}
	wantEqual(t, "a square, unasked", brief(readFile(t, "square.parquet", fromFirst)), "0>1 0..1 $0; 1>2 0..2 $0")
}

func TestWithPython(t *testing.T) {
	run := startScript(t, "interop.py", "networkx", "pandas", "openpyxl")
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
	_, err := files.Read("formula.xlsx", files.ReadOptions{})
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

func TestJSONAndGMLWithPython(t *testing.T) {
	run := startScript(t, "interop_json.py", "networkx", "pandas")
	run("write")
	for _, path := range []string{"records.json", "table.json", "lines.jsonl", "networkx.gml", "named-keys.graphml"} {
		net := readFile(t, path, files.ReadOptions{})
		wantEqual(t, path, brief(net), `Köln>B "&" 0..2.5 $3; Köln>B "&" 0..4 $0.0000001`)
	}
	const arcs = "from,to,capacity,key,note\ns,t,inf,A,\ns,t,0.1,A,é\n"
	out := files.Output{Network: mustRead(t, "a.csv", arcs, files.ReadOptions{}).Network}
	writeFile(t, "out-records.json", out, files.WriteOptions{Format: files.Records})
	for _, path := range []string{"out.jsonl", "out.geojson", "out.json"} {
		writeFile(t, path, out, files.WriteOptions{})
	}
	run("check")
}

func TestGraphvizAgreesOnKeys(t *testing.T) {
	if _, err := exec.LookPath("dot"); err != nil {
		lacks(t, "Graphviz")
	}
	net := mustRead(t, "a.csv", "from,to,capacity,key\ns,t,5,A\ns,t,7,A\n", files.ReadOptions{}).Network
	ours, _ := mustWrite(t, files.Output{Network: net}, files.WriteOptions{Format: files.DOT})
	for _, text := range []string{ours, "digraph { s -> t [key=a, cap=5]; s -> t [key=a, cap=7]; s -> t }"} {
		command := exec.Command("dot", "-Tcanon")
		command.Stdin = strings.NewReader(text)
		canonical, err := command.Output()
		if err != nil {
			t.Fatal(err)
		}
		wantEqual(t, text, brief(mustRead(t, "a.dot", string(canonical), files.ReadOptions{}).Network),
			brief(mustRead(t, "a.dot", text, files.ReadOptions{}).Network))
	}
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

func TestTuplesAndBlanksThroughGraphviz(t *testing.T) {
	if _, err := exec.LookPath("dot"); err != nil {
		lacks(t, "Graphviz")
	}
	net := mustRead(t, "a.json", `{"edges": [{"source": [0, "a"], "target": 7, "capacity": 2, "toll": 1.50}, `+
		`{"source": 7, "target": "x"}]}`, files.ReadOptions{}).Network
	command := exec.Command("dot", "-Tcanon")
	command.Stdin = strings.NewReader(written(t, net, files.WriteOptions{Format: files.DOT}))
	canonical, err := command.Output()
	if err != nil {
		t.Fatal(err)
	}
	again := mustRead(t, "a.dot", string(canonical), files.ReadOptions{}).Network
	wantEqual(t, "arcs", written(t, again, files.WriteOptions{Table: files.Arcs}),
		"from,to,capacity,toll\n\"[0,\"\"a\"\"]\",7,2,1.50\n7,x,,\n")
}
