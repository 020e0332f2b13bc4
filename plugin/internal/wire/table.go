package wire

import (
	"errors"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin/internal/protocol"
)

func (w *Writer) table(t *flow.Table) *protocol.Table {
	m := &protocol.Table{File: []byte(t.File), Lines: w.ownLines(t.Lines), RowFiles: w.rowFiles(t.Lines)}
	for i := range t.Columns {
		m.Columns = append(m.Columns, w.column(&t.Columns[i]))
	}
	return m
}

func (r *Reader) table(m *protocol.Table) flow.Table {
	t := flow.Table{File: string(m.GetFile())}
	if m.GetRowFiles() != nil {
		t.Lines = r.rowFiles(m.RowFiles)
	} else {
		t.Lines = r.ownLines(m.GetLines())
	}
	for _, c := range m.GetColumns() {
		t.Columns = append(t.Columns, r.column(c))
	}
	return t
}

func (w *Writer) column(c *flow.Column) *protocol.Column {
	m := &protocol.Column{
		Name: []byte(c.Name), Role: Text(c.Role), Kind: Text(c.Kind), Cells: w.texts(&c.Cells),
		Blank: Blob(w, c.Blank), Quoted: w.texts(&c.Quoted), Zone: Text(c.Zone), DecimalComma: c.DecimalComma,
	}
	if untyped := (flow.Column{Kind: c.Kind}); c.Type() != untyped.Type() {
		m.Type = Text(c.Type())
	}
	return m
}

func (r *Reader) column(m *protocol.Column) flow.Column {
	c := flow.Column{
		Name: string(m.GetName()), Role: flow.Role(m.GetRole()), Kind: flow.Kind(m.GetKind()),
		Cells: r.texts(m.GetCells()), Blank: r.bools(m.GetBlank()), Quoted: r.texts(m.GetQuoted()),
		Zone: m.GetZone(), DecimalComma: m.GetDecimalComma(),
	}
	if t := flow.Type(m.GetType()); isKnownType(t) && t.Kind() == c.Kind {
		c.SetType(t)
	}
	return c
}

func isKnownType(t flow.Type) bool {
	_, _, isDecimal := t.Digits()
	return isDecimal || slices.Contains(flow.Types(), t)
}

// ownLines encodes the lines of the table's own file. A row of another file gets
// no line, so that a plugin that knows nothing of those never names a wrong one.
func (w *Writer) ownLines(runs []flow.LineRun) *protocol.Blob {
	pairs := make([]int64, 0, 2*len(runs))
	for _, run := range runs {
		if run.File != "" {
			run.Line = 0
		}
		pairs = append(pairs, int64(run.Row), int64(run.Line))
	}
	return Blob(w, pairs)
}

func (r *Reader) ownLines(b *protocol.Blob) (runs []flow.LineRun) {
	pairs := Array[int64](r, b)
	if len(pairs)%2 != 0 {
		r.fail(errors.New("the lines of a table do not come in pairs"))
		return nil
	}
	for pair := range slices.Chunk(pairs, 2) {
		runs = append(runs, flow.LineRun{Row: int(pair[0]), Line: int(pair[1])})
	}
	return runs
}

// rowFiles returns nil if all rows come from the table's own file.
func (w *Writer) rowFiles(runs []flow.LineRun) *protocol.RowFiles {
	if !slices.ContainsFunc(runs, func(run flow.LineRun) bool { return run.File != "" }) {
		return nil
	}
	m, indexOf := &protocol.RowFiles{}, map[string]int{}
	triples := make([]int64, 0, 3*len(runs))
	for _, run := range runs {
		index, listed := indexOf[run.File]
		if !listed {
			index = len(m.Names)
			indexOf[run.File] = index
			m.Names = append(m.Names, []byte(run.File))
		}
		triples = append(triples, int64(run.Row), int64(run.Line), int64(index))
	}
	m.Lines = Blob(w, triples)
	return m
}

func (r *Reader) rowFiles(m *protocol.RowFiles) (runs []flow.LineRun) {
	names := make([]string, len(m.Names))
	for i, name := range m.Names {
		names[i] = string(name)
	}
	for triple := range slices.Chunk(Array[int64](r, m.Lines), 3) {
		if len(triple) < 3 || triple[2] < 0 || triple[2] >= int64(len(names)) {
			r.fail(errors.New("the lines of a table do not fit its list of files"))
			return nil
		}
		runs = append(runs, flow.LineRun{Row: int(triple[0]), Line: int(triple[1]), File: names[triple[2]]})
	}
	return runs
}

// Tables encodes named tables.
func (w *Writer) Tables(tables map[string]flow.Table) map[string]*protocol.Table {
	if len(tables) == 0 {
		return nil
	}
	m := map[string]*protocol.Table{}
	for name, t := range tables {
		m[Text(name)] = w.table(&t)
	}
	return m
}

// Tables decodes named tables.
func (r *Reader) Tables(m map[string]*protocol.Table) map[string]flow.Table {
	if len(m) == 0 {
		return nil
	}
	tables := map[string]flow.Table{}
	for name, t := range m {
		tables[name] = r.table(t)
	}
	return tables
}
