package builtin

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/internal/audit"
)

const auto = "auto"

func maxFlowStage() plugin.Stage {
	return plugin.Stage{
		Spec: solverSpec("max-flow", "Finds the most flow from the sources to the sinks, and a minimum cut.",
			"The min-cost algorithms solve this problem too.", algorithms.List(), "widest"),
		Validate: func(_ context.Context, call *plugin.Call) error { return checkChoice(call, flow.MaxFlow) },
		Run: func(ctx context.Context, call *plugin.Call) (*plugin.Result, error) {
			switch problem := call.Input().Network.Problem; problem {
			case flow.MaxFlow:
				return runSolver(ctx, call)
			case "":
				return nil, refuse(flow.CodeBadProblem, call.Options,
					"max flow needs a source and a sink: give %s and %s", sourceOption, sinkOption)
			default:
				if err := checkChoice(call, problem); err != nil {
					return nil, err
				}
				return nil, refuse(flow.CodeBadProblem, call.Options,
					"the problem is %s, which the stage max-flow does not solve; use the stage min-cost-flow", problem)
			}
		},
	}
}

func minCostFlowStage() plugin.Stage {
	own := slices.DeleteFunc(algorithms.List(), func(a algorithms.Algorithm) bool { return a.Problem == flow.MaxFlow })
	return plugin.Stage{
		Spec: solverSpec("min-cost-flow", "Solves any of the problems: min-cost, min-cost-max-flow or max-flow.",
			"An optimal cost comes with potentials that prove it.", own, "bellman-ford"),
		Validate: func(_ context.Context, call *plugin.Call) error {
			if call.Options.Get("algorithm").Text == auto {
				return checkChoice(call, "") // what suits auto depends on the network
			}
			return checkChoice(call, flow.MinCost)
		},
		Run: func(ctx context.Context, call *plugin.Call) (*plugin.Result, error) {
			if net := call.Input().Network; net.Problem == flow.MaxFlow && !net.Cost.Every(exact.Number{}) {
				call.Warn(call.Options.Place.Fault(flow.CodeUnusedData,
					"the costs are not used, as sources and sinks ask only for the most flow; "+
						"for the cheapest such flow, use %s", cheapestMaxFlow))
			}
			return runSolver(ctx, call)
		},
	}
}

func solverSpec(name, summary, doc string, offered []algorithms.Algorithm, selector string) plugin.Spec {
	var names, selecting []string
	for _, a := range offered {
		names = append(names, a.Name)
		if a.TakesSelector {
			selecting = append(selecting, a.Name)
		}
	}
	return plugin.Spec{
		Name: name, Summary: summary,
		Doc: doc +
			" An infeasible or unbounded problem is a result like any other, with a proof and an explanation.",
		Inputs: 1, Effect: plugin.Solves,
		Options: []plugin.Option{
			{
				Name: "algorithm", Type: plugin.String, Default: auto, Examples: names[:min(2, len(names))],
				Doc: fmt.Sprintf("`auto`, which chooses from the network, or one of `%s`.",
					strings.Join(names, "`, `")),
			},
			{
				Name: "selector", Type: plugin.PathSelector, Examples: []string{selector},
				Doc: fmt.Sprintf("What finds the paths for `%s`: a built-in selector, or `PLUGIN/NAME`.",
					strings.Join(selecting, "`, `")),
			},
			nearestOption, nearOption, tieBreakOption,
		},
	}
}

func checkChoice(call *plugin.Call, problem flow.Problem) error {
	algorithm, selector := call.Options.Get("algorithm"), call.Options.Get("selector")
	chosen := algorithms.WithAlgorithm(algorithm.Text)
	if err := algorithms.CheckOptions(problem, chosen); err != nil || !selector.IsSet() {
		return placed(algorithm, err)
	}
	spec, made, err := call.Selector("selector")
	if err != nil {
		return err
	}
	return placed(selector, algorithms.CheckOptions(problem, chosen, algorithms.WithSelector(spec, made)))
}

func runSolver(ctx context.Context, call *plugin.Call) (*plugin.Result, error) {
	spec, selector, err := call.Selector("selector")
	if err != nil {
		return nil, err
	}
	preferences, err := preferencesOf(call)
	if err != nil {
		return nil, err
	}
	tellOfUnusedColumns(call)
	options := []algorithms.Option{
		algorithms.WithAlgorithm(call.Options.Get("algorithm").Text),
		algorithms.WithSelector(spec, selector),
		algorithms.WithProgress(call.Progress),
		// The host adds the stage verify, which does both of these.
		algorithms.WithoutVerify(), algorithms.WithoutExplain(),
	}
	if audit.HasChecked(ctx) {
		options = append(options, algorithms.WithoutCheck())
	}
	sol, err := algorithms.Solve(ctx, call.Input().Network, append(options, preferences...)...)
	if tieBreak := call.Options.Get(tieBreakOption.Name); err != nil && tieBreak.IsSet() {
		return nil, placed(tieBreak, err)
	} else if err != nil {
		return nil, err
	}
	notePreferences(call, sol)
	return &plugin.Result{Solution: sol}, nil
}
