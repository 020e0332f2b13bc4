package validate

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/option"
)

func (r *report) checkArcs() {
	net := r.net
	if r.arcsAreOrdinary() {
		return
	}
	for a := range net.From {
		lower, capacity, cost := net.Lower.At(a), net.Capacity.At(a), net.Cost.At(a)
		undirected := len(net.Undirected) > 0 && net.Undirected[a]
		switch {
		case lower.IsInf():
			r.arcFault(flow.CodeBadNetwork, a, "has a lower bound of %v, which must be finite", lower)
		case lower.IsZero() && capacity.Sign() < 0:
			r.arcFault(flow.CodeBadNetwork, a, "has a negative capacity, %v; write inf for no limit", capacity)
		case lower.Cmp(capacity) > 0:
			r.arcFault(flow.CodeBadNetwork, a, "has a lower bound of %v, above its capacity of %v", lower, capacity)
		case undirected && !lower.IsZero():
			r.arcFault(flow.CodeBadNetwork, a, "is undirected and has a lower bound of %v, "+
				"which needs a direction; make it a directed arc",
				lower)
		}
		switch {
		case net.Problem.IsKnown() && !net.Problem.HasCost(): // the costs play no part
		case cost.IsInf():
			r.arcFault(flow.CodeBadNetwork, a, "has a cost of %v, which must be finite; "+
				"to close an arc, give it capacity 0", cost)
		case undirected && r.pays(cost) && net.Problem != "":
			r.arcFault(flow.CodeBadNetwork, a, "is undirected and has a %s, %v, which would pay for sending "+
				"flow to and fro; give each direction an arc of its own", r.payingCost(), cost)
		}
	}
}

// arcsAreOrdinary is a quick test that most networks pass, which spares them the check of each arc.
func (r *report) arcsAreOrdinary() bool {
	net := r.net
	return len(net.Undirected) == 0 && net.Lower.Every(exact.Number{}) &&
		holds(&net.Capacity, func(x exact.Number) bool { return x.Sign() >= 0 }, slices.Min) &&
		holds(&net.Cost, func(x exact.Number) bool { return !x.IsInf() }, slices.Max)
}

// holds reports whether ok accepts a column's worst number. It reports false for a column of
// 128-bit numbers, in which the worst cannot be found quickly.
func holds(c *exact.Column, ok func(exact.Number) bool, worst func([]int64) int64) bool {
	switch p := c.Parts(); {
	case p.Len == 0:
		return true
	case p.Low == nil:
		return ok(p.Fill)
	case p.High == nil:
		extreme := exact.FromUnits([]int64{worst(p.Low)}, p.Exponent)
		return ok(extreme.At(0))
	}
	return false
}

func (r *report) checkNodes() {
	net := r.net
	if net.Supply.Every(exact.Number{}) && net.NodeCapacity.Every(exact.Inf()) {
		return
	}
	for v := range net.NumNodes() {
		if supply := net.Supply.At(v); supply.IsInf() && !net.HasTerminals() {
			r.nodeFault(flow.CodeBadNetwork, v, "has a supply of %v, which must be finite; "+
				"give the most that it can send or take, with %s or %s", supply, option.SupplyAtMost,
				option.DemandAtMost)
		}
		if capacity := net.NodeCapacity.At(v); capacity.Sign() < 0 {
			r.nodeFault(flow.CodeBadNetwork, v, "has a negative capacity, %v; write inf for no limit", capacity)
		}
	}
}

func (r *report) checkProblem() {
	net := r.net
	hasSupplies := !net.Supply.Every(exact.Number{})
	switch {
	case net.Amount != nil:
		r.checkAmount()
		if hasSupplies {
			r.warn(flow.CodeUnusedData, net.NodeTable.File,
				"the supplies and demands are not used, as the amount runs from sources to sinks; "+
					"to meet them, leave out %s, %s and %s", option.Amount, option.Source, option.Sink)
		}
	case net.HasTerminals():
		r.checkTerminals(string(net.Problem))
		if hasSupplies {
			r.warn(flow.CodeUnusedData, net.NodeTable.File,
				"the supplies are not used, as the flow runs from sources to sinks; "+
					"to meet them, use %s, or leave out %s and %s", option.MinCost, option.Source, option.Sink)
		}
	case net.Problem == flow.MinCostMaxFlow && !hasSupplies:
		r.fault(flow.CodeBadProblem, "%s needs a source and a sink (%s, %s) or supplies (%s)",
			net.Problem, option.Source, option.Sink, option.Supplies)
	case net.Problem == flow.MinCost && len(net.Sources)+len(net.Sinks) > 0:
		r.warn(flow.CodeUnusedData, net.ArcTable.File,
			"the sources and sinks are not used by min-cost; for the cheapest maximum flow between them, use %s, "+
				"and for a fixed amount %s", option.MinCostMaxFlow, option.Amount)
	}
	if net.Maximize && net.Problem == flow.MaxFlow {
		r.warn(flow.CodeUnusedData, net.ArcTable.File, "%s has no effect on max-flow, which asks only for "+
			"the most flow; for the greatest gain from that flow, use %s, and from a fixed amount %s",
			option.Maximize, option.MinCostMaxFlow, option.Amount)
	}
	r.checkRemainders(hasSupplies)
}

// checkRemainders warns where leave to fall short has no effect, or lets an empty plan pass for an answer.
func (r *report) checkRemainders(hasSupplies bool) {
	net := r.net
	if net.HasTerminals() {
		if net.SupplyAtMost || net.DemandAtMost {
			r.warn(flow.CodeUnusedData, net.ArcTable.File, "%s and %s have no effect on a flow from sources to sinks",
				option.SupplyAtMost, option.DemandAtMost)
		}
		return
	}
	if net.Problem == flow.MinCost && net.SupplyAtMost && net.DemandAtMost && hasSupplies &&
		net.Lower.Every(exact.Number{}) && !r.anyArcPays() && !net.HasNodeCosts() && !net.RanksDemands() {
		best := "cheapest"
		if net.Maximize {
			best = "best"
		}
		r.warn(flow.CodeBadProblem, net.ArcTable.File,
			"with both %s and %s, and no %s, it is %s to deliver nothing; to deliver all that fits, use %s",
			option.SupplyAtMost, option.DemandAtMost, r.payingCost(), best, option.MinCostMaxFlow)
	}
	// Where every demand must be met, the explanation of the infeasible result gives this advice.
	if net.Problem == flow.MinCostMaxFlow || net.DemandAtMost {
		if advice := option.CapacityAsSupply(net); advice != nil {
			r.warn(flow.CodeBadProblem, net.NodeTable.File, "no node has a supply, and %s", advice)
		}
	}
}

// pays reports whether each unit of flow at this cost improves the objective.
func (r *report) pays(cost exact.Number) bool {
	if r.net.Maximize {
		return cost.Sign() > 0
	}
	return cost.Sign() < 0
}

// payingCost names a cost that pays.
func (r *report) payingCost() string {
	if r.net.Maximize {
		return "positive gain"
	}
	return "negative cost"
}

func (r *report) anyArcPays() bool {
	for _, cost := range r.net.Cost.All() {
		if r.pays(cost) {
			return true
		}
	}
	return false
}

func (r *report) checkAmount() {
	net := r.net
	if net.Amount.Sign() < 0 || net.Amount.IsInf() {
		r.fault(flow.CodeBadProblem, "the amount is %v, and must be finite and not negative", *net.Amount)
	}
	if net.Problem.HasValue() {
		r.fault(flow.CodeBadProblem, "%s sends as much as it can, and so takes no amount; leave out %s, or use %s",
			net.Problem, option.Amount, option.MinCost)
	}
	r.checkTerminals("an amount")
}

// checkTerminals takes the name of what needs them.
func (r *report) checkTerminals(user string) {
	net := r.net
	if len(net.Sources) == 0 {
		r.fault(flow.CodeBadProblem, "%s needs a source: name one with %s", user, option.Source)
	}
	if len(net.Sinks) == 0 {
		r.fault(flow.CodeBadProblem, "%s needs a sink: name one with %s", user, option.Sink)
	}
	sinks := slices.Sorted(slices.Values(net.Sinks))
	for _, v := range net.Sources {
		if _, both := slices.BinarySearch(sinks, v); both {
			r.nodeFault(flow.CodeBadProblem, int(v), "is both a source and a sink")
		}
	}
}
