// Package auto chooses among the fast engines.
package auto

import (
	"github.com/penstock-flow/penstock/algorithms/internal/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/pushrelabel"
	"github.com/penstock-flow/penstock/algorithms/internal/simplex"
)

// MaxFlow is an [engine.MaxFlowFunc].
func MaxFlow(run *engine.Run, p *engine.MaxFlow) ([]int64, []bool, error) {
	run.Chosen = "push-relabel"
	return pushrelabel.Solve(run, p)
}

// MinCost is an [engine.MinCostFunc].
func MinCost(run *engine.Run, p *engine.MinCost) (flow, potential []int64, err error) {
	run.Chosen = "network-simplex"
	return simplex.Solve(run, p)
}
