package files

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/encoding/unicode"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/formats/delimited"
	"github.com/penstock-flow/penstock/adapters/internal/formats/dimacs"
	"github.com/penstock-flow/penstock/adapters/internal/formats/dot"
	"github.com/penstock-flow/penstock/adapters/internal/formats/graphml"
	"github.com/penstock-flow/penstock/adapters/internal/formats/nodelink"
	"github.com/penstock-flow/penstock/adapters/internal/formats/parquet"
	"github.com/penstock-flow/penstock/adapters/internal/formats/solutionfile"
	"github.com/penstock-flow/penstock/adapters/internal/formats/xlsx"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/network/tabulate"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// content writes a file. Preparing it first finds most faults before any file is touched.
type content = func(*bufio.Writer) error

// writing is one file being written.
type writing struct {
	WriteOptions
	Output
	dialect  dialect
	isNamed  bool // the format was given, and is not the extension's
	warnings []flow.Fault
}

func newWriting(o WriteOptions) (w *writing, err error) {
	w = &writing{WriteOptions: o, isNamed: o.Format != ""}
	w.dialect, err = o.check()
	if err := cmp.Or(err, checkChoice("format", o.Format, Formats()), checkChoice("table", o.Table, Parts())); err != nil {
		return nil, err
	}
	if w.dialect.encoding != nil && w.dialect.encoding != unicode.UTF8 {
		return nil, fault.Error(o.Name, 0, "files are written in UTF-8 only")
	}
	w.Format = cmp.Or(o.Format, FormatOf(o.Name))
	plain, _ := stream.CutCompression(o.Name)
	if extension := strings.ToLower(filepath.Ext(plain)); w.Format == "" && extension != "" && extension != ".txt" {
		return nil, fault.Error(o.Name, 0, "the extension %s names no format; use .csv, .tsv, .xlsx, .parquet, .json, .graphml, .dot or .dimacs", phrase.Quote(extension))
	}
	w.Format = cmp.Or(w.Format, CSV)
	return w, nil
}

func (w *writing) warn(format string, args ...any) {
	w.warnings = append(w.warnings, fault.New(w.Name, 0, format, args...))
}

func (w *writing) prepare() (content, error) {
	net, solution := w.Network, w.Solution
	if w.Format == Solution && solution == nil && !w.isNamed {
		w.Format = NodeLink
	}
	switch {
	case net == nil:
		return nil, errors.New("there is no network to write")
	case solution != nil && solution.Status != flow.Infeasible && solution.Flow.Len() != net.NumArcs():
		return nil, errors.New("the solution to write does not belong to the network")
	case w.Table != "" && w.Table != Arcs && !w.Format.isFlat():
		return nil, fault.Error(w.Name, 0, "the table %q can be written as CSV, TSV, xlsx or Parquet", w.Table)
	case solution == nil && (w.Format == Solution || w.Table == Cut || w.Table == Paths):
		return nil, fault.Error(w.Name, 0, "there is no solution to write; solve the network first")
	case w.Format == Solution:
		return func(out *bufio.Writer) error { return solutionfile.Write(out, net, solution, w.Explanation, w.Routes) }, nil
	case w.Table == Cut:
		return w.cut()
	case solution != nil && solution.Status != flow.Optimal:
		return nil, w.noFlows()
	case w.Format == DIMACS:
		return w.dimacs(), nil
	case w.Format == XLSX && w.Table == "":
		return w.workbook(), nil
	case w.Format.isFlat():
		return w.oneTable()
	}
	writeGraph := map[Format]func(*bufio.Writer, *table.Graph, table.Warn) error{NodeLink: nodelink.Write, GraphML: graphml.Write, DOT: dot.Write}[w.Format]
	return func(out *bufio.Writer) error { return writeGraph(out, tabulate.Graph(net, solution), w.warn) }, nil
}

func (w *writing) noFlows() error {
	return fmt.Errorf("%s was not written: the problem is %s, so %w", phrase.Printable(cmp.Or(w.Name, "the table")), w.Solution.Status, ErrNoFlows)
}

func (w *writing) dimacs() content {
	if w.Solution != nil {
		return func(out *bufio.Writer) error { return dimacs.WriteSolution(out, w.Network, w.Solution) }
	}
	if lost := dimacs.Losses(w.Network); len(lost) > 0 {
		w.warn("DIMACS could not carry %s", strings.Join(lost, ", "))
	}
	return func(out *bufio.Writer) error { return dimacs.WriteNetwork(out, w.Network) }
}

func (w *writing) cut() (content, error) {
	net, solution := w.Network, w.Solution
	if bottleneck, ok := errors.AsType[*flow.InfeasibleError](w.Explanation); ok {
		return w.flat("cut", tabulate.Cut(net, nil, bottleneck.Arcs, bottleneck.FullNodes), nil), nil
	}
	if solution.Status != flow.Optimal {
		return nil, w.noFlows()
	}
	if !solution.Problem.HasValue() {
		return nil, fault.Error(w.Name, 0, "an optimal %s solution has no cut; its arcs have a reduced_cost instead", solution.Problem)
	}
	return w.flat("cut", tabulate.Cut(net, solution, solution.CutArcs(net), solution.Certificate.FullNodes), nil), nil
}

func (w *writing) workbook() content {
	net := w.Network
	arcs, nodes := tabulate.Flat(tabulate.Arcs(net, w.Solution), w.warn), tabulate.Flat(tabulate.Nodes(net, w.Solution), w.warn)
	sheets := []xlsx.Sheet{{Name: cmp.Or(w.Sheet, "arcs"), View: arcs}, {Name: "nodes", View: nodes}}
	if w.Routes != nil {
		sheets = append(sheets, xlsx.Sheet{Name: "paths", View: tabulate.Paths(net, w.Routes)})
	}
	choices := tabulate.Choices(arcs, &roles.Arcs)
	maps.Copy(choices, tabulate.Choices(nodes, &roles.Nodes))
	return func(out *bufio.Writer) error {
		return xlsx.Write(out, sheets, tabulate.Settings(net, w.Solution, choices), w.warn)
	}
}

func (w *writing) oneTable() (content, error) {
	net := w.Network
	switch w.Table {
	case Paths:
		if w.Routes == nil && !w.Solution.Flow.Every(exact.Number{}) {
			return nil, fault.Error(w.Name, 0, `the table "paths" needs the flow split into routes; put the stage decompose before it`)
		}
		return w.flat("paths", tabulate.Paths(net, w.Routes), nil), nil
	case Nodes:
		view := tabulate.Flat(tabulate.Nodes(net, w.Solution), w.warn)
		w.warnOfOptions(columnOptions(tabulate.Choices(view, &roles.Nodes)))
		return w.flat("nodes", view, nil), nil
	}
	view := tabulate.Flat(tabulate.Arcs(net, w.Solution), w.warn)
	choices := tabulate.Choices(view, &roles.Arcs)
	// Beside a solution, the user's own table of nodes is still at hand.
	if w.Table == "" && (w.Solution == nil || strings.HasPrefix(net.NodeTable.File, net.ArcTable.File) && len(net.NodeTable.Columns) > 0) {
		if lost := tabulate.NodeLosses(net); len(lost) > 0 {
			w.warn("a table of arcs could not carry the %s; they are in the table \"nodes\", and xlsx or GraphML holds both", strings.Join(lost, ", "))
		}
	}
	if !w.Format.isBinary() {
		w.warnOfOptions(append(problemOptions(net), columnOptions(choices)...))
	}
	// Were the problem stated where the supplies imply it, the arcs alone would pass for a circulation.
	stated := *net
	if net.Problem == net.ImpliedProblem() {
		stated.Problem = ""
	}
	return w.flat("arcs", view, tabulate.Settings(&stated, w.Solution, choices)), nil
}

// warnOfOptions names the options that reading a converted table takes. A table with a solution is a result, and goes without.
func (w *writing) warnOfOptions(options []string) {
	if len(options) > 0 && w.Solution == nil {
		w.warn("the table could not carry all of the problem; read it with %s", strings.Join(options, " "))
	}
}

func columnOptions(choices map[string]string) (options []string) {
	for _, key := range slices.Sorted(maps.Keys(choices)) {
		options = append(options, roles.Option(key, choices[key]))
	}
	return options
}

func problemOptions(net *flow.Network) (options []string) {
	const most = 4
	add := func(applies bool, option string) {
		if applies {
			options = append(options, option)
		}
	}
	for i, terminals := range [][]int32{net.Sources, net.Sinks} {
		for _, v := range terminals[:min(most, len(terminals))] {
			add(true, [...]string{"--source ", "--sink "}[i]+phrase.Quote(net.IDs.At(int(v))))
		}
		add(len(terminals) > most, fmt.Sprintf("(and %d more)", len(terminals)-most))
	}
	add(net.Problem != "" && net.Problem != net.ImpliedProblem(), "--problem "+string(net.Problem))
	add(net.SupplyAtMost, "--supply at-most")
	add(net.DemandAtMost, "--demand at-most")
	return options
}

// flat writes one table, with the settings where the format has a place for them.
func (w *writing) flat(sheet string, view table.View, settings []table.Setting) content {
	return func(out *bufio.Writer) error {
		switch w.Format {
		case XLSX:
			return xlsx.Write(out, []xlsx.Sheet{{Name: cmp.Or(w.Sheet, sheet), View: view}}, settings, w.warn)
		case Parquet:
			return parquet.Write(out, view, settings, w.warn)
		}
		options := delimited.WriteOptions{Delimiter: w.Format.delimiter(), DecimalComma: w.dialect.decimal == numeral.Comma, Guard: w.dialect.guard}
		if options.DecimalComma && w.Format == CSV {
			options.Delimiter = ';'
		}
		options.Delimiter = cmp.Or(w.dialect.delimiter, options.Delimiter)
		return delimited.Write(out, view, options)
	}
}
