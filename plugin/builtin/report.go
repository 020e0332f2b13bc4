package builtin

import (
	"context"
	"io"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/adapters/report"
	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/plugin"
)

func reportStage() plugin.Stage {
	return plugin.Stage{
		Spec: plugin.Spec{
			Name:    "report",
			Summary: "Writes one HTML page with the result, its proof and a picture.",
			Doc: "The page needs no network connection. Nodes are drawn at their coordinates where they have columns " +
				"such as `x` and `y`, or `lon` and `lat`. Without a solution the page shows the network alone.",
			Inputs: 1, Effect: plugin.Writes,
			Options: []plugin.Option{
				{Name: "path", Type: plugin.OutputPath, Required: true, Doc: "The page to write; `-` is standard output.", Examples: []string{"report.html"}},
				{Name: "title", Type: plugin.String, Doc: "The page's heading, in place of the problem's name.", Examples: []string{"Winter plan"}},
			},
		},
		Run: func(_ context.Context, call *plugin.Call) (*plugin.Result, error) { return nil, writeReport(call) },
	}
}

func writeReport(call *plugin.Call) error {
	in := call.Input()
	page := report.Report{Title: call.Options.Get("title").Text, Network: in.Network, Solution: in.Solution, Explanation: explanationOf(in)}
	for _, step := range in.History {
		if step.Stage == verifyName {
			step.Counters = nil // they are those of the solver, whose solution it passed on
		}
		page.Stages = append(page.Stages, report.Stage{Name: step.Stage, ID: step.ID, Counters: step.Counters})
	}
	return files.WriteAtomically(call.Options.Get("path").Output().Path, func(w io.Writer) error { return report.Write(w, page) })
}

// explanationOf is nil unless the value is infeasible or unbounded.
func explanationOf(v *plugin.Value) error {
	if v.Solution == nil {
		return nil
	}
	return algorithms.Explain(v.Network, v.Solution)
}
