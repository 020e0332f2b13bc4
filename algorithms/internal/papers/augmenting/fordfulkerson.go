// Package augmenting finds maximum flows along augmenting paths. The section
// numbers are those of Lammich and Sefidgar's paper.
package augmenting

import (
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/papers/convert"
	"github.com/penstock-flow/penstock/algorithms/internal/papers/selectorcheck"
	"github.com/penstock-flow/penstock/algorithms/paths"
)

// FordFulkerson is the scheme of section 2: while the run's selector finds an
// augmenting path, fill it.
func FordFulkerson(run *engine.Run, p *engine.MaxFlow) (flow []int64, sourceSide []bool, err error) {
	run.Count("augmentations", 0)
	g, err := convert.MaxFlowGraph(run, p)
	if err != nil {
		return nil, nil, err
	}
	selector := selectorcheck.ForAnyPath(run, g)
	source, sink := []int32{p.Source}, []int32{p.Sink}
	for {
		path, err := selector.Path(source, sink, 1)
		if err != nil {
			return nil, nil, err
		}
		if path == nil {
			return convert.FlowAndCut(g, p.Source)
		}
		g.Augment(path, g.Bottleneck(path))
		run.Count("augmentations", 1)
	}
}

// EdmondsKarp is the instance of section 5, whose paths have the fewest arcs.
// It ends within 2nm + n augmentations.
func EdmondsKarp(run *engine.Run, p *engine.MaxFlow) (flow []int64, sourceSide []bool, err error) {
	run.Count("augmentations", 0) // makes the counters, for the copy to share
	breadthFirst := *run
	breadthFirst.Use(paths.Builtin("bfs"))
	return FordFulkerson(&breadthFirst, p)
}
