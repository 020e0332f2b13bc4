package wire

import (
	"errors"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin/internal/protocol"
)

// Table encodes a table that is a value of its own. Nil stays nil.
func (w *Writer) Table(t *flow.Table) *protocol.Table {
	if t == nil {
		return nil
	}
	return w.table(t)
}

// Table decodes a table that is a value of its own. Nil stays nil.
func (r *Reader) Table(m *protocol.Table) *flow.Table {
	if m == nil {
		return nil
	}
	return new(r.table(m))
}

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
		Usage: Text(c.Usage), DecimalMark: Text(c.DecimalMark),
	}
	for _, o := range c.Origins {
		origin := &protocol.Origin{Cell: []byte(o.Cell), File: []byte(o.Place.File), Line: int64(o.Place.Line)}
		m.Origins = append(m.Origins, origin)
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
		Zone: m.GetZone(), DecimalComma: m.GetDecimalComma(), Usage: flow.Usage(m.GetUsage()),
		DecimalMark: flow.DecimalMark(m.GetDecimalMark()),
	}
	for _, o := range m.GetOrigins() {
		place := flow.Place{File: string(o.GetFile()), Line: int(o.GetLine())}
		c.Origins = append(c.Origins, flow.Origin{Cell: string(o.GetCell()), Place: place})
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

// needsRowFiles reports whether a run is one that pairs of row and line cannot express.
func needsRowFiles(run flow.LineRun) bool { return run.File != "" || run.OneLine }

// ownLines encodes the runs as pairs. One that needs more gets no line,
// so that a plugin that knows only the pairs never names a wrong one.
func (w *Writer) ownLines(runs []flow.LineRun) *protocol.Blob {
	pairs := make([]int64, 0, 2*len(runs))
	for _, run := range runs {
		if needsRowFiles(run) {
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
	runs = slices.Grow(runs, len(pairs)/2)
	for pair := range slices.Chunk(pairs, 2) {
		runs = append(runs, flow.LineRun{Row: int(pair[0]), Line: int(pair[1])})
	}
	return runs
}

// rowFiles returns nil if the pairs say all.
func (w *Writer) rowFiles(runs []flow.LineRun) *protocol.RowFiles {
	if !slices.ContainsFunc(runs, needsRowFiles) {
		return nil
	}
	m, indexOf := &protocol.RowFiles{}, map[string]int{}
	quadruples := make([]int64, 0, 4*len(runs))
	for _, run := range runs {
		index, listed := indexOf[run.File]
		if !listed {
			index = len(m.Names)
			indexOf[run.File] = index
			m.Names = append(m.Names, []byte(run.File))
		}
		step := int64(1)
		if run.OneLine {
			step = 0
		}
		quadruples = append(quadruples, int64(run.Row), int64(run.Line), int64(index), step)
	}
	m.Lines = Blob(w, quadruples)
	return m
}

func (r *Reader) rowFiles(m *protocol.RowFiles) (runs []flow.LineRun) {
	names := make([]string, len(m.Names))
	for i, name := range m.Names {
		names[i] = string(name)
	}
	for run := range slices.Chunk(Array[int64](r, m.Lines), 4) {
		if len(run) < 4 || run[2] < 0 || run[2] >= int64(len(names)) {
			r.fail(errors.New("the lines of a table do not fit its list of files"))
			return nil
		}
		runs = append(runs,
			flow.LineRun{Row: int(run[0]), Line: int(run[1]), File: names[run[2]], OneLine: run[3] == 0})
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
