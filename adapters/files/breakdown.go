package files

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/costsplit"
	"github.com/penstock-flow/penstock/adapters/internal/network/tabulate"
	"github.com/penstock-flow/penstock/adapters/internal/timeline"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Breakdown tells what a plan pays for, and who goes short.
type Breakdown struct {
	// Costs add up to the solution's cost. They are empty unless there are costs on nodes, or periods.
	Costs []CostOfKind
	// Service has an entry for each priority, the lowest first. It is empty where no demand may stay unmet,
	// and for a network without costs on nodes, priorities, fair shares or periods.
	Service []Service
}

// CostOfKind is a row of the table [Costs].
type CostOfKind struct {
	Kind string
	Cost exact.Number
}

// Service says how the demands of one priority are met.
type Service struct {
	// Priority is infinite for the demands that have none.
	Priority, Demand, Short exact.Number
	// Unmet lists those that go short, the one that lacks most first.
	Unmet []UnmetDemand
}

// UnmetDemand is a demand that goes short.
type UnmetDemand struct {
	// ID is the node's, or in a network over time its site's. Period is empty in any other network.
	ID, Period    string
	Demand, Short exact.Number
}

// BreakdownOf returns the zero value unless the solution is optimal.
func BreakdownOf(net *flow.Network, solution *flow.Solution) (b Breakdown) {
	if solution == nil || solution.Status != flow.Optimal {
		return b
	}
	if costsplit.Applies(net) {
		for _, part := range costsplit.Of(net, solution) {
			b.Costs = append(b.Costs, CostOfKind(part))
		}
	}
	if tabulate.TellsService(net) && allowsShortage(net) {
		b.Service = serviceByPriority(net, solution)
	}
	return b
}

func allowsShortage(net *flow.Network) bool {
	for v := range net.NumNodes() {
		if net.MayGoShort(v) {
			return true
		}
	}
	return false
}

func serviceByPriority(net *flow.Network, solution *flow.Solution) (list []Service) {
	name, indexOf := namerOf(net), map[string]int{}
	remainders := solution.Remainders(net)
	for v, remainder := range remainders.All() {
		demand, short, priority := net.Supply.At(v).Neg(), remainder.Neg(), net.Economics(v).Priority
		if demand.Sign() <= 0 {
			continue
		}
		at, isListed := indexOf[priority.String()]
		if !isListed {
			at = len(list)
			indexOf[priority.String()], list = at, append(list, Service{Priority: priority})
		}
		s := &list[at]
		s.Demand, s.Short = s.Demand.Add(demand), s.Short.Add(short)
		if short.Sign() > 0 {
			id, period := name(v)
			s.Unmet = append(s.Unmet, UnmetDemand{id, period, demand, short})
		}
	}
	slices.SortFunc(list, func(a, b Service) int { return a.Priority.Cmp(b.Priority) })
	for _, s := range list {
		slices.SortStableFunc(s.Unmet, func(a, b UnmetDemand) int { return b.Short.Cmp(a.Short) })
	}
	return list
}

// namerOf returns a function that names a node as the user does.
func namerOf(net *flow.Network) func(v int) (id, period string) {
	periods := timeline.Column(&net.NodeTable, timeline.PeriodColumn, net.NumNodes())
	if periods == nil || !timeline.IsOverTime(net) {
		return func(v int) (string, string) { return net.IDs.At(v), "" }
	}
	site := timeline.SiteOf(net)
	return func(v int) (string, string) { return string(site(nil, v)), periods.Cells.At(v) }
}
