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
		{normalize, normalize}, {normalize, reduceMaxFlow}, {normalize, reduceCapacities},
		{reduceMaxFlow, reduceCapacities},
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
		{
			"max flow", "spring,weir,0,2.5,0\nspring,weir,0,1,0\nweir,spring,0,4,0\nweir,weir,0,1,0\n" +
				"weir,town,1,inf,0\nisle,reef,0,3,0", terminals, maxFlowStacks, 0, "optimal value=3.5", "",
		},
		{"no path", "spring,weir,0,2,0\ntown,weir,0,2,0", terminals, maxFlowStacks, 0, "optimal value=0", ""},
		{
			"infeasible max flow", "spring,weir,0,2,0\nweir,town,3,5,0", terminals,
			maxFlowStacks, 3, "infeasible", "weir",
		},
		{
			"unbounded max flow", "spring,weir,0,inf,0\nweir,town,0,inf,0\nspring,town,0,1,0",
			terminals, maxFlowStacks, 4, "unbounded", "weir",
		},
		{
			"cheapest max flow", "spring,weir,0,3,1.5\nspring,weir,0,3,1\nweir,town,0,4,2",
			terminals + ", problem: min-cost-max-flow", deliveryStacks, 0, "optimal value=4 cost=12.5", "",
		},
		{
			"cheapest delivery", "spring,weir,0,3,1\nweir,town,0,9,1", supplies + ", problem: min-cost-max-flow",
			deliveryStacks, 0, "optimal value=3 cost=6", "",
		},
		{
			"min cost", "spring,weir,1,3,1.5\nweir,town,0,9,-1\nspring,town,0,inf,2",
			supplies, minCostStacks, 0, "optimal cost=3.5", "",
		},
		{"infeasible min cost", "spring,weir,0,3,1\nweir,town,0,9,1", supplies, minCostStacks, 3, "infeasible", "weir"},
		{
			"unbounded min cost", "spring,town,0,9,1\ntown,weir,0,inf,-2\nweir,town,0,inf,1",
			supplies, minCostStacks, 4, "unbounded", "weir",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			f := newFolder(t, map[string]string{
				"arcs.csv":  "from,to,lower,capacity,cost\n" + c.arcs,
				"nodes.csv": "id,supply\nspring,4\ntown,-4\nweir,0",
			})
			read := "id: net, use: read, with: {path: arcs.csv, " + c.options + "}"
			// Stacks share a run unless there is an explanation to see, which a run gives only for its last value.
			perRun := 1
			if c.code == 0 {
				perRun = len(c.stacks)
			}
			explained := map[string]string{} // by the content of the solution file
			for stacks := range slices.Chunk(c.stacks, perRun) {
				stages := []string{read}
				for _, stack := range stacks {
					stages = append(stages, branch(stack)...)
				}
				_, stderr := f.run(c.code, stages...)
				f.says(stderr, c.names)
				for _, stack := range stacks {
					file := solutionOf(stack)
					solution := f.read(file)
					if got := f.result(solution); got != c.result {
						t.Errorf("%s: got %s, want %s", file, got, c.result)
					}
					// The file must prove itself on the user's own network, with the same explanation.
					if _, proved := explained[solution]; !proved {
						_, explained[solution] = f.run(c.code, read, "use: verify, with: {solution: "+file+"}")
					}
					if explained[solution] != stderr {
						t.Errorf("%s: explained as\n%s\nbut on the user's network as\n%s",
							file, stderr, explained[solution])
					}
				}
			}
		})
	}
}

// branch reduces the stage "net", solves it, translates back and writes the solution.
func branch(stack []string) (stages []string) {
	for _, reduction := range stack {
		stages = append(stages, "use: "+reduction)
	}
	stages[0] += ", from: net"
	return slices.Concat(stages, []string{"use: min-cost-flow"},
		slices.Repeat([]string{"use: translate-flow"}, len(stack)),
		[]string{"use: write, with: {path: " + solutionOf(stack) + "}"})
}

func solutionOf(stack []string) string { return strings.Join(stack, "_") + ".json" }

func TestStrictCheck(t *testing.T) {
	t.Parallel()
	f := newFolder(t, map[string]string{"arcs.csv": "from,to,capacity\ns,a,2\na,a,1\na,t,1\na,t,3\n"})
	read, strict := "use: read, with: {path: arcs.csv, source: s, sink: t}", "use: check, with: {strict: true}"
	f.run(0, read, "use: check")
	_, stderr := f.run(2, read, strict)
	f.says(stderr, "arcs.csv:3", "arcs.csv:5")
	summary, _ := f.penstock(0, "run", "--json",
		f.pipeline(read, "use: normalize", strict, "use: max-flow", "use: translate-flow"))
	if got := f.result(summary); got != "optimal value=2" {
		t.Errorf("got %s", got)
	}
}
