package assignment

import (
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
)

type role uint8

const (
	isolated role = iota
	person
	object
	// A hub takes the unit of a person who stays unassigned, or stands in for one at an object that stays free.
	hub
)

const none = -1

// Shape is a problem seen as an assignment. Each person has one unit, and each object takes one.
type Shape struct {
	problem *engine.MinCost
	roles   []role
	hubs    int
	// rank is, by node, its index among the persons or among the objects.
	rank []int32
	// sides are those of the persons and of the objects.
	sides [2]side
}

type side struct {
	nodes []int32
	// hubArcs gives, by rank, the arc by which the node can stay unassigned, or none.
	hubArcs []int32
	hub     int32
}

func (s *Shape) sideOf(v int32) *side { return &s.sides[s.roles[v]-person] }

// Recognise returns nil unless the problem is an assignment. Either side may be optional, through one
// hub for both or one for each, as a slack node or a source and a sink around unit arcs make it.
func Recognise(p *engine.MinCost) *Shape {
	s := &Shape{problem: p}
	if !s.findHubs() || !s.assignRoles() || !s.linkHubs() {
		return nil
	}
	return s
}

// HasSpareNodes reports whether one side is larger by an eighth, or both sides may leave any number unassigned.
func (s *Shape) HasSpareNodes() bool {
	persons, objects := &s.sides[0], &s.sides[1]
	fewer, more := min(len(persons.nodes), len(objects.nodes)), max(len(persons.nodes), len(objects.nodes))
	return more > fewer+fewer/8 || persons.hub != none && persons.hub == objects.hub
}

// findHubs marks the nodes that can pass more than one unit, of which there may be two.
func (s *Shape) findHubs() bool {
	p := s.problem
	s.roles = make([]role, p.Nodes)
	for v, supply := range p.Supply {
		if supply > 1 || supply < -1 {
			s.roles[v] = hub
			s.hubs++
		}
	}
	if s.hubs > 0 {
		return s.hubs <= 2
	}
	// The slack node of two optional sides has no supply. Only a hub has several arcs both in and out.
	const once, twice, in, out = 1, 2, 0, 2
	const busy = twice<<in | twice<<out
	seen := make([]uint8, p.Nodes)
	for a, from := range p.From {
		seen[from] |= seen[from]&(once<<out)<<1 | once<<out
		to := p.To[a]
		seen[to] |= seen[to]&(once<<in)<<1 | once<<in
	}
	for v, marks := range seen {
		if marks&busy == busy {
			s.roles[v] = hub
			s.hubs++
		}
	}
	return s.hubs <= 1
}

// assignRoles makes a person of the tail, and an object of the head, of each arc that touches no hub.
func (s *Shape) assignRoles() bool {
	p, roles := s.problem, s.roles
	for v, supply := range p.Supply {
		switch supply {
		case 1:
			roles[v] = person
		case -1:
			roles[v] = object
		}
	}
	for a, from := range p.From {
		to := p.To[a]
		switch tail, head := roles[from], roles[to]; {
		case tail == person && head == object, p.Capacity[a] == 0:
		case tail == hub && head == hub:
			return false
		case tail == hub && p.Supply[to] == 0 && head != object:
			roles[to] = person
		case head == hub && p.Supply[from] == 0 && tail != person:
			roles[from] = object
		case tail == hub || head == hub:
		case tail == object || head == person || from == to:
			return false
		default:
			roles[from], roles[to] = person, object
		}
	}
	s.rank = make([]int32, p.Nodes)
	for v, r := range roles {
		if r == person || r == object {
			side := s.sideOf(int32(v))
			s.rank[v], side.nodes = int32(len(side.nodes)), append(side.nodes, int32(v))
			side.hubArcs = append(side.hubArcs, none)
		}
	}
	return len(s.sides[0].nodes) > 0 && len(s.sides[1].nodes) > 0
}

// linkHubs finds the arcs at the hubs. A node with a supply or a demand may send it to its hub, or get it
// from there. One without has its unit only through its hub, over an arc of capacity 1.
func (s *Shape) linkHubs() bool {
	p := s.problem
	s.sides[0].hub, s.sides[1].hub = none, none
	for a := 0; a < len(p.From) && s.hubs > 0; a++ {
		v, center := p.From[a], p.To[a]
		if s.roles[v] == hub {
			v, center = center, v
		}
		if s.roles[center] != hub || p.Capacity[a] == 0 {
			continue
		}
		side, isOwn := s.sideOf(v), p.Supply[v] != 0
		runsForward := (s.roles[v] == person) == (p.From[a] == v)
		if runsForward != isOwn || !isOwn && p.Capacity[a] != 1 || side.hubArcs[s.rank[v]] != none ||
			side.hub != none && side.hub != center {
			return false
		}
		side.hub, side.hubArcs[s.rank[v]] = center, int32(a)
	}
	for v, r := range s.roles {
		isUnusedHub := r == hub && int32(v) != s.sides[0].hub && int32(v) != s.sides[1].hub
		hasNoUnit := (r == person || r == object) && p.Supply[v] == 0 && s.sideOf(int32(v)).hubArcs[s.rank[v]] == none
		if isUnusedHub || hasNoUnit {
			return false
		}
	}
	return true
}
