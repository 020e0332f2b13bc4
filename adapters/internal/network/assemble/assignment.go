package assemble

import (
	"cmp"

	"github.com/penstock-flow/penstock/adapters/internal/network/ids"
	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// toSuffix tells the second side of an assignment from the first, where both have the same labels.
const toSuffix = " (to)"

// poseAssignment, if the user asks for one, gives each "from" a supply of 1 and each "to" a demand of 1.
func (a *assembly) poseAssignment() error {
	net, o := a.Network, &a.options
	if !o.Assign {
		return nil
	}
	if len(net.Sources)+len(net.Sinks) > 0 || o.Undirected || o.Problem == flow.MaxFlow {
		return a.arcsFile().Fault(flow.CodeBadOption,
			"%s pairs each from with a to, and does not go with sources, sinks, %s or %s",
			option.Assign, option.Undirected, option.Problem(flow.MaxFlow)).Err()
	}
	isFrom, isTo := a.sides()
	for v := range isFrom {
		if !isFrom[v] || !isTo[v] {
			continue
		}
		if net.Undirected != nil {
			return a.arcsFile().Fault(flow.CodeAmbiguous,
				"%s is at both ends of undirected edges, so its side is unknown; "+
					"for %s, list each pair from its first side",
				phrase.Quote(net.IDs.At(v)), option.Assign).Err()
		}
		if err := a.separateSides(isFrom, isTo); err != nil {
			return err
		}
		isFrom, isTo = a.sides()
		break
	}
	net.Undirected, net.Problem = nil, cmp.Or(o.Problem, flow.MinCostMaxFlow)
	if net.Cost.Len() == 0 && !net.Maximize { // with nothing to maximize, the lack of costs is refused
		a.pairWithoutCosts()
	}
	return a.supplyOneEach(isFrom, isTo)
}

// pairWithoutCosts makes every pair free, and warns if a column of numbers may have been meant as the cost.
func (a *assembly) pairWithoutCosts() {
	net := a.Network
	net.Cost = exact.Repeat(exact.Number{}, net.NumArcs())
	a.Notes = append(a.Notes, "no costs, so only the number of pairs counts")
	_, isSetAside := a.options.Columns["cost"]
	for _, c := range net.ArcTable.Columns {
		if !isSetAside && c.Role == "" && c.Kind == flow.KindNumber && c.Usage == flow.Unused && c.Name != "" {
			a.warn(flow.CodeUnusedColumn, a.arcsFile(), "there are no costs, so any pair is as good as another; "+
				"if %s is the cost, say %s, or else %s", phrase.Quote(c.Name),
				option.Column("cost", c.Name), option.Column("cost", ""))
			return
		}
	}
}

// sides marks the nodes that arcs leave and those that they enter. A label of a matrix counts even if it has no arc.
func (a *assembly) sides() (isFrom, isTo []bool) {
	net := a.Network
	isFrom, isTo = make([]bool, net.NumNodes()), make([]bool, net.NumNodes())
	for arc, from := range net.From {
		isFrom[from], isTo[net.To[arc]] = true, true
	}
	if l := net.Layout; l != nil {
		find := finder(net, l.Rows.Len()+l.Columns.Len())
		for _, label := range l.Rows.All() {
			isFrom[find(label)] = true
		}
		for _, label := range l.Columns.All() {
			isTo[find(label+l.ToSuffix)] = true
		}
	}
	return isFrom, isTo
}

// separateSides gives the second side nodes of its own, whose ids have a suffix.
func (a *assembly) separateSides(isFrom, isTo []bool) error {
	net := a.Network
	var nodes []int32
	var names flow.Texts
	asTo, heads := make([]int32, net.NumNodes()), net.To
	for v := range isFrom {
		if isFrom[v] || !isTo[v] {
			nodes = append(nodes, int32(v))
			names.Append(net.IDs.At(v))
		}
	}
	firstSide := nodes
	taken := ids.Of(&names)
	for v := range isTo {
		if !isTo[v] {
			continue
		}
		name := net.IDs.At(v) + toSuffix
		if taken.Index([]byte(name)) >= 0 {
			return a.arcsFile().Fault(flow.CodeDuplicateNode,
				"%s needs the id %s for the second side; rename the node that has it",
				option.Assign, phrase.Quote(name)).Err()
		}
		asTo[v], nodes = int32(len(nodes)), append(nodes, int32(v))
		names.Append(name)
	}
	asFrom, tails := make([]int32, net.NumNodes()), net.From
	for at, v := range firstSide {
		asFrom[v] = int32(at)
	}
	SelectNodes(net, nodes)
	net.IDs, net.From, net.To = names, table.Select(asFrom, tails), table.Select(asTo, heads)
	a.layout().ToSuffix = toSuffix
	return nil
}

// supplyOneEach refuses supplies of the user's own that say something else.
func (a *assembly) supplyOneEach(isFrom, isTo []bool) error {
	net := a.Network
	units := make([]int64, net.NumNodes())
	for v := range units {
		given := net.Node(v).Supply
		switch {
		case isFrom[v]:
			units[v] = 1
		case isTo[v]:
			units[v] = -1
		default:
			units[v] = int64(given.Sign())
		}
		if !given.IsZero() && !given.Equal(exact.Int(units[v])) {
			return net.NodeTable.Place(v).Fault(flow.CodeBadOption,
				"the node %s has a supply of %v, but %s takes it only once; to keep the supplies, say %s in its place",
				phrase.Quote(net.IDs.At(v)), given, option.Assign, option.Problem(flow.MinCostMaxFlow)).Err()
		}
	}
	net.Supply = exact.FromUnits(units, 0)
	return nil
}
