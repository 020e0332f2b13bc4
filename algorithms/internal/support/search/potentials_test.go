package search

import (
	"context"
	"errors"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/internal/support/residual"
)

// looks counts the looks at a context, and so the scans of a search.
type looks struct {
	context.Context
	count int
}

func (l *looks) Err() error {
	l.count++
	return l.Context.Err()
}

// chain returns a path from the last node down to the first, whose arcs cost -1.
func chain(ctx context.Context, nodes int) *residual.Graph {
	var from, to []int32
	var cost []int64
	for v := range int32(nodes - 1) {
		from, to, cost = append(from, v+1), append(to, v), append(cost, -1)
	}
	g := residual.New(ctx, nodes, from, to, cost)
	for i := range from {
		g.Residual[2*i] = 1
	}
	return g
}

// Plain Bellman-Ford needs n²/2 scans for this order of the nodes.
func TestPotentialsOfALongChainTakeLinearWork(t *testing.T) {
	const nodes = 50_000
	ctx := &looks{Context: t.Context()}
	potential, err := Potentials(chain(ctx, nodes), 1)
	if err != nil || potential[0] != 1-nodes {
		t.Fatalf("the far end has the potential %d, and the error is %v", potential[0], err)
	}
	if scans := ctx.count * pollInterval; scans > 3*nodes {
		t.Errorf("%d scans", scans)
	}
}

func TestLongSearchesEndWhenCancelled(t *testing.T) {
	const nodes = 3 * pollInterval
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, finder := range []Finder{new(BreadthFirst), new(DepthFirst), new(Widest), new(Dijkstra), new(BellmanFord)} {
		if _, err := finder.Find(chain(ctx, nodes), []int32{nodes - 1}, []int32{0},
			1); !errors.Is(err, context.Canceled) {
			t.Errorf("%T gives %v", finder, err)
		}
	}
}
