package report_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/adapters/report"
	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// parse reads rows of "node supply [capacity]" and "from > to capacity cost [lower]", with "-" for an edge.
// Nodes named s and t are the source and the sink.
func parse(problem flow.Problem, rows string) *flow.Network {
	var b flow.Builder
	for row := range strings.SplitSeq(rows, ";") {
		switch f := strings.Fields(row); {
		case len(f) == 2:
			b.Node(f[0], flow.Supply(f[1]))
		case len(f) == 3:
			b.Node(f[0], flow.Supply(f[1]), flow.Capacity(f[2]))
		case f[1] == "-":
			b.Arc(f[0], f[2], flow.Capacity(f[3]), flow.Cost(f[4]), flow.Undirected())
		default:
			b.Arc(f[0], f[2], flow.Capacity(f[3]), flow.Cost(f[4]), flow.Lower(append(f, "0")[5]))
		}
	}
	net := must(b.Network())
	net.Problem = problem
	if net.IDs.Index("s") >= 0 {
		net.Sources, net.Sinks = []int32{int32(net.IDs.Index("s"))}, []int32{int32(net.IDs.Index("t"))}
	}
	return net
}

// grid joins the neighbours of a square, with the source and the sink in the middle of opposite sides.
func grid(side int, name func(v int) string) *flow.Network {
	var b flow.Builder
	r := rand.New(rand.NewPCG(1, 2))
	for v := range side * side {
		b.Node(name(v))
	}
	for v := range side * side {
		for _, u := range []int{v + 1, v + side} {
			if u < side*side && (u == v+side || u%side > 0) {
				b.Arc(name(v), name(u), flow.Capacity(1+r.IntN(20)), flow.Cost(r.IntN(9)), flow.Undirected())
			}
		}
	}
	b.Source(name(side / 2 * side))
	b.Sink(name(side/2*side + side - 1))
	return must(b.Network())
}

func numbered(v int) string { return fmt.Sprint("n", v) }

func addNodeColumn(net *flow.Network, name string, cell func(v int) string) *flow.Network {
	column := flow.Column{Name: name}
	for v := range net.NumNodes() {
		column.Cells.Append(cell(v))
	}
	net.NodeTable.Columns = append(net.NodeTable.Columns, column)
	return net
}

func solved(t testing.TB, net *flow.Network) report.Report {
	t.Helper()
	sol, why := algorithms.Solve(t.Context(), net)
	if sol == nil {
		t.Fatal(why)
	}
	return report.Report{Network: net, Solution: sol, Explanation: why}
}

func render(t testing.TB, r report.Report) string {
	t.Helper()
	var page strings.Builder
	if err := report.Write(&page, r); err != nil {
		t.Fatal(err)
	}
	return page.String()
}
