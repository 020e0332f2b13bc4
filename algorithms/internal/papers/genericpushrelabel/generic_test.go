package genericpushrelabel

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/testsupport/enginetest"
)

func TestContract(t *testing.T) {
	t.Run("fifo", func(t *testing.T) { enginetest.MaxFlowContract(t, FIFO, "", 50) })
	t.Run("relabel-to-front", func(t *testing.T) { enginetest.MaxFlowContract(t, RelabelToFront, "", 50) })
}

func (s *generic) isActive(v int32) bool { return v != s.source && v != s.sink && s.excess[v] > 0 }

func checkValidLabelling(t *testing.T, s *generic, earlier []int32) {
	t.Helper()
	g, n := s.g, int32(s.g.Nodes())
	if s.height[s.source] != n || s.height[s.sink] != 0 {
		t.Fatalf("the terminals have moved: %v", s.height)
	}
	inflow := make([]int64, n)
	for a := range g.Arcs() {
		if u, v := g.Tail(a), g.Head[a]; g.Residual[a] < 0 || g.Residual[a] > 0 && s.height[u] > s.height[v]+1 {
			t.Fatalf("arc %d has room %d and drops from %d to %d", a, g.Residual[a], s.height[u], s.height[v])
		}
		if a&1 == 1 {
			inflow[g.Tail(a)] += g.Residual[a]
			inflow[g.Head[a]] -= g.Residual[a]
		}
	}
	for v := range n {
		if inflow[v] != s.excess[v] || v != s.source && inflow[v] < 0 {
			t.Fatalf("node %d has the excess %d, booked as %d", v, inflow[v], s.excess[v])
		}
		if s.height[v] < earlier[v] || s.height[v] >= 2*n {
			t.Fatalf("node %d went from height %d to %d", v, earlier[v], s.height[v])
		}
	}
}

// stepThrough checks the generic invariants, and an instance's own, after every step.
func stepThrough[I instance](t *testing.T, rng *rand.Rand, create func(*generic) I, check func(I)) *engine.Run {
	t.Helper()
	p, run := enginetest.MaxFlow(rng, 50), enginetest.NewRun("")
	s, err := newGeneric(run, p)
	if err != nil {
		t.Fatal(err)
	}
	order := create(s)
	s.start(order)
	for active := true; active; {
		earlier := slices.Clone(s.height)
		if active, err = order.step(); err != nil {
			t.Fatal(err)
		}
		checkValidLabelling(t, s, earlier)
		check(order)
	}
	s.count()
	n, m := int64(p.Nodes), int64(len(p.From))
	if run.Stats["relabels"] > 2*n*n || run.Stats["pushes"] > 4*n*m+4*n*n*n {
		t.Fatalf("%v is over the bounds for %d nodes and %d arcs", run.Stats, n, m)
	}
	return run
}

func TestFIFOQueuesExactlyTheActiveNodes(t *testing.T) {
	var gaps int64
	enginetest.ForSeeds(t, 300, func(rng *rand.Rand) {
		gaps += stepThrough(t, rng, newFIFO, func(f *fifo) {
			frequency, queued := make([]int32, len(f.frequency)), make([]bool, len(f.height))
			for range f.queue.Len() { // one turn of the queue leaves it as it was
				v := f.queue.Pop()
				queued[v] = true
				f.queue.Push(v)
			}
			for v, height := range f.height {
				frequency[height]++
				if queued[v] != f.isActive(int32(v)) {
					t.Fatalf("node %d has the excess %d, and queued is %v", v, f.excess[v], queued[v])
				}
			}
			if !slices.Equal(frequency, f.frequency) {
				t.Fatalf("the heights are counted as %v, want %v", f.frequency, frequency)
			}
		}).Stats["gaps"]
	})
	if gaps == 0 {
		t.Error("no problem had a gap")
	}
}

func TestTheListOrdersTheAdmissibleArcs(t *testing.T) {
	enginetest.ForSeeds(t, 300, func(rng *rand.Rand) {
		stepThrough(t, rng, newRelabelToFront, func(r *relabelToFront) {
			for a := range r.g.Arcs() {
				u, v := r.g.Tail(a), r.g.Head[a]
				inner := u != r.source && v != r.source && v != r.sink
				if inner && r.g.Residual[a] > 0 && r.height[u] == r.height[v]+1 && r.position[u] > r.position[v] {
					t.Fatalf("the admissible arc from %d to %d points to the front", u, v)
				}
			}
		})
	})
}

// The heap must choose as the paper's walk along the list does.
func TestRelabelToFrontDoesWhatTheListWalkDoes(t *testing.T) {
	enginetest.ForSeeds(t, 300, func(rng *rand.Rand) {
		p, run := enginetest.MaxFlow(rng, 50), enginetest.NewRun("")
		flow, _, err := RelabelToFront(run, p)
		if err != nil {
			t.Fatal(err)
		}
		s, _ := newGeneric(enginetest.NewRun(""), p)
		walk, list := newRelabelToFront(s), []int32{}
		for v := range int32(p.Nodes) {
			list = append(list, v)
		}
		s.start(walk)
		for i := 0; i < len(list); i++ {
			u, before := list[i], s.height[list[i]]
			if s.isActive(u) && walk.discharge(u) == nil && s.height[u] > before {
				list, i = slices.Insert(slices.Delete(list, i, i+1), 0, u), 0
			}
		}
		s.count()
		if !slices.Equal(flow, s.g.Flow()) || run.Stats["pushes"] != s.run.Stats["pushes"] {
			t.Fatalf("the heap gives %v with %v, the walk %v with %v", flow, run.Stats, s.g.Flow(), s.run.Stats)
		}
	})
}
