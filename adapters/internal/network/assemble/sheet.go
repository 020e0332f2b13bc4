package assemble

import (
	"cmp"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/chunk"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// sheet is one table as it is being read.
type sheet struct {
	rows    *table.Rows
	binding *roles.Binding
	names   *registry
	columns []*column
	plan    chunk.Plan

	count  int
	places flow.Table
	marks  marks
	faults []flow.Fault
}

// piece is one batch of rows on its way into a sheet.
type piece struct {
	table.Batch
	columns []parsedColumn
	marks   marks
}

func (a *assembly) newSheet(rows *table.Rows, scheme *roles.Scheme, chosen map[string]string, names *registry) (*sheet, error) {
	a.Warnings = append(a.Warnings, rows.Warnings...)
	s := &sheet{
		rows: rows, names: names, binding: a.bind(rows, scheme, chosen),
		plan: chunk.Plan{Likely: rows.Likely}, places: flow.Table{File: rows.File},
	}
	for _, message := range s.binding.Faults {
		s.faults = append(s.faults, fault.New(rows.File, rows.Line, "%s", message))
	}
	for _, doubt := range s.binding.Doubts(chosen) {
		a.warn(rows.File, rows.Line, "%s", doubt)
	}
	for i, meaning := range s.binding.Meanings {
		c := &column{sheet: s, index: i, meaning: meaning}
		if rows.Kinds != nil {
			c.kind = rows.Kinds[i]
		}
		if meaning != nil {
			a.Used[meaning.Key], rows.Needed = rows.Names[i], i+1
			c.chooseBlank(a.options.Defaults)
		}
		s.columns = append(s.columns, c)
	}
	return s, fault.Join(s.faults)
}

func (s *sheet) read() error {
	if err := chunk.InOrder(func(p *piece) error { return s.rows.Load(&p.Batch) }, s.parse, s.join); err != nil {
		return err
	}
	return fault.Join(s.faults)
}

// parse does the part of the work that needs no other batch.
func (s *sheet) parse(p *piece) {
	if s.rows.Split != nil {
		s.rows.Split(&p.Batch)
	}
	if p.marks = (marks{}); p.columns == nil {
		p.columns = make([]parsedColumn, len(s.columns))
	}
	for _, c := range s.columns {
		c.parse(p, &p.columns[c.index])
	}
}

func (s *sheet) join(p *piece) error {
	slices.SortStableFunc(p.Faults, func(a, b flow.Fault) int { return cmp.Compare(a.Place.Line, b.Place.Line) })
	if s.faults = append(s.faults, p.Faults...); len(s.faults) > fault.Most {
		return fault.Join(s.faults)
	}
	if len(s.faults) > 0 {
		return nil // read on for more faults, and keep nothing
	}
	if s.count+len(p.Lines) >= flow.MaxSize || s.names.table.Len()+2*len(p.Lines) >= flow.MaxSize {
		return fault.Error(s.rows.File, 0, "reaches the limit of a billion nodes or arcs")
	}
	for i, line := range p.Lines {
		if i == 0 || line != p.Lines[i-1]+1 {
			s.places.SetLine(s.count+i, line)
		}
	}
	if s.binding.Scheme == &roles.Arcs {
		s.joinEnds(p)
	} else {
		s.joinIDs(p)
	}
	s.names.table.Publish()
	for _, c := range s.columns {
		c.join(p, &p.columns[c.index])
	}
	s.marks.join(&p.marks)
	s.count += len(p.Lines)
	return nil
}

func (s *sheet) column(role flow.Role) *column {
	if i := s.binding.Column(role); i >= 0 {
		return s.columns[i]
	}
	return nil
}

// describe returns the table as the network keeps it. Columns with neither a name nor a cell are left out.
func (s *sheet) describe() flow.Table {
	described := s.places
	for _, c := range s.columns {
		column := flow.Column{Name: c.name(), Role: c.role()}
		switch {
		case c.role() == flow.RoleID && c.kind == flow.KindNumber:
			column.Kind = c.kind // so that ids which were numbers are written as numbers
		case c.role() != "":
		case c.name() == "" && len(c.data) == 0:
			continue
		default:
			column.Kind, column.Cells = c.cells()
		}
		described.Columns = append(described.Columns, column)
	}
	return described
}

// cells returns a column without a role. One that holds only numbers is of that kind, if the format has no types.
func (c *column) cells() (flow.Kind, flow.Texts) {
	texts, _ := flow.TextsFromParts(0, slices.Clip(c.data), slices.Clip(c.ends)) // they fit, by construction
	if c.sheet.rows.Kinds != nil || len(c.data) == 0 {
		return c.kind, texts
	}
	view := table.Column{Cell: texts.AppendTo}
	switch {
	case view.Every(texts.Len(), numeral.IsCanonical):
		return flow.KindNumber, texts
	case view.Every(texts.Len(), table.IsBool):
		return flow.KindBool, texts
	}
	return flow.KindText, texts
}
