package repair

import (
	"math"

	"github.com/penstock-flow/penstock/algorithms/internal/support/arclist"
	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
	queues "github.com/penstock-flow/penstock/algorithms/internal/support/search"
)

// The directions of a search: from excesses along the residual arcs, and from deficits against them.
const (
	forward = iota
	backward
)

const (
	unreached = math.MaxInt64 / 2
	// nodeWork is what scanning a node takes beside its arcs.
	nodeWork = 8
	// noStep marks a node that a search started from. As in package arclist, any other step
	// is the arc a that gains flow, or ^a for one that loses it.
	noStep = math.MinInt32
)

// search is Dijkstra's algorithm from both ends, on reduced costs.
type search struct {
	sides [2]side
	round int32

	// length is that of the cheapest path so far, which runs through meeting.
	length  int64
	meeting int32
	// path holds the steps of the path found, in no order, and ends its first and its last node.
	path []int32
	ends [2]int32
}

// label holds only in the round that set it.
type label struct {
	distance    int64
	step, round int32
}

// side is the search from one end.
type side struct {
	labels []label
	// settled lists the nodes whose distance is final. Those from scanned on are yet to be scanned, and all lie
	// at the distance radius. Many reduced costs are zero, so most nodes get here without passing the heap.
	settled []int32
	scanned int
	radius  int64
	heap    queues.Heap
	work    int64
	// isIdle is set on a side that has no nodes to start from. The other side then ends at any node of its kind.
	isIdle bool
}

// findPath finds a cheapest path, and shifts the potentials so that its reduced costs are zero.
func (s *solver) findPath(excesses, deficits []int32) error {
	if s.cost != nil {
		s.narrowCore()
	}
	for {
		if err := s.searchCore(excesses, deficits); err != nil {
			return err
		}
		if s.length < s.slack {
			break
		}
		if s.slack == unreached {
			return errNoPath
		}
		s.widenCore()
	}
	if s.slack != unreached {
		s.slack -= s.length
	}
	s.tracePath()
	ahead, behind := &s.sides[forward], &s.sides[backward]
	reach := min(ahead.radius, s.length)
	if !s.shiftPotentials(ahead, reach, -1) || !s.shiftPotentials(behind, s.length-reach, 1) {
		return errGaveUp
	}
	return nil
}

// searchCore looks for a path that is shorter than the core's slack.
func (s *solver) searchCore(excesses, deficits []int32) error {
	s.round++
	s.length = s.slack
	ahead, behind := &s.sides[forward], &s.sides[backward]
	ahead.start(excesses, s.round)
	behind.start(deficits, s.round)
	for ahead.radius+behind.radius < s.length {
		// The side goes on that will then have done less. So a node with very many arcs is scanned only if it must be.
		direction := forward
		if ahead.isIdle || !behind.isIdle && s.workAfterNext(backward) < s.workAfterNext(forward) {
			direction = backward
		}
		if err := s.spend(s.scanNext(direction)); err != nil {
			return err
		}
	}
	return nil
}

func (d *side) start(nodes []int32, round int32) {
	d.settled, d.scanned, d.radius, d.work, d.isIdle = append(d.settled[:0], nodes...), 0, 0, 0, len(nodes) == 0
	d.heap.Clear()
	for _, v := range nodes {
		d.labels[v] = label{0, noStep, round}
	}
}

func (s *solver) degree(v int32) int64 { return int64(s.first[v+1] - s.first[v]) }

func (s *solver) workAfterNext(direction int) int64 {
	d := &s.sides[direction]
	return d.work + s.degree(d.settled[d.scanned])
}

// scanNext scans one node, and returns the work that this took.
func (s *solver) scanNext(direction int) int64 {
	d := &s.sides[direction]
	v := d.settled[d.scanned]
	d.scanned++
	if s.cost == nil {
		s.scanSteps(direction, v)
	} else {
		s.scanLinks(direction, v)
	}
	d.refill()
	work := s.degree(v) + nodeWork
	d.work += work
	return work
}

func (s *solver) scanLinks(direction int, v int32) {
	d, potential, sign := &s.sides[direction], s.potential, int64(1-2*direction)
	for _, l := range s.linksOf(v) {
		if l.packed&(1<<direction) == 0 {
			continue
		}
		// A search backward takes each link the other way, which negates its reduced cost.
		reduced := sign * (l.packed>>directionBits + potential[v] - potential[l.neighbour])
		if old := &d.labels[l.neighbour]; reduced < 0 || d.radius+reduced >= s.length ||
			old.round == s.round && old.distance <= d.radius+reduced {
			continue
		}
		s.reachBy(direction, l.neighbour, l.step^int32(-direction), reduced)
		if reduced == 0 {
			const mostLinks = 8
			links := s.linksOf(l.neighbour)
			memory.Prefetch(links[:min(len(links), mostLinks)])
		}
	}
}

func (s *solver) reachBy(direction int, w, step int32, reduced int64) {
	d, other := &s.sides[direction], &s.sides[1-direction]
	distance := d.radius + reduced
	d.labels[w] = label{distance, step, s.round}
	if reduced == 0 {
		d.settled = append(d.settled, w)
	} else {
		d.heap.Push(w, distance)
	}
	if other.isIdle && s.excess[w]*int64(1-2*direction) < 0 {
		other.labels[w] = label{0, noStep, s.round}
	}
	if l := &other.labels[w]; l.round == s.round && distance+l.distance < s.length {
		s.length, s.meeting = distance+l.distance, w
	}
}

// refill widens the radius, if it must, to the next node that can be scanned.
func (d *side) refill() {
	for d.scanned == len(d.settled) {
		if d.heap.Len() == 0 {
			d.radius = unreached
			return
		}
		if v, distance := d.heap.Pop(); distance == d.labels[v].distance {
			d.settled, d.radius = append(d.settled, v), distance
		}
	}
}

func (s *solver) tracePath() {
	s.path = s.path[:0]
	for direction := range s.sides {
		labels, v := s.sides[direction].labels, s.meeting
		for labels[v].step != noStep {
			step := labels[v].step
			s.path = append(s.path, step)
			a := arclist.Arc(step)
			v = s.From[a] + s.To[a] - v
		}
		s.ends[direction] = v
	}
}

// shiftPotentials moves the potential of each node that lies within reach of one end. The two reaches add up to
// the length of the path, so no reduced cost turns negative. It reports whether the potentials are still in range.
func (s *solver) shiftPotentials(d *side, reach, sign int64) bool {
	for _, v := range d.settled {
		distance := d.labels[v].distance
		if distance >= reach {
			break
		}
		if s.potential[v] += sign * (reach - distance); !isWithin(s.potential[v], potentialLimit) {
			return false
		}
	}
	return true
}
