package validate

import (
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/option"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// checkEconomics checks the costs on nodes, the priorities and the fair shares.
func (r *report) checkEconomics() {
	net := r.net
	var unused []string
	for field, column := range net.NumberColumns() {
		if !field.IsEconomic || column.Every(field.Default) {
			continue
		}
		if net.Problem == flow.MaxFlow || net.HasTerminals() && field.Role != flow.RoleHandlingCost {
			unused = append(unused, field.Plural)
		}
		for v, x := range column.All() {
			if x.IsInf() && !x.Equal(field.Default) {
				r.nodeFault(flow.CodeBadNetwork, v, "has a %s of %v, which must be finite", field.Noun, x)
			}
		}
	}
	r.warnOfUnusedEconomics(unused)
	r.checkHandling()
	for v := range net.SurplusCost.Len() {
		if net.MayKeepSurplus(v) && !net.Supply.At(v).IsZero() {
			r.nodeFault(flow.CodeBadNetwork, v, "has a surplus cost, and also a supply or a demand; "+
				"give the surplus a node of its own, with an arc from this one")
		}
	}
	r.checkRanks()
	r.checkFreeShortages()
}

func (r *report) warnOfUnusedEconomics(plurals []string) {
	list := phrase.List(len(plurals), func(i int) string { return plurals[i] })
	switch {
	case len(plurals) == 0:
	case r.net.Problem == flow.MaxFlow:
		r.warn(flow.CodeUnusedData, r.net.NodeTable.File,
			"the %s are not used by max-flow, which asks only for the most flow", list)
	default:
		r.warn(flow.CodeUnusedData, r.net.NodeTable.File, "the %s are not used, as the flow runs from sources to "+
			"sinks and not from supplies to demands; to charge for what a source sends, give it a handling cost", list)
	}
}

// checkHandling refuses a handling cost that would pay for sending flow to and fro on one arc.
func (r *report) checkHandling() {
	net := r.net
	if !net.Problem.HasCost() || net.HandlingCost.Len() == 0 {
		return
	}
	isTwoWay := make([]bool, net.NumNodes())
	for a, from := range net.From {
		if len(net.Undirected) > 0 && net.Undirected[a] || net.Lower.At(a).Sign() < 0 {
			isTwoWay[from], isTwoWay[net.To[a]] = true, true
		}
	}
	for v, cost := range net.HandlingCost.All() {
		if cost.Sign() < 0 && isTwoWay[v] {
			r.nodeFault(flow.CodeBadNetwork, v, "has a negative handling cost, %v, and an arc that runs both ways, "+
				"which could pay for sending flow to and fro; give each direction an arc of its own", cost)
		}
	}
}

// checkRanks warns of priorities or fair shares that have no shortage to settle.
func (r *report) checkRanks() {
	net := r.net
	hasPriorities := !net.Priority.Every(exact.Inf())
	switch {
	case net.Problem == "" || net.RanksDemands():
	case net.FairShare && net.HasTerminals():
		r.warn(flow.CodeUnusedData, net.NodeTable.File,
			"%s has no effect on a flow from sources to sinks, which has no demands", option.FairShare)
	case net.FairShare:
		r.warn(flow.CodeUnusedData, net.NodeTable.File, "%s has no effect, as no demand may stay unmet; "+
			"to allow that, give shortage costs or use %s", option.FairShare, option.MinCostMaxFlow)
	case hasPriorities && !net.HasTerminals():
		r.warn(flow.CodeUnusedData, net.NodeTable.File, "the priorities have no effect, as no demand that has "+
			"one may stay unmet; to allow that, give shortage costs or use %s", option.MinCostMaxFlow)
	}
}

// checkFreeShortages warns where a blank shortage cost, which is meant to forbid a shortage, makes it free.
func (r *report) checkFreeShortages() {
	net := r.net
	if net.ShortageCost.Every(exact.Inf()) {
		return
	}
	var free []int
	for v, cost := range net.ShortageCost.All() {
		if cost.IsInf() && net.MayGoShort(v) && net.Economics(v).Priority.IsInf() {
			free = append(free, v)
		}
	}
	if len(free) == 0 {
		return
	}
	leave := option.DemandAtMost
	if net.Problem == flow.MinCostMaxFlow {
		leave = option.MinCostMaxFlow
	}
	r.warn(flow.CodeBadProblem, net.NodeTable.File, "with %s any demand may stay unmet, and that costs nothing "+
		"where the shortage cost is blank: at %s; give those a shortage cost, or a priority to serve them first",
		leave, phrase.List(len(free), func(i int) string { return r.name(free[i]) }))
}
