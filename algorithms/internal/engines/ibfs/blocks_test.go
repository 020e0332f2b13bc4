package ibfs

import (
	"math/rand/v2"
	"reflect"
	"runtime"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/internal/engines/maxflownet"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/testsupport/enginetest"
)

// band returns nodes in a row, each linked to some of the next reach ones and to a terminal by its pull.
func band(nodes, reach int, residual func() int64, pull func(v int) int64) *engine.MaxFlow {
	p := &engine.MaxFlow{Graph: engine.Graph{Nodes: nodes + 2}, Bound: 1, Source: int32(nodes), Sink: int32(nodes + 1)}
	add := func(from, to int, capacity int64) {
		if capacity > 0 {
			p.From = append(p.From, int32(from))
			p.To = append(p.To, int32(to))
			p.Capacity = append(p.Capacity, capacity)
			p.Bound += capacity
		}
	}
	for v := range nodes {
		amount := pull(v)
		add(nodes, v, amount)
		add(v, nodes+1, -amount)
		for w := v + 1; w < min(nodes, v+reach+1); w++ {
			add(v, w, residual())
			add(w, v, residual())
		}
	}
	return p
}

func randomBand(rng *rand.Rand, nodes int) *engine.MaxFlow {
	return band(nodes, 1+rng.IntN(3), func() int64 { return rng.Int64N(9) - 1 },
		func(int) int64 { return rng.Int64N(21) - 10 })
}

func inBlocksOf(size int) engine.MaxFlowFunc {
	return func(run *engine.Run, p *engine.MaxFlow) ([]int64, []bool, error) {
		return maxflownet.Solve(run, p,
			func(run *engine.Run, g *maxflownet.Network[int32]) error { return move(run, g, size) }, nil)
	}
}

// blocksAlone returns the run of the blocks, without the whole network's search that follows.
func blocksAlone(t *testing.T, p *engine.MaxFlow, size int) *engine.Run {
	blocks := enginetest.NewRun("")
	_, _, err := maxflownet.Solve(enginetest.NewRun(""), p, func(_ *engine.Run, g *maxflownet.Network[int32]) error {
		return solveBlocks(blocks, g, make([]node, g.Nodes()), size)
	}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return blocks
}

func TestBlocksLeadToAMaximumFlow(t *testing.T) {
	var inBlocks int64
	enginetest.ForSeeds(t, 1000, func(rng *rand.Rand) {
		p, size := randomBand(rng, 1+rng.IntN(300)), 1+rng.IntN(60)
		enginetest.SolveMaxFlow(t, inBlocksOf(size), enginetest.NewRun(""), p)
		inBlocks += blocksAlone(t, p, size).Stats["augmentations"]
	})
	if inBlocks < 10000 {
		t.Errorf("the blocks made only %d augmentations", inBlocks)
	}
}

func TestBlocksDoNotDependOnTheCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	p := randomBand(rand.New(rand.NewPCG(1, 2)), 90000)
	solveOn := func(cores int) []any {
		runtime.GOMAXPROCS(cores)
		run := enginetest.NewRun("")
		flow, _, err := inBlocksOf(7000)(run, p)
		if err != nil {
			t.Fatal(err)
		}
		return []any{flow, run.Stats, run.Work}
	}
	if !reflect.DeepEqual(solveOn(1), solveOn(5)) {
		t.Error("the flow or the counts differ between 1 and 5 cores")
	}
}

func TestAHardBlockIsLeftUnfinished(t *testing.T) {
	const size = 4000
	// Each unit must travel half a block, which takes quadratic work.
	p := band(2*size, 1, func() int64 { return size }, func(v int) int64 { return 1 - 2*int64(v/(size/2)%2) })
	run := blocksAlone(t, p, size)
	if most := int64(2 * (blockWorkLimit*3*size + 2*engine.WorkInterval)); run.Work == 0 || run.Work > most {
		t.Errorf("the blocks took %d work, want up to %d", run.Work, most)
	}
	enginetest.SolveMaxFlow(t, inBlocksOf(size), enginetest.NewRun(""), p)
}
