package report_test

import (
	"fmt"
	"html"
	"io"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/penstock-flow/penstock/adapters/report"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

var markup = regexp.MustCompile(`(?s)(<style>.*?</style>|<script>.*</script>|<[^>]*>|\s)+`)

// words returns what a reader sees.
func words(page string) string { return html.UnescapeString(markup.ReplaceAllString(page, " ")) }

func expect(t *testing.T, page string, parts ...string) {
	t.Helper()
	text := words(regexp.MustCompile(`(?s)<head>.*</head>`).ReplaceAllString(page, ""))
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("the page lacks %q:\n%.2500s", part, text)
		}
	}
}

func TestEachResultIsToldInWords(t *testing.T) {
	for _, c := range []struct {
		problem flow.Problem
		rows    string
		says    []string
	}{
		{flow.MaxFlow, "s > a 5000 0; a > t 1200.5 0", []string{
			"from s to t is 1,200.5.", "1 arc (a → t). The cut has room for exactly 1,200.5",
			"a t 1,200.5 1,200.5 0 cut",
		}},
		{flow.MaxFlow, "a 0 3; s > a 5 0; a > t 5 0", []string{
			"the capacity of a. The cut has room for exactly 3", "node at capacity",
		}},
		{flow.MaxFlow, "s > t 5 0; t > s 9 0 2", []string{
			"lower bounds force back, it lets exactly 3 through", "at minimum",
		}},
		{flow.MaxFlow, "s > a 5 0; t > a 5 0", []string{"No route leads"}},
		{flow.MaxFlow, "s > a inf 0; a > t inf 0", []string{"no upper limit", "s → a → t"}},
		{flow.MaxFlow, "s > a 1 0; a > t 9 0 4", []string{"No plan exists", "Shortfall 3"}},
		{flow.MinCost, "a 5; b -5; a > b 3 1; a > b 9 4; a > b 9 6; a > b 0 0", []string{
			"meets every demand costs 11.", "Delivered 5", "a b 3 3 1 −3 full",
			"a b 0 0 0 −4 closed", "a b 0 9 6 2 ",
		}},
		{flow.MinCost, "a 5; b -5; b - a 9 2", []string{"b a −5 9 2 10", "A negative flow runs"}},
		{flow.MinCost, "a 5; b -5; a > b 9 2; b - a 9 3; a - b 8 3", []string{"b a 0 9 3 1 ", "a b 0 8 3 1 "}},
		{flow.MinCost, "a 5; b 0; c -5; a > b 9 1; b > c 3 1",
			[]string{"5 must reach c, but only 3 can", "1 arc (b → c)", "at least 2 more", "min-cost-max-flow"}},
		{flow.MinCost, "a 5; b -7; a > b 9 1", []string{
			"supplies total 5, but the demands total 7", "set the option demand to at-most",
		}},
		{flow.MinCost, "a > b inf 1; b > a inf -3.5", []string{"saves 2.5", "negative cycle"}},
		{flow.MinCost, "a 1e300; b -1e300; a > b inf 0.12345678901234567",
			[]string{"exactly 123,456,789,012,345,670,000,", "costs ≈1.234568e299", "Delivered 1e300"}},
		{flow.MinCostMaxFlow, "a 5; b -9; a > b 4 2", []string{"4 of 9 delivered", "delivered is 4, and the " +
			"cheapest way to deliver it costs 8.", "1 arc (a → b)", "no rerouting"}},
		{flow.MinCostMaxFlow, "a 5; b -9; a > b 7 2", []string{"supplies that are used up"}},
		{flow.MinCostMaxFlow, "s > a 1 0; a > t 9 0 4", []string{"No plan exists"}},
		{flow.MinCostMaxFlow, "s > t 1 0; a > a inf -1", []string{"no lower limit", "a → a"}},
	} {
		t.Run(c.rows, func(t *testing.T) { expect(t, render(t, solved(t, parse(c.problem, c.rows))), c.says...) })
	}
}

func TestNetworkWithoutASolution(t *testing.T) {
	expect(t, render(t, report.Report{Network: parse("", "a > b 3 1")}), "has not been solved", "≤ 3", "a b 3 1")
	expect(t, render(t, report.Report{Network: &flow.Network{}}), "0 nodes and 0 arcs")
	expect(t, render(t, report.Report{Network: &flow.Network{IDs: flow.Numbered(5000)}}), "48 of its 5,000 nodes")
}

func TestIncompleteReportsAreRefused(t *testing.T) {
	net := parse(flow.MinCost, "a > b 3 1")
	for _, r := range []report.Report{
		{}, {
			Network: net, Solution: &flow.Solution{Status: flow.Infeasible},
		}, {Network: net, Solution: &flow.Solution{Status: flow.Optimal}},
	} {
		if report.Write(io.Discard, r) == nil {
			t.Errorf("wrote a page for %+v", r)
		}
	}
}

func TestPagesAreRepeatable(t *testing.T) {
	r := solved(t, grid(6, numbered))
	r.Stages = []report.Stage{
		{Name: "read"}, {
			Name: "max-flow", ID: "plan", Counters: map[string]int64{"pushes": 1234, "gaps": 1, "relabels": 5},
		},
	}
	first := render(t, r)
	expect(t, first, "1 read 2 max-flow (plan) gaps: 1 · pushes: 1,234 · relabels: 5")
	for range 5 {
		r.Solution.Elapsed += time.Second
		if render(t, r) != first {
			t.Fatal("the same report gave other bytes")
		}
	}
}

func TestRandomNetworksAreDrawnWhole(t *testing.T) {
	t.Parallel()
	for seed := range uint64(150) {
		r := rand.New(rand.NewPCG(seed, 0))
		names, rows := append([]string{"s", "t"}, strings.Split("abcdefghijklmnopqr", "")[:r.IntN(18)]...), "s 2; t -2"
		for range r.IntN(40) {
			joint, capacity := []string{">", ">", "-"}[r.IntN(3)], []string{"0", "1", "2.5", "9", "inf"}[r.IntN(5)]
			rows += fmt.Sprintf("; %s %s %s %s %d", names[r.IntN(len(names))], joint, names[r.IntN(len(names))],
				capacity, r.IntN(9)-strings.Count(joint, ">"))
		}
		net := parse(flow.Problems()[seed%3], rows)
		if seed%4 == 0 {
			addNodeColumn(net, "pos", func(int) string {
				return []string{"", "0,0", "1,0!", "[1e299, -3]", "NaN 1"}[r.IntN(5)]
			})
		}
		_, drawing, _ := strings.Cut(render(t, solved(t, net)), `class="drawing"`)
		drawing, _, _ = strings.Cut(drawing, "</svg>")
		if strings.Count(drawing, `class="arc `) != net.NumArcs() ||
			strings.Count(drawing, `class="node `) != net.NumNodes() ||
			strings.Contains(drawing, "NaN") || strings.Contains(drawing, "Inf") {
			t.Fatalf("seed %d: %s is drawn as\n%s", seed, rows, drawing)
		}
	}
}

func TestLargeNetworkShowsItsCut(t *testing.T) {
	t.Parallel()
	r := solved(t, grid(120, numbered))
	page := render(t, r)
	expect(t, page, "too large to draw whole", "of its 28,560 arcs")
	for _, a := range r.Solution.CutArcs(r.Network) {
		arc := r.Network.Arc(int(a))
		if mark := fmt.Sprintf(`"arc marked"><title>n%d – n%d:`, arc.From, arc.To); !strings.Contains(page, mark) {
			t.Errorf("the drawing lacks %s", mark)
		}
	}
}

func TestPageStaysUnderTwoMegabytes(t *testing.T) {
	t.Parallel()
	long := strings.Repeat(`"`, 500)
	net := grid(34, func(v int) string { return fmt.Sprint(v, long) })
	net.Problem, net.Cost = flow.MinCostMaxFlow, exact.Repeat(exact.Must("1.2345678901234567e100"), net.NumArcs())
	r := solved(t, addNodeColumn(net, "pos", func(v int) string { return fmt.Sprint(v%34, v/34) }))
	counters := map[string]int64{}
	for i := range 100 {
		counters[fmt.Sprint(i, long)] = 1
	}
	for range 1000 {
		r.Stages = append(r.Stages, report.Stage{Name: long, Counters: counters})
	}
	if size := len(render(t, r)); size >= 2_000_000 {
		t.Errorf("the page has %d bytes", size)
	}
}

func TestNotesAndTablesStayUnderTwoMegabytes(t *testing.T) {
	t.Parallel()
	long := strings.Repeat(`"`, 5000)
	column := flow.Column{Name: long, Cells: flow.TextsOf(slices.Repeat([]string{long[:70]}, 20)...)}
	page := render(t, report.Report{
		Network: parse("", "a > b 3 1"),
		Notes:   slices.Repeat([]report.Note{{Label: long, Text: long}}, 500),
		Tables:  slices.Repeat([]report.Table{tableOf(long, slices.Repeat([]flow.Column{column}, 300)...)}, 100),
	})
	for _, part := range []string{
		"460 more notes", "88 more tables", "Shown are 20 of its 300 columns. These are the first",
	} {
		if len(page) >= 2_000_000 || !strings.Contains(page, part) {
			t.Errorf("the page has %d bytes, and should say %q", len(page), part)
		}
	}
}

func BenchmarkMillionArcs(b *testing.B) {
	r := solved(b, grid(708, numbered))
	for b.Loop() {
		if err := report.Write(io.Discard, r); err != nil {
			b.Fatal(err)
		}
	}
}
