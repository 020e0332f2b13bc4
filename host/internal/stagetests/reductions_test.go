package stagetests

import (
	"slices"
	"strings"
	"testing"
)

const (
	normalize        = "normalize"
	reduceMaxFlow    = "reduce-max-flow"
	reduceCapacities = "reduce-capacities"
)

var (
	maxFlowStacks = [][]string{
		{normalize}, {reduceMaxFlow}, {reduceCapacities},
		{normalize, normalize}, {normalize, reduceMaxFlow}, {normalize, reduceCapacities}, {reduceMaxFlow, reduceCapacities},
		{normalize, reduceMaxFlow, reduceCapacities},
	}
	deliveryStacks = [][]string{{reduceMaxFlow}, {reduceCapacities}, {reduceMaxFlow, reduceCapacities}}
	minCostStacks  = [][]string{{reduceCapacities}, {reduceCapacities, reduceCapacities}}
)

func TestStackedReductionsTranslateBack(t *testing.T) {
	const terminals, supplies = "source: spring, sink: town", "nodes: nodes.csv"
	for _, c := range []struct {
		name, arcs, options string
		stacks              [][]string
		code                int
		result, names       string
	}{
		{"max flow", "spring,weir,0,2.5,0\nspring,weir,0,1,0\nweir,spring,0,4,0\nweir,weir,0,1,0\nweir,town,1,inf,0\nisle,reef,0,3,0", terminals, maxFlowStacks, 0, "optimal value=3.5", ""},
		{"no path", "spring,weir,0,2,0\ntown,weir,0,2,0", terminals, maxFlowStacks, 0, "optimal value=0", ""},
		{"infeasible max flow", "spring,weir,0,2,0\nweir,town,3,5,0", terminals, maxFlowStacks, 3, "infeasible", "weir"},
		{"unbounded max flow", "spring,weir,0,inf,0\nweir,town,0,inf,0\nspring,town,0,1,0", terminals, maxFlowStacks, 4, "unbounded", "weir"},
		{"cheapest max flow", "spring,weir,0,3,1.5\nspring,weir,0,3,1\nweir,town,0,4,2", terminals + ", problem: min-cost-max-flow", deliveryStacks, 0, "optimal value=4 cost=12.5", ""},
		{"cheapest delivery", "spring,weir,0,3,1\nweir,town,0,9,1", supplies + ", problem: min-cost-max-flow", deliveryStacks, 0, "optimal value=3 cost=6", ""},
		{"min cost", "spring,weir,1,3,1.5\nweir,town,0,9,-1\nspring,town,0,inf,2", supplies, minCostStacks, 0, "optimal cost=3.5", ""},
		{"infeasible min cost", "spring,weir,0,3,1\nweir,town,0,9,1", supplies, minCostStacks, 3, "infeasible", "weir"},
		{"unbounded min cost", "spring,town,0,9,1\ntown,weir,0,inf,-2\nweir,town,0,inf,1", supplies, minCostStacks, 4, "unbounded", "weir"},
	} {
		for _, stack := range c.stacks {
			t.Run(c.name+"/"+strings.Join(stack, ","), func(t *testing.T) {
				t.Parallel()
				f := newFolder(t, map[string]string{"arcs.csv": "from,to,lower,capacity,cost\n" + c.arcs, "nodes.csv": "id,supply\nspring,4\ntown,-4\nweir,0"})
				read := "use: read, with: {path: arcs.csv, " + c.options + "}"
				stages := []string{read}
				for _, reduction := range stack {
					stages = append(stages, "use: "+reduction)
				}
				stages = slices.Concat(stages, []string{"use: min-cost-flow"}, slices.Repeat([]string{"use: translate-flow"}, len(stack)))
				_, stderr := f.run(c.code, append(stages, "use: write, with: {path: solution.json}")...)
				if got := f.result(f.read("solution.json")); got != c.result {
					t.Errorf("got %s, want %s", got, c.result)
				}
				f.says(stderr, c.names)
				// The file must prove itself on the user's own network, with the same explanation.
				if _, again := f.run(c.code, read, "use: verify, with: {solution: solution.json}"); again != stderr {
					t.Errorf("explained as\n%s\nbut on the user's network as\n%s", stderr, again)
				}
			})
		}
	}
}

func TestStrictCheck(t *testing.T) {
	f := newFolder(t, map[string]string{"arcs.csv": "from,to,capacity\ns,a,2\na,a,1\na,t,1\na,t,3\n"})
	read, strict := "use: read, with: {path: arcs.csv, source: s, sink: t}", "use: check, with: {strict: true}"
	f.run(0, read, "use: check")
	_, stderr := f.run(2, read, strict)
	f.says(stderr, "arcs.csv:3", "arcs.csv:5")
	summary, _ := f.penstock(0, "run", "--json", f.pipeline(read, "use: normalize", strict, "use: max-flow", "use: translate-flow"))
	if got := f.result(summary); got != "optimal value=2" {
		t.Errorf("got %s", got)
	}
}
