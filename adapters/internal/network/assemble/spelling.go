package assemble

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/jsontext"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// spelling is what the network's own fields cannot say of a column with a role.
// It lets an output have the column as the input did.
type spelling struct {
	blank    []bool
	quoted   flow.Texts
	isQuoted map[string]bool
}

// noteSpelling looks through a piece that is about to join the sheet.
func (c *column) noteSpelling(p *piece, parsed *parsedColumn) {
	switch types := c.sheet.rows.Types; {
	case c.isNumeric() && parsed.blanks > 0 && !c.hasDefault, c.role() == flow.RoleUndirected:
		c.noteBlanks(p)
	case c.isID() && types != nil && types[c.index] == flow.TypeJSON:
		c.noteQuotedIDs(p)
	}
}

func (c *column) noteBlanks(p *piece) {
	marks, width := c.spelling.blank, len(c.sheet.columns)
	for row := range p.Lines {
		text := p.Cell(row*width + c.index)
		if len(text) == 0 || table.MayHaveStraySpace(text) && len(table.Trim(text)) == 0 {
			marks = append(marks, make([]bool, c.sheet.count+row-len(marks))...)
			marks = append(marks, true)
		}
	}
	c.spelling.blank = marks
}

func (c *column) noteQuotedIDs(p *piece) {
	s := &c.spelling
	if s.isQuoted == nil {
		s.isQuoted = map[string]bool{}
	}
	for cell := c.index; cell < len(p.Cells); cell += len(c.sheet.columns) {
		if id := p.Cell(cell); p.Type(cell) == table.Text && jsontext.IsLiteral(id) && !s.isQuoted[string(id)] {
			s.isQuoted[string(id)] = true
			s.quoted.Append(string(id))
		}
	}
}

// overlayBlanks returns the marks of a column of the nodes whose listed rows come from another table.
func overlayBlanks(own, given *flow.Column, rowOf []int32) []bool {
	marks := make([]bool, len(rowOf))
	for v, row := range rowOf {
		if row >= 0 {
			marks[v] = given.IsBlank(int(row))
		} else {
			marks[v] = own.IsBlank(v)
		}
	}
	if !slices.Contains(marks, true) {
		return nil
	}
	return marks
}
