package wire

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin/internal/protocol"
)

// Parts are the columns that a stage gives, or that a value has. Any of them may be nil.
type Parts struct {
	Network  *flow.Network
	Solution *flow.Solution
	Routes   []flow.Route
	Tables   map[string]flow.Table
	Table    *flow.Table
}

// Result encodes what a stage gives.
func (w *Writer) Result(p Parts) *protocol.Result {
	return &protocol.Result{
		Network: w.Network(p.Network), Solution: w.Solution(p.Solution), Routes: w.Routes(p.Routes),
		Tables: w.Tables(p.Tables), Table: w.Table(p.Table),
	}
}

// Network encodes one network, without its parents. Nil stays nil.
func (w *Writer) Network(n *flow.Network) *protocol.Network {
	if n == nil {
		return nil
	}
	m := &protocol.Network{
		Problem: Text(n.Problem),
		Ids:     w.texts(&n.IDs), Tails: Blob(w, n.From), Heads: Blob(w, n.To),
		Undirected: Blob(w, n.Undirected),
		Sources:    Blob(w, n.Sources), Sinks: Blob(w, n.Sinks),
		SupplyAtMost: n.SupplyAtMost, DemandAtMost: n.DemandAtMost, Maximize: n.Maximize, FairShare: n.FairShare,
		ArcTable: w.table(&n.ArcTable), NodeTable: w.table(&n.NodeTable), Layout: w.layout(n.Layout),
	}
	for field, column := range n.NumberColumns() {
		if numbers := w.numbers(column); numbers != nil {
			m.ProtoReflect().Set(networkField(field), protoreflect.ValueOfMessage(numbers.ProtoReflect()))
		}
	}
	if n.Amount != nil {
		m.Amount = n.Amount.String()
	}
	if r := n.Reduction; r != nil {
		m.Reduction = &protocol.Reduction{Name: Text(r.Name), Arcs: Blob(w, r.Arcs), Data: Blob(w, r.Data)}
	}
	return m
}

// networkField returns the field of the message Network that carries a column of numbers.
// Its name is the column's key, with underscores for hyphens.
func networkField(f flow.Field) protoreflect.FieldDescriptor {
	name := protoreflect.Name(strings.ReplaceAll(f.Key, "-", "_"))
	field := (*protocol.Network)(nil).ProtoReflect().Descriptor().Fields().ByName(name)
	if field == nil {
		panic("the message Network in value.proto needs a field " + name)
	}
	return field
}

// Network decodes one network, whose reduction has no parent yet. Nil stays nil.
// Each column is sound by itself; whether they fit together is for algorithms.Check.
func (r *Reader) Network(m *protocol.Network) *flow.Network {
	if m == nil {
		return nil
	}
	n := &flow.Network{
		Problem: r.problem(m.Problem),
		IDs:     r.texts(m.Ids), From: Array[int32](r, m.Tails), To: Array[int32](r, m.Heads),
		Undirected: r.bools(m.Undirected),
		Sources:    Array[int32](r, m.Sources), Sinks: Array[int32](r, m.Sinks),
		SupplyAtMost: m.SupplyAtMost, DemandAtMost: m.DemandAtMost, Maximize: m.Maximize, FairShare: m.FairShare,
		ArcTable: r.table(m.ArcTable), NodeTable: r.table(m.NodeTable), Layout: r.layout(m.Layout),
	}
	for field, column := range n.NumberColumns() {
		*column = r.numbers(m.ProtoReflect().Get(networkField(field)).Message().Interface().(*protocol.Numbers))
	}
	n.Amount = r.Amount(m)
	if reduction := m.Reduction; reduction != nil {
		n.Reduction = &flow.Reduction{
			Name: reduction.Name, Arcs: Array[int32](r, reduction.Arcs), Data: r.bytes(reduction.Data, false),
		}
	}
	return n
}

// Amount decodes a network's amount, or returns nil if it has none. It opens no file.
func (r *Reader) Amount(m *protocol.Network) *exact.Number { return r.optionalNumber(m.GetAmount()) }

func (r *Reader) optionalNumber(text string) *exact.Number {
	if text == "" {
		return nil
	}
	return new(r.number(text))
}

// problem refuses a problem that this release does not know. One that is undecided passes.
func (r *Reader) problem(name string) flow.Problem {
	problem := flow.Problem(name)
	if problem != "" && !problem.IsKnown() {
		r.fail(fmt.Errorf("the problem %s is unknown to this release of Penstock", phrase.Quote(name)))
	}
	return problem
}

// Chain decodes the user's network and its reductions, and returns the last.
func (r *Reader) Chain(chain []*protocol.Network) *flow.Network {
	var last *flow.Network
	for _, m := range chain {
		n := r.Network(m)
		if n == nil || (n.Reduction == nil) != (last == nil) {
			r.fail(errors.New("a value's networks do not form a chain of reductions"))
			return nil
		}
		if last != nil {
			n.Reduction.Parent = last
		}
		last = n
	}
	if last == nil {
		r.fail(errors.New("a value has no network"))
	}
	return last
}

// Solution encodes a solution. Nil stays nil.
func (w *Writer) Solution(s *flow.Solution) *protocol.Solution {
	if s == nil {
		return nil
	}
	c := &s.Certificate
	m := &protocol.Solution{
		Problem: Text(s.Problem), Status: Text(s.Status), Value: s.Value.String(), Cost: s.Cost.String(),
		Flow: w.numbers(&s.Flow), Potentials: w.numbers(&c.Potentials), Tolls: w.numbers(&c.Tolls),
		Cut: Blob(w, c.Cut), FullNodes: Blob(w, c.FullNodes), Cycle: Blob(w, c.Cycle), Path: Blob(w, c.Path),
		Algorithm: Text(s.Algorithm), Stats: Counters(s.Stats), ElapsedNanoseconds: int64(s.Elapsed),
	}
	if s.Moved != nil {
		m.Moved = s.Moved.String()
	}
	for i := range c.Preferences {
		p := &c.Preferences[i]
		m.Preferences = append(m.Preferences, &protocol.Preference{
			Weights: w.numbers(&p.Weights), Near: w.numbers(&p.Near), Factor: p.Factor.String(),
			Potentials: w.numbers(&p.Potentials), Tolls: w.numbers(&p.Tolls),
		})
	}
	return m
}

// Outcome decodes a solution without its flow and its certificate, and so opens no file.
func (r *Reader) Outcome(m *protocol.Solution) *flow.Solution {
	if m == nil {
		return nil
	}
	return &flow.Solution{
		Problem: flow.Problem(m.Problem), Status: flow.Status(m.Status),
		Value: r.number(m.Value), Cost: r.number(m.Cost), Moved: r.optionalNumber(m.Moved),
		Algorithm: m.Algorithm, Stats: m.Stats, Elapsed: time.Duration(m.ElapsedNanoseconds),
	}
}

// Solution decodes a solution. Nil stays nil.
func (r *Reader) Solution(m *protocol.Solution) *flow.Solution {
	s := r.Outcome(m)
	if s == nil {
		return nil
	}
	s.Flow = r.numbers(m.Flow)
	s.Certificate = flow.Certificate{
		Potentials: r.numbers(m.Potentials), Tolls: r.numbers(m.Tolls),
		Cut: Array[int32](r, m.Cut), FullNodes: Array[int32](r, m.FullNodes),
		Cycle: Array[int32](r, m.Cycle), Path: Array[int32](r, m.Path),
	}
	for _, p := range m.Preferences {
		s.Certificate.Preferences = append(s.Certificate.Preferences, flow.Preference{
			Weights: r.numbers(p.GetWeights()), Near: r.numbers(p.GetNear()), Factor: r.number(p.GetFactor()),
			Potentials: r.numbers(p.GetPotentials()), Tolls: r.numbers(p.GetTolls()),
		})
	}
	return s
}

// Routes encodes routes. Nil stays nil.
func (w *Writer) Routes(routes []flow.Route) *protocol.Routes {
	if routes == nil {
		return nil
	}
	steps := 0
	for i := range routes {
		steps += len(routes[i].Arcs)
	}
	var lengths []int32
	nodes, arcs := make([]int32, 0, steps+len(routes)), make([]int32, 0, steps)
	var amounts, costs exact.Column
	for i := range routes {
		route := &routes[i]
		lengths = append(lengths, int32(len(route.Arcs)))
		nodes, arcs = append(nodes, route.Nodes...), append(arcs, route.Arcs...)
		amounts.Append(route.Amount)
		costs.Append(route.Cost)
	}
	return &protocol.Routes{
		Lengths: Blob(w, lengths), Nodes: Blob(w, nodes), Arcs: Blob(w, arcs),
		Amounts: w.numbers(&amounts), Costs: w.numbers(&costs),
	}
}

// Routes decodes routes. Nil stays nil.
func (r *Reader) Routes(m *protocol.Routes) []flow.Route {
	if m == nil {
		return nil
	}
	lengths, nodes, arcs := Array[int32](r, m.Lengths), Array[int32](r, m.Nodes), Array[int32](r, m.Arcs)
	amounts, costs := r.numbers(m.Amounts), r.numbers(m.Costs)
	routes := make([]flow.Route, 0, len(lengths))
	for i, length := range lengths {
		k := int(length)
		if k < 0 || k > len(arcs) || k >= len(nodes) || i >= amounts.Len() || i >= costs.Len() {
			break
		}
		routes = append(routes, flow.Route{
			Nodes: nodes[: k+1 : k+1], Arcs: arcs[:k:k], Amount: amounts.At(i), Cost: costs.At(i),
		})
		nodes, arcs = nodes[k+1:], arcs[k:]
	}
	if len(routes) != len(lengths) || len(nodes)+len(arcs) > 0 {
		r.fail(errors.New("the columns of the routes differ in length"))
		return nil
	}
	return routes
}
