package flow

import "github.com/penstock-flow/penstock/algorithms/exact"

// Economics is what a node pays, and how it ranks in a shortage. These are costs even with [Network.Maximize],
// which takes them off the gain. Only HandlingCost counts in a flow from sources to sinks, and none in [MaxFlow].
type Economics struct {
	// SupplyCost is paid for each unit of the node's own supply that is used. The default is 0.
	SupplyCost exact.Number
	// HandlingCost is paid for each unit that leaves the node on an arc. The default is 0.
	HandlingCost exact.Number
	// ShortageCost lets the node's demand stay unmet, at this cost for each unit. The default is infinite,
	// which gives no such leave. Where the problem lets every demand stay unmet, the default costs nothing.
	ShortageCost exact.Number
	// SurplusCost lets a node without supply or demand keep whatever reaches it, at this cost for each unit.
	// That is no delivery, and adds nothing to the value. The default is infinite, which gives no such leave.
	SurplusCost exact.Number
	// Priority ranks the demands that may stay unmet. As much as possible is served of the lowest
	// number, then of the next, before cost counts. The default is infinite, which is no priority.
	Priority exact.Number
}

// Economics returns those of node v, with defaults for absent columns.
func (n *Network) Economics(v int) Economics {
	return Economics{
		SupplyCost: atOr(&n.SupplyCost, v, exact.Number{}), HandlingCost: atOr(&n.HandlingCost, v, exact.Number{}),
		ShortageCost: atOr(&n.ShortageCost, v, exact.Inf()), SurplusCost: atOr(&n.SurplusCost, v, exact.Inf()),
		Priority: atOr(&n.Priority, v, exact.Inf()),
	}
}

// InObjective returns what a cost adds to the objective: itself, or with [Network.Maximize] its negative.
func (n *Network) InObjective(cost exact.Number) exact.Number {
	if n.Maximize {
		return cost.Neg()
	}
	return cost
}

// HasNodeCosts reports whether some node has a cost that counts in the problem, and is not the default.
func (n *Network) HasNodeCosts() bool {
	var zero exact.Number
	pricesBalances := !n.SupplyCost.Every(zero) || !n.ShortageCost.Every(exact.Inf()) ||
		!n.SurplusCost.Every(exact.Inf())
	return n.Problem.HasCost() && (!n.HandlingCost.Every(zero) || pricesBalances && !n.HasTerminals())
}

// MayGoShort reports whether node v has a demand that the problem lets stay unmet.
func (n *Network) MayGoShort(v int) bool {
	return !n.HasTerminals() && atOr(&n.Supply, v, exact.Number{}).Sign() < 0 &&
		(n.Problem == MinCostMaxFlow || n.DemandAtMost || !atOr(&n.ShortageCost, v, exact.Inf()).IsInf())
}

// MayKeepSurplus reports whether node v may keep whatever reaches it.
func (n *Network) MayKeepSurplus(v int) bool {
	return !n.HasTerminals() && !atOr(&n.SurplusCost, v, exact.Inf()).IsInf()
}

// RanksDemands reports whether priorities or fair shares decide who goes short, before cost does.
func (n *Network) RanksDemands() bool {
	if !n.FairShare && n.Priority.Every(exact.Inf()) {
		return false
	}
	for v := range n.Supply.Len() {
		if n.MayGoShort(v) && (n.FairShare || !n.Priority.At(v).IsInf()) {
			return true
		}
	}
	return false
}

// ShareUnit returns the step in which [Network.FairShare] serves demands: 1,
// or the finest decimal place that a supply, a demand or a bound needs.
func (n *Network) ShareUnit() exact.Number {
	exponent := 0
	for _, c := range []*exact.Column{&n.Supply, &n.NodeCapacity, &n.Lower, &n.Capacity} {
		if p := c.Parts(); p.Low != nil && p.High == nil && p.Exponent >= exponent {
			continue
		}
		for _, x := range c.All() {
			exponent = min(exponent, x.Exponent())
		}
	}
	return exact.New(1, exponent)
}

// Costs are the parts of a solution's cost. Their total is that cost. With
// [Network.Maximize], Arcs is a gain, and the solution's is that less the others.
type Costs struct{ Arcs, Supply, Handling, Shortage, Surplus exact.Number }

// OfNodes returns the total of all parts but that of the arcs.
func (c Costs) OfNodes() exact.Number { return c.Supply.Add(c.Handling).Add(c.Shortage).Add(c.Surplus) }

// Costs splits the cost of an optimal solution by kind.
func (s *Solution) Costs(net *Network) Costs {
	costs := nodeCosts(net, s)
	costs.Arcs = s.Cost.Sub(net.InObjective(costs.OfNodes()))
	return costs
}

func nodeCosts(net *Network, s *Solution) (costs Costs) {
	if !net.HasNodeCosts() {
		return costs
	}
	for a := 0; a < s.Flow.Len() && net.HandlingCost.Len() > 0; a++ {
		if amount := s.Flow.At(a); amount.Sign() > 0 {
			costs.Handling = costs.Handling.Add(amount.Mul(net.HandlingCost.At(int(net.From[a]))))
		} else if amount.Sign() < 0 {
			costs.Handling = costs.Handling.Sub(amount.Mul(net.HandlingCost.At(int(net.To[a]))))
		}
	}
	if net.HasTerminals() {
		return costs
	}
	for v, left := range s.balances(net) {
		switch supply, e := atOr(&net.Supply, v, exact.Number{}), net.Economics(v); {
		case supply.Sign() > 0:
			costs.Supply = costs.Supply.Add(supply.Sub(left).Mul(e.SupplyCost))
		case supply.Sign() < 0 && !e.ShortageCost.IsInf():
			costs.Shortage = costs.Shortage.Sub(left.Mul(e.ShortageCost))
		case !e.SurplusCost.IsInf():
			costs.Surplus = costs.Surplus.Add(left.Mul(e.SurplusCost))
		}
	}
	return costs
}

// balances returns, by node, its supply plus its inflow less its outflow.
func (s *Solution) balances(net *Network) []exact.Number {
	balances := make([]exact.Number, net.NumNodes())
	for v, supply := range net.Supply.All() {
		balances[v] = supply
	}
	for a, amount := range s.Flow.All() {
		if !amount.IsZero() {
			from, to := net.From[a], net.To[a]
			balances[from] = balances[from].Sub(amount)
			balances[to] = balances[to].Add(amount)
		}
	}
	return balances
}
