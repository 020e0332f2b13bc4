package builtin

import (
	"context"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
)

const atMost = string(files.AtMost)

func readStage() plugin.Stage {
	return plugin.Stage{
		Spec: plugin.Spec{
			Name:    "read",
			Summary: "Reads a network from a file, or from the pipeline itself.",
			Doc: "Sources and sinks make the problem `max-flow`, and supplies `min-cost`; " +
				"in DIMACS the `p` line decides. " +
				"A network whose problem nothing decides can be converted, but not solved.",
			Effect: plugin.Reads,
			Options: slices.Concat(sourceOptions(), layoutOptions(),
				modelOptions(), dialectOptions(), readOnlyDialectOptions()),
		},
		Validate: validateRead,
		Run:      runRead,
	}
}

func sourceOptions() []plugin.Option {
	rows := plugin.List(plugin.Map(plugin.String))
	return []plugin.Option{
		{
			Name: "path", Type: plugin.InputPath,
			Doc:      "The file of arcs, or of the whole network; `-` is standard input.",
			Examples: []string{"roads.csv", "network.graphml.gz"},
		},
		{
			Name: "format", Type: enumOf(files.InputFormats()),
			Doc: "The file's format, where its content and extension do not tell.", Examples: []string{"dimacs"},
		},
		{
			Name: "nodes", Type: plugin.InputPath,
			Doc: "A table of nodes, with their supplies, demands or capacities.", Examples: []string{"depots.csv"},
		},
		{
			Name: "network", Doc: "A small network written out here, in place of `path`.",
			Type: plugin.Object(
				plugin.Option{
					Name: "arcs", Type: rows, Required: true, Doc: "The arcs, each a map by column.",
					Examples: []string{"[{from: a, to: b, capacity: 4, cost: 2}]"},
				},
				plugin.Option{
					Name: "nodes", Type: rows, Doc: "The nodes, each a map by column.",
					Examples: []string{"[{id: a, supply: 3}, {id: b, demand: 3}]"},
				}),
			Examples: []string{"{arcs: [{from: a, to: b, cost: 2}], nodes: [{id: a, supply: 3}, {id: b, demand: 3}]}"},
		},
	}
}

func layoutOptions() []plugin.Option {
	return []plugin.Option{
		{
			Name: "layout", Type: layoutType(), Examples: []string{"matrix"},
			Doc: "Whether the table has a row for each arc or is a matrix, where its content does not tell.",
		},
		{
			Name: "header", Type: plugin.List(plugin.String), Examples: []string{"[from, to, capacity]"},
			Doc: "The names of the columns of a table that has no header, with commas between them.",
		},
		{
			Name: "nodes-header", Type: plugin.List(plugin.String), Examples: []string{"[id, supply]"},
			Doc: "The same for the table of nodes.",
		},
	}
}

func layoutType() plugin.Type { return plugin.Enum(string(files.List), string(files.Matrix)) }

// namesIn returns a list of names, which may be one text with commas.
func namesIn(list plugin.Setting) []string {
	names := list.Texts()
	if len(names) == 1 {
		names = strings.Split(names[0], ",")
	}
	for i, name := range names {
		names[i] = strings.TrimSpace(name)
	}
	return names
}

func modelOptions() []plugin.Option {
	remainder := plugin.Enum(string(files.Exact), atMost)
	return []plugin.Option{
		{
			Name: "problem", Type: enumOf(flow.Problems()),
			Doc: "What to solve, in place of what the data implies.", Examples: []string{"min-cost-max-flow"},
		},
		{
			Name: "source", Type: plugin.List(plugin.String), Doc: "The id of a source, or of several.",
			Examples: []string{"reservoir", "[north, south]"},
		},
		{
			Name: "sink", Type: plugin.List(plugin.String),
			Doc: "The id of a sink, or of several.", Examples: []string{"city"},
		},
		{
			Name: "amount", Type: plugin.Number, Examples: []string{"8"},
			Doc: "Sends exactly this much from the sources to the sinks, at least cost. It implies `min-cost`.",
		},
		{
			Name: "maximize", Type: plugin.Bool, Examples: []string{"true"},
			Doc: "Takes the costs for gains, and finds the greatest total. Every result keeps their sign.",
		},
		{
			Name: "assign", Type: plugin.Bool, Examples: []string{"true"},
			Doc: "Pairs each `from` with at most one `to`: as many pairs as possible, at least cost. " +
				"It needs no table of nodes.",
		},
		{
			Name: "undirected", Type: plugin.Bool,
			Doc: "Lets every arc carry flow either way.", Examples: []string{"true"},
		},
		{
			Name: "supply", Type: remainder,
			Doc: "With `at-most`, supplies may stay partly unused.", Examples: []string{atMost},
		},
		{
			Name: "demand", Type: remainder,
			Doc: "With `at-most`, demands may stay partly unmet.", Examples: []string{atMost},
		},
		{
			Name: "share", Type: plugin.Enum(string(files.Cheapest), string(files.Fair)), Examples: []string{"fair"},
			Doc: "With `fair`, a shortage within one priority is shared as evenly as can be, before cost counts.",
		},
		{
			Name: "columns", Type: plugin.Map(plugin.String), Examples: []string{"{capacity: lanes, cost: toll}"},
			Doc: "Names your column for any of " + strings.Join(files.ColumnKeys(), ", ") + ".",
		},
		{
			Name: "defaults", Type: plugin.Map(plugin.Number), Examples: []string{"{capacity: 1}"},
			Doc: "The number for blank cells and absent columns, for any of " +
				strings.Join(files.DefaultKeys(), ", ") + ".",
		},
		{
			Name: "ignore", Type: plugin.List(plugin.String), Examples: []string{"[fixed cost, loss]"},
			Doc: "A column that plays no part and needs no warning.",
		},
	}
}

func readOnlyDialectOptions() []plugin.Option {
	return []plugin.Option{
		{
			Name: "nodes-sheet", Type: plugin.String,
			Doc: "The sheet of a workbook, or the list in JSON, that holds the nodes.", Examples: []string{"Depots"},
		},
		{
			Name: "encoding", Type: plugin.String, Doc: "The encoding of a text file, where it cannot be told.",
			Examples: []string{"windows-1250", "utf-16le"},
		},
	}
}

func validateRead(_ context.Context, call *plugin.Call) error {
	options := call.Options
	var fault error
	switch path, inline := options.Get("path"), options.Get("network"); {
	case !path.IsSet() && !inline.IsSet():
		fault = options.Errorf(`read needs a "path", or a "network" written out`)
	case path.IsSet() && inline.IsSet():
		fault = inline.Errorf(`give either a "path" or a "network", not both`)
	case inline.Get("nodes").IsSet() && options.Get("nodes").IsSet():
		fault = inline.Errorf(`give the nodes either in "network" or as a file, not both`)
	}
	return allFaults(fault, validateModel(options))
}

// validateModel checks what the types of [modelOptions] leave open.
func validateModel(options plugin.Setting) error {
	var faults []error
	checkKeys := func(option string, known []string) {
		for _, entry := range options.Get(option).Items {
			if !slices.Contains(known, entry.Key) {
				faults = append(faults, entry.Errorf("there is no role %s for a %s%s",
					phrase.Quote(entry.Key), strings.TrimSuffix(option, "s"), phrase.Suggest(entry.Key, known)))
			}
		}
	}
	checkKeys("columns", files.ColumnKeys())
	checkKeys("defaults", files.DefaultKeys())
	return allFaults(faults...)
}

func runRead(_ context.Context, call *plugin.Call) (*plugin.Result, error) {
	in, err := readInput(call.Options)
	if err != nil {
		return nil, err
	}
	return resultOfInput(call, in), nil
}

func resultOfInput(call *plugin.Call, in *files.Input) *plugin.Result {
	if maximize := call.Options.Get("maximize"); maximize.IsSet() {
		in.Network.Maximize = maximize.Bool() // false, too, overrides what the file says
	}
	call.Warn(in.Warnings...)
	if len(in.Columns) > 0 {
		call.Note("columns", describeColumns(in.Columns))
	}
	if len(in.Notes) > 0 {
		call.Note("read as", strings.Join(in.Notes, "; "))
	}
	return &plugin.Result{Network: in.Network}
}

// readOptionsOf serves read, read-table and build, each of which has some of the options.
func readOptionsOf(options plugin.Setting) files.ReadOptions {
	file, nodes := options.Get("path").Input(), options.Get("nodes").Input()
	read := files.ReadOptions{
		Name: file.Name, Format: files.Format(options.Get("format").Text), Dialect: dialectOf(options),
		Nodes: nodes.Path, NodesName: nodes.Name, NodesSheet: options.Get("nodes-sheet").Text,
		Problem:    flow.Problem(options.Get("problem").Text),
		Undirected: options.Get("undirected").Bool(),
		Supply:     files.Balance(options.Get("supply").Text),
		Demand:     files.Balance(options.Get("demand").Text),
		Share:      files.Share(options.Get("share").Text),
		Sources:    options.Get("source").Texts(),
		Sinks:      options.Get("sink").Texts(),
		Layout:     files.Layout(options.Get("layout").Text),
		Header:     namesIn(options.Get("header")), NodesHeader: namesIn(options.Get("nodes-header")),
		Assign:   options.Get("assign").Bool(),
		Maximize: options.Get("maximize").Bool(),
		Ignore:   options.Get("ignore").Texts(),
		Columns:  textsByKey(options.Get("columns")),
		Defaults: textsByKey(options.Get("defaults")),
	}
	if amount := options.Get("amount"); amount.IsSet() {
		read.Amount = new(amount.Number())
	}
	return read
}

func readInput(options plugin.Setting) (*files.Input, error) {
	read := readOptionsOf(options)
	if inline := options.Get("network"); inline.IsSet() {
		return files.FromTables(inlineTable(inline.Get("arcs")), inlineTable(inline.Get("nodes")), read)
	}
	return files.Read(options.Get("path").Input().Path, read)
}

func textsByKey(mapping plugin.Setting) map[string]string {
	texts := map[string]string{}
	for _, entry := range mapping.Items {
		texts[entry.Key] = entry.Text
	}
	return texts
}

// inlineTable has a column for each key that any row has, in the order of their first use.
func inlineTable(rows plugin.Setting) *files.Table {
	if !rows.IsSet() {
		return nil
	}
	t := &files.Table{File: rows.Place.File, HeaderLine: rows.Place.Line}
	column := map[string]int{}
	for _, row := range rows.Items {
		for _, cell := range row.Items {
			if _, known := column[cell.Key]; !known {
				column[cell.Key], t.Header = len(t.Header), append(t.Header, cell.Key)
			}
		}
	}
	for _, row := range rows.Items {
		cells := make([]string, len(t.Header))
		for _, cell := range row.Items {
			cells[column[cell.Key]] = cell.Text
		}
		t.Rows, t.Lines = append(t.Rows, cells), append(t.Lines, row.Place.Line)
	}
	return t
}

// describeColumns words the columns used: `from, to, capacity ("Lanes"), cost (default 1)`.
func describeColumns(uses []files.ColumnUse) string {
	parts := make([]string, len(uses))
	for i, use := range uses {
		var details []string
		if use.Name != "" && (use.Name != use.Key || use.Default != "") {
			details = append(details, phrase.Quote(use.Name))
		}
		if use.Default != "" {
			details = append(details, "default "+phrase.Printable(use.Default))
		}
		parts[i] = use.Key
		if len(details) > 0 {
			parts[i] += " (" + strings.Join(details, ", ") + ")"
		}
	}
	return strings.Join(parts, ", ")
}
