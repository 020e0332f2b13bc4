package algorithms

import (
	"context"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/analysis/cuttree"
	"github.com/penstock-flow/penstock/algorithms/internal/support/arclist"
)

// GomoryHuTree is a tree on a network's nodes. The minimum cut between two nodes has the least
// value on the tree's path between them, and removing that edge from the tree leaves its two sides.
type GomoryHuTree struct {
	// Edges are one fewer than the nodes, in ascending order of value. So the first is the smallest cut of all.
	Edges []TreeEdge
}

// TreeEdge is an edge of a [GomoryHuTree]. Its value is 0 between parts that nothing
// joins, and infinite between nodes that edges without a limit join.
type TreeEdge struct {
	From, To int32
	Value    exact.Number
}

// CutTreeOptions adjusts [CutTree]. The zero value is ready to use.
type CutTreeOptions struct {
	// Progress is called with the counters after each cut, from the calling goroutine.
	Progress func(counters map[string]int64)
}

// CutTree returns the minimum cuts between all pairs of nodes of an undirected network. It ignores the
// problem, terminals, supplies and costs. It solves and verifies one maximum flow for each edge of the tree.
//
// The error is the context's, or a [*flow.InputError] for a network that is faulty or has
// a directed arc, a lower bound or a node capacity.
func CutTree(ctx context.Context, net *flow.Network, options CutTreeOptions) (*GomoryHuTree, error) {
	bare, err := cuttree.Pose(net)
	if err != nil {
		return nil, err
	}
	job := cuttree.Job{
		Solve:    func(posed *flow.Network) (*flow.Solution, error) { return Solve(ctx, posed, WithoutCheck()) },
		Progress: options.Progress,
	}
	rooted, err := job.Build(bare)
	if err != nil {
		return nil, err
	}
	tree := &GomoryHuTree{}
	for v, parent := range rooted.Parent {
		if int32(v) != parent {
			tree.Edges = append(tree.Edges, TreeEdge{From: int32(v), To: parent, Value: rooted.Value[v]})
		}
	}
	slices.SortStableFunc(tree.Edges, func(a, b TreeEdge) int { return a.Value.Cmp(b.Value) })
	return tree, nil
}

// Cut returns the cut that the tree's edge of the given index stands for: the nodes of its smaller
// side, and the edges of net that cross it, both in ascending order. The tree must be that of net.
func (t *GomoryHuTree) Cut(net *flow.Network, edge int) (side, crossing []int32) {
	from, to := make([]int32, len(t.Edges)), make([]int32, len(t.Edges))
	for i, e := range t.Edges {
		from[i], to[i] = e.From, e.To
	}
	isKept := func(i int) bool { return i != edge }
	inside := arclist.Reach(net.NumNodes(), from, to, from[edge:edge+1], isKept, isKept)
	var rest []int32
	for v, isInside := range inside {
		if isInside {
			side = append(side, int32(v))
		} else {
			rest = append(rest, int32(v))
		}
	}
	if len(rest) < len(side) {
		side = rest
	}
	for a, tail := range net.From {
		if inside[tail] != inside[net.To[a]] {
			crossing = append(crossing, int32(a))
		}
	}
	return side, crossing
}
