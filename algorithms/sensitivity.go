package algorithms

import (
	"context"
	"fmt"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/analysis/sensitivity"
)

// SensitivityOptions narrows the work of [Sensitivity]. The zero value studies everything.
type SensitivityOptions struct {
	// Arcs and Nodes list what to study. A nil list means all, and an empty one none.
	Arcs, Nodes []int32
	// SkipClosures leaves out the figures for closing an arc or a node, which take the longest.
	SkipClosures bool
	// SkipCostRanges leaves out the ranges of costs, which take a search for every arc.
	SkipCostRanges bool
	// Progress, unless nil, is told how many of the arcs and nodes are done, on the caller's goroutine.
	Progress func(done, total int)
}

// Margin is what each added unit of a capacity, a supply or a demand gains.
type Margin struct {
	// Amount is how much more is delivered, in a problem that has a value.
	Amount exact.Number
	// Saving is how much the cost falls, or with [flow.Network.Maximize] how much the gain rises.
	// It can be negative where more is delivered, and for a supply or a demand that must be met.
	Saving exact.Number
	// Range is for how many added units that holds. It is infinite if for all, and zero if any more leaves no plan.
	Range exact.Number
}

// Closure is how much worse the optimum is without an arc or a node.
type Closure struct {
	// Amount is how much less is delivered, in a problem that has a value.
	Amount exact.Number
	// Cost is how much the cost rises, or with [flow.Network.Maximize] how much the gain falls.
	// It can be negative where less is delivered, and where a lower bound goes with the arc.
	Cost exact.Number
	// Shortfall is positive if there is no plan, and says how much cannot be placed. The other two are then zero.
	Shortfall exact.Number
}

// ArcSensitivity holds the figures of one arc.
type ArcSensitivity struct {
	Arc      int
	Capacity Margin
	// CostLow and CostHigh are the arc's costs, or gains, between which the plan stays optimal.
	// They may be infinite, and are zero if skipped or if the problem has no cost.
	CostLow, CostHigh exact.Number
	// Closed is nil if skipped.
	Closed *Closure
}

// NodeSensitivity holds the figures of one node.
type NodeSensitivity struct {
	Node int
	// Supply is for more of the node's supply, or more of its demand, and is nil if it has none that counts.
	// Where all supplies and demands must be met exactly, each added unit is matched by one on the other side,
	// at the node where that is best.
	Supply *Margin
	// Capacity is nil if the node has none.
	Capacity *Margin
	// Closed is for a capacity of zero. It is nil if skipped, and for a node that has neither
	// a capacity nor a supply or a demand that may stay unused.
	Closed *Closure
}

// SensitivityResult lists the arcs and the nodes that were studied, in the order in which they were asked for.
type SensitivityResult struct {
	Arcs  []ArcSensitivity
	Nodes []NodeSensitivity
}

// Sensitivity says what each limit of a solved network is worth. Each figure is what solving again after that one
// change would show, so unlike a reduced cost it does not depend on the algorithm. It uses every core, and an arc
// takes a few shortest-path searches.
//
// It first checks the network and verifies the solution. For one without an optimum it returns the error of [Explain].
// It refuses a network that [flow.Network.RanksDemands].
func Sensitivity(
	ctx context.Context, net *flow.Network, solution *flow.Solution, options SensitivityOptions,
) (*SensitivityResult, error) {
	if err := checkOptimum(net, solution); err != nil {
		return nil, err
	}
	if err := refuseRanks(net, "what a limit is worth is no single figure"); err != nil {
		return nil, err
	}
	request := sensitivity.Request(options)
	var err error
	if request.Arcs, err = indicesToStudy(options.Arcs, net.NumArcs(), "arc"); err != nil {
		return nil, err
	}
	if request.Nodes, err = indicesToStudy(options.Nodes, net.NumNodes(), "node"); err != nil {
		return nil, err
	}
	arcs, nodes, err := sensitivity.Study(ctx, net, solution, request)
	if err != nil {
		return nil, err
	}
	result := &SensitivityResult{make([]ArcSensitivity, len(arcs)), make([]NodeSensitivity, len(nodes))}
	for i, arc := range arcs {
		result.Arcs[i] = ArcSensitivity{
			Arc: int(request.Arcs[i]), Capacity: Margin(arc.Capacity),
			CostLow: arc.CostLow, CostHigh: arc.CostHigh, Closed: (*Closure)(arc.Closed),
		}
	}
	for i, node := range nodes {
		result.Nodes[i] = NodeSensitivity{
			Node: int(request.Nodes[i]), Supply: (*Margin)(node.Supply), Capacity: (*Margin)(node.Capacity),
			Closed: (*Closure)(node.Closed),
		}
	}
	return result, nil
}

func checkOptimum(net *flow.Network, solution *flow.Solution) error {
	if err := checkSolvable(net); err != nil {
		return err
	}
	if err := Verify(net, solution); err != nil {
		return err
	}
	return Explain(net, solution)
}

// indicesToStudy checks a list of indices below count, and returns them all for a nil one.
func indicesToStudy(chosen []int32, count int, noun string) ([]int32, error) {
	for _, index := range chosen {
		if index < 0 || int(index) >= count {
			return nil, fmt.Errorf("there is no %s %d to study: the network has %d", noun, index, count)
		}
	}
	if chosen == nil {
		chosen = make([]int32, count)
		for i := range chosen {
			chosen[i] = int32(i)
		}
	}
	return chosen, nil
}
