package algorithms_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strconv"
	"testing"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// randomEdges draws edges with any ends, so that loops, parallel edges and separate parts all occur.
func randomEdges(t testing.TB, r *rand.Rand, nodes, edges int, capacity func(*rand.Rand) exact.Number) *flow.Network {
	var b flow.Builder
	for v := range nodes {
		b.Node(strconv.Itoa(v))
	}
	for range edges {
		b.Arc(strconv.Itoa(r.IntN(nodes)), strconv.Itoa(r.IntN(nodes)), flow.Undirected(), flow.Capacity(capacity(r)))
	}
	net, err := b.Network()
	if err != nil {
		t.Fatal(err)
	}
	return net
}

func mustCutTree(t testing.TB, net *flow.Network) *algorithms.GomoryHuTree {
	t.Helper()
	tree, err := algorithms.CutTree(t.Context(), net, algorithms.CutTreeOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return tree
}

// cutCapacities returns the capacity of every set of nodes, indexed by its bits.
func cutCapacities(net *flow.Network) []exact.Number {
	capacities := make([]exact.Number, 1<<net.NumNodes())
	for set := range capacities {
		for a, from := range net.From {
			if set>>from&1 != set>>net.To[a]&1 {
				capacities[set] = capacities[set].Add(net.Arc(a).Capacity)
			}
		}
	}
	return capacities
}

func TestEachEdgeOfTheCutTreeIsAMinimumCut(t *testing.T) {
	for seed := range uint64(600 * *effort) {
		r := rand.New(rand.NewPCG(seed, 3))
		nodes, finite := 1+r.IntN(8), numberKinds[r.IntN(len(numberKinds))]
		net := randomEdges(t, r, nodes, r.IntN(3*nodes), func(r *rand.Rand) exact.Number {
			if seed%3 == 0 && r.IntN(6) == 0 {
				return exact.Inf()
			}
			return finite(r)
		})
		tree, capacities := mustCutTree(t, net), cutCapacities(net)
		if len(tree.Edges) != nodes-1 {
			t.Fatalf("seed %d: %d edges for %d nodes", seed, len(tree.Edges), nodes)
		}
		for i, edge := range tree.Edges {
			least := exact.Inf()
			for set, capacity := range capacities {
				if set>>edge.From&1 != set>>edge.To&1 {
					least = exact.Min(least, capacity)
				}
			}
			side, crossing := tree.Cut(net, i)
			set, severed := 0, exact.Number{}
			for _, v := range side {
				set |= 1 << v
			}
			for _, a := range crossing {
				severed = severed.Add(net.Arc(int(a)).Capacity)
			}
			if slices.Contains(side, edge.From) == slices.Contains(side, edge.To) || 2*len(side) > nodes ||
				!edge.Value.Equal(least) || !capacities[set].Equal(least) || !severed.Equal(least) ||
				edge.Value.Cmp(tree.Edges[max(0, i-1)].Value) < 0 {
				t.Fatalf("seed %d: edge %v has the side %v, and the minimum is %v\n%s",
					seed, edge, side, least, describe(net))
			}
		}
	}
}

func TestCutTreeDoesNotDependOnTheCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	net := randomEdges(t, rand.New(rand.NewPCG(1, 4)), 150, 220, numberKinds[0])
	want := fmt.Sprint(mustCutTree(t, net))
	runtime.GOMAXPROCS(7)
	if got := fmt.Sprint(mustCutTree(t, net)); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestCutTreeStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	net := randomEdges(t, rand.New(rand.NewPCG(1, 4)), 500, 900, numberKinds[1])
	_, err := algorithms.CutTree(ctx, net, algorithms.CutTreeOptions{Progress: func(map[string]int64) { cancel() }})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkCutTree(b *testing.B) {
	for _, nodes := range []int{500, 2000} {
		net := randomEdges(b, rand.New(rand.NewPCG(1, 4)), nodes, 4*nodes, numberKinds[1])
		b.Run(fmt.Sprint(nodes, "-nodes"), func(b *testing.B) {
			for b.Loop() {
				mustCutTree(b, net)
			}
		})
	}
}
