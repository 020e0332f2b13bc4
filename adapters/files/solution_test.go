package files_test

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// versionOne must load for good. Never change the file.
const versionOne = "testdata/solution-v1.json"

func solved(t testing.TB) files.Output {
	const graph = `digraph { problem="min-cost-max-flow"; sources=s; sinks=t; s; hub [capacity=3]
		s -> hub [capacity=9, cost=1, Flow=99, road=A1]; hub -> t [capacity=9, cost=1.5]; s -> t [capacity=2, cost=7] }`
	net := mustRead(t, "net.dot", graph, files.ReadOptions{}).Network
	solution, err := files.ReadSolution(versionOne, net)
	if err != nil {
		t.Fatal(err)
	}
	return files.Output{Network: net, Solution: solution}
}

func TestVersionOneLoadsAndIsWrittenAgain(t *testing.T) {
	out := solved(t)
	s := out.Solution
	wantEqual(t, "solution",
		fmt.Sprint(s.Value, s.Cost, s.Flow.At(2), s.Certificate.Tolls.At(1), s.Certificate.Cut), "5 21.5 2 4.5 [0 1]")
	text, _ := mustWrite(t, out, files.WriteOptions{Format: files.Solution})
	wantEqual(t, "file", text, strings.ReplaceAll(fileText(t, versionOne), "\r", ""))
}

// The file of version 2 must load for good, too.
func TestVersionTwoLoadsAndIsWrittenAgain(t *testing.T) {
	const versionTwo = "testdata/solution-v2.json"
	options := files.ReadOptions{
		Sources: []string{"s"}, Sinks: []string{"t"}, Maximize: true, Amount: new(exact.Must("2.5")),
	}
	net := mustRead(t, "a.csv", "from,to,capacity,cost\ns,t,2,7\ns,t,9,1\n", options).Network
	solution, err := files.ReadSolution(versionTwo, net)
	if err != nil {
		t.Fatal(err)
	}
	wantEqual(t, "solution", fmt.Sprint(solution.Cost, solution.Flow), "14.5 [2 0.5]")
	text, _ := mustWrite(t, files.Output{Network: net, Solution: solution}, files.WriteOptions{Format: files.Solution})
	wantEqual(t, "file", text, strings.ReplaceAll(fileText(t, versionTwo), "\r", ""))
}

func TestDamagedSolutions(t *testing.T) {
	net := solved(t).Network
	for _, c := range []struct {
		old, new, says string
		isBadInput     bool
	}{
		{`"version": 1, "problem": "min-cost-max-flow"`, `"arcs": 7, "version": 2`, "newer Penstock", true},
		{`"version": 1, `, "", "not a solution file", true},
		{`"optimal"`, `"great"`, `"great" is unknown; if the file is from a newer`, true},
		{`"min-cost-max-flow"`, `"convex"`, `"convex" is unknown; if the file is from a newer`, true},
		{`"problem"`, `"puzzle"`, `no "problem"`, true},
		{`"flow": 2}]`, `"flow": 2}`, "s.json:6", true},
		{`"flow": 2`, `"flow": 1e99999`, "longer than any result", true},
		{`"value": 5`, `"value": 5, "value": 6`, "twice", true},
		{`"min-cost-max-flow"`, `"max-flow"`, "solves max-flow", false},
		{
			`"from": "hub"`, `"from": "t"`,
			`s.json:4: the solution does not fit the network: its arc 1 starts at "t"`, false,
		},
		{`, "flow": 2`, "", `"flow"`, false},
		{`"flow": 2}`, `"flow": 2}, {}`, "more than", false},
		{`"arcs"`, `"arks"`, "0 arcs", false},
		{`"hub": 1,`, "", `"hub" has no potential`, false},
		{`"hub": 1,`, `"hub": 1, "hub": 2,`, "second potential", false},
		{`["s", "hub"]`, `["x"]`, `"x" is not a node`, false},
		{`"cut"`, `"cycle": [3], "cut"`, "index", false},
		{`"cost": 21.5,`, "", `lacks "cost"`, false},
		{`"optimal"`, `"infeasible"`, `has a "value"`, false},
	} {
		_, err := files.ReadSolutionFrom(strings.NewReader(strings.Replace(fileText(t, versionOne), c.old, c.new, 1)),
			"s.json", net)
		_, isBadInput := errors.AsType[*flow.InputError](err)
		if err == nil || isBadInput != c.isBadInput || !strings.Contains(err.Error(), c.says) {
			t.Errorf("%s as %s: got %T %v, want %q", c.old, c.new, err, err, c.says)
		}
	}
}

func TestUnknownFieldsArePassedOver(t *testing.T) {
	const unknown = `"later": {"version": 9, "arcs": [null, 1e9999]}, `
	out := solved(t)
	want, _ := mustWrite(t, out, files.WriteOptions{Format: files.Solution})
	text := strings.NewReplacer(`"version"`, unknown+`"version"`,
		`"flow"`, unknown+`"flow"`, `"cut"`, unknown+`"cut"`).Replace(want)
	var err error
	if out.Solution, err = files.ReadSolutionFrom(strings.NewReader(text), "s.json", out.Network); err != nil {
		t.Fatal(err)
	}
	got, _ := mustWrite(t, out, files.WriteOptions{Format: files.Solution})
	wantEqual(t, "file", got, want)
}

func TestResultsLongerThanInputsReadBack(t *testing.T) {
	out := solved(t)
	out.Solution.Cost = exact.Must("1e400").Mul(exact.Must("1e400")).Add(exact.Must("1e-400"))
	text, _ := mustWrite(t, out, files.WriteOptions{Format: files.Solution})
	s, err := files.ReadSolutionFrom(strings.NewReader(text), "s.json", out.Network)
	if err != nil || !s.Cost.Equal(out.Solution.Cost) {
		t.Fatal(s, err)
	}
}

func TestTablesOfASolution(t *testing.T) {
	out := solved(t)
	_, err := files.WriteTo(io.Discard, out, files.WriteOptions{Table: files.Paths})
	wantRefusal(t, err, "decompose")
	out.Routes = []flow.Route{
		{Nodes: []int32{0, 1, 2}, Arcs: []int32{0, 1}, Amount: exact.Int(3), Cost: exact.Must("7.5")},
	}
	for part, want := range map[files.Part]string{
		files.Arcs: "from,to,capacity,cost,road,flow,reduced_cost,in_cut\ns,hub,9,1,A1,3,0,false\n" +
			"hub,t,9,1.5,,3,0,false\ns,t,2,7,,2,0,true\n",
		files.Nodes: "id,capacity,potential,node_toll,source_side\ns,,0,0,true\nhub,3,1,4.5,true\nt,,7,0,false\n",
		files.Cut:   "from,to,capacity,cost,road,flow,reduced_cost,full_node\ns,t,2,7,,2,0,\n,,3,,,3,,hub\n",
		files.Paths: "kind,from,to,amount,cost,nodes,arcs\npath,s,t,3,7.5,s > hub > t,0 1\n",
	} {
		got, _ := mustWrite(t, out, files.WriteOptions{Table: part})
		wantEqual(t, string(part), got, want)
	}
	got, _ := mustWrite(t, out, files.WriteOptions{Format: files.DIMACS})
	wantWords(t, got, "c value 5\ns 21.5\n", "c node 2 \"hub\"\n", "f 1 2 3\nf 2 3 3\nf 1 3 2\n")
}

func TestResultsWithoutAnOptimum(t *testing.T) {
	infeasible, unbounded := solved(t), solved(t)
	infeasible.Solution = &flow.Solution{
		Problem: flow.MinCostMaxFlow, Status: flow.Infeasible, Certificate: flow.Certificate{Cut: []int32{0}},
	}
	infeasible.Explanation = &flow.InfeasibleError{
		Bottleneck: flow.Bottleneck{Nodes: []int32{0}, Arcs: []int32{2}, Shortfall: exact.Int(4)},
	}
	unbounded.Solution.Status, unbounded.Solution.Certificate = flow.Unbounded, flow.Certificate{Path: []int32{0, 1}}
	unbounded.Explanation = &flow.UnboundedError{Route: flow.Route{Nodes: []int32{0, 1, 2}, Arcs: []int32{0, 1}}}
	for word, out := range map[string]files.Output{
		`"shortfall": 4`: infeasible, `"nodes": ["s", "hub", "t"]`: unbounded,
	} {
		if _, err := files.WriteTo(io.Discard, out, files.WriteOptions{}); !errors.Is(err, files.ErrNoFlows) {
			t.Errorf("a table of flows: %v", err)
		}
		text, _ := mustWrite(t, out, files.WriteOptions{Format: files.Solution})
		wantWords(t, text, word)
		s, err := files.ReadSolutionFrom(strings.NewReader(text), "s.json", out.Network)
		if err != nil {
			t.Fatal(err)
		}
		want := out.Solution
		wantEqual(t, "proof", fmt.Sprint(s.Status, s.Certificate.Cut, s.Certificate.Path),
			fmt.Sprint(want.Status, want.Certificate.Cut, want.Certificate.Path))
	}
	cut, _ := mustWrite(t, infeasible, files.WriteOptions{Table: files.Cut})
	wantEqual(t, "bottleneck", cut, "from,to,capacity,cost,Flow,road\ns,t,2,7,,\n")
}
