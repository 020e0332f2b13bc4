package simplex

import (
	"cmp"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/arclist"
)

// A pivot walks its whole cycle, which is quadratic on long thin networks. When
// cycles grow long the solver moves to a dynamic tree, where a pivot takes
// logarithmic time but so does each reduced cost, and stays while that is cheaper.
const (
	// longCycle is the mean length from which the dynamic tree is tried.
	longCycle = 1000
	// smallDegree is that of nodes whose arcs are priced again after a pivot next to them.
	smallDegree = 8
	// exposeWork is the work of one path.
	exposeWork = 150
)

// ledger counts what pivots have cost since the last look at the tree's depth.
type ledger struct{ work, pivots, cycleSteps int64 }

// trial returns how much work a form of the tree is judged on: enough to repay changing it.
func (s *solver) trial() int64 { return 100 * int64(len(s.nodes)) << s.failedTrials }

// deepenIfSlow pivots on a dynamic tree if recent cycles were long, and until that stops paying.
func (s *solver) deepenIfSlow() error {
	recent := s.recent
	if recent.work < s.trial() {
		return nil
	}
	if s.recent = (ledger{}); recent.cycleSteps <= longCycle*recent.pivots {
		return nil
	}
	return s.pivotDeep(recent.work / recent.pivots)
}

func (s *solver) pivotDeep(workToBeat int64) error {
	t := s.toLinkCut()
	defer s.fromLinkCut(t)
	near := s.newNeighbourhood()
	for spent, pivots := int64(0), int64(0); ; {
		entering := s.findEnteringArcDeep(t, near)
		if entering >= 0 {
			pivots++
			near.touch(s.arcs[entering])
			if left := s.pivotOn(t, entering); left != artificial {
				near.touch(s.arcs[left])
			}
		} else if s.fromLinkCut(t); !s.listCandidates(near) {
			return nil
		}
		if s.work < engine.Stint {
			continue
		}
		if spent += s.work; spent > s.trial() {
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

// nodeItem is a node's item. The arcs' items follow those of the nodes.
func nodeItem(v int32) int32 { return v + 1 }

func (s *solver) toLinkCut() *linkCut {
	t := &linkCut{items: make([]item, 2*len(s.nodes))}
	for x := range t.items {
		t.items[x].room, t.items[x].least = [2]int64{noArc, noArc}, [2]int64{noArc, noArc}
	}
	for v := range s.root() {
		n, x := &s.nodes[v], nodeItem(s.root()+1+v)
		t.items[nodeItem(v)].parent = x
		t.items[x] = item{parent: nodeItem(n.parent), isArc: true, arc: n.arc, pointsUp: n.arc != artificial && s.arcs[n.arc].tail == v,
			room: [2]int64{n.up, n.down}, cost: s.potential[n.parent] - s.potential[v]}
		t.gather(x)
	}
	return t
}

func (s *solver) fromLinkCut(t *linkCut) {
	parents, root := t.parents(), s.root()
	placed := make([]bool, len(s.nodes))
	placed[root], s.potential[root] = true, 0
	var order, climbed []int32
	for v := range root {
		for ; !placed[v]; v = s.nodes[v].parent {
			x := parents[nodeItem(v)]
			arc := &t.items[x]
			s.nodes[v] = node{parent: parents[x] - 1, up: arc.room[upward], down: arc.room[downward], arc: arc.arc}
			placed[v], climbed = true, append(climbed, v)
		}
		for ; len(climbed) > 0; climbed = climbed[:len(climbed)-1] {
			v = climbed[len(climbed)-1]
			s.potential[v], order = s.potential[s.nodes[v].parent]-t.items[parents[nodeItem(v)]].cost, append(order, v)
		}
	}
	s.thread(order)
	s.recent = ledger{}
}

// neighbourhood remembers the nodes of recent pivots. On a long thin network the
// few arcs that can enter are mostly next to them, and a scan would take long to find those.
type neighbourhood struct {
	incident *arclist.Steps
	touched  []int32
	// candidates could enter when all arcs were last priced, the most attractive last.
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

func (s *solver) findEnteringArcDeep(t *linkCut, near *neighbourhood) int32 {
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
	slices.SortFunc(near.candidates, func(a, b int32) int { return cmp.Or(cmp.Compare(reduced(b), reduced(a)), cmp.Compare(a, b)) })
	s.work += int64(50*len(s.nodes) + len(s.arcs) + 100*len(near.candidates))
	return len(near.candidates) > 0
}

// pivotOn is [solver.pivot] on a dynamic tree, and returns the same leaving arc.
func (s *solver) pivotOn(t *linkCut, entering int32) (left int32) {
	s.pivots++
	s.work += 8 * exposeWork
	a, capacity := s.arcs[entering], s.capacity(entering)
	tail, head := nodeItem(a.tail), nodeItem(a.head)
	t.expose(tail)
	join := t.expose(head)
	headRoom, tailRoom := t.items[t.below(join, head)].least[upward], t.items[t.below(join, tail)].least[downward]
	amount := min(capacity, headRoom, tailRoom)
	t.sendUp(t.below(join, tail), -amount)
	t.gather(join)
	t.sendUp(t.below(join, head), amount)
	t.gather(join)

	top, direction := head, upward
	joined := item{parent: tail, room: [2]int64{amount, capacity - amount}, cost: -a.cost}
	if headRoom > amount {
		if capacity == amount {
			s.turn(entering)
			return entering
		}
		top, direction = tail, downward
		joined = item{parent: head, room: [2]int64{capacity - amount, amount}, cost: a.cost, pointsUp: true}
	}
	x := t.tightest(t.below(join, top), direction)
	if left = t.items[x].arc; left != artificial && t.items[x].pointsUp == (direction == upward) {
		s.turn(left)
	}
	t.isolate(x, top)
	joined.isArc, joined.arc = true, entering
	t.items[x], t.items[top].parent = joined, x
	t.gather(x)
	return left
}
