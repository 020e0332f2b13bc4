package builtin

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/builtin/internal/compare"
	"github.com/penstock-flow/penstock/plugin/builtin/internal/results"
)

// formatJSON is what the extension .json means: a stage's own tables where those are written,
// else the solution file, and without a solution node-link.
const formatJSON files.Format = "json"

func writeStage() plugin.Stage {
	return plugin.Stage{
		Spec: plugin.Spec{
			Name:    "write",
			Summary: "Writes a table or a solution, or without one the network, to a file.",
			Doc: "`.json` is the solution file (node-link without a solution), `.html` the report, " +
				"and `.gz` or `.zst` compresses. " +
				"After `compare`, a table or `.json` holds the comparison unless `table` or `format: " +
				"solution` asks for something else. " +
				"An infeasible or unbounded result is written as JSON or as a report, while a table of flows is left " +
				"unwritten, with a message. " +
				"With `from: [A, B, …]` it puts a table from each on the sheets of one workbook.",
			Inputs: 1, ExtraInputs: plugin.Many, Takes: takesEither, Effect: plugin.Writes,
			Options: append([]plugin.Option{
				{
					Name: "path", Type: plugin.OutputPath, Required: true,
					Doc: "The file to write; `-` is standard output.", Examples: []string{"plan.csv", "solution.json"},
				},
				{
					Name: "format", Type: enumOf(files.Formats(), string(formatJSON), string(files.HTML)),
					Examples: []string{"node-link"},
					Doc: "The format, in place of what the extension says. Standard output is CSV without it. " +
						"`solution` is the solution file, `node-link` the network as NetworkX reads it, " +
						"and `records` a table as a JSON list of objects. " +
						"`json` chooses as the extension `.json` does: a stage's table if `table` names one, " +
						"the comparison after `compare`, " +
						"else `solution`, and without a solution `node-link`.",
				},
				{
					Name: "table", Type: plugin.String, Examples: []string{"paths", "totals"},
					Doc: "The one table of a network to write: " + tableChoices,
				},
				{
					Name: "sheets", Type: plugin.List(plugin.String), Examples: []string{"[Spend, Lanes]"},
					Doc: "The name of the sheet for each input, in place of its id.",
				},
				typesOption(),
				{
					Name: "layout", Type: layoutType(), Examples: []string{"matrix"},
					Doc: "With `matrix`, the flows are written as a matrix, in the shape of the input if that " +
						"was one. " +
						"Without a solution its cells are the costs, or in max flow the capacities.",
				},
			}, dialectOptions()...),
		},
		Validate: validateWrite,
		Run: func(ctx context.Context, call *plugin.Call) (*plugin.Result, error) {
			return nil, runWrite(ctx, call)
		},
	}
}

// formatOf returns the empty string for an extension that says nothing.
func formatOf(options plugin.Setting) files.Format {
	if named := options.Get("format"); named.IsSet() {
		return files.Format(named.Text)
	}
	format := files.OutputFormatOf(options.Get("path").Output().Name)
	if format == files.Solution {
		return formatJSON
	}
	return format
}

func holdsTables(format files.Format) bool { return slices.Contains(files.TableFormats(), format) }

// validateWrite refuses before a long solve what would be refused after it.
func validateWrite(_ context.Context, call *plugin.Call) error {
	path, format := call.Options.Get("path"), formatOf(call.Options)
	table, given := call.Options.Get("table"), stageTableAsked(call.Options)
	isMatrix := call.Options.Get("layout").Text == string(files.Matrix)
	switch unknownTable := checkTableName(table); {
	case format == "":
		return refuse(flow.CodeWrongFormat, path,
			"the extension of %s names no format; use one such as .csv, .xlsx, .json or .html, "+
				"or name the format with %s",
			phrase.Quote(path.Text), formatOption)
	case unknownTable != nil:
		return unknownTable
	case isMatrix && (!holdsTables(format) || table.IsSet() && table.Text != string(files.Arcs)):
		return refuse(flow.CodeBadOption, call.Options.Get("layout"),
			"a matrix is the table of arcs; give it the extension, or with %s the name, of one of %s", formatOption,
			strings.Join(enumOf(files.TableFormats()).Values, ", "))
	case holdsTables(format) || format == formatJSON && given != "":
	case table.IsSet() && table.Text != string(files.Arcs):
		return refuse(flow.CodeWrongFormat, path,
			"the format %s cannot hold the table %s alone; use one of %s, of which %s gives JSON",
			format, phrase.Quote(table.Text), strings.Join(enumOf(files.TableFormats()).Values, ", "), recordsOption)
	}
	return validateTypes(call.Options)
}

func runWrite(ctx context.Context, call *plugin.Call) error {
	format, name := formatOf(call.Options), stageTableAsked(call.Options)
	compared := compare.In(call.Input().Tables)
	switch {
	case format == files.HTML:
		warnOfUnusedTypes(call)
		return writeReport(ctx, call)
	case len(call.Inputs) > 1 || call.Input().Table != nil || call.Options.Get("sheets").IsSet():
		return writeTables(ctx, call, format)
	case name != "":
		return writeStageTable(call, format, name)
	case compared && !call.Options.Get("table").IsSet() && !call.Options.Get("layout").IsSet() &&
		(holdsTables(format) || format == formatJSON):
		return writeStageTable(call, format, compare.ChangesTable)
	case format == formatJSON && call.Input().Solution == nil:
		format = files.NodeLink
		warnOfWholeJSON(call, "the whole network as node-link JSON")
	case format == formatJSON:
		format = files.Solution
		warnOfWholeJSON(call, "the solution file")
	}
	return writeNetwork(ctx, call, format)
}

// warnOfWholeJSON tells a user who asked for the table of arcs as JSON that the file holds something else.
func warnOfWholeJSON(call *plugin.Call, holds string) {
	if table := call.Options.Get("table"); table.IsSet() {
		call.Warn(table.Place.Fault(flow.CodeAssumed, "%s is %s; for the table %s as a list of objects, say %s",
			call.Options.Get("path").Output().Name, holds, phrase.Quote(table.Text), recordsOption))
	}
}

func writeNetwork(ctx context.Context, call *plugin.Call, format files.Format) error {
	in, file, part := call.Input(), call.Options.Get("path").Output(), files.Part(call.Options.Get("table").Text)
	out, err := outputOf(ctx, in, part, holdsRoutes(call.Options, format))
	if err != nil {
		return err
	}
	warnOfLargeRoutes(call, out, format)
	if format == files.Solution {
		out.Explanation = explanationOf(in)
	}
	warnings, err := files.WriteContext(ctx, file.Path, out, files.WriteOptions{
		Name: file.Name, Format: format, Table: part, Dialect: dialectOf(call.Options), Types: typesOf(call.Options),
		Layout: files.Layout(call.Options.Get("layout").Text),
	})
	call.Warn(warnings...)
	if errors.Is(err, files.ErrNoFlows) {
		warnUnwritten(call, "the problem is "+string(in.Solution.Status))
		return nil
	}
	return placed(call.Options, err)
}

func writeStageTable(call *plugin.Call, format files.Format, name string) error {
	in := call.Input()
	name, table, err := stageTable(call, in, name)
	switch {
	case err != nil:
		return err
	case table == nil && name != compare.ChangesTable:
		warnUnwritten(call, whyNoTable(in))
		return nil
	case format == formatJSON:
		names := []string{name}
		if name == compare.ChangesTable && compare.In(in.Tables) {
			names = []string{compare.TotalsTable, compare.ChangesTable}
		}
		warnOfUnusedTypes(call)
		return files.WriteAtomically(call.Options.Get("path").Output().Path, func(w io.Writer) error {
			return results.WriteJSON(w, in.Tables, names...)
		})
	case table == nil:
		warnUnwritten(call, noComparison)
		return nil
	}
	sheet := cmp.Or(call.Options.Get("sheet").Text, results.SheetName(name))
	return writeSheets(call, format, []files.Sheet{{Name: sheet, Table: table}})
}

func warnUnwritten(call *plugin.Call, why string) {
	call.Warn(call.Options.Get("path").Output().NotWritten(why))
}
