package certificate

import (
	"fmt"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/option"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// Explain returns the explanation of an infeasible or unbounded solution, and
// nil for an optimal one. The second error says why the certificate explains nothing.
func Explain(net *flow.Network, sol *flow.Solution) (explanation, err error) {
	if err := checkProblem(net); err != nil {
		return nil, err
	}
	c := newChecker(net, sol)
	switch sol.Status {
	case flow.Infeasible:
		b, err := c.bottleneck()
		if err != nil {
			return nil, err
		}
		return c.infeasible(b), nil
	case flow.Unbounded:
		route, err := c.unboundedRoute()
		if err != nil {
			return nil, err
		}
		return &flow.UnboundedError{Route: route, Message: c.describeRoute(route)}, nil
	}
	return nil, nil
}

func (c *checker) infeasible(b flow.Bottleneck) *flow.InfeasibleError {
	e, net := &flow.InfeasibleError{Bottleneck: b}, c.net
	for v := 0; v < net.NumNodes() && c.terminal == nil; v++ {
		supply := net.Supply.At(v)
		e.Supply, e.Demand = e.Supply.Add(positivePart(supply)), e.Demand.Add(positivePart(supply.Neg()))
	}
	surplus := e.Supply.Cmp(e.Demand)
	e.Unbalanced = net.Problem == flow.MinCost && (surplus > 0 && !net.SupplyAtMost || surplus < 0 && !net.DemandAtMost)
	switch {
	case e.IsOnlyUnbalanced():
		e.Advice = describeTotals(e.Supply, e.Demand)
	case e.Unbalanced:
		e.Advice = flow.Advise("%s\nBesides, %s", describeTotals(e.Supply, e.Demand), c.describeBottleneck(b))
	default:
		e.Advice = flow.Advise("infeasible: %s", c.describeBottleneck(b))
	}
	if net.Problem == flow.MinCost && (!e.Supply.IsZero() || !e.Demand.IsZero()) {
		e.Advice = flow.Advise("%s\nTo deliver as much as possible at least cost, use %s.",
			e.Advice, option.MinCostMaxFlow)
	}
	e.Message = e.Advice.String()
	return e
}

func describeTotals(supply, demand exact.Number) *flow.Advice {
	gap := supply.Sub(demand)
	text := flow.Advise("infeasible: supplies total %v and demands total %v, a difference of %v",
		supply, demand, gap.Abs())
	// A double holds about 16 digits, and a column of them loses a few more.
	if gap.Abs().Mul(exact.New(1, 12)).Cmp(supply) < 0 {
		text = flow.Advise("%s\nThey differ only in their last digits, probably by rounding; "+
			"Penstock takes each number exactly as written.", text)
	}
	if supply.IsZero() || demand.IsZero() {
		text = flow.Advise("%s\nOne side has nothing at all, so check the nodes: "+
			`a demand is a negative "supply", or a positive "demand"; %s names a column.`, text, option.DemandColumn)
	}
	if gap.Sign() > 0 {
		return flow.Advise("%s\nTo let supply stay unused, use %s.", text, option.SupplyAtMost)
	}
	return flow.Advise("%s\nTo let demand stay unmet, use %s.", text, option.DemandAtMost)
}

func (c *checker) describeBottleneck(b flow.Bottleneck) string {
	need, can, direction, opposite := "send", "leave", "out of", "into"
	if b.Inbound {
		need, can, direction, opposite = "receive", "arrive", "into", "out of"
	}
	names, them := c.nodeNames(b.Nodes), "them"
	// With remainders or terminals, only one side of the cut is a proof, and it may be the larger side.
	switch others := c.net.NumNodes() - len(b.Nodes); {
	case len(b.Nodes) == 1:
		them = "it"
	case others > 0 && others < len(b.Nodes)/2:
		names = "all nodes other than " + c.nodeNames(outside(b.Nodes, c.net.NumNodes())) + " together"
	default:
		names = "the nodes " + names + " together"
	}
	lines := []string{
		fmt.Sprintf("%s must %s %v, but only %v can %s: a shortfall of %v",
			names, need, b.Needed, b.Fits, can, b.Shortfall),
	}
	if b.Forced.Sign() > 0 {
		lines = append(lines, fmt.Sprintf("That counts %v which lower bounds force %s %s.", b.Forced, opposite, them))
	}
	if len(b.Arcs) > 0 {
		lines = append(lines, "Limiting arcs: "+
			phrase.List(len(b.Arcs), func(i int) string { return c.describeLimit(int(b.Arcs[i])) })+".")
	}
	if len(b.FullNodes) > 0 {
		lines = append(lines, "Limiting nodes: "+phrase.List(len(b.FullNodes), func(i int) string {
			v := int(b.FullNodes[i])
			return fmt.Sprintf("%s (capacity %v)", c.nodeName(v), c.net.NodeCapacity.At(v))
		})+".")
	}
	if len(b.Arcs)+len(b.FullNodes) == 0 {
		lines = append(lines, fmt.Sprintf("No arc leads %s %s.", direction, them))
	}
	return strings.Join(lines, "\n")
}

func (c *checker) nodeNames(nodes []int32) string {
	return phrase.List(len(nodes), func(i int) string { return c.nodeName(int(nodes[i])) })
}

func outside(nodes []int32, count int) (others []int32) {
	inside := make([]bool, count)
	for _, v := range nodes {
		inside[v] = true
	}
	for v := range int32(count) {
		if !inside[v] {
			others = append(others, v)
		}
	}
	return others
}

func (c *checker) describeLimit(a int) string {
	var facts []string
	if lower := c.net.Lower.At(a); !lower.IsZero() {
		facts = append(facts, "lower bound "+lower.String())
	}
	if capacity := c.net.Capacity.At(a); !capacity.IsInf() {
		facts = append(facts, "capacity "+capacity.String())
	}
	if place := c.net.ArcTable.Place(a); place.File != "" && place.Line > 0 {
		facts = append(facts, phrase.Printable(place.String()))
	}
	return c.arcEnds(a) + " (" + strings.Join(facts, ", ") + ")"
}

func (c *checker) describeRoute(r flow.Route) string {
	const shown = 10
	var names []string
	for i, v := range r.Nodes {
		if i < shown || i == len(r.Nodes)-1 {
			name := c.nodeName(int(v))
			if i < len(r.Arcs) && r.Tail(c.net, i) != v {
				name += ", then " + c.nodeName(int(r.Tail(c.net, i)))
			}
			names = append(names, name)
		} else if i == shown {
			names = append(names, fmt.Sprintf("… %d more …", len(r.Nodes)-1-shown))
		}
	}
	route := strings.Join(names, " → ")
	if len(c.sol.Certificate.Path) > 0 {
		return "unbounded: nothing limits the flow on the path " + route + "\nGive one of its arcs a capacity."
	}
	kind := "cycle"
	if !r.IsCycle() || !r.IsConnected(c.net) {
		kind = "route between terminals"
	}
	return fmt.Sprintf("unbounded: each unit on the %s %s costs %v, "+
		"and nothing limits its flow\nGive one of its arcs a capacity, or check the signs of their costs.",
		kind, route, r.Cost)
}
