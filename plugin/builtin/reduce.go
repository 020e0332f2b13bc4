package builtin

import (
	"context"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin"
)

func reductionStages() []plugin.Stage {
	return []plugin.Stage{
		reductionStage(algorithms.Normalize, plugin.Spec{
			Name:    "normalize",
			Summary: "Reduces any max-flow network to one that passes the strict check.",
		}),
		reductionStage(algorithms.ReduceCapacities, plugin.Spec{
			Name:    "reduce-capacities",
			Summary: "Reduces any network to a min-cost network whose capacities are all infinite.",
		}),
		reductionStage(algorithms.ReduceMaxFlow, plugin.Spec{
			Name:    "reduce-max-flow",
			Summary: "Reduces a max-flow or min-cost-max-flow problem to a min-cost problem.",
		}),
	}
}

func reductionStage(reduce func(context.Context, *flow.Network) (*flow.Network, error), spec plugin.Spec) plugin.Stage {
	spec.Doc = "`translate-flow` undoes it."
	spec.Inputs, spec.Effect = 1, plugin.Reduces
	return plugin.Stage{
		Spec: spec,
		Run: func(ctx context.Context, call *plugin.Call) (*plugin.Result, error) {
			reduced, err := reduce(ctx, call.Input().Network)
			if err != nil {
				return nil, placed(call.Options, err)
			}
			return &plugin.Result{Network: reduced}, nil
		},
		Translate: algorithms.Translate,
	}
}

func translateStage() plugin.Stage {
	return plugin.Stage{Spec: plugin.Spec{
		Name:    "translate-flow",
		Summary: "Undoes the latest reduction: its flows, objective and certificate.",
		Doc: "Use it once for each reduction, after solving. Infeasible and unbounded results are translated too. " +
			"No algorithm needs a reduction as a stage: each applies those that it needs by itself.",
		Inputs: 1, NeedsSolution: true, Effect: plugin.Translates,
	}}
}
