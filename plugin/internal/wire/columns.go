package wire

import (
	"errors"
	"fmt"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin/internal/protocol"
)

// Text makes any text fit for a string field, which has to be UTF-8.
func Text[T ~string](text T) string { return strings.ToValidUTF8(string(text), "\uFFFD") }

// Counters returns a copy that is fit for a message.
func Counters(counters map[string]int64) map[string]int64 {
	fit := make(map[string]int64, len(counters))
	for name, count := range counters {
		fit[Text(name)] = count
	}
	return fit
}

func (r *Reader) number(text string) (x exact.Number) {
	if text == "" {
		return x
	}
	if err := x.UnmarshalText([]byte(text)); err != nil {
		r.fail(fmt.Errorf("%s: %w", phrase.Quote(text), err))
		return exact.Number{}
	}
	return x
}

func (w *Writer) numbers(c *exact.Column) *protocol.Numbers {
	p := c.Parts()
	if p.Len == 0 {
		return nil
	}
	if p.Low == nil {
		return &protocol.Numbers{Count: uint64(p.Len), Fill: p.Fill.String()}
	}
	var rare flow.Texts
	for _, x := range p.Rare {
		rare.Append(x.String())
	}
	return &protocol.Numbers{Count: uint64(p.Len), Exponent: int32(p.Exponent), Low: Blob(w, p.Low), High: Blob(w, p.High), Rare: w.texts(&rare)}
}

func (r *Reader) numbers(m *protocol.Numbers) exact.Column {
	if m == nil {
		return exact.Column{}
	}
	if m.Count >= flow.MaxSize || m.Rare.GetNumbered() != 0 {
		r.fail(errors.New("a column of numbers is too long"))
		return exact.Column{}
	}
	p := exact.Parts{Len: int(m.Count), Fill: r.number(m.Fill), Exponent: int(m.Exponent), Low: Array[int64](r, m.Low), High: Array[int64](r, m.High)}
	rare := r.texts(m.Rare)
	for i := range rare.Len() {
		p.Rare = append(p.Rare, r.number(rare.At(i)))
	}
	column, err := exact.FromParts(p)
	r.fail(err)
	return column
}

func (w *Writer) texts(t *flow.Texts) *protocol.Texts {
	if t.Len() == 0 {
		return nil
	}
	numbered, data, ends := t.Parts()
	return &protocol.Texts{Numbered: uint64(numbered), Data: Blob(w, data), Ends: Blob(w, ends)}
}

func (r *Reader) texts(m *protocol.Texts) flow.Texts {
	// Most stages read no texts, so their bytes are left to be paged in on demand.
	texts, err := flow.TextsFromParts(int(m.GetNumbered()), r.bytes(m.GetData(), false), Array[int64](r, m.GetEnds()))
	r.fail(err)
	return texts
}

func (w *Writer) table(t *flow.Table) *protocol.Table {
	lines := make([]int64, 0, 2*len(t.Lines))
	for _, run := range t.Lines {
		lines = append(lines, int64(run.Row), int64(run.Line))
	}
	m := &protocol.Table{File: []byte(t.File), Lines: Blob(w, lines)}
	for i := range t.Columns {
		c := &t.Columns[i]
		m.Columns = append(m.Columns, &protocol.Column{Name: []byte(c.Name), Role: Text(c.Role), Kind: Text(c.Kind), Cells: w.texts(&c.Cells)})
	}
	return m
}

func (r *Reader) table(m *protocol.Table) flow.Table {
	t := flow.Table{File: string(m.GetFile())}
	lines := Array[int64](r, m.GetLines())
	if len(lines)%2 != 0 {
		r.fail(errors.New("the lines of a table do not come in pairs"))
	}
	for ; len(lines) >= 2; lines = lines[2:] {
		t.Lines = append(t.Lines, flow.LineRun{Row: int(lines[0]), Line: int(lines[1])})
	}
	for _, c := range m.GetColumns() {
		t.Columns = append(t.Columns, flow.Column{Name: string(c.GetName()), Role: flow.Role(c.GetRole()), Kind: flow.Kind(c.GetKind()), Cells: r.texts(c.GetCells())})
	}
	return t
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
