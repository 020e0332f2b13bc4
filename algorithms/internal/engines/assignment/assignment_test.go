package assignment

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/testsupport/enginetest"
)

func TestContract(t *testing.T) { enginetest.MinCostContract(t, Solve, "", 44) }

// draft builds an assignment around a hidden matching, whose pairs have the same rank.
type draft struct {
	engine.MinCost
	rng     *rand.Rand
	largest int64
}

func (d *draft) arc(from, to int, capacity int64) {
	d.From, d.To = append(d.From, int32(from)), append(d.To, int32(to))
	d.Capacity, d.Cost = append(d.Capacity, capacity), append(d.Cost, d.rng.Int64N(d.largest)-d.largest/4)
}

// side gives the nodes from first on their units. sign is 1 for persons and -1 for objects.
func (d *draft) side(first, count, matched, hub int, sign int64) {
	for v := first; v < first+count; v++ {
		ends := [2]int{v, hub}
		switch isMatched := v-first < matched; {
		case hub == none || isMatched && d.rng.IntN(4) == 0:
			d.Supply[v] = sign
			continue
		case d.rng.IntN(2) == 0:
			d.Supply[v] = sign
			if !isMatched {
				d.Supply[hub] -= sign
			}
		default:
			ends = [2]int{hub, v}
			if isMatched {
				d.Supply[hub] += sign
			}
		}
		if sign < 0 {
			slices.Reverse(ends[:])
		}
		d.arc(ends[0], ends[1], 1)
	}
}

func randomAssignment(rng *rand.Rand) *engine.MinCost {
	matched := 1 + rng.IntN([]int{8, 80}[rng.IntN(2)])
	persons, objects := matched, matched
	personHub, objectHub := []int{none, 0}[rng.IntN(2)], []int{none, 0, 1}[rng.IntN(3)]
	if personHub != none {
		persons += rng.IntN(6)
	}
	if objectHub != none {
		objects += rng.IntN(6)
	}
	d := &draft{rng: rng, largest: []int64{2, 50, 1 << 40}[rng.IntN(3)]}
	d.Nodes, d.Bound = 2+persons+objects, int64(2+persons+objects)
	d.Supply = make([]int64, d.Nodes)
	d.side(2, persons, matched, personHub, 1)
	d.side(2+persons, objects, matched, objectHub, -1)
	degree := []int{1, 3, 50}[rng.IntN(3)]
	for i := range persons {
		if i < matched {
			d.arc(2+i, 2+persons+i, 1)
		}
		for range degree {
			// The persons outside the hidden matching want only its objects, so that it is often a largest one.
			d.arc(2+i, 2+persons+rng.IntN(matched), []int64{0, 1, 1, engine.Infinite}[rng.IntN(4)])
		}
	}
	return &d.MinCost
}

func TestAssignmentsOfEveryShape(t *testing.T) {
	auctions := map[[2]bool]int{}
	enginetest.ForSeeds(t, 1500, func(rng *rand.Rand) {
		p := randomAssignment(rng)
		enginetest.SolveMinCost(t, Solve, enginetest.NewRun(""), p)
		if shape := Recognise(p); shape != nil {
			if _, _, err := shape.Solve(enginetest.NewRun("")); err == nil {
				terms, _ := shape.terms()
				auctions[[2]bool{terms.isMirrored(), terms.penalty > 0}]++
			}
		}
		for a, from := range p.From {
			if p.Supply[from] == 1 && from == 2 {
				p.Capacity[a] = 0
			}
		}
		if _, _, err := Solve(enginetest.NewRun(""), p); p.Supply[2] == 1 && !errors.Is(err, engine.ErrInfeasible) {
			t.Fatalf("a person without arcs gives %v", err)
		}
	})
	if min(auctions[[2]bool{}], auctions[[2]bool{true, false}], auctions[[2]bool{true, true}]) < 50 {
		t.Errorf("too few were left to the auction: %v", auctions)
	}
	t.Log(auctions)
}

func TestTwoBiddersForOneLotEndAsInfeasible(t *testing.T) {
	p := &engine.MinCost{
		Graph:  engine.Graph{Nodes: 4, From: []int32{0, 1}, To: []int32{2, 2}},
		Supply: []int64{1, 1, -1, -1}, Capacity: []int64{1, 1}, Cost: []int64{3, 4}, Bound: 3,
	}
	if _, _, err := Solve(enginetest.NewRun(""), p); !errors.Is(err, engine.ErrInfeasible) {
		t.Errorf("got %v", err)
	}
}
