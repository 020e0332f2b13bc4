package compare

import (
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// stored is the status of a plan that was read from a table. It has flows, and nothing is known of their worth.
const stored flow.Status = "stored"

// Stored returns a stored plan as the first side of a comparison with net.
func Stored(plan *files.Plan, net *flow.Network) Side {
	own := *plan.Network
	own.Problem, own.Maximize = net.Problem, net.Maximize
	if len(net.Undirected) > 0 && !slices.Contains(net.Undirected, false) { // an option says so, and no column
		own.Undirected = slices.Repeat([]bool{true}, own.NumArcs())
	}
	if net.Layout != nil && net.Layout.ToSuffix != "" {
		suffixHeads(&own, net.Layout.ToSuffix)
	}
	return Side{Network: &own, Solution: &flow.Solution{
		Problem: net.Problem, Status: stored, Flow: plan.Flow,
		Certificate: flow.Certificate{Potentials: plan.Potentials},
	}}
}

// suffixHeads gives the second side of an assignment the ids that it has in the network. Tables show the plain labels.
func suffixHeads(net *flow.Network, suffix string) {
	nodes := net.NumNodes()
	if !slices.ContainsFunc(net.To, func(v int32) bool { return !strings.HasSuffix(net.IDs.At(int(v)), suffix) }) {
		return
	}
	var ids flow.Texts
	for _, ending := range []string{"", suffix} {
		for v := range nodes {
			ids.Append(net.IDs.At(v) + ending)
		}
	}
	net.IDs, net.To = ids, slices.Clone(net.To)
	for a := range net.To {
		net.To[a] += int32(nodes)
	}
}

// Start is an earlier plan in terms of a later network.
type Start struct {
	// Solution is for algorithms.WithStart. After the network's own flows come those of the arcs that are gone.
	Solution *flow.Solution
	// Kept and Gone count the plan's arcs with flow that the network has, and that it lacks.
	Kept, Gone int
	// FirstGone is the first of the latter, as an arc of the plan.
	FirstGone int
}

// StartFor carries the flows and potentials of one side over to the arcs and nodes of net that match.
func StartFor(before, after Side) Start {
	old, m := before.Solution, matchSides(before, after)
	flows, kept := exact.Repeat(exact.Number{}, len(m.partner)), make([]bool, before.Network.NumArcs())
	var start Start
	for a, partner := range m.partner {
		if partner == none {
			continue
		}
		kept[partner] = true
		if amount := m.flowBefore(old, a); !amount.IsZero() {
			flows.Set(a, amount)
			start.Kept++
		}
	}
	for a, stays := range kept {
		if stays || old.Flow.At(a).IsZero() {
			continue
		}
		if start.Gone++; start.Gone == 1 {
			start.FirstGone = a
		}
		flows.Append(old.Flow.At(a))
	}
	start.Solution = &flow.Solution{Flow: flows}
	if potentials := &old.Certificate.Potentials; potentials.Len() == len(m.sameNode) {
		carried := exact.Repeat(exact.Inf(), after.Network.NumNodes())
		for v, w := range m.sameNode {
			if w != none {
				carried.Set(int(w), potentials.At(v))
			}
		}
		start.Solution.Certificate.Potentials = carried
	}
	return start
}
