package gonumgraph

import (
	"slices"
	"strings"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"
	"gonum.org/v1/gonum/graph/multi"

	"github.com/penstock-flow/penstock/adapters/internal/graphmodel"
	"github.com/penstock-flow/penstock/algorithms/exact"
)

// Node is a node of a [Graph].
type Node struct {
	// Original is the node of the converted graph, or nil for a new one.
	Original graph.Node

	number     int64
	name       string
	weight     any
	attributes graphmodel.Attributes
}

// ID returns the original's number, or one that the converted graph did not use.
func (n Node) ID() int64 { return n.number }

// DOTID returns the node's id in the network.
func (n Node) DOTID() string { return n.name }

// Attributes returns the node's attributes, in the order of their keys.
func (n Node) Attributes() []encoding.Attribute { return sorted(n.attributes) }

// Line is an arc of a [Graph].
type Line struct {
	multi.WeightedLine
	// Flow is negative if it runs from To to From.
	Flow exact.Number
	// Original is the edge or line of the converted graph, or nil for a new one.
	Original any

	attributes graphmodel.Attributes
}

// ReversedLine returns the line as seen from its other end.
func (l Line) ReversedLine() graph.Line {
	l.F, l.T, l.Flow = l.T, l.F, l.Flow.Neg()
	return l
}

// Attributes returns the line's attributes, in the order of their keys.
func (l Line) Attributes() []encoding.Attribute { return sorted(l.attributes) }

func sorted(attributes graphmodel.Attributes) []encoding.Attribute {
	list := slices.Grow([]encoding.Attribute(nil), len(attributes))
	for _, attribute := range attributes {
		list = append(list, encoding.Attribute{Key: attribute.Name, Value: attribute.Text})
	}
	slices.SortFunc(list, func(a, b encoding.Attribute) int { return strings.Compare(a.Key, b.Key) })
	return list
}
