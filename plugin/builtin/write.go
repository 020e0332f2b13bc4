package builtin

import (
	"context"
	"errors"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/builtin/internal/results"
)

// The formats that write has besides those of package files.
const (
	formatHTML files.Format = "html"
	// formatJSON is what the extension .json means: a stage's own tables where those are written, else the solution file,
	// and without a solution node-link.
	formatJSON files.Format = "json"
)

func writeStage() plugin.Stage {
	return plugin.Stage{
		Spec: plugin.Spec{
			Name:    "write",
			Summary: "Writes the solution, or without one the network, to a file.",
			Doc: "`.json` is the solution file (node-link without a solution), `.html` the report, and `.gz` or `.zst` compresses. " +
				"After `compare`, a table or `.json` holds the comparison unless `table` or `format: solution` asks for something else. " +
				"An infeasible or unbounded result is written as JSON or as a report, while a table of flows is left unwritten, with a message.",
			Inputs: 1, Effect: plugin.Writes,
			Options: append([]plugin.Option{
				{Name: "path", Type: plugin.OutputPath, Required: true, Doc: "The file to write; `-` is standard output.", Examples: []string{"plan.csv", "solution.json"}},
				{
					Name: "format", Type: enumOf(files.Formats(), string(formatJSON), string(formatHTML)), Examples: []string{"node-link"},
					Doc: "The format, in place of what the extension says. Standard output is CSV without it.",
				},
				{
					Name: "table", Type: enumOf(files.Parts(), changesTable, totalsTable), Examples: []string{"paths"},
					Doc: "The one table to write. `paths` decomposes the flow if no stage has; `changes` and `totals` come from `compare`.",
				},
				{Name: "plugin-table", Type: plugin.String, Doc: "A table that a plugin's stage gave, by its name, in place of `table`.", Examples: []string{"emissions"}},
			}, dialectOptions()...),
		},
		Validate: validateWrite,
		Run:      func(ctx context.Context, call *plugin.Call) (*plugin.Result, error) { return nil, runWrite(ctx, call) },
	}
}

// formatOf returns the empty string for an extension that says nothing.
func formatOf(options plugin.Setting) files.Format {
	file := options.Get("path").Output()
	if format := options.Get("format"); format.IsSet() {
		return files.Format(format.Text)
	}
	format := files.FormatOf(file.Name)
	extension := filepath.Ext(strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(file.Name), ".gz"), ".zst"))
	switch {
	case extension == ".html" || extension == ".htm":
		return formatHTML
	case format == files.Solution:
		return formatJSON
	case format == "" && (extension == "" || extension == ".txt"):
		return files.CSV
	}
	return format
}

func holdsTables(format files.Format) bool {
	return slices.Contains([]files.Format{files.CSV, files.TSV, files.XLSX, files.Parquet}, format)
}

// validateWrite refuses before a long solve what would be refused after it.
func validateWrite(_ context.Context, call *plugin.Call) error {
	path, format := call.Options.Get("path"), formatOf(call.Options)
	table, pluginTable := call.Options.Get("table"), call.Options.Get("plugin-table")
	switch {
	case format == "":
		return path.Errorf(`the extension of %s names no format; use one such as .csv, .xlsx, .json or .html, or give "format"`, phrase.Quote(path.Text))
	case table.IsSet() && pluginTable.IsSet():
		return pluginTable.Errorf(`give either "table" or "plugin-table", not both`)
	case holdsTables(format) || format == formatJSON && stageTableAsked(call.Options) != "":
	case table.IsSet() && table.Text != string(files.Arcs), pluginTable.IsSet():
		return path.Errorf("the format %s cannot hold the table %s alone; use csv, tsv, xlsx or parquet", format, phrase.Quote(table.Text+pluginTable.Text))
	}
	return nil
}

// stageTableAsked returns the name of the table asked for, if it is one that a stage gives.
func stageTableAsked(options plugin.Setting) string {
	if name := options.Get("table").Text; name == changesTable || name == totalsTable {
		return name
	}
	return options.Get("plugin-table").Text
}

func runWrite(ctx context.Context, call *plugin.Call) error {
	format, name := formatOf(call.Options), stageTableAsked(call.Options)
	_, compared := call.Input().Tables[totalsTable]
	switch {
	case format == formatHTML:
		return writeReport(call)
	case name != "":
		return writeStageTable(call, format, name)
	case compared && !call.Options.Get("table").IsSet() && (holdsTables(format) || format == formatJSON):
		return writeStageTable(call, format, changesTable)
	case format == formatJSON && call.Input().Solution == nil:
		format = files.NodeLink
	case format == formatJSON:
		format = files.Solution
	}
	return writeNetwork(ctx, call, format)
}

func writeNetwork(ctx context.Context, call *plugin.Call, format files.Format) (err error) {
	in, file, part := call.Input(), call.Options.Get("path").Output(), files.Part(call.Options.Get("table").Text)
	out := files.Output{Network: in.Network, Solution: in.Solution, Explanation: explanationOf(in), Routes: in.Routes}
	if part == files.Paths && out.Routes == nil && in.Solution != nil && in.Solution.Status == flow.Optimal {
		if out.Routes, err = algorithms.Decompose(ctx, in.Network, in.Solution); err != nil {
			return err
		}
	}
	warnings, err := files.Write(file.Path, out, files.WriteOptions{Name: file.Name, Format: format, Table: part, Dialect: dialectOf(call.Options)})
	call.Warn(warnings...)
	if errors.Is(err, files.ErrNoFlows) {
		warnUnwritten(call, "the problem is "+string(in.Solution.Status))
		return nil
	}
	return placed(call.Options, err)
}

func writeStageTable(call *plugin.Call, format files.Format, name string) error {
	tables, file := call.Input().Tables, call.Options.Get("path").Output()
	table, present := tables[name]
	_, compared := tables[totalsTable]
	names := []string{name}
	switch {
	case name == changesTable && compared:
		names = []string{totalsTable, changesTable}
	case present:
	case call.Options.Get("table").IsSet():
		return call.Options.Get("table").Errorf("the table %s comes from compare, which must stand before this stage", phrase.Quote(name))
	default:
		return call.Options.Get("plugin-table").Errorf("no stage gave a table %s%s", phrase.Quote(name), phrase.Suggest(name, slices.Sorted(maps.Keys(tables))))
	}
	switch {
	case format == formatJSON:
		return files.WriteAtomically(file.Path, func(w io.Writer) error { return results.WriteJSON(w, tables, names...) })
	case !present:
		warnUnwritten(call, "a side of the comparison has no optimum")
		return nil
	}
	return files.WriteTable(file.Path, results.Plain(table), files.TableOptions{Name: file.Name, Format: format, Dialect: dialectOf(call.Options)})
}

func warnUnwritten(call *plugin.Call, why string) {
	call.Warn(flow.Fault{Message: call.Options.Get("path").Output().Name + " is not written: " + why + ", so there are no flows to list"})
}
