package windows

import (
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/testsupport/enginetest"
)

// band returns a feasible problem whose arcs join nodes that are close in a shuffled order. Its last nodes are apart.
func band(rng *rand.Rand) *engine.MinCost {
	nodes := 500 + rng.IntN(4000)
	p := &engine.MinCost{Graph: engine.Graph{Nodes: nodes}, Supply: make([]int64, nodes), Bound: 1 << 30}
	order := rng.Perm(nodes)
	for i := range 4 * (nodes - 9) {
		ends := [2]int32{int32(order[i/4]), int32(order[i/4+i%4])}
		flip, capacity, cost := rng.IntN(2), 1+rng.Int64N(20), rng.Int64N(100)-20
		p.From, p.To = append(p.From, ends[flip]), append(p.To, ends[1-flip])
		amount := rng.Int64N(capacity)
		p.Supply[ends[flip]] += amount
		p.Supply[ends[1-flip]] -= amount
		if cost > 60 {
			capacity = engine.Infinite
		}
		p.Capacity, p.Cost = append(p.Capacity, capacity), append(p.Cost, cost)
	}
	return p
}

func solve(run *engine.Run, p *engine.MinCost) ([]int64, []int64, error) {
	line := Recognise(p)
	if line == nil {
		return nil, nil, errors.New("not narrow")
	}
	return line.Solve(run)
}

func TestBands(t *testing.T) {
	enginetest.ForSeeds(t, 20, func(rng *rand.Rand) {
		p := band(rng)
		enginetest.SolveMinCost(t, solve, enginetest.NewRun(""), p)
		for a := range p.From {
			p.Capacity[a] = min(p.Capacity[a], 50)
		}
		p.Supply[0] += 5000
		p.Supply[1] -= 5000
		if _, _, err := solve(enginetest.NewRun(""), p); !errors.Is(err, engine.ErrInfeasible) {
			t.Fatalf("an infeasible problem gives %v", err)
		}
		for a := 0; a < len(p.To); a += 10 {
			p.To[a] = p.From[0]
		}
		if Recognise(p) != nil {
			t.Fatal("a network with a hub is taken for narrow")
		}
	})
}
