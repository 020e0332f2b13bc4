package simplex

import (
	"cmp"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/arclist"
)

// A pivot walks its whole cycle, which takes quadratic time in all on long thin networks. When
// cycles grow long, the solver switches to a dynamic tree. There a pivot takes logarithmic
// time, but so does each reduced cost, so it stays only as long as that is cheaper.
const (
	// longCycle is the mean cycle length above which the dynamic tree is tried.
	longCycle = 1000
	// After a pivot, the arcs of the nodes next to it are priced again, if their degree is at most smallDegree.
	smallDegree = 8
	// exposeWork is the work of one call of [linkCut.expose].
	exposeWork = 150
)

// pivotStats counts what the pivots have cost since the length of their cycles was last checked.
type pivotStats struct{ work, pivots, cycleSteps int64 }

// trialWork returns how much work to do before judging the current form of the tree. It is
// enough to repay a switch, and it doubles each time that the dynamic tree turns out slower.
func (s *solver) trialWork() int64 { return 100 * int64(len(s.nodes)) << s.failedTrials }

// useDynamicTreeIfSlow switches to the dynamic tree if recent cycles were long.
func (s *solver) useDynamicTreeIfSlow() error {
	recent := s.recent
	if recent.work < s.trialWork() {
		return nil
	}
	s.recent = pivotStats{}
	if recent.cycleSteps <= longCycle*recent.pivots {
		return nil
	}
	return s.optimizeOnDynamicTree(recent.work / recent.pivots)
}

// optimizeOnDynamicTree pivots until no arc can enter, or until a pivot costs more than workToBeat on average.
func (s *solver) optimizeOnDynamicTree(workToBeat int64) error {
	t := s.toLinkCut()
	defer s.fromLinkCut(t)
	near := s.newNeighbourhood()
	for spent, pivots := int64(0), int64(0); ; {
		entering := s.findEnteringArcDynamic(t, near)
		if entering >= 0 {
			pivots++
			near.touch(s.arcs[entering])
			if left := s.pivotDynamic(t, entering); left != artificial {
				near.touch(s.arcs[left])
			}
		} else {
			s.fromLinkCut(t)
			if !s.listCandidates(near) {
				return nil
			}
		}
		if s.work < engine.WorkInterval {
			continue
		}
		spent += s.work
		if spent > s.trialWork() {
			if spent > workToBeat*pivots {
				s.failedTrials++
				return nil
			}
			spent, pivots = 0, 0
		}
		if err := s.report(); err != nil {
			return err
		}
	}
}

// nodeItem returns the index of a node's item. The items of the arcs follow those of the nodes.
func nodeItem(v int32) int32 { return v + 1 }

func (s *solver) toLinkCut() *linkCut {
	t := &linkCut{items: make([]item, 2*len(s.nodes))}
	for x := range t.items {
		t.items[x].residual, t.items[x].least = [2]int64{noArc, noArc}, [2]int64{noArc, noArc}
	}
	for v := range s.root() {
		n, x := &s.nodes[v], nodeItem(s.root()+1+v)
		t.items[nodeItem(v)].parent = x
		t.items[x] = item{parent: nodeItem(n.parent), isArc: true, arc: n.arc,
			pointsUp: n.arc != artificial && s.arcs[n.arc].tail == v,
			residual: [2]int64{n.up, n.down}, cost: s.potential[n.parent] - s.potential[v]}
		t.updateAggregates(x)
	}
	return t
}

// fromLinkCut rebuilds the flat tree and its potentials from the dynamic tree.
func (s *solver) fromLinkCut(t *linkCut) {
	parents, root := t.parents(), s.root()
	placed := make([]bool, len(s.nodes))
	placed[root], s.potential[root] = true, 0
	var order, climbed []int32
	for v := range root {
		for ; !placed[v]; v = s.nodes[v].parent {
			x := parents[nodeItem(v)]
			arc := &t.items[x]
			s.nodes[v] = node{
				parent: parents[x] - 1, up: arc.residual[upward], down: arc.residual[downward], arc: arc.arc,
			}
			placed[v] = true
			climbed = append(climbed, v)
		}
		for ; len(climbed) > 0; climbed = climbed[:len(climbed)-1] {
			v = climbed[len(climbed)-1]
			s.potential[v] = s.potential[s.nodes[v].parent] - t.items[parents[nodeItem(v)]].cost
			order = append(order, v)
		}
	}
	s.buildThread(order)
	s.recent = pivotStats{}
}

// neighbourhood remembers the nodes of recent pivots. On a long thin network the
// few arcs that can enter are mostly next to them, and a scan would take long to find those.
type neighbourhood struct {
	incident *arclist.Steps
	touched  []int32
	// candidates are the arcs that could enter when all arcs were last priced. The most attractive comes last.
	candidates []int32
}

func (s *solver) newNeighbourhood() *neighbourhood {
	tails, heads := make([]int32, len(s.arcs)), make([]int32, len(s.arcs))
	for i, a := range s.arcs {
		tails[i], heads[i] = a.tail, a.head
	}
	every := func(int) bool { return true }
	return &neighbourhood{incident: arclist.NewSteps(len(s.nodes), tails, heads, every, every)}
}

func (n *neighbourhood) touch(a arc) {
	for _, v := range [...]int32{a.tail, a.head} {
		if len(n.incident.Out(v)) <= smallDegree {
			n.touched = append(n.touched, v)
		}
	}
}

func (s *solver) findEnteringArcDynamic(t *linkCut, near *neighbourhood) int32 {
	costToRoot := func(v int32) int64 {
		t.expose(nodeItem(v))
		return t.items[nodeItem(v)].total
	}
	best, least := int32(-1), int64(0)
	price := func(i int32) {
		a := s.arcs[i]
		if reduced := a.cost - costToRoot(a.tail) + costToRoot(a.head); reduced < least {
			best, least = i, reduced
		}
		s.work += 2 * exposeWork
	}
	for best < 0 && len(near.touched) > 0 {
		v := near.touched[len(near.touched)-1]
		near.touched = near.touched[:len(near.touched)-1]
		for _, step := range near.incident.Out(v) {
			price(arclist.Arc(step))
		}
	}
	for best < 0 && len(near.candidates) > 0 {
		price(near.candidates[len(near.candidates)-1])
		near.candidates = near.candidates[:len(near.candidates)-1]
	}
	return best
}

// listCandidates prices all arcs by the flat potentials, and reports whether any can enter.
func (s *solver) listCandidates(near *neighbourhood) bool {
	reduced := func(i int32) int64 { return s.arcs[i].cost + s.potential[s.arcs[i].tail] - s.potential[s.arcs[i].head] }
	for i := range int32(len(s.arcs)) {
		if reduced(i) < 0 {
			near.candidates = append(near.candidates, i)
		}
	}
	slices.SortFunc(near.candidates, func(a, b int32) int {
		return cmp.Or(cmp.Compare(reduced(b), reduced(a)), cmp.Compare(a, b))
	})
	s.work += int64(50*len(s.nodes) + len(s.arcs) + 100*len(near.candidates))
	return len(near.candidates) > 0
}

// pivotDynamic is [solver.pivot] on a dynamic tree. It picks the same leaving arc, and returns it.
func (s *solver) pivotDynamic(t *linkCut, entering int32) (left int32) {
	s.pivots++
	s.work += 8 * exposeWork
	a, capacity := s.arcs[entering], s.capacity[entering]
	tail, head := nodeItem(a.tail), nodeItem(a.head)
	t.expose(tail)
	join := t.expose(head)
	headResidual := t.items[t.below(join, head)].least[upward]
	tailResidual := t.items[t.below(join, tail)].least[downward]
	amount := min(capacity, headResidual, tailResidual)
	t.sendUp(t.below(join, tail), -amount)
	t.updateAggregates(join)
	t.sendUp(t.below(join, head), amount)
	t.updateAggregates(join)

	top, direction := head, upward
	joined := item{parent: tail, residual: [2]int64{amount, capacity - amount}, cost: -a.cost}
	if headResidual > amount {
		if capacity == amount {
			s.reverseArc(entering)
			return entering
		}
		top, direction = tail, downward
		joined = item{parent: head, residual: [2]int64{capacity - amount, amount}, cost: a.cost, pointsUp: true}
	}
	x := t.findBottleneck(t.below(join, top), direction)
	left = t.items[x].arc
	if left != artificial && t.items[x].pointsUp == (direction == upward) {
		s.reverseArc(left)
	}
	t.cut(x, top)
	joined.isArc, joined.arc = true, entering
	t.items[x], t.items[top].parent = joined, x
	t.updateAggregates(x)
	return left
}
