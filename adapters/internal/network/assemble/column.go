package assemble

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/network/ids"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/table/gather"
	"github.com/penstock-flow/penstock/adapters/internal/textio/chunk"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// column is one column of a sheet. Which fields it uses depends on its role.
type column struct {
	sheet   *sheet
	index   int
	meaning *roles.Meaning
	// stored is the column in a table in memory, or nil. It may have come from a file of its own.
	stored *flow.Column

	nodes []int32
	flags []bool
	cells gather.Column

	spelling spelling

	builder numeral.Builder
	numbers exact.Column // set once the decimal mark is settled
	// doubtful marks, for each decimal mark, the rows that are a thousand times larger without it.
	doubtful [3]rowSet

	// blank stands for an empty cell, unless blankIsFault. It is the user's if hasDefault.
	blank                    exact.Number
	blankIsFault, hasDefault bool
	blanks, firstBlankLine   int

	currencies currencies
}

// parsedColumn is a column's share of a piece.
type parsedColumn struct {
	keys                   []ids.Key
	nodes                  []int32 // -1 for an id that was not known yet
	flags                  []bool
	cells                  gather.Piece
	run                    numeral.Run
	doubtful               [3][]int32
	blanks, firstBlankLine int
	currencies             currencies
}

func (c *column) name() string { return c.sheet.rows.Names[c.index] }

func (c *column) role() flow.Role {
	if c.meaning == nil {
		return ""
	}
	return c.meaning.Role
}

func (c *column) isID() bool { return c.meaning != nil && c.meaning.IsID() }

func (c *column) isNumeric() bool { return c.meaning != nil && c.meaning.HoldsNumbers() }

// keepsCells reports whether the column stays in the network as it was written.
func (c *column) keepsCells() bool { return c.meaning == nil || c.role() == roles.Directed }

// chooseBlank settles what an empty cell stands for. A missing cost is more likely forgotten than 0.
func (c *column) chooseBlank(defaults map[string]exact.Number) {
	c.blank, c.hasDefault = defaults[c.meaning.Key]
	switch {
	case c.hasDefault:
	case c.role() == roles.ReverseCapacity:
		c.blank = exact.Int(-1) // which is how users say that there is no such direction
	case c.role() == roles.ReverseCost:
		c.blank = exact.Inf() // likewise
	default:
		c.blank, c.blankIsFault = c.meaning.Default, c.role() == flow.RoleCost
	}
}

func (c *column) refuse(code flow.Code, p *piece, row int, format string, args ...any) {
	place := c.sheet.rows.Place(p.Lines[row])
	if c.stored != nil {
		place = c.stored.PlaceOf(string(p.Cell(row*len(c.sheet.columns)+c.index)), place)
	}
	p.Faults = append(p.Faults, place.Fault(code, format, args...))
}

func (c *column) parse(p *piece, out *parsedColumn) {
	switch {
	case c.isID():
		c.parseIDs(p, out)
	case c.isNumeric():
		c.parseNumbers(p, out)
	case c.role() == flow.RoleUndirected:
		c.parseFlags(p, out)
	case c.keepsCells():
		c.cells.Cut(&p.Batch, &out.cells)
	}
	c.checkTypes(p)
}

// checkTypes refuses the cells of a spreadsheet whose text would pass for what it is not.
func (c *column) checkTypes(p *piece) {
	width, isID, isNumeric := len(c.sheet.columns), c.isID(), c.isNumeric()
	if c.stored != nil {
		return
	}
	for cell := c.index; (isID || isNumeric) && cell < len(p.Types); cell += width {
		switch kind := p.Types[cell]; {
		case kind == table.Failed && isID:
			c.refuse(flow.CodeBadCell, p, cell/width, "the %s's %q is %s%s", c.sheet.binding.Scheme.Noun,
				c.meaning.Key, phrase.Quote(string(p.Cell(cell))), formulaHint(p.Cell(cell)))
		case kind == table.Merged && isNumeric:
			c.refuse(flow.CodeBadCell, p, cell/width,
				"the %s is merged with the cell above, so it may be meant for each row or for all together; "+
					"give each row its own", c.title())
		}
	}
}

func (c *column) parseIDs(p *piece, out *parsedColumn) {
	out.keys = slices.Grow(out.keys[:0], len(p.Lines))[:len(p.Lines)]
	known, width, mostFaults := c.sheet.names.table, len(c.sheet.columns), len(p.Faults)+fault.Most
	for row := range out.keys {
		id := p.Cell(row*width + c.index)
		out.keys[row] = known.Key(id)
		if len(id) == 0 && len(p.Faults) <= mostFaults {
			p.Faults = append(p.Faults, c.blankIDFault(p.Row(row, width), p.Lines[row]))
		}
	}
	if c.role() != flow.RoleID {
		out.nodes = slices.Grow(out.nodes[:0], len(p.Lines))[:len(p.Lines)]
		known.FindPublished(out.nodes, out.keys, func(row int) []byte { return p.Cell(row*width + c.index) })
	}
}

func (c *column) blankIDFault(cells []string, line int) flow.Fault {
	return c.sheet.rows.Place(line).Fault(flow.CodeBlankCell, "the %s's %q is blank%s",
		c.sheet.binding.Scheme.Noun, c.meaning.Key, totalsHint(cells...))
}

func (c *column) parseFlags(p *piece, out *parsedColumn) {
	out.flags = out.flags[:0]
	for row := range p.Lines {
		text := table.Trim(p.Cell(row*len(c.sheet.columns) + c.index))
		yes, ok := roles.ParseFlag(text)
		if !ok {
			c.refuse(flow.CodeBadCell, p, row, "%s is %s, which is neither true nor false",
				c.title(), phrase.Quote(string(text)))
		}
		out.flags = append(out.flags, yes)
	}
}

func (c *column) join(p *piece, parsed *parsedColumn) {
	s := c.sheet
	c.noteSpelling(p, parsed)
	switch {
	case c.isNumeric():
		c.builder.Join(&parsed.run, s.plan)
		for mark, rows := range parsed.doubtful {
			for _, row := range rows {
				c.doubtful[mark].add(s.count + int(row))
			}
		}
		if c.blanks == 0 {
			c.firstBlankLine = parsed.firstBlankLine
		}
		c.blanks += parsed.blanks
		c.currencies.join(&parsed.currencies)
	case c.role() == flow.RoleUndirected:
		c.flags = chunk.Append(c.flags, parsed.flags, s.plan)
	case c.keepsCells():
		c.cells.Add(&parsed.cells, s.plan)
	}
}
