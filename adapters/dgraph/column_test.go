package dgraph_test

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/dominikbraun/graph"

	"github.com/penstock-flow/penstock/adapters/dgraph"
	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

type lane struct {
	Mode   string
	Trucks int
	Rate   float64
}

var (
	modeColumn     = dgraph.EdgeColumn("mode", func(l lane) string { return l.Mode })
	capacityColumn = dgraph.EdgeColumn("capacity", func(l lane) int { return l.Trucks })
	costColumn     = dgraph.EdgeColumn("cost", func(l lane) float64 { return l.Rate })
	byLane         = dgraph.Options[string]{Columns: []dgraph.Column{modeColumn, capacityColumn, costColumn}}
	twoLanes       = []lane{{"rail", 6, 0.1}, {"road", 9, 0.25}}
)

// withData returns a weighted graph that ships 10 from a to b, on one edge with the given attributes and data.
func withData(pairs string, data any, traits ...func(*graph.Traits)) graph.Graph[string, string] {
	g := parse("a: supply=10; b: demand=10; a b: "+pairs, append(traits, graph.Weighted())...)
	_ = g.UpdateEdge("a", "b", graph.EdgeData(data))
	return g
}

func withColumns(columns ...dgraph.Column) dgraph.Options[string] {
	return dgraph.Options[string]{Columns: columns}
}

func column(table *flow.Table, name string) string {
	for _, c := range table.Columns {
		if c.Name == name {
			return fmt.Sprint(c.Type(), " ", c.Cells)
		}
	}
	return "no column " + name
}

// wantFault fails unless one of the faults has the code and the words.
func wantFault(t *testing.T, faults []flow.Fault, code flow.Code, says string) {
	t.Helper()
	for _, f := range faults {
		if f.Code == code && strings.Contains(f.Message, says) {
			return
		}
	}
	t.Errorf("got %+v, want a fault of code %s with %s", faults, code, says)
}

func faultsOf(err error) []flow.Fault {
	if input, ok := errors.AsType[*flow.InputError](err); ok {
		return input.Faults
	}
	return nil
}

func constantColumn[V any](value V) dgraph.Column {
	return dgraph.VertexColumn("x", func(string) V { return value })
}

func TestAColumnHasTheTypeOfItsFunction(t *testing.T) {
	noon := time.Date(2025, 3, 1, 14, 30, 0, 0, time.FixedZone("", 3600))
	for want, c := range map[string]dgraph.Column{
		"text [007]":                      constantColumn("007"),
		"text [March]":                    constantColumn(time.March),
		"text [UTC]":                      constantColumn(time.UTC),
		"text []":                         constantColumn[fmt.Stringer](nil),
		"integer [-3]":                    constantColumn(int8(-3)),
		"integer [18446744073709551615]":  constantColumn(uint64(math.MaxUint64)),
		"integer [4]":                     constantColumn(new(4)),
		"integer []":                      constantColumn[*int](nil),
		"float [0.1]":                     constantColumn(float32(0.1)),
		"float [inf]":                     constantColumn(math.Inf(1)),
		"number [0.10000000000000000001]": constantColumn(new(exact.Must("0.10000000000000000001"))),
		"bool [true]":                     constantColumn(true),
		"instant [2025-03-01T13:30:00Z]":  constantColumn(noon),
		"instant []":                      constantColumn(time.Time{}),
		"duration [36:30:00]":             constantColumn(36*time.Hour + 30*time.Minute),
		"duration [-00:00:10.05]":         constantColumn(-10050 * time.Millisecond),
		`json [["a","b"]]`:                constantColumn([]string{"a", "b"}),
		"json []":                         constantColumn([]string(nil)),
	} {
		net := must(dgraph.Convert(parse("a:"), withColumns(c))).Network
		equal(t, column(&net.NodeTable, "x"), want)
	}
}

func TestAColumnTakesARoleAsAnAttributeDoes(t *testing.T) {
	g := withData("", lane{"rail", 12, 0.1}, graph.Directed())
	net := must(dgraph.Convert(g, byLane)).Network
	equal(t, []any{net.Capacity, net.Cost, column(&net.ArcTable, "capacity")}, "[[12] [0.1] integer []]")

	o := withColumns(dgraph.EdgeColumn("trucks", func(data any) int { return data.(lane).Trucks }),
		dgraph.EdgeColumn("origin", func(e graph.Edge[string]) string { return e.Source }))
	o.Capacity = dgraph.Attribute("trucks")
	net = must(dgraph.Convert(g, o)).Network
	equal(t, []any{net.Capacity, column(&net.ArcTable, "origin")}, "[[12] text [a]]")
}

func TestASliceOfTheCallersTypeIsParallelArcs(t *testing.T) {
	for _, trait := range []func(*graph.Traits){graph.Directed(), graph.Weighted()} {
		model := must(dgraph.Convert(withData("owner=us", twoLanes, trait), byLane))
		net := model.Network
		sol := must(algorithms.Solve(t.Context(), net))
		equal(t, []any{sol.Cost, must(model.Flows(net, sol)).Parallel("a", "b"), model.Warnings()}, "[1.6 [6 4] []]")
		equal(t, column(&net.ArcTable, "mode")+column(&net.ArcTable, "owner"), "text [rail road]text [us us]")

		again := must(dgraph.Convert(must(model.Graph(net, sol)), byLane))
		equal(t, []any{rows(again.Network) == rows(net), again.Warnings()}, "[true []]")
	}
	equal(t, must(dgraph.Convert(withData("", []lane{}), byLane)).Network.NumArcs(), "0")

	whole := withColumns(dgraph.EdgeColumn("capacity", func(lanes []lane) int { return len(lanes) }))
	model := must(dgraph.Convert(withData("", twoLanes), whole))
	equal(t, []any{model.Network.Capacity, model.Warnings()}, "[[2] []]")
}

func TestEditsOfColumnsComeBackAsAttributes(t *testing.T) {
	model := must(dgraph.Convert(withData("", twoLanes, graph.Directed()), byLane))
	net := model.Network.WithDefaults()
	net.Capacity.Set(1, exact.Must("4.5"))
	modes, _ := net.ArcTable.Cells("mode")
	*modes = flow.TextsOf("", "road")
	addArc(net, 0, 1, exact.Int(2), exact.Int(7))
	g := must(model.Graph(net, nil))
	equal(t, must(g.Edge("a", "b")).Properties,
		"{map[] 0 [{map[mode:] 3 {rail 6 0.1}} {map[capacity:4.5] 3 {road 9 0.25}} {map[capacity:2 cost:7] 0 <nil>}]}")

	again := must(dgraph.Convert(g, byLane))
	equal(t, rows(again.Network), rows(net))
	table := &again.Network.ArcTable
	equal(t, []string{column(table, "mode"), column(table, "capacity"), column(table, "cost")},
		"[text [ road ] number [] float []]")
	wantFault(t, again.Warnings(), flow.CodeAssumed, `the attribute "capacity" takes the place of the column`)
}

func TestBadColumnsAreRefused(t *testing.T) {
	named := func(name string) dgraph.Column { return dgraph.EdgeColumn(name, func(lane) int { return 1 }) }
	for _, c := range []struct {
		graph   graph.Graph[string, string]
		columns []dgraph.Column
		code    flow.Code
		says    string
	}{
		{withData("", lane{}), []dgraph.Column{{}}, flow.CodeBadOption, "Columns[0] has no name"},
		{withData("", lane{}), []dgraph.Column{modeColumn, named("mode")}, flow.CodeBadOption, "two edge columns"},
		{withData("", lane{}), []dgraph.Column{named("flow")}, flow.CodeBadOption, "kept for results"},
		{withData("", &lane{}), byLane.Columns, flow.CodeBadOption, "but is given *dgraph_test.lane"},
		{withData("", []*lane{{}}), byLane.Columns, flow.CodeBadOption, "but is given []*dgraph_test.lane"},
		{withData("", nil), byLane.Columns, flow.CodeBadOption, "no edge has a dgraph_test.lane"},
		{withData("", lane{Rate: math.NaN()}), byLane.Columns, flow.CodeBadCell, `edge "a" → "b": cost: NaN`},
		{withData("", nil), []dgraph.Column{constantColumn(func() {})}, flow.CodeBadCell, `vertex "a": x: json`},
		{withData("capacity=15", twoLanes), byLane.Columns, flow.CodeAmbiguous, `has an attribute "capacity"`},
	} {
		_, err := dgraph.Convert(c.graph, withColumns(c.columns...))
		wantFault(t, faultsOf(err), c.code, c.says)
	}
}
