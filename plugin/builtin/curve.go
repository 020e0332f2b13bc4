package builtin

import (
	"context"
	"errors"
	"fmt"
	"maps"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
)

// curveName is that of the stage, its table and its note.
const curveName = "curve"

func curveStage() plugin.Stage {
	return plugin.Stage{
		Spec: plugin.Spec{
			Name:    curveName,
			Summary: "Gives each breakpoint of the least cost against the amount delivered.",
			Doc: "The table `curve` has `amount` and `cost`, from the least to the most that can be delivered, " +
				"and the cost is straight between its rows. The amount runs from the sources to the sinks, " +
				"or from the supplies to the demands, which are then upper limits. " +
				"It needs no solution, and passes its input on. A `report` after it draws the curve.",
			Inputs: 1, Effect: plugin.Inspects,
			Options: []plugin.Option{{
				Name: "prove-all", Type: plugin.Bool, Default: "false", Examples: []string{"true"},
				Doc: "Has the checker prove every point, even of a long curve of a large network.",
			}},
		},
		Run: runCurve,
	}
}

func runCurve(ctx context.Context, call *plugin.Call) (*plugin.Result, error) {
	in := call.Input()
	if err := requireUnreduced(call, curveName); err != nil {
		return nil, err
	}
	curve, err := algorithms.Curve(ctx, in.Network, algorithms.CurveOptions{
		ProveAll: call.Options.Get("prove-all").Bool(), Progress: call.Progress,
	})
	switch why := whyNoCurve(err); {
	case why != nil && lacksOptimum(in):
		// The solution has its own explanation and exit code, which later stages are to deliver.
		call.Note(curveName, "none, as the problem is "+string(in.Solution.Status))
		return addingTable(in, curveName, curveTable(nil)), nil
	case why != nil:
		return nil, refuse(flow.CodeBadProblem, call.Options, "there is no curve, as %s", why)
	case err != nil:
		return nil, placed(call.Options, err)
	}
	if in.Network.Cost.Len() == 0 {
		call.Warn(call.Options.Place.Fault(flow.CodeMissingColumn, "the arcs have no costs, so the curve is flat"))
	}
	call.Note(curveName, describeCurve(curve, in.Network.Maximize))
	return addingTable(in, curveName, curveTable(curve.Points)), nil
}

// whyNoCurve returns nil unless err tells of a network that is infeasible or unbounded.
func whyNoCurve(err error) *flow.Advice {
	if infeasible, ok := errors.AsType[*flow.InfeasibleError](err); ok {
		if infeasible.Advice == nil {
			return flow.Advise("no amount can be delivered within the bounds: %v", err)
		}
		return flow.Advise("no amount can be delivered within the bounds: %s", infeasible.Advice)
	}
	if _, ok := errors.AsType[*flow.UnboundedError](err); ok {
		return flow.Advise("no amount has an optimum: %v", err)
	}
	return nil
}

func curveTable(points []algorithms.CurvePoint) flow.Table {
	var amounts, costs flow.Texts
	for _, point := range points {
		amounts.Append(point.Amount.String())
		costs.Append(point.Cost.String())
	}
	return flow.Table{Columns: []flow.Column{
		flow.NewColumn("amount", flow.TypeNumber, amounts), flow.NewColumn("cost", flow.TypeNumber, costs),
	}}
}

func describeCurve(curve *algorithms.CostCurve, maximize bool) string {
	noun := "cost"
	if maximize {
		noun = "gain"
	}
	at := func(p algorithms.CurvePoint) string { return fmt.Sprintf("amount %v at %s %v", p.Amount, noun, p.Cost) }
	points := curve.Points
	text := "1 point, " + at(points[0])
	if len(points) > 1 {
		text = fmt.Sprintf("%d points, from %s to %s", len(points), at(points[0]), at(points[len(points)-1]))
	}
	if curve.FinalSlope != nil {
		text += fmt.Sprintf("; the amount has no limit, and each further unit %ss %v", noun, *curve.FinalSlope)
	}
	proved := 0
	for _, point := range points {
		if point.IsProved {
			proved++
		}
	}
	if proved < len(points) {
		text += fmt.Sprintf("; the checker proved %d of them, and prove-all has it prove the rest", proved)
	}
	return text
}

// requireUnreduced refuses a network that stands for another, as its nodes and supplies are not the user's.
func requireUnreduced(call *plugin.Call, stage string) error {
	if reduction := call.Input().Network.Reduction; reduction != nil {
		return refuse(flow.CodeBadPipeline, call.Options,
			"%s takes your own network; put it before %s, or after translate-flow", stage, phrase.Quote(reduction.Name))
	}
	return nil
}

// addingTable returns the result that gives one table, and keeps the others of the input.
func addingTable(in *plugin.Value, name string, table flow.Table) *plugin.Result {
	tables := map[string]flow.Table{}
	maps.Copy(tables, in.Tables)
	tables[name] = table
	return &plugin.Result{Tables: tables}
}
