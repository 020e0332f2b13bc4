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

// InfeasibleError explains why no flow meets a network's constraints.
type InfeasibleError struct {
	Bottleneck
	// Supply and Demand are the network's totals, both positive or zero.
	// Unbalanced is set when they differ in a way that is not allowed.
	Supply, Demand exact.Number
	Unbalanced     bool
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
	// Route is the negative cycle or the source-to-sink path, with the cost of one unit.
	Route Route
	// Message names the route for a person, with a long one cut short.
	Message string
}

func (e *UnboundedError) Error() string { return e.Message }
