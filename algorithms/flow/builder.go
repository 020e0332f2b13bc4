package flow

import (
	"errors"
	"fmt"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// Builder assembles a network by node id. The zero value is ready to use.
type Builder struct {
	net    Network
	index  map[string]int32
	faults []Fault

	demands             exact.Column
	arcTexts, nodeTexts textColumns
}

// Node adds the node if it is new, sets its attributes and returns its index.
func (b *Builder) Node(id string, attributes ...Attribute) int {
	v, known := b.index[id]
	if !known {
		if b.index == nil {
			b.index = map[string]int32{}
		}
		v = int32(b.net.NumNodes())
		b.index[id] = v
		b.net.IDs.Append(id)
	}
	for _, a := range attributes {
		switch {
		case a.column != "":
			b.nodeTexts.set(int(v), a)
		case a.err == nil && a.role == RoleDemand && !a.value.IsInf():
			setPadded(&b.demands, int(v), a.value, exact.Number{})
		case a.err == nil && a.role == RoleDemand:
			b.refuse(fmt.Sprintf("node %q", id), Attribute{err: errors.New("a demand must be finite")})
		case !b.setNumber(nodeFields, int(v), a):
			b.refuse(fmt.Sprintf("node %q", id), a)
		}
	}
	return int(v)
}

// Arc adds an arc, and its ends if they are new, and returns its index.
func (b *Builder) Arc(from, to string, attributes ...Attribute) int {
	net, arc := &b.net, b.net.NumArcs()
	net.From, net.To = append(net.From, int32(b.Node(from))), append(net.To, int32(b.Node(to)))
	for _, a := range attributes {
		switch {
		case a.column != "":
			b.arcTexts.set(arc, a)
		case a.role == RoleUndirected:
			net.Undirected = append(net.Undirected, make([]bool, arc+1-len(net.Undirected))...)
			net.Undirected[arc] = true
		case !b.setNumber(arcFields, arc, a):
			b.refuse(fmt.Sprintf("arc %q → %q", from, to), a)
		}
	}
	return arc
}

// setNumber reports whether the attribute is a number that one of the fields holds.
func (b *Builder) setNumber(fields []Field, row int, a Attribute) bool {
	for i := range fields {
		if f := &fields[i]; f.Role == a.role && f.IsNumber() && a.err == nil {
			setPadded(f.Numbers(&b.net), row, a.value, f.Default)
			return true
		}
	}
	return false
}

// Source makes a node a source, and adds it if it is new.
func (b *Builder) Source(id string) { b.net.Sources = append(b.net.Sources, int32(b.Node(id))) }

// Sink makes a node a sink, and adds it if it is new.
func (b *Builder) Sink(id string) { b.net.Sinks = append(b.net.Sinks, int32(b.Node(id))) }

// Network returns what was built, with its [Network.ImpliedProblem], and
// empties the builder. The error, an [*InputError], lists every unusable attribute.
func (b *Builder) Network() (*Network, error) {
	net, faults := b.net, b.faults
	net.ArcTable.Columns, net.NodeTable.Columns = b.arcTexts.columns(net.NumArcs()), b.nodeTexts.columns(net.NumNodes())
	pad(&net.Supply, b.demands.Len(), exact.Number{})
	for v, demand := range b.demands.All() {
		net.Supply.Set(v, net.Supply.At(v).Sub(demand))
	}
	*b = Builder{}
	if len(faults) > 0 {
		return nil, &InputError{Faults: faults}
	}
	for field, c := range net.NumberColumns() {
		if c.Len() > 0 {
			pad(c, field.Rows(&net), field.Default)
		}
	}
	if net.Undirected != nil {
		net.Undirected = slices.Concat(net.Undirected, make([]bool, net.NumArcs()-len(net.Undirected)))
	}
	net.Problem = net.ImpliedProblem()
	return &net, nil
}

func (b *Builder) refuse(owner string, a Attribute) {
	message := fmt.Sprintf("%s cannot have the attribute %q", owner, a.role)
	if a.err != nil {
		message = fmt.Sprintf("%s: %v", owner, a.err)
	}
	b.faults = append(b.faults, Fault{Code: CodeBadNetwork, Message: message})
}

func pad(c *exact.Column, length int, absent exact.Number) {
	for c.Len() < length {
		c.Append(absent)
	}
}

func setPadded(c *exact.Column, i int, x, absent exact.Number) {
	pad(c, i, absent)
	if c.Len() == i {
		c.Append(x)
	} else {
		c.Set(i, x)
	}
}
