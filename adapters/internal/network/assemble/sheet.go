package assemble

import (
	"cmp"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/table/gather"
	"github.com/penstock-flow/penstock/adapters/internal/textio/chunk"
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

func (a *assembly) newSheet(
	rows *table.Rows, scheme *roles.Scheme, chosen map[string]string, names *registry,
) (*sheet, error) {
	a.Warnings = append(a.Warnings, rows.Warnings...)
	s := &sheet{
		rows: rows, names: names, binding: a.bind(rows, scheme, chosen),
		plan: chunk.Plan{Likely: rows.Likely}, places: gather.Places(rows),
	}
	s.faults = placedAt(rows.Header(), s.binding.Faults)
	a.Warnings = append(a.Warnings, placedAt(rows.Header(), s.binding.Warnings(chosen))...)
	for i, meaning := range s.binding.Meanings {
		c := &column{sheet: s, index: i, meaning: meaning, cells: gather.NewColumn(rows, i)}
		if meaning != nil {
			a.Used[meaning.Key], rows.Needed = rows.Names[i], i+1
			c.chooseBlank(a.options.Defaults)
		}
		s.columns = append(s.columns, c)
	}
	return s, fault.Join(s.faults)
}

func placedAt(place flow.Place, faults []flow.Fault) []flow.Fault {
	for i := range faults {
		faults[i].Place = place
	}
	return faults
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
	p.marks = marks{}
	if p.columns == nil {
		p.columns = make([]parsedColumn, len(s.columns))
	}
	for _, c := range s.columns {
		c.parse(p, &p.columns[c.index])
	}
}

func (s *sheet) join(p *piece) error {
	slices.SortStableFunc(p.Faults, func(a, b flow.Fault) int { return cmp.Compare(a.Place.Line, b.Place.Line) })
	s.faults = append(s.faults, p.Faults...)
	if len(s.faults) > fault.Most {
		return fault.Join(s.faults)
	}
	if len(s.faults) > 0 {
		return nil // read on for more faults, and keep nothing
	}
	if s.count+len(p.Lines) >= flow.MaxSize || s.names.table.Len()+2*len(p.Lines) >= flow.MaxSize {
		return fault.Error(flow.CodeLimit, s.rows.File, 0, "reaches the limit of a billion nodes or arcs")
	}
	gather.AddPlaces(&s.places, s.rows, &p.Batch, s.count)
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
		switch {
		case c.role() != "":
			column := flow.Column{Name: c.name(), Role: c.role(), Blank: c.spelling.blank, Quoted: c.spelling.quoted}
			if s.rows.Types != nil {
				column.SetType(s.rows.Types[c.index])
				column.Zone = s.rows.Zones[c.name()]
			}
			described.Columns = append(described.Columns, column)
		case c.name() != "" || !c.cells.IsBlank():
			described.Columns = append(described.Columns, c.cells.Finish())
		}
	}
	return described
}
