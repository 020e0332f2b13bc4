package builtin

import (
	"cmp"
	"context"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/adapters/tables"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
)

func readTableStage() plugin.Stage {
	own := []plugin.Option{
		{
			Name: "path", Type: plugin.InputParts, Examples: []string{"rates.xlsx", `"lanes-*.csv"`, "lanes.parquet/"},
			Doc: "A file, a pattern with `*`, or a folder of parts; `-` is standard input. " +
				"Several files are stacked in the order of their names.",
		},
		{
			Name: "rows", Type: plugin.List(plugin.Map(plugin.String)),
			Doc:      "A small table written out here, in place of `path`: a map by column for each row.",
			Examples: []string{"[{mode: road, rate: 0.11}, {mode: rail, rate: 0.09}]"},
		},
		{
			Name: "format", Type: enumOf(files.TableFormats()),
			Doc: "The file's format, where its content and extension do not tell.", Examples: []string{"tsv"},
		},
		{
			Name: "layout", Type: layoutType(), Examples: []string{"matrix"},
			Doc: "A `matrix` gives the columns `from`, `to` and `value`. A `list` is read as it stands.",
		},
		{
			Name: "file-column", Type: plugin.String, Examples: []string{"file"},
			Doc: "A column to add, with the name of each row's file.",
		},
	}
	return plugin.Stage{
		Spec: plugin.Spec{
			Name:    "read-table",
			Summary: "Reads a table from files, or from the pipeline itself.",
			Doc: "It finds the header, the decimal mark and rows of units or totals as `read` does. " +
				"A folder such as `week=3` among the parts gives its rows that column.",
			Effect: plugin.Reads, Gives: plugin.TableShape,
			Options: slices.Concat(own, optionsNamed(layoutOptions(), "header"), dialectOptions(),
				optionsNamed(readOnlyDialectOptions(), "encoding")),
		},
		Validate: func(_ context.Context, call *plugin.Call) error {
			if call.Options.Get("path").IsSet() == call.Options.Get("rows").IsSet() {
				return call.Options.Errorf(`read-table needs either a "path" or "rows" written out`)
			}
			return nil
		},
		Run: runReadTable,
	}
}

func runReadTable(ctx context.Context, call *plugin.Call) (*plugin.Result, error) {
	if rows := call.Options.Get("rows"); rows.IsSet() {
		t, err := inlineTable(rows).Typed()
		return &plugin.Result{Table: t}, err
	}
	var parts []*flow.Table
	var notes []string
	for _, file := range call.Options.Get("path").Inputs() {
		options := readOptionsOf(call.Options)
		options.Name = file.Name
		in, err := files.ReadColumns(file.Path, options)
		if err == nil {
			call.Warn(in.Warnings...)
			in.Table, err = labelPart(call.Options, file, in.Table)
		}
		if err := cmp.Or(ctx.Err(), placed(call.Options, err)); err != nil {
			return nil, err
		}
		if in.IsMatrix && len(notes) == 0 && !call.Options.Get("layout").IsSet() {
			notes = append(notes, file.Name+` is read as a matrix, into from, to and value; "layout: list" would not`)
		}
		parts = append(parts, in.Table)
	}
	stacked, err := tables.Stack(ctx, parts...)
	if err != nil {
		return nil, placed(call.Options, err)
	}
	if len(parts) > 1 {
		notes = append(notes, phrase.Count(stacked.Table.NumRows(), "row")+" from "+phrase.Count(len(parts), "file"))
		warnOfNarrowPart(call, parts, stacked.Table)
	}
	call.Note("", strings.Join(notes, "; "))
	return &plugin.Result{Table: stacked.Table}, nil
}

// labelPart adds the columns that a file's name holds. Spark and DuckDB leave
// a column out of the files of a data set, and name their folders NAME=VALUE.
func labelPart(options plugin.Setting, file plugin.File, t *flow.Table) (_ *flow.Table, err error) {
	written := strings.Split(filepath.ToSlash(options.Get("path").Text), "/")
	for _, folder := range strings.Split(filepath.ToSlash(filepath.Dir(file.Name)), "/") {
		name, value, isPartition := strings.Cut(folder, "=")
		if _, isInFile := t.Cells(name); !isPartition || isInFile || slices.Contains(written, folder) {
			continue
		}
		if unescaped, err := url.PathUnescape(value); err == nil {
			value = unescaped
		}
		if value == "__HIVE_DEFAULT_PARTITION__" {
			value = ""
		}
		if t, err = tables.Label(t, name, value); err != nil {
			return nil, err
		}
	}
	if column := options.Get("file-column"); column.IsSet() {
		return tables.Label(t, column.Text, filepath.ToSlash(file.Name))
	}
	return t, nil
}

// warnOfNarrowPart tells of the first file that lacks a column, since the parts of one table should all be alike.
func warnOfNarrowPart(call *plugin.Call, parts []*flow.Table, stacked *flow.Table) {
	for _, part := range parts {
		for _, c := range stacked.Columns {
			if _, has := part.Cells(c.Name); !has && len(part.Columns) < len(stacked.Columns) && part.NumRows() > 0 {
				call.Warn(flow.Place{File: part.File}.Fault(flow.CodeMissingColumn,
					"there is no column %s here, as there is in other files; these rows get missing values for it",
					phrase.Quote(c.Name)))
				return
			}
		}
	}
}
