package builtin

import (
	"context"
	"io"
	"maps"
	"slices"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/adapters/periods"
	"github.com/penstock-flow/penstock/adapters/report"
	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/builtin/internal/compare"
	"github.com/penstock-flow/penstock/plugin/builtin/internal/study"
	"github.com/penstock-flow/penstock/plugin/builtin/internal/worth"
)

func reportStage() plugin.Stage {
	return plugin.Stage{
		Spec: plugin.Spec{
			Name:    "report",
			Summary: "Writes one HTML page with the plan, a picture and the proof.",
			Doc: "The page needs no network connection. Nodes are drawn at their coordinates where they have columns " +
				"such as `x` and `y`, or `lon` and `lat`. Without a solution the page shows the network alone. " +
				"It tells who goes short and what each kind of cost comes to. A matrix or an assignment is shown " +
				"as a grid, and a plan over time by site and period, with charts. " +
				"After `compare` it leads with the change, and lists and highlights the arcs whose flow moved. " +
				"It says which limits pay to raise and for how many units, and ranks the links whose loss hurts " +
				"most; in a large network it studies only some, unless `sensitivity` comes before it. " +
				"After `curve` it draws the curve. " +
				"It also shows the notes and tables of other stages. " +
				"It takes tables too, alone or beside one network: `from: [plan, spend]`.",
			Inputs: 1, ExtraInputs: plugin.Many, Takes: takesEither, Effect: plugin.Writes,
			Options: []plugin.Option{
				{
					Name: "path", Type: plugin.OutputPath, Required: true,
					Doc: "The page to write; `-` is standard output.", Examples: []string{"report.html"},
				},
				{
					Name: "title", Type: plugin.String, Doc: "The page's heading, in place of the problem's name.",
					Examples: []string{"Winter plan"},
				},
			},
		},
		Run: func(ctx context.Context, call *plugin.Call) (*plugin.Result, error) {
			return nil, writeReport(ctx, call)
		},
	}
}

func writeReport(ctx context.Context, call *plugin.Call) error {
	page, main := report.Report{Title: call.Options.Get("title").Text}, call.Input()
	for _, in := range call.Inputs {
		switch {
		case in.Table != nil:
			page.Tables = append(page.Tables, report.Table{Title: idOf(in), Rows: *in.Table})
		case page.Network != nil:
			return refuse(flow.CodeBadPipeline, call.Options,
				"a report shows one network; to set two plans side by side, use the stage compare")
		default:
			main, page.Network, page.Solution, page.Explanation = in, in.Network, in.Solution, explanationOf(in)
		}
	}
	if page.Solution != nil && page.Solution.Status == flow.Optimal {
		var err error
		if page.Study, err = study.Of(ctx, page.Network, page.Solution, new(main.Tables[worth.ArcTable])); err != nil {
			return err
		}
	}
	notes, tables := remarksOn(main)
	page.Notes, page.Tables = notes, append(page.Tables, tables...)
	for _, step := range main.History {
		if step.Stage == verifyName {
			step.Counters = nil // they are those of the solver, whose solution it passed on
		}
		page.Stages = append(page.Stages, report.Stage{Name: step.Stage, ID: step.ID, Counters: step.Counters})
	}
	return files.WriteAtomically(call.Options.Get("path").Output().Path, func(w io.Writer) error {
		return report.Write(w, page)
	})
}

// remarksOn returns what the stages noted and tabled, with an edit and a comparison in the lead.
func remarksOn(v *plugin.Value) (notes []report.Note, tables []report.Table) {
	compared := compare.In(v.Tables)
	for _, note := range v.Notes {
		switch {
		case note.Label == costsNote || note.Label == shortNote: // the page has tables of these
		case note.Label == editsNote:
			notes = append(notes, report.Note{Label: "Edited", Text: note.Text, Lead: true})
		case !compared || note.Label != changeNote && note.Label != movedNote:
			notes = append(notes, report.Note{Label: note.Label, Text: note.Text})
		}
	}
	if compared {
		var figures []report.Note
		figures, tables = compare.ForReport(v.Tables, v.Network.Maximize)
		notes = append(notes, figures...)
	}
	for _, name := range slices.Sorted(maps.Keys(v.Tables)) {
		if !compared || name != compare.TotalsTable && name != compare.ChangesTable {
			tables = append(tables, shownTable(v, name))
		}
	}
	return notes, tables
}

// shownTable gives the tables of curve and cut-tree a title, and says how to read them.
func shownTable(v *plugin.Value, name string) report.Table {
	t := report.Table{Title: name, Rows: v.Tables[name]}
	summary := func(label, lead string) string {
		if i := slices.IndexFunc(v.Notes, func(n plugin.Note) bool { return n.Label == label }); i >= 0 {
			return lead + v.Notes[i].Text + "."
		}
		return ""
	}
	switch name {
	case curveName:
		t.Title, t.IsCurve = "The best total for each amount", true
		t.Note = "The curve is straight between its points." + summary(curveName, " It has ")
	case cutTreeName:
		t.Title = "Cut tree"
		t.Note = "The minimum cut between two nodes is the least value on this tree's path between them." +
			summary(smallestCutNote, " The smallest of all is ")
	}
	return t
}

// explanationOf is nil unless the value is infeasible or unbounded. A value carries only the words of
// its explanation. The lists of nodes and arcs are read off the certificate by the outputs that show
// them, since that one pass costs no more than sending the lists from process to process.
func explanationOf(v *plugin.Value) error {
	if v.Solution == nil {
		return nil
	}
	return periods.Reword(v.Network, algorithms.Explain(v.Network, v.Solution))
}
