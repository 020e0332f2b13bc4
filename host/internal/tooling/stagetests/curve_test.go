package stagetests

import "testing"

const (
	readPipes  = "use: read, with: {path: pipes.csv, source: s, sink: t}"
	readEdges  = "use: read, with: {path: pipes.csv, undirected: true}"
	writeCurve = "use: write, with: {path: curve.csv, table: curve}"
	writeTree  = "use: write, with: {path: tree.csv, table: cut-tree}"
)

func pipes(t *testing.T, rows string) folder {
	t.Parallel()
	return newFolder(t, map[string]string{"pipes.csv": "from,to,capacity,cost,lower\n" + rows})
}

func (f folder) holds(name, want string) {
	f.Helper()
	if got := f.read(name); got != want {
		f.Errorf("%s is\n%swant\n%s", name, got, want)
	}
}

func TestCurveOfSuppliesNeedsNoSolution(t *testing.T) {
	f := roads(t)
	stdout, stderr := f.run(0, readRoads, "use: curve", writeCurve)
	f.holds("curve.csv", "amount,cost\n0,0\n3,9\n4,14\n")
	f.says(stdout+stderr, "3 points, from amount 0 at cost 0 to amount 4 at cost 14")
}

func TestCurveOfGainsStartsAtWhatIsForced(t *testing.T) {
	f := pipes(t, "s,t,2,5,0\ns,t,1.5,5,0\ns,t,4,-1,1\n")
	stdout, stderr := f.run(0, "use: read, with: {path: pipes.csv, source: s, sink: t, maximize: true}",
		"use: curve, with: {prove-all: true}", writeCurve)
	f.holds("curve.csv", "amount,cost\n1,-1\n4.5,16.5\n7.5,13.5\n")
	f.says(stdout+stderr, "amount 7.5 at gain 13.5")
}

func TestCurveOfAnUnlimitedAmountGivesItsLastSlope(t *testing.T) {
	f := pipes(t, "s,t,2,5,0\ns,t,inf,8,0\n")
	stdout, stderr := f.run(0, readPipes, "use: curve", writeCurve)
	f.holds("curve.csv", "amount,cost\n0,0\n2,10\n")
	f.says(stdout+stderr, "no limit, and each further unit costs 8")
}

func TestCurveSaysWhyThereIsNone(t *testing.T) {
	f := pipes(t, "s,a,1,0,0\na,t,9,0,4\n")
	_, stderr := f.run(2, readPipes, "use: curve", writeCurve)
	f.says(stderr, "pipeline.yaml:4", "no amount can be delivered", `"a"`)
	f.run(3, readPipes, "use: max-flow", "use: curve", "use: report, with: {path: report.html}")
	f.says(f.words("report.html"), "No plan exists")

	f.write("pipes.csv", "from,to,capacity,cost\ns,t,inf,1\na,b,inf,-2\nb,a,inf,1\n")
	_, stderr = f.run(2, readPipes, "use: curve", writeCurve)
	f.says(stderr, "no amount has an optimum", `"a"`, `"b"`)
	_, stderr = f.run(2, readEdges, "use: curve", writeCurve)
	f.says(stderr, "needs something to deliver", "source")
}

func TestCutTreeNamesTheSmallestCutAndKeepsOtherTables(t *testing.T) {
	f := pipes(t, "s,a,9,1,0\na,b,1,1,0\nb,a,2,1,0\nb,t,7,1,0\nt,c,inf,1,0\nc,c,1,1,0\n")
	stdout, stderr := f.run(0, "use: read, with: {path: pipes.csv, source: s, sink: t, undirected: true}",
		"use: curve", "use: cut-tree", writeTree, writeCurve)
	f.says(stdout+stderr, `3, between 2 nodes ("s", "a") and the rest, across 2 edges`, "pipes.csv:4")
	f.holds("tree.csv", "from,to,value\nb,a,3\nt,b,7\ns,a,9\nc,t,inf\n")
	f.holds("curve.csv", "amount,cost\n0,0\n3,9\n")
}

func TestCutTreeRefusesWhatItCannotExpress(t *testing.T) {
	f := pipes(t, "a,b,9,1,0\nb,c,5,1,2\n")
	f.write("nodes.csv", "id,capacity\na,\nb,4\nc,\n")
	_, stderr := f.run(2, "use: read, with: {path: pipes.csv, nodes: nodes.csv}", "use: cut-tree", writeTree)
	f.says(stderr, `pipes.csv:2: the arc "a" → "b" is directed (like 1 other)`, "undirected: true",
		`pipes.csv:3: the arc "b" → "c" has a lower bound`, `columns: {lower: ""}`,
		`nodes.csv:3: node "b" has a capacity`, `columns: {node-capacity: ""}`)
	f.run(0, `use: read, with: {path: pipes.csv, nodes: nodes.csv, undirected: true, `+
		`columns: {lower: "", node-capacity: ""}}`, "use: cut-tree", writeTree)
	f.holds("tree.csv", "from,to,value\nc,b,5\na,b,9\n")
}
