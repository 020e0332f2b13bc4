package assemble

import (
	"cmp"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/network/matrix"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/ascii"
	"github.com/penstock-flow/penstock/adapters/internal/textio/chunk"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// findMatrix returns nil unless the table is to be read as a matrix.
func (a *assembly) findMatrix(rows *table.Rows) (*matrix.Shape, error) {
	o := &a.options
	isAsked := o.Layout == "matrix"
	switch {
	case isAsked && (rows.Keys > 0 || len(o.Header) > 0):
		return nil, rows.Header().Fault(flow.CodeBadOption, "%s is for a plain table, and does not go with %s",
			option.Matrix, option.Header).Err()
	case isAsked:
	case o.Layout == "list" || rows.Keys > 0 || len(o.Header) > 0 || o.Columns["from"] != "" || o.Columns["to"] != "":
		return nil, nil
	case len(rows.Names) < 2 || namesItsEnds(rows.Names):
		return nil, nil
	}
	shape, evidence := matrix.Find(rows, isAsked, o.Ignore)
	if !isAsked && evidence < a.evidenceNeeded(rows.Names) {
		return nil, nil
	}
	return &shape, nil
}

// namesItsEnds reports whether a header has both ends of an arc under names that mean nothing else.
func namesItsEnds(header []string) bool {
	binding := roles.Arcs.Bind(header, 0, nil)
	from, to := binding.Column(flow.RoleFrom), binding.Column(flow.RoleTo)
	return from >= 0 && to >= 0 && !binding.IsGuess(from, nil) && !binding.IsGuess(to, nil)
}

// evidenceNeeded is more where the header could be that of a list, as with the labels
// "u" and "v". It is less for an assignment, which most often comes as a matrix.
func (a *assembly) evidenceNeeded(header []string) matrix.Evidence {
	switch couldBeList := roles.Arcs.Judge(header, a.options.Columns) > 0; {
	case couldBeList && a.options.Assign:
		return matrix.NamedRows
	case couldBeList:
		return matrix.SameLabels
	case a.options.Assign:
		return matrix.OnlyNumbers
	}
	return matrix.Likely
}

// matrixSheet is a matrix as it is being read. Its cells that are arcs form a sheet of one column.
type matrixSheet struct {
	matrix.Shape
	rows    *table.Rows
	cells   *sheet
	options *Options
	// cellColumns are the table's columns that hold cells, and sideMargins those that hold margins.
	cellColumns, sideMargins []int

	// rowLabels is empty if the rows have none. rowLines has an entry for each row that is no margin.
	rowLabels flow.Texts
	rowLines  []int
	// from and to count the rows and the cellColumns, until the nodes are numbered.
	from, to []int32
	margins  []margin
	// ignored has the labels of the rows and columns that the user has said to ignore.
	ignored []string
}

// matrixPiece is one batch of a matrix's rows.
type matrixPiece struct {
	table.Batch
	// arcs has the cells that are arcs, to has the column of each, and ends says where each row's arcs end.
	arcs piece
	to   []int32
	ends []int
}

// adoptMatrix reads a matrix, and then applies its margins and any table of nodes.
func (a *assembly) adoptMatrix(document *table.Document, shape *matrix.Shape, nodes *table.Rows) (*Result, error) {
	rows := document.Arcs
	a.Warnings = append(a.Warnings, rows.Warnings...)
	for _, m := range roles.Arcs.Meanings {
		if name := a.options.Columns[m.Key]; name != "" {
			return nil, rows.Header().Fault(flow.CodeBadOption,
				"%s does not apply to a matrix; for a list of arcs, say %s",
				option.Column(m.Key, name), option.List).Err()
		}
	}
	m := a.newMatrixSheet(rows, *shape)
	err := chunk.InOrder(func(p *matrixPiece) error { return rows.Next(&p.Batch) }, m.parse, m.join)
	if err := cmp.Or(err, fault.Join(m.cells.faults)); err != nil {
		return nil, err
	}
	if err := m.cells.settleMark(a.options.Decimal, numeral.NoMark); err != nil {
		return nil, err
	}
	if err := a.takeMatrix(m); err != nil {
		return nil, err
	}
	a.ignoredLabels = m.ignored
	a.warnOfMatrix(m)
	if len(document.UnreadSheets) > 0 {
		a.warn(flow.CodeUnusedData, a.arcsFile(), "only one matrix is read, so the sheet %s plays no part; "+
			"limits on arcs belong in a list of arcs, and %s chooses a sheet",
			phrase.Quote(document.UnreadSheets[0]), option.Sheet)
	}
	if err := a.applyMargins(m); err != nil {
		return nil, err
	}
	a.adoptProblem(document.Settings)
	return a.finish(cmp.Or(nodes, document.Nodes))
}

func (a *assembly) newMatrixSheet(rows *table.Rows, shape matrix.Shape) *matrixSheet {
	m := &matrixSheet{Shape: shape, rows: rows, options: &a.options}
	useLabels(rows, shape)
	for i, name := range rows.Names {
		switch key, isMargin := matrix.Margin(name, a.options.Columns); {
		case i == shape.LabelColumn || i < shape.FirstColumn:
		case matrix.IsIgnored(name, a.options.Ignore):
			m.ignored = append(m.ignored, name)
		case isMargin:
			m.sideMargins = append(m.sideMargins, i)
			m.margins = append(m.margins, margin{heading: name, key: key, ofRows: true, line: rows.Line})
		default:
			m.cellColumns = append(m.cellColumns, i)
		}
	}
	role := a.options.CellRole
	meaning := &roles.Arcs.Meanings[slices.IndexFunc(roles.Arcs.Meanings,
		func(m roles.Meaning) bool { return m.Role == role })]
	cellRows := *rows
	cellRows.Names = []string{string(role)}
	m.cells = &sheet{
		rows: &cellRows, binding: &roles.Binding{Scheme: &roles.Arcs}, places: flow.Table{File: rows.File},
		plan: chunk.Plan{Likely: rows.Likely * len(m.cellColumns)},
	}
	m.cells.columns = []*column{{sheet: m.cells, meaning: meaning}}
	return m
}

// useLabels makes the labels of a matrix the names of its table's columns.
func useLabels(rows *table.Rows, shape matrix.Shape) {
	if shape.HasHeader {
		rows.Names, rows.Line = shape.Labels, cmp.Or(shape.LabelsLine, rows.Line)
	} else {
		rows.ReplaceHeader(shape.Labels)
	}
}

func (m *matrixSheet) labelOf(p *matrixPiece, row int) string {
	if m.LabelColumn < 0 {
		return ""
	}
	return string(p.Cell(row*len(m.rows.Names) + m.LabelColumn))
}

// parse picks out the cells that are arcs, and reads their numbers.
func (m *matrixSheet) parse(p *matrixPiece) {
	m.rows.Complete(&p.Batch)
	if m.LabelsLine != 0 {
		p.KeepRows(len(m.rows.Names), func(row int) bool { return p.Lines[row] != m.LabelsLine })
	}
	arcs := &p.arcs
	arcs.Reset()
	arcs.Data, arcs.Faults, p.to, p.ends = p.Data, p.Faults, p.to[:0], p.ends[:0]
	for row := range p.Lines {
		label := m.labelOf(p, row)
		_, isMargin := matrix.Margin(label, m.options.Columns)
		if !isMargin && !matrix.IsIgnored(label, m.options.Ignore) {
			m.pickArcs(p, row)
		}
		p.ends = append(p.ends, len(p.to))
	}
	arcs.labelOf = func(arc int) string {
		return " in the column " + phrase.Quote(m.rows.Names[m.cellColumns[p.to[arc]]])
	}
	m.cells.parseColumns(arcs)
}

func (m *matrixSheet) pickArcs(p *matrixPiece, row int) {
	first, arcs := row*len(m.rows.Names), &p.arcs
	for to, column := range m.cellColumns {
		if m.isNoArc(p.Cell(first + column)) {
			continue
		}
		p.to = append(p.to, int32(to))
		arcs.Cells, arcs.Lines = append(arcs.Cells, p.Cells[first+column]), append(arcs.Lines, p.Lines[row])
		if len(p.Types) > 0 {
			arcs.Types = append(arcs.Types, p.Types[first+column])
		}
	}
}

// isNoArc reports whether a cell is a blank, a dash, a capacity of 0 or a cost that forbids.
func (m *matrixSheet) isNoArc(cell []byte) bool {
	isCapacity := m.options.CellRole == flow.RoleCapacity
	if len(cell) > 0 && ascii.IsDigit(cell[0]) && (cell[0] != '0' || !isCapacity) {
		return false
	}
	if matrix.IsAbsent(cell) {
		return true
	}
	x, _, _, err := numeral.ParseAmount(cell)
	if isCapacity {
		return err == nil && x.IsZero()
	}
	return err == nil && forbids(x, m.options.Maximize)
}

func (m *matrixSheet) join(p *matrixPiece) error {
	s := m.cells
	if isSound, err := s.admit(&p.arcs, len(m.rowLines)+len(p.Lines)+len(m.cellColumns)); !isSound {
		return err
	}
	s.warnings = fault.AppendFew(s.warnings, p.Warnings)
	m.to, m.from = chunk.Append(m.to, p.to, s.plan), chunk.Reserve(m.from, len(p.to), s.plan)
	for row, line := range p.Lines {
		label := m.labelOf(p, row)
		if matrix.IsIgnored(label, m.options.Ignore) {
			m.ignored = append(m.ignored, label)
			continue
		}
		if key, isMargin := matrix.Margin(label, m.options.Columns); isMargin {
			m.margins = append(m.margins, m.marginInRow(p, row, label, key))
			continue
		}
		if end := s.count + p.ends[row]; len(m.from) < end {
			place := m.rows.Place(line)
			run := flow.LineRun{Row: len(m.from), Line: place.Line, OneLine: true}
			if place.File != s.places.File {
				run.File = place.File
			}
			s.places.Lines = append(s.places.Lines, run)
			for len(m.from) < end {
				m.from = append(m.from, int32(len(m.rowLines)))
			}
		}
		if m.LabelColumn >= 0 {
			m.rowLabels.Append(label)
		}
		m.rowLines = append(m.rowLines, line)
		for i, column := range m.sideMargins {
			m.margins[i].add(&p.Batch, row*len(m.rows.Names)+column)
		}
	}
	s.columns[0].join(&p.arcs, &p.arcs.columns[0])
	s.marks.join(&p.arcs.marks)
	s.count += len(p.to)
	return nil
}
