package files

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"

	"golang.org/x/text/encoding/unicode"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/formats"
	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// content writes a file. Preparing it first finds most faults before any file is touched.
type content = func(*bufio.Writer) error

// writing is one file being written.
type writing struct {
	WriteOptions
	Output
	entry     *format.Entry
	forFormat format.WriteOptions
	warnings  []flow.Fault
	// types are those of the options, checked. isRetyped says that they have been applied.
	types     ColumnTypes
	isRetyped bool
}

func newWriting(o WriteOptions) (*writing, error) {
	dialect, err := o.check()
	err = cmp.Or(err, checkChoice("format", o.Format, Formats()), checkChoice("table", o.Table, Parts()),
		checkChoice("layout", o.Layout, []Layout{List, Matrix}))
	if err != nil {
		return nil, err
	}
	w := &writing{WriteOptions: o, entry: formats.Named(string(cmp.Or(o.Format, OutputFormatOf(o.Name))))}
	w.forFormat = format.WriteOptions{Dialect: dialect, Sheet: o.Sheet, Warn: w.warn, Retype: w.retype}
	if o.Types != nil {
		if w.types, err = o.Types.checked(); err != nil {
			return nil, err
		}
	}
	if dialect.Encoding != nil && dialect.Encoding != unicode.UTF8 {
		return nil, w.refuse("files are written in UTF-8 only")
	}
	if w.entry == nil || !w.entry.CanWrite() {
		return nil, fault.Error(flow.CodeWrongFormat, o.Name, 0,
			"the extension %s names no format; use %s", phrase.Quote(formats.Extension(o.Name)), usualExtensions())
	}
	return w, nil
}

func usualExtensions() string {
	var usual []string
	for _, e := range formats.Where((*format.Entry).CanWrite) {
		usual = append(usual, e.Extensions[:min(1, len(e.Extensions))]...)
	}
	return anyOf(usual)
}

func (w *writing) warn(message string, args ...any) {
	w.warnings = append(w.warnings, fault.New(flow.CodeLossyOutput, w.Name, 0, message, args...))
}

func (w *writing) refuse(message string, args ...any) error {
	return fault.Error(flow.CodeUnwritable, w.Name, 0, message, args...)
}

// checkOutput refuses an output that lacks what the table needs.
func (w *writing) checkOutput() error {
	switch net, solution := w.Network, w.Solution; {
	case net == nil:
		return errors.New("there is no network to write")
	case solution != nil && solution.Status != flow.Infeasible && solution.Flow.Len() != net.NumArcs():
		return errors.New("the solution to write does not belong to the network")
	case solution == nil && (w.Table == Cut || w.Table == Paths || w.Table == Costs):
		return w.refuse("the table %q needs a solution; solve the network first", w.Table)
	}
	return nil
}

func (w *writing) prepare() (content, error) {
	solution := w.Solution
	if w.entry.IsForSolutions && solution == nil && w.Format == "" {
		w.entry = formats.Named(string(NodeLink)) // the other meaning of .json
	}
	isOfArcs := w.Table == "" || w.Table == Arcs
	switch err := w.checkOutput(); {
	case !isOfArcs && !holdsTable(w.entry):
		return nil, w.refuse("the table %q can be written as %s", w.Table, tableTitles())
	case err != nil:
		return nil, err
	case solution == nil && w.entry.IsForSolutions:
		return nil, w.refuse("there is no solution to write; solve the network first")
	case w.Layout == Matrix && (!holdsTable(w.entry) || !isOfArcs):
		return nil, w.refuse("a matrix is the table of arcs, as %s", tableTitles())
	case w.Layout != Matrix && holdsTable(w.entry) && (w.Table != "" || w.entry.WriteNetwork == nil):
		return w.part()
	case solution != nil && solution.Status != flow.Optimal && !w.entry.IsForSolutions:
		return nil, w.noFlows()
	case w.Layout == Matrix:
		return w.matrix()
	}
	result := format.Result{Network: w.Network, Solution: solution, Explanation: w.Explanation, Routes: w.routes()}
	return func(out *bufio.Writer) error { return w.entry.WriteNetwork(out, result, w.forFormat) }, nil
}

func (w *writing) noFlows() error {
	name := phrase.Printable(cmp.Or(w.Name, "the table"))
	return fmt.Errorf("%s was not written: the problem is %s, so %w", name, w.Solution.Status, ErrNoFlows)
}

func (w *writing) table(t format.Table) content {
	t.Network = w.Network
	return func(out *bufio.Writer) error {
		if err := w.retype(&t.View); err != nil {
			return err
		}
		return w.entry.WriteTable(out, t, w.forFormat)
	}
}
