package report

import "slices"

// mostRings is how many steps away from the marked arcs the drawing may show their surroundings.
const mostRings = 10

// budget is how much a drawing can hold and stay legible.
type budget struct{ nodes, arcs int }

// excerpt is the part of a network that is drawn.
type excerpt struct {
	budget
	nodes, arcs []int
	place       map[int]int // of each node in nodes
	hasArc      map[int]bool
}

func newExcerpt(b budget) *excerpt {
	return &excerpt{budget: b, place: map[int]int{}, hasArc: map[int]bool{}}
}

func (e *excerpt) hasNode(v int) bool {
	_, has := e.place[v]
	return has
}

func (e *excerpt) addNode(v int) {
	if !e.hasNode(v) && len(e.nodes) < e.budget.nodes {
		e.place[v] = len(e.nodes)
		e.nodes = append(e.nodes, v)
	}
}

// addArc reports whether the arc is new and there was room for it and its ends.
func (e *excerpt) addArc(a, from, to int) bool {
	needed := 0
	for _, v := range slices.Compact([]int{from, to}) {
		if !e.hasNode(v) {
			needed++
		}
	}
	if e.hasArc[a] || len(e.arcs) >= e.budget.arcs || len(e.nodes)+needed > e.budget.nodes {
		return false
	}
	e.addNode(from)
	e.addNode(to)
	e.hasArc[a] = true
	e.arcs = append(e.arcs, a)
	return true
}

// excerpt chooses what to draw. That is the whole network if it fits the budget whole, or else
// the arcs in use if they do. Otherwise it is the most important part, within the budget part.
func (f *analysis) excerpt(whole, part budget) *excerpt {
	if f.net.NumNodes() <= whole.nodes && f.net.NumArcs() <= whole.arcs {
		e := newExcerpt(whole)
		for v := range f.net.NumNodes() {
			e.addNode(v)
		}
		f.addAll(e, idle)
		return e
	}
	if e := newExcerpt(whole); f.optimal && f.used > 0 && f.addAll(e, flowing) {
		short, _ := f.largestRemainders(-1, whole.nodes)
		for _, v := range short {
			e.addNode(v)
		}
		highlighted, _ := topK(f.net.NumArcs(), whole.arcs,
			func(a int) (score, bool) { return score{}, f.isHighlighted(a) })
		for _, a := range highlighted {
			f.add(e, a)
		}
		return e
	}
	e := newExcerpt(part)
	f.addPart(e)
	return e
}

// addAll adds the arcs of at least the given state, and reports whether all fit.
func (f *analysis) addAll(e *excerpt, least state) bool {
	for a, s := range f.states {
		if s >= least && !f.add(e, a) {
			return false
		}
	}
	return true
}

// arcScore puts first the marked arcs, then the highlighted, and then the largest flows.
func (f *analysis) arcScore(a int) (score, bool) {
	s := score{size: f.amount(a)}
	if f.states[a] == marked {
		s.tier = 3
	} else if f.isHighlighted(a) {
		s.tier = 2
	} else if !f.optimal && (f.inside[f.net.From[a]] || f.inside[f.net.To[a]]) {
		s.tier = 1
	}
	return s, true
}

// addPart adds what is marked with its surroundings, and then routes while there is room.
func (f *analysis) addPart(e *excerpt) {
	nodes, _ := topK(f.net.NumNodes(), e.budget.nodes, f.nodeScore)
	for _, v := range nodes[:(len(nodes)+4)/5] {
		if f.limiting[v] || f.goesShort(v) || f.inside[v] && !f.optimal {
			e.addNode(v)
		}
	}
	seeds, _ := topK(f.net.NumArcs(), e.budget.arcs, f.arcScore)
	if f.unbounded != nil {
		route := f.unbounded.Route.Arcs
		seeds = widen(route[:min(len(route), e.budget.arcs)])
	}
	for _, a := range seeds[:min(len(seeds), e.budget.nodes/3)] {
		if f.isHighlighted(a) {
			f.add(e, a)
		}
	}
	// For a large cut, a few arcs with their routes say more than many arcs without them.
	if f.count[marked] <= e.budget.nodes/3 || !f.optimal {
		for _, a := range seeds[:min(len(seeds), f.count[marked])] {
			f.add(e, a)
		}
		for ring := 0; ring < mostRings && len(e.nodes) > 0 && len(e.nodes) < e.budget.nodes; ring++ {
			f.addTouching(e, 1)
		}
	}
	f.addRoutes(e, seeds)
	f.addTouching(e, 2)
	if len(e.arcs) == 0 {
		for _, v := range nodes {
			e.addNode(v)
		}
	}
}

func (f *analysis) add(e *excerpt, a int) bool {
	return e.addArc(a, int(f.net.From[a]), int(f.net.To[a]))
}

// addTouching adds the arcs in use that have at least the given number of ends in the excerpt, the best first.
func (f *analysis) addTouching(e *excerpt, ends uint8) {
	chosen := make([]uint8, f.net.NumNodes())
	for _, v := range e.nodes {
		chosen[v] = 1
	}
	arcs, _ := topK(f.net.NumArcs(), e.budget.arcs, func(a int) (score, bool) {
		if f.states[a] == idle || chosen[f.net.From[a]]+chosen[f.net.To[a]] < ends || e.hasArc[a] {
			return score{}, false
		}
		return f.arcScore(a)
	})
	for _, a := range arcs {
		f.add(e, a)
	}
}

// addRoutes adds each seed arc. From its ends it follows the largest flows, backward toward
// where they start and forward toward where they end.
func (f *analysis) addRoutes(e *excerpt, seeds []int) {
	into, outOf := f.mainArcs()
	steps := max(e.budget.nodes/4, 1)
	if f.hasCut() { // more of the cut is worth more than longer routes
		steps = max(steps/6, 1)
	}
	for _, seed := range seeds {
		f.add(e, seed)
		if !e.hasArc[seed] {
			continue
		}
		from, to := f.direction(seed)
		for k := 0; k < steps && f.ends[from] <= 0 && into[from] >= 0 && f.add(e, int(into[from])); k++ {
			from, _ = f.direction(int(into[from]))
		}
		for k := 0; k < steps && f.ends[to] >= 0 && outOf[to] >= 0 && f.add(e, int(outOf[to])); k++ {
			_, to = f.direction(int(outOf[to]))
		}
	}
}

// mainArcs returns the arc of the largest flow into and out of each node, or -1.
func (f *analysis) mainArcs() (into, outOf []int32) {
	into = slices.Repeat([]int32{-1}, f.net.NumNodes())
	outOf = slices.Clone(into)
	for a, s := range f.states {
		if s == idle || f.optimal && f.amount(a).IsZero() {
			continue
		}
		from, to := f.direction(a)
		for _, main := range [2]*int32{&outOf[from], &into[to]} {
			if *main < 0 || f.amount(a).Cmp(f.amount(int(*main))) > 0 {
				*main = int32(a)
			}
		}
	}
	return into, outOf
}
