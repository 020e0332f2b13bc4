package flow

import (
	"iter"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// Role is the meaning of a column. A column without one rides along untouched.
type Role string

// The roles. [RoleCapacity] serves arcs and nodes; [RoleDemand] is the negated supply.
const (
	RoleFrom       Role = "from"
	RoleTo         Role = "to"
	RoleLower      Role = "lower"
	RoleCapacity   Role = "capacity"
	RoleCost       Role = "cost"
	RoleUndirected Role = "undirected"
	RoleID         Role = "id"
	RoleSupply     Role = "supply"
	RoleDemand     Role = "demand"

	RoleSupplyCost   Role = "supply-cost"
	RoleHandlingCost Role = "handling-cost"
	RoleShortageCost Role = "shortage-cost"
	RoleSurplusCost  Role = "surplus-cost"
	RolePriority     Role = "priority"
)

// Field describes one column of the model. Code that treats all columns alike,
// as reading, writing, editing and the plugin protocol do, works from these.
type Field struct {
	// Key names the field in options, among those of both arcs and nodes.
	Key  string
	Role Role
	// Noun names it in messages, and Plural names a whole column of numbers.
	Noun, Plural string
	// OfNodes is false for a column of the arcs.
	OfNodes bool
	// Default stands for each number of an absent column. A column may hold infinity only if its default is.
	Default exact.Number
	// Negated says that the field is another field's column with the opposite sign.
	Negated bool
	// IsEconomic marks the columns of [Economics], which [Network.WithDefaults] leaves absent.
	IsEconomic bool

	numbers func(*Network) *exact.Column
}

var arcFields = []Field{
	{Key: "from", Role: RoleFrom, Noun: "from"},
	{Key: "to", Role: RoleTo, Noun: "to"},
	{
		Key: "lower", Role: RoleLower, Noun: "lower bound", Plural: "lower bounds",
		numbers: func(n *Network) *exact.Column { return &n.Lower },
	},
	{
		Key: "capacity", Role: RoleCapacity, Noun: "capacity", Plural: "capacities", Default: exact.Inf(),
		numbers: func(n *Network) *exact.Column { return &n.Capacity },
	},
	{
		Key: "cost", Role: RoleCost, Noun: "cost", Plural: "costs",
		numbers: func(n *Network) *exact.Column { return &n.Cost },
	},
	{Key: "undirected", Role: RoleUndirected, Noun: "undirected"},
}

var nodeFields = []Field{
	{Key: "id", Role: RoleID, Noun: "id", OfNodes: true},
	{
		Key: "supply", Role: RoleSupply, Noun: "supply", Plural: "supplies", OfNodes: true,
		numbers: func(n *Network) *exact.Column { return &n.Supply },
	},
	{
		Key: "demand", Role: RoleDemand, Noun: "demand", Plural: "demands", OfNodes: true, Negated: true,
		numbers: func(n *Network) *exact.Column { return &n.Supply },
	},
	{
		Key: "node-capacity", Role: RoleCapacity, Noun: "capacity", Plural: "capacities of nodes",
		OfNodes: true, Default: exact.Inf(),
		numbers: func(n *Network) *exact.Column { return &n.NodeCapacity },
	},
	{
		Key: "supply-cost", Role: RoleSupplyCost, Noun: "supply cost", Plural: "supply costs",
		OfNodes: true, IsEconomic: true,
		numbers: func(n *Network) *exact.Column { return &n.SupplyCost },
	},
	{
		Key: "handling-cost", Role: RoleHandlingCost, Noun: "handling cost", Plural: "handling costs",
		OfNodes: true, IsEconomic: true,
		numbers: func(n *Network) *exact.Column { return &n.HandlingCost },
	},
	{
		Key: "shortage-cost", Role: RoleShortageCost, Noun: "shortage cost", Plural: "shortage costs",
		OfNodes: true, IsEconomic: true, Default: exact.Inf(),
		numbers: func(n *Network) *exact.Column { return &n.ShortageCost },
	},
	{
		Key: "surplus-cost", Role: RoleSurplusCost, Noun: "surplus cost", Plural: "surplus costs",
		OfNodes: true, IsEconomic: true, Default: exact.Inf(),
		numbers: func(n *Network) *exact.Column { return &n.SurplusCost },
	},
	{
		Key: "priority", Role: RolePriority, Noun: "priority", Plural: "priorities",
		OfNodes: true, IsEconomic: true, Default: exact.Inf(),
		numbers: func(n *Network) *exact.Column { return &n.Priority },
	},
}

// ArcFields lists the columns of the arcs, starting with their two ends.
func ArcFields() []Field { return slices.Clone(arcFields) }

// NodeFields lists the columns of the nodes, starting with their id.
func NodeFields() []Field { return slices.Clone(nodeFields) }

// IsNumber reports whether the field holds numbers.
func (f *Field) IsNumber() bool { return f.numbers != nil }

// IsID reports whether the field holds the ids of nodes.
func (f *Field) IsID() bool { return f.Role == RoleFrom || f.Role == RoleTo || f.Role == RoleID }

// Numbers returns the field's column in n, or nil unless [Field.IsNumber].
func (f *Field) Numbers(n *Network) *exact.Column {
	if f.numbers == nil {
		return nil
	}
	return f.numbers(n)
}

// Filled returns the field's column in n, or its default for each row if that is absent. The field must hold numbers.
func (f *Field) Filled(n *Network) exact.Column {
	if c := f.numbers(n); c.Len() > 0 {
		return *c
	}
	return exact.Repeat(f.Default, f.Rows(n))
}

// Rows returns the length of the field's column in n, when it is not absent.
func (f *Field) Rows(n *Network) int {
	if f.OfNodes {
		return n.NumNodes()
	}
	return n.NumArcs()
}

// NumberColumns yields each column of numbers once, absent or not: first those of the arcs.
func (n *Network) NumberColumns() iter.Seq2[Field, *exact.Column] {
	return func(yield func(Field, *exact.Column) bool) {
		for _, fields := range [][]Field{arcFields, nodeFields} {
			for _, f := range fields {
				if f.IsNumber() && !f.Negated && !yield(f, f.numbers(n)) {
					return
				}
			}
		}
	}
}
