package rationing

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/refinement"
)

// part is a piece of the residual network, with its own numbering of nodes. The flow across its border is final.
type part struct {
	nodes int32
	links []link
	// claimants are in the order of their priorities.
	claimants []claimant
}

// link is an arc with its residual capacity in each direction.
type link struct {
	from, to          int32
	forward, backward exact.Number
}

type claimant struct {
	*Claim
	node int32
}

func wholeNetwork(p *Problem) *part {
	whole := &part{nodes: int32(p.Nodes), links: make([]link, 0, len(p.From))}
	isClaim := make([]bool, len(p.From))
	for i := range p.Claims {
		c := &p.Claims[i]
		isClaim[c.Arc], c.Served = true, p.Flow.At(int(c.Arc))
		whole.claimants = append(whole.claimants, claimant{c, p.From[c.Arc]})
	}
	slices.SortStableFunc(whole.claimants, func(x, y claimant) int { return x.Priority.Cmp(y.Priority) })
	for a, from := range p.From {
		if capacity := p.Capacity.At(a); !isClaim[a] && !capacity.IsZero() {
			amount := p.Flow.At(a)
			whole.links = append(whole.links, link{from, p.To[a], capacity.Sub(amount), amount})
		}
	}
	return whole
}

const noHub = -1

// exchange moves as much as it can from the claimants that are above their targets, and from the hub, to those
// below theirs. It marks the givers' side of the cut: the nodes that could still be given more.
func (p *part) exchange(solver *refinement.Solver, targets []exact.Number, hub int32) (inside []bool, err error) {
	source, sink := p.nodes, p.nodes+1
	g, capacity := engine.Graph{Nodes: int(p.nodes) + 2}, exact.Column{}
	// Each arc of the maximum flow takes its flow from one amount, and adds it to another. Either may be nil.
	type transfer struct{ falls, rises *exact.Number }
	var transfers []transfer
	add := func(from, to int32, room exact.Number, t transfer) {
		if room.Sign() > 0 {
			g.From, g.To, transfers = append(g.From, from), append(g.To, to), append(transfers, t)
			capacity.Append(room)
		}
	}
	for i := range p.links {
		l := &p.links[i]
		add(l.from, l.to, l.forward, transfer{&l.forward, &l.backward})
		add(l.to, l.from, l.backward, transfer{&l.backward, &l.forward})
	}
	for i, c := range p.claimants {
		add(source, c.node, c.Served.Sub(targets[i]), transfer{falls: &c.Served})
		add(c.node, sink, targets[i].Sub(c.Served), transfer{rises: &c.Served})
	}
	if hub != noHub {
		add(source, hub, exact.Inf(), transfer{})
	}
	if err := solver.Run.Poll(); err != nil {
		return nil, err
	}
	answer, err := solver.SolveMaxFlow(g, &capacity, source, sink)
	if err != nil {
		return nil, err
	}
	for a, amount := range answer.Flow.All() {
		if amount.IsZero() {
			continue
		}
		if falls := transfers[a].falls; falls != nil {
			*falls = falls.Sub(amount)
		}
		if rises := transfers[a].rises; rises != nil {
			*rises = rises.Add(amount)
		}
	}
	return answer.Cuts[0].Inside, nil
}

func (p *part) hasReached(targets []exact.Number) bool {
	return slices.EqualFunc(p.claimants, targets, func(c claimant, x exact.Number) bool { return c.Served.Equal(x) })
}

// side returns the nodes on one side of a cut, with those of the given claimants that are there.
func (p *part) side(inside []bool, wanted bool, claimants []claimant) *part {
	s, renumbered := &part{}, make([]int32, p.nodes)
	for v := range renumbered {
		if inside[v] == wanted {
			renumbered[v] = s.nodes
			s.nodes++
		}
	}
	for _, c := range claimants {
		if inside[c.node] == wanted {
			s.claimants = append(s.claimants, claimant{c.Claim, renumbered[c.node]})
		}
	}
	if len(s.claimants) < 2 { // nobody is left to trade with
		return s
	}
	for _, l := range p.links {
		if inside[l.from] == wanted && inside[l.to] == wanted {
			l.from, l.to = renumbered[l.from], renumbered[l.to]
			s.links = append(s.links, l)
		}
	}
	return s
}
