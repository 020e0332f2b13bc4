package flow

import "github.com/penstock-flow/penstock/algorithms/exact"

// Bottleneck is what an infeasible solution's cut shows.
type Bottleneck struct {
	// Nodes is the cut. Its demand cannot arrive if Inbound is set; otherwise
	// its supply cannot leave.
	Nodes   []int32
	Inbound bool
	// Arcs and FullNodes are the arcs and node capacities that limit it.
	Arcs, FullNodes []int32
	// Needed must cross the border, and only Fits can. Shortfall is the difference, and is positive.
	Needed, Fits, Shortfall exact.Number
	// Forced is the part of Needed that lower bounds force across the other way.
	Forced exact.Number
}

// Shortage is a bottleneck that stands by itself: no flow can pass between its nodes and those of another.
// If it is Inbound, its Needed is Demand less Supply plus Forced, and otherwise Supply less Demand plus Forced.
type Shortage struct {
	Bottleneck
	// Suppliers and Consumers are those of Nodes whose supply or demand counts, and Supply and Demand
	// are their totals. With a [Network.Amount], the sources supply it and the sinks demand it.
	Suppliers, Consumers []int32
	Supply, Demand       exact.Number
}

// InfeasibleError explains why no flow meets a network's constraints.
type InfeasibleError struct {
	Bottleneck
	// Supply and Demand are the network's totals, both positive or zero.
	// Unbalanced is set when they differ in a way that is not allowed. If
	// the supply is then the smaller, Demand leaves out those with a shortage cost.
	Supply, Demand exact.Number
	Unbalanced     bool
	// Shortages are the independent causes, the largest shortfall first. They are the parts of the
	// bottleneck or, if that tells more of them apart, of the other side of its border. Where
	// the cut is the whole network, they are its separate pieces that are out of balance either way.
	Shortages []Shortage
	// Message names the bottleneck for a person, with long lists cut short.
	Message string
	// Advice is Message with its options as data.
	Advice *Advice
}

func (e *InfeasibleError) Error() string { return e.Message }

// IsOnlyUnbalanced reports whether the totals are the whole cause: they differ in a
// way that is not allowed, and the shortfall is no more than their difference.
func (e *InfeasibleError) IsOnlyUnbalanced() bool {
	return e.Unbalanced && e.Shortfall.Cmp(e.Supply.Sub(e.Demand).Abs()) <= 0
}

// UnboundedError explains why a network's objective has no limit.
type UnboundedError struct {
	// Route is the cycle that pays or the source-to-sink path, with the cost of one unit.
	Route Route
	// Message names the route for a person, with a long one cut short.
	Message string
}

func (e *UnboundedError) Error() string { return e.Message }
