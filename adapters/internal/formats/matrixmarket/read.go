package matrixmarket

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/network/matrix"
	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/lines"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// entry is the place of a value, counting from 1.
type entry struct {
	row, column int32
	line        int
}

type reader struct {
	*lines.Scanner
	header
	file    string
	options format.ReadOptions
	arcs    *table.Collector
	// listed has the entries of a matrix in coordinates. Those of an array follow from next.
	listed   []entry
	next     entry
	found    int64
	warnings []flow.Fault
	// links counts the arcs that are no loops, and freeLinks those of them whose value is 0.
	links, freeLinks int

	words [][]byte
	text  []byte
}

func read(in *stream.Input, options format.ReadOptions) (*table.Document, error) {
	r := &reader{Scanner: lines.NewScanner(in), file: in.Name, options: options}
	if r.Next() {
		r.readBanner(r.Scanner)
	}
	r.arcs = table.NewCollector(r.columnNames()...)
	for r.Next() {
		switch {
		case r.Text[0] == '%':
		case r.sizeLine == 0:
			r.readSizes(r.Scanner)
			r.next = entry{row: int32(r.firstRowOf(1)), column: 1}
		case r.isArray:
			r.readValues()
		default:
			r.readEntry()
		}
	}
	if err := cmp.Or(r.Err(), r.checkCount(), r.checkRepeats()); err != nil {
		return nil, err
	}
	document, err := table.GraphDocument(in.Name, r.arcs, r.nodes(), flow.TypeText, in.CheckGrowth)
	if err != nil {
		return nil, err
	}
	// An array has to give every cell, so its zeros may stand for no arc.
	if r.isArray && matrix.HasManyZeros(r.freeLinks, r.links, int(max(r.rows, r.columns))) {
		r.warn(r.sizeLine, "many values are 0, and each is taken as an arc that costs nothing; "+
			"where there is no arc, write inf, or store the matrix in coordinates")
	}
	document.Warnings = r.warnings
	return document, nil
}

func (r *reader) warn(line int, format string, args ...any) {
	r.warnings = append(r.warnings, fault.New(flow.CodeAssumed, r.file, line, format, args...))
}

// columnNames leaves a pattern without values if the user has a default for them.
func (r *reader) columnNames() []string {
	role := string(r.options.CellRole)
	if r.isPattern && r.options.Defaults[role] != "" {
		return []string{"from", "to"}
	}
	if r.isPattern {
		r.warn(r.Line, "a pattern has no values, so each %s is taken as 1; %s settles that",
			role, option.Default(role, "1"))
	}
	return []string{"from", "to", role}
}

// count notes one more entry, and reports whether the header leaves room for it.
func (r *reader) count() bool {
	r.found++
	if r.found > r.entries {
		r.Stop(flow.CodeMalformed, "this entry is one more than the %d that line %d promises", r.entries, r.sizeLine)
	}
	return r.found <= r.entries
}

func (r *reader) checkCount() error {
	switch {
	case r.sizeLine == 0:
		return fault.Error(flow.CodeMalformed, r.file, r.Line, "the file ends before the sizes of its matrix")
	case r.found < r.entries:
		return fault.Error(flow.CodeMalformed, r.file, r.sizeLine,
			"the sizes promise %d entries, but the file ends after %d; is it cut short?", r.entries, r.found)
	}
	return nil
}

// readValues reads a line of an array, which runs down one column after the other.
func (r *reader) readValues() {
	for word := range bytes.FieldsSeq(r.Text) {
		if !r.count() {
			return
		}
		r.add(r.next, word)
		r.next.row++
		if int64(r.next.row) > r.rows {
			r.next.column++
			r.next.row = int32(r.firstRowOf(int64(r.next.column)))
		}
	}
}

func (r *reader) readEntry() {
	r.words = lines.AppendWords(r.words[:0], r.Text)
	form := "ROW COLUMN VALUE"
	if r.isPattern {
		form, r.words = "ROW COLUMN", append(r.words, one)
	}
	if !r.count() {
		return
	}
	if len(r.words) != 3 {
		r.Fail(flow.CodeBadRow, "expected %s, not %s", form, phrase.Quote(string(r.Text)))
		return
	}
	e := entry{r.index(r.words[0], "row", r.rows), r.index(r.words[1], "column", r.columns), r.Line}
	r.listed = append(r.listed, e)
	r.add(e, r.words[2])
}

var one = []byte("1")

func (r *reader) index(word []byte, noun string, size int64) int32 {
	i, ok := numeral.Integer(word)
	if !ok || i < 1 || i > size {
		r.Fail(flow.CodeBadCell, "the %s %s is not one of 1 to %d", noun, phrase.Quote(string(word)), size)
	}
	return int32(i)
}

// add makes an arc of an entry, and another of its mirror image.
func (r *reader) add(e entry, word []byte) {
	if bytes.EqualFold(word, []byte("nan")) {
		return // NumPy's blank
	}
	r.text = append(r.text[:0], word...)
	if at := bytes.IndexAny(r.text, "dD"); at > 0 {
		r.text[at] = 'e' // Fortran's exponent
	}
	value, err := exact.Parse(r.text)
	if err != nil {
		r.Fail(flow.CodeBadCell, "the value %s cannot be read: %v", phrase.Quote(string(word)), err)
		return
	}
	r.addArc(e.row, e.column, value)
	switch {
	case !r.isMirrored || e.row == e.column:
	case r.isSkew:
		r.addArc(e.column, e.row, value.Neg())
	case !r.options.Undirected: // an edge serves both directions already
		r.addArc(e.column, e.row, value)
	}
}

func (r *reader) addArc(row, column int32, value exact.Number) {
	isCapacity := r.options.CellRole == flow.RoleCapacity
	if isCapacity && value.IsZero() || !isCapacity && value.Equal(exact.Inf()) {
		return
	}
	if row != column || !r.isSquare() {
		r.links++
		if value.IsZero() {
			r.freeLinks++
		}
	}
	r.arcs.StartRow(r.Line)
	r.setNode(r.arcs, 0, rowSide, row)
	r.setNode(r.arcs, 1, columnSide, column)
	if len(r.arcs.Names) > 2 {
		r.text = value.Append(r.text[:0])
		r.arcs.Set(2, r.text, table.Number)
	}
}

// checkRepeats looks for two entries in one place. In a symmetric matrix that means
// that both triangles are stored, so that mirroring them would double each arc.
func (r *reader) checkRepeats() error {
	for i := range r.listed {
		if e := &r.listed[i]; r.isMirrored && e.row < e.column {
			e.row, e.column = e.column, e.row
		}
	}
	slices.SortFunc(r.listed, func(a, b entry) int {
		return cmp.Or(cmp.Compare(a.row, b.row), cmp.Compare(a.column, b.column), cmp.Compare(a.line, b.line))
	})
	for i := 1; i < len(r.listed); i++ {
		switch e, earlier := r.listed[i], r.listed[i-1]; {
		case e.row != earlier.row || e.column != earlier.column:
		case r.isMirrored:
			return fault.Error(flow.CodeMalformed, r.file, e.line, "this entry repeats or mirrors that of line %d; "+
				`a symmetric matrix stores one triangle, and one that stores both is "general"`, earlier.line)
		default:
			r.warn(e.line, "this entry is in the place of that of line %d; each such entry is an arc of its own",
				earlier.line)
			return nil
		}
	}
	return nil
}
