// Package cuttree builds a Gomory-Hu tree by Gusfield's method, which needs one maximum
// flow for each edge of the tree and contracts no nodes.
package cuttree

import (
	"cmp"
	"runtime"
	"slices"
	"sync"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/support/arclist"
)

// Tree is a rooted cut tree. Value[v] is the capacity of the cut between v's subtree and the
// other nodes, which is a minimum cut between v and Parent[v]. The root is its own parent.
type Tree struct {
	Parent []int32
	Value  []exact.Number
}

// Job is what building needs from its caller.
type Job struct {
	// Solve returns a proved maximum flow, and is called from several goroutines.
	Solve func(*flow.Network) (*flow.Solution, error)
	// Progress may be nil.
	Progress func(counters map[string]int64)
}

// Build returns the cut tree of a network from [Pose].
func (j *Job) Build(net *flow.Network) (*Tree, error) {
	net = net.WithDefaults()
	leader := leaders(net)
	order := heaviestFirst(net, leader)
	t := &Tree{Parent: leader, Value: slices.Repeat([]exact.Number{exact.Inf()}, net.NumNodes())}
	if len(order) == 0 {
		return t, nil
	}
	for _, v := range order {
		t.Parent[v] = order[0]
	}
	// Cuts are found ahead of their turn, on all cores. One counts only if its sink is still the
	// node's parent when the turn comes, so the tree is the one that a single core would build.
	ahead := make([]*cut, len(order))
	for turn := 1; turn < len(order); turn++ {
		if !ahead[turn].isCurrent(t) {
			j.findAhead(net, t, order[turn:], ahead[turn:])
		}
		if err := ahead[turn].err; err != nil {
			return nil, err
		}
		t.split(ahead[turn])
		ahead[turn] = nil
		if j.Progress != nil {
			j.Progress(map[string]int64{"cuts": int64(turn), "cuts to go": int64(len(order) - 1 - turn)})
		}
	}
	return t, nil
}

// cut is a minimum cut between two nodes.
type cut struct {
	source, sink int32
	value        exact.Number
	// side is the smallest source side, in ascending order. It is the same for every maximum flow.
	side []int32
	err  error
}

func (c *cut) isCurrent(t *Tree) bool { return c != nil && t.Parent[c.source] == c.sink }

// findAhead gives each core one of the next nodes that lack a current cut.
func (j *Job) findAhead(net *flow.Network, t *Tree, nodes []int32, cuts []*cut) {
	var group sync.WaitGroup
	for i, idle := 0, runtime.GOMAXPROCS(0); i < len(nodes) && idle > 0; i++ {
		if !cuts[i].isCurrent(t) {
			idle--
			group.Go(func() { cuts[i] = j.minimumCut(*net, nodes[i], t.Parent[nodes[i]]) })
		}
	}
	group.Wait()
}

func (j *Job) minimumCut(net flow.Network, source, sink int32) *cut {
	net.Problem, net.Sources, net.Sinks = flow.MaxFlow, []int32{source}, []int32{sink}
	solution, err := j.Solve(&net)
	c := &cut{source: source, sink: sink, err: err}
	if err == nil {
		c.value, c.side = solution.Value, solution.Certificate.Cut
	}
	return c
}

// split hands the source those of the sink's neighbours that lie on its side of the cut.
func (t *Tree) split(c *cut) {
	s, sink := c.source, c.sink
	t.Value[s] = c.value
	for _, v := range c.side {
		if v != s && t.Parent[v] == sink {
			t.Parent[v] = s
		}
	}
	if _, isInside := slices.BinarySearch(c.side, t.Parent[sink]); isInside {
		t.Parent[s], t.Parent[sink] = t.Parent[sink], s
		t.Value[s], t.Value[sink] = t.Value[sink], c.value
	}
}

// leaders returns, for each node, the first of the nodes that edges without a limit join it to. No finite
// cut parts a node from its leader, so it hangs from that as a leaf, and only leaders need a maximum flow.
func leaders(net *flow.Network) []int32 {
	joined := arclist.NewComponents(net.NumNodes())
	for a, capacity := range net.Capacity.All() {
		if capacity.IsInf() {
			joined.Join(net.From[a], net.To[a])
		}
	}
	leader := make([]int32, net.NumNodes())
	for v := range leader {
		leader[v] = joined.Leader(int32(v))
	}
	return leader
}

// heaviestFirst lists the leaders by falling capacity of their edges. The source of each cut is then
// the lighter end, whose side tends to be small, so that few cuts found ahead go out of date.
func heaviestFirst(net *flow.Network, leader []int32) (order []int32) {
	weight := make([]exact.Number, net.NumNodes())
	for a, capacity := range net.Capacity.All() {
		if u, v := leader[net.From[a]], leader[net.To[a]]; u != v {
			weight[u], weight[v] = weight[u].Add(capacity), weight[v].Add(capacity)
		}
	}
	for v, first := range leader {
		if int32(v) == first {
			order = append(order, first)
		}
	}
	slices.SortFunc(order, func(u, v int32) int { return cmp.Or(weight[v].Cmp(weight[u]), cmp.Compare(u, v)) })
	return order
}
