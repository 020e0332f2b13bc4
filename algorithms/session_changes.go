package algorithms

import (
	"cmp"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// The changes refuse a handle that is unknown or removed, with a [*flow.InputError].
// Whether the numbers make sense together is for the next solve to check.

// SetCost changes an arc's cost.
func (s *Session) SetCost(arc ArcHandle, cost exact.Number) error {
	return s.arcs.set(&s.net.Cost, arc, cost)
}

// SetCapacity changes an arc's capacity.
func (s *Session) SetCapacity(arc ArcHandle, capacity exact.Number) error {
	return s.arcs.set(&s.net.Capacity, arc, capacity)
}

// SetLower changes an arc's lower bound.
func (s *Session) SetLower(arc ArcHandle, lower exact.Number) error {
	return s.arcs.set(&s.net.Lower, arc, lower)
}

// SetSupply changes a node's supply, which is negative for a demand.
func (s *Session) SetSupply(node NodeHandle, supply exact.Number) error {
	return s.nodes.set(&s.net.Supply, node, supply)
}

// SetNodeCapacity changes a node's capacity.
func (s *Session) SetNodeCapacity(node NodeHandle, capacity exact.Number) error {
	return s.nodes.set(&s.net.NodeCapacity, node, capacity)
}

// SetEconomics changes a node's costs and its priority. [flow.Network.Economics] of a result gives the present ones.
func (s *Session) SetEconomics(node NodeHandle, economics flow.Economics) error {
	v, err := s.nodes.row(node)
	if err != nil {
		return err
	}
	numbers := map[flow.Role]exact.Number{
		flow.RoleSupplyCost: economics.SupplyCost, flow.RoleHandlingCost: economics.HandlingCost,
		flow.RoleShortageCost: economics.ShortageCost, flow.RoleSurplusCost: economics.SurplusCost,
		flow.RolePriority: economics.Priority,
	}
	for field, column := range s.net.NumberColumns() {
		if x := numbers[field.Role]; field.IsEconomic && (column.Len() > 0 || !x.Equal(field.Default)) {
			*column = field.Filled(&s.net)
			column.Set(v, x)
		}
	}
	return nil
}

// AddNode adds a node with an id of its own, and with attributes as a [flow.Builder] takes them.
func (s *Session) AddNode(id string, attributes ...flow.Attribute) (NodeHandle, error) {
	var b flow.Builder
	b.Node(id, attributes...)
	added, err := b.Network()
	if err != nil {
		return -1, err
	}
	for field, column := range s.net.NumberColumns() {
		staysAbsent := field.IsEconomic && column.Len() == 0 && field.Numbers(added).Len() == 0
		if field.OfNodes && !staysAbsent {
			*column = field.Filled(&s.net)
			column.Extend(new(field.Filled(added)))
		}
	}
	s.net.IDs.Append(id)
	s.potentials.Append(exact.Inf())
	return s.nodes.add(), nil
}

// AddArc adds an arc, with attributes as a [flow.Builder] takes them.
func (s *Session) AddArc(from, to NodeHandle, attributes ...flow.Attribute) (ArcHandle, error) {
	tail, tailErr := s.nodes.row(from)
	head, headErr := s.nodes.row(to)
	if err := cmp.Or(tailErr, headErr); err != nil {
		return -1, err
	}
	var b flow.Builder
	b.Arc(s.net.IDs.At(tail), s.net.IDs.At(head), attributes...)
	added, err := b.Network()
	if err != nil {
		return -1, err
	}
	net, arc := &s.net, added.Arc(0)
	net.From, net.To = append(net.From, int32(tail)), append(net.To, int32(head))
	net.Undirected = append(net.Undirected, arc.Undirected)
	net.Lower.Append(arc.Lower)
	net.Capacity.Append(arc.Capacity)
	net.Cost.Append(arc.Cost)
	s.flows.Append(exact.Number{})
	return s.arcs.add(), nil
}

// RemoveArc removes an arc.
func (s *Session) RemoveArc(arc ArcHandle) error { return s.arcs.remove(arc) }

// RemoveNode removes a node with its supply. Its arcs go at the next solve.
func (s *Session) RemoveNode(node NodeHandle) error { return s.nodes.remove(node) }

// dropRemoved closes the gaps that removed rows leave. It makes new columns, as results share some of the old.
func (s *Session) dropRemoved() {
	net := &s.net
	if len(s.nodes.removed) > 0 {
		kept := s.nodes.compact()
		index := slices.Repeat([]int32{-1}, net.NumNodes())
		for v, old := range kept {
			index[old] = int32(v)
		}
		net.From, net.To = pick(index, net.From), pick(index, net.To)
		for a, from := range net.From {
			if from < 0 || net.To[a] < 0 {
				s.arcs.removed[s.arcs.ofRows[a]] = true
			}
		}
		isGone := func(v int32) bool { return v < 0 }
		net.Sources = slices.DeleteFunc(pick(index, net.Sources), isGone)
		net.Sinks = slices.DeleteFunc(pick(index, net.Sinks), isGone)
		net.IDs = pickTexts(&net.IDs, kept)
		pickNumbers(kept, &s.potentials)
		for field, column := range net.NumberColumns() {
			if field.OfNodes && column.Len() > 0 {
				pickNumbers(kept, column)
			}
		}
	}
	if len(s.arcs.removed) > 0 {
		for a, arc := range s.arcs.ofRows {
			if amount := s.flows.At(a); !amount.IsZero() && s.arcs.removed[arc] {
				s.lost = append(s.lost, FlowChange{Arc: arc, Before: amount})
			}
		}
		kept := s.arcs.compact()
		net.From, net.To, net.Undirected = pick(net.From, kept), pick(net.To, kept), pick(net.Undirected, kept)
		pickNumbers(kept, &net.Lower, &net.Capacity, &net.Cost, &s.flows)
	}
}

func pick[T any](column []T, rows []int32) []T {
	picked := make([]T, len(rows))
	for i, row := range rows {
		picked[i] = column[row]
	}
	return picked
}

func pickTexts(texts *flow.Texts, rows []int32) (picked flow.Texts) {
	for _, row := range rows {
		picked.Append(texts.At(int(row)))
	}
	return picked
}

func pickNumbers(rows []int32, columns ...*exact.Column) {
	for _, c := range columns {
		var picked exact.Column
		switch p := c.Parts(); {
		case p.Low == nil:
			picked = exact.Repeat(p.Fill, len(rows))
		case p.High == nil:
			picked = exact.FromUnits(pick(p.Low, rows), p.Exponent)
		default:
			for _, row := range rows {
				picked.Append(c.At(int(row)))
			}
		}
		*c = picked
	}
}
