package assemble

import (
	"cmp"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/table/gather"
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
	// chosen has the choices of columns by key, and givenNames counts the names that the user gave for a header.
	chosen     map[string]string
	givenNames int

	count  int
	places flow.Table
	marks  marks
	mark   numeral.Mark // set once it is settled
	// unitsLine is that of a row of units, or 0.
	unitsLine int
	aside     []asideRow

	faults, warnings []flow.Fault
}

// piece is one batch of rows on its way into a sheet.
type piece struct {
	table.Batch
	columns []parsedColumn
	marks   marks
	aside   []asideRow
	// labelOf says which column of a matrix a cell is in. It says nothing for a list.
	labelOf func(row int) string
}

func (a *assembly) newSheet(
	rows *table.Rows, scheme *roles.Scheme, chosen map[string]string, names *registry,
) (*sheet, error) {
	a.Warnings = append(a.Warnings, rows.Warnings...)
	given := a.options.Header
	if scheme == &roles.Nodes {
		given = a.headerOfNodes(rows)
	}
	if err := giveHeader(rows, given, scheme); err != nil {
		return nil, err
	}
	s := &sheet{
		chosen: chosen, givenNames: len(given),
		rows: rows, names: names, binding: a.bind(rows, scheme, chosen),
		plan: chunk.Plan{Likely: rows.Likely}, places: gather.Places(rows),
	}
	s.faults = placedAt(rows.Header(), s.binding.Faults)
	a.Warnings = append(a.Warnings, placedAt(rows.Header(), s.binding.Warnings(chosen, rows.IsAccountedFor))...)
	for i, meaning := range s.binding.Meanings {
		c := &column{sheet: s, index: i, meaning: meaning, cells: gather.NewColumn(rows, i)}
		if rows.Source != nil {
			c.stored = &rows.Source.Columns[i]
		}
		if meaning != nil {
			a.Used[meaning.Key], rows.Needed = rows.Names[i], i+1
			c.chooseBlank(a.options.Defaults)
		}
		s.columns = append(s.columns, c)
	}
	if len(s.faults) > 0 {
		return nil, fault.Join(s.withLayoutHint(s.faults))
	}
	s.findUnitsRow()
	return s, nil
}

func placedAt(place flow.Place, faults []flow.Fault) []flow.Fault {
	for i := range faults {
		faults[i].Place = place
	}
	return faults
}

func (s *sheet) read() error {
	for i := 0; s.rows.Types != nil && i < len(s.columns); i++ {
		s.rows.Wanted = append(s.rows.Wanted, !s.columns[i].keepsCells())
	}
	if err := chunk.InOrder(func(p *piece) error { return s.rows.Next(&p.Batch) }, s.parse, s.join); err != nil {
		return err
	}
	return fault.Join(s.faults)
}

// parse does the part of the work that needs no other batch.
func (s *sheet) parse(p *piece) {
	s.rows.Complete(&p.Batch)
	s.setAside(p)
	p.labelOf = func(int) string { return "" }
	s.parseColumns(p)
}

func (s *sheet) parseColumns(p *piece) {
	p.marks = marks{}
	if p.columns == nil {
		p.columns = make([]parsedColumn, len(s.columns))
	}
	for _, c := range s.columns {
		c.parse(p, &p.columns[c.index])
	}
}

// admit takes a piece's faults, and reports whether its rows are to be kept. After a fault the
// sheet reads on to find more, but keeps nothing. Nodes is the most that there will be with this piece.
func (s *sheet) admit(p *piece, nodes int) (isSound bool, err error) {
	slices.SortStableFunc(p.Faults, func(a, b flow.Fault) int { return cmp.Compare(a.Place.Line, b.Place.Line) })
	// Many rows may have a cell from the same place, which is listed once.
	s.faults = slices.CompactFunc(append(s.faults, p.Faults...), func(a, b flow.Fault) bool {
		return s.rows.Source != nil && a.Place == b.Place && a.Message == b.Message
	})
	if len(s.faults) > fault.Most {
		return false, fault.Join(s.faults)
	}
	if max(s.count+len(p.Lines), nodes) >= flow.MaxSize {
		return false, fault.Error(flow.CodeLimit, s.rows.File, 0, "reaches the limit of a billion nodes or arcs")
	}
	return len(s.faults) == 0, nil
}

func (s *sheet) join(p *piece) error {
	if isSound, err := s.admit(p, s.names.table.Len()+2*len(p.Lines)); !isSound {
		return err
	}
	s.warnings = fault.AppendFew(s.warnings, p.Warnings)
	for _, row := range p.aside {
		row.above += s.count
		s.aside = append(s.aside, row)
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
		case c.meaning != nil && c.meaning.Reverses != "": // its numbers become arcs of their own
		case !c.keepsCells():
			column := flow.Column{Name: c.name(), Role: c.role(), Blank: c.spelling.blank, Quoted: c.spelling.quoted}
			if s.rows.Types != nil {
				column.SetType(s.rows.Types[c.index])
				column.Zone = s.rows.Zones[c.name()]
			}
			described.Columns = append(described.Columns, column)
		case c.name() != "" || !c.cells.IsBlank():
			column := c.cells.Finish()
			if s.binding.IsIgnored(c.index) {
				column.Usage = flow.Ignored
			}
			described.Columns = append(described.Columns, column)
		}
	}
	return described
}

// described returns what [sheet.describe] has made of a column that keeps its cells.
func (s *sheet) described(t *flow.Table, column int) *flow.Column {
	name := s.columns[column].name()
	return &t.Columns[slices.IndexFunc(t.Columns, func(c flow.Column) bool { return c.Role == "" && c.Name == name })]
}
