package curve

import (
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/interim"
)

// residualArc is one direction of an arc.
type residualArc struct {
	head, reverse int32
	// isOpen and isReverseOpen say whether this arc and its reverse have residual capacity.
	// They spare the searches a look at the numbers.
	isOpen, isReverseOpen bool
	cost                  exact.Number
}

// nodeState says how a node stands to the tree of shortest paths.
type nodeState uint8

const (
	attached nodeState = iota
	detached
	// unreachable is final, since augmenting opens arcs only between nodes that the source reaches.
	unreachable
)

const noArc = -1

// tracer is the method of successive shortest paths, in exact numbers. It keeps one tree of
// shortest paths from the source, and after an augmentation repairs only the subtrees that
// were cut off. Of equally cheap paths it takes one with the fewest arcs, so that, as in
// Edmonds and Karp's method, the augmentations at one slope are few whatever the capacities.
type tracer struct {
	source, sink int32
	// The arcs out of v are arcs[first[v]:first[v+1]]. forward gives each network arc's place among them.
	first, forward []int32
	arcs           []residualArc
	residual       []exact.Number

	state []nodeState
	// parent is the tree arc into a node, and depth the number of arcs from the source.
	parent, depth []int32
	// potential leaves no open arc with a negative reduced cost, and gives tree arcs one of zero.
	// That of an unreachable node is stored less lift, so that all of them can rise in one step.
	potential []exact.Number
	lift      exact.Number

	cutOff []int32
	queue  nodeQueue
	// scanned counts the arcs looked at since the caller last reset it.
	scanned int
}

// newTracer starts from an optimal answer to a plain min-cost network.
func newTracer(net *flow.Network, start *interim.Answer, source, sink int32) *tracer {
	n := net.NumNodes()
	t := &tracer{
		source: source, sink: sink, queue: newNodeQueue(n), state: make([]nodeState, n),
		parent: make([]int32, n), depth: make([]int32, n), potential: make([]exact.Number, n),
	}
	t.buildResidualNetwork(net, &start.Flow)
	for v := range int32(n) {
		t.potential[v], t.parent[v] = start.Potentials.At(int(v)), noArc
		if v != source {
			t.detach(v)
		}
	}
	t.reattach()
	return t
}

func (t *tracer) buildResidualNetwork(net *flow.Network, flows *exact.Column) {
	t.first = make([]int32, net.NumNodes()+1)
	for a, from := range net.From {
		t.first[from]++
		t.first[net.To[a]]++
	}
	for v := range net.NumNodes() {
		t.first[v+1] += t.first[v]
	}
	t.forward = make([]int32, net.NumArcs())
	t.arcs, t.residual = make([]residualArc, 2*net.NumArcs()), make([]exact.Number, 2*net.NumArcs())
	place := func(v int32) int32 {
		t.first[v]--
		return t.first[v]
	}
	for a, from := range net.From {
		along, against := place(from), place(net.To[a])
		t.forward[a] = along
		t.arcs[along] = residualArc{head: net.To[a], reverse: against, cost: net.Cost.At(a)}
		t.arcs[against] = residualArc{head: from, reverse: along, cost: net.Cost.At(a).Neg()}
		t.residual[along] = net.Capacity.At(a)
		t.push(along, flows.At(a))
	}
}

func (t *tracer) push(e int32, amount exact.Number) {
	r := t.arcs[e].reverse
	t.residual[e], t.residual[r] = t.residual[e].Sub(amount), t.residual[r].Add(amount)
	isOpen, isReverseOpen := !t.residual[e].IsZero(), !t.residual[r].IsZero()
	t.arcs[e].isOpen, t.arcs[e].isReverseOpen = isOpen, isReverseOpen
	t.arcs[r].isOpen, t.arcs[r].isReverseOpen = isReverseOpen, isOpen
}

func (t *tracer) tail(e int32) int32 { return t.arcs[t.arcs[e].reverse].head }

func (t *tracer) reachesSink() bool { return t.state[t.sink] == attached }

// slope returns what the next unit costs. The sink must be reachable.
func (t *tracer) slope() exact.Number { return t.potential[t.sink].Sub(t.potential[t.source]) }

// augment fills the tree's path to the sink, repairs the tree and returns the amount sent.
// If the path has no limit, it changes nothing and returns infinity.
func (t *tracer) augment() exact.Number {
	amount := exact.Inf()
	for v := t.sink; v != t.source; v = t.tail(t.parent[v]) {
		amount = exact.Min(amount, t.residual[t.parent[v]])
	}
	if amount.IsInf() {
		return amount
	}
	var highestCutOff int32
	for v := t.sink; v != t.source; v = t.tail(t.parent[v]) {
		t.push(t.parent[v], amount)
		if !t.arcs[t.parent[v]].isOpen {
			highestCutOff = v
		}
	}
	t.detachSubtree(highestCutOff)
	t.reattach()
	return amount
}

func (t *tracer) detach(v int32) {
	t.state[v], t.parent[v] = detached, noArc
	t.cutOff = append(t.cutOff, v)
}

func (t *tracer) detachSubtree(root int32) {
	t.detach(root)
	for i := 0; i < len(t.cutOff); i++ {
		v := t.cutOff[i]
		for e := t.first[v]; e < t.first[v+1]; e++ {
			if child := t.arcs[e].head; t.parent[child] == e {
				t.detach(child)
			}
		}
	}
}

// reattach runs Dijkstra's algorithm on the detached nodes alone. A node's label is how far its
// potential must rise. The paths to all other nodes are still open, and no shorter one has arisen.
func (t *tracer) reattach() {
	for _, v := range t.cutOff {
		t.labelFromTree(v)
	}
	var greatestRise exact.Number
	for !t.queue.isEmpty() {
		nearest := t.queue.pop()
		v := nearest.node
		greatestRise = nearest.rise
		t.state[v], t.depth[v], t.potential[v] = attached, nearest.depth, t.potential[v].Add(nearest.rise)
		for e := t.first[v]; e < t.first[v+1]; e++ {
			if arc := &t.arcs[e]; arc.isOpen && t.state[arc.head] == detached {
				rise := t.potential[v].Add(arc.cost).Sub(t.potential[arc.head])
				if t.queue.offer(label{rise, nearest.depth + 1, arc.head}, rise.Equal(nearest.rise)) {
					t.parent[arc.head] = e
				}
			}
		}
	}
	for _, v := range t.cutOff {
		if t.state[v] == detached {
			t.state[v], t.potential[v] = unreachable, t.potential[v].Sub(t.lift)
		}
	}
	// Unreachable nodes rise as far as any other did, which keeps the reduced costs of their arcs valid.
	t.lift = t.lift.Add(greatestRise)
	t.cutOff = t.cutOff[:0]
}

// labelFromTree queues v with its best arc from an attached node, if it has one.
func (t *tracer) labelFromTree(v int32) {
	best := label{node: v}
	for e := t.first[v]; e < t.first[v+1]; e++ {
		if arc := &t.arcs[e]; arc.isReverseOpen && t.state[arc.head] == attached {
			candidate := label{t.potential[arc.head].Sub(arc.cost), t.depth[arc.head] + 1, v}
			if t.parent[v] == noArc || candidate.isBefore(&best) {
				best, t.parent[v] = candidate, arc.reverse
			}
		}
	}
	t.scanned += int(t.first[v+1] - t.first[v])
	if t.parent[v] != noArc {
		best.rise = best.rise.Sub(t.potential[v])
		t.queue.offer(best, false)
	}
}

// answer returns the present flow, with the potentials that prove it and the next slope.
func (t *tracer) answer() *interim.Answer {
	answer := &interim.Answer{Status: flow.Optimal}
	for _, e := range t.forward {
		answer.Flow.Append(t.residual[t.arcs[e].reverse])
	}
	for v, potential := range t.potential {
		if t.state[v] == unreachable {
			potential = potential.Add(t.lift)
		}
		answer.Potentials.Append(potential)
	}
	return answer
}
