package assemble

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/network/ids"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/option"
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
}

// parsedColumn is a column's share of a piece.
type parsedColumn struct {
	keys                   []ids.Key
	nodes                  []int32 // -1 for an id that was not known yet
	flags                  []bool
	run                    numeral.Run
	doubtful               [3][]int32
	blanks, firstBlankLine int
}

func (c *column) name() string { return c.sheet.rows.Names[c.index] }

func (c *column) role() flow.Role {
	if c.meaning == nil {
		return ""
	}
	return c.meaning.Role
}

func (c *column) isID() bool { return c.meaning != nil && c.meaning.IsID() }

func (c *column) isNumeric() bool { return c.meaning != nil && c.meaning.IsNumber() }

// chooseBlank settles what an empty cell stands for. A missing cost is more likely forgotten than 0.
func (c *column) chooseBlank(defaults map[string]exact.Number) {
	c.blank, c.hasDefault = defaults[c.meaning.Key]
	if !c.hasDefault {
		c.blank, c.blankIsFault = c.meaning.Default, c.role() == flow.RoleCost
	}
}

func (c *column) refuse(code flow.Code, p *piece, row int, format string, args ...any) {
	p.Faults = append(p.Faults, c.sheet.rows.Place(p.Lines[row]).Fault(code, format, args...))
}

func (c *column) parse(p *piece, out *parsedColumn) {
	switch {
	case c.isID():
		c.parseIDs(p, out)
	case c.isNumeric():
		c.parseNumbers(p, out)
	case c.role() == flow.RoleUndirected:
		c.parseFlags(p, out)
	}
	c.checkTypes(p)
}

// checkTypes refuses the cells of a spreadsheet whose text would pass for what it is not.
func (c *column) checkTypes(p *piece) {
	width, isID, isNumeric := len(c.sheet.columns), c.isID(), c.isNumeric()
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
			c.refuse(flow.CodeBlankCell, p, row, "the %s's %q is blank%s",
				c.sheet.binding.Scheme.Noun, c.meaning.Key, p.totalsHint(row*width, width))
		}
	}
	if c.role() != flow.RoleID {
		out.nodes = slices.Grow(out.nodes[:0], len(p.Lines))[:len(p.Lines)]
		known.FindPublished(out.nodes, out.keys, func(row int) []byte { return p.Cell(row*width + c.index) })
	}
}

func (p *piece) totalsHint(firstCell, width int) (hint string) {
	for cell := firstCell; cell < firstCell+width && hint == ""; cell++ {
		hint = totalsHint(p.Cell(cell))
	}
	return hint
}

func totalsHint(text []byte) string {
	label := strings.TrimRight(strings.ToLower(string(text)), ": ")
	if strings.Contains(label, "total") || slices.Contains([]string{"sum", "sums", "summe"}, label) {
		return "; if this is a row of totals, remove it"
	}
	return ""
}

func (c *column) parseNumbers(p *piece, out *parsedColumn) {
	out.run.Reset()
	out.blanks = 0
	for mark := range out.doubtful {
		out.doubtful[mark] = out.doubtful[mark][:0]
	}
	width, mostFaults := len(c.sheet.columns), len(p.Faults)+fault.Most
	for row := range p.Lines {
		if v, ok := numeral.Integer(p.Cell(row*width + c.index)); ok {
			out.run.AddInteger(v)
		} else if len(p.Faults) <= mostFaults {
			out.run.Add(c.parseNumber(p, out, row, row*width+c.index))
		}
	}
}

func (c *column) parseNumber(p *piece, out *parsedColumn, row, cell int) exact.Number {
	text := p.Cell(cell)
	if table.MayHaveStraySpace(text) {
		text = table.Trim(text)
	}
	if len(text) == 0 {
		if c.blankIsFault {
			c.refuse(flow.CodeBlankCell, p, row, "the %s is blank; fill it in, or give blanks a value with %s",
				c.title(), option.Default(c.meaning.Key, "0"))
		}
		out.blanks++
		if out.blanks == 1 {
			out.firstBlankLine = p.Lines[row]
		}
		return c.blank
	}
	if p.Type(cell) == table.Duration {
		if ticks, ok := c.sheet.rows.InTicks(c.index, text); ok {
			return exact.Int(ticks)
		}
	}
	x, spelling, err := numeral.Parse(text)
	switch {
	case errors.Is(err, exact.ErrSyntax):
		c.refuse(flow.CodeBadCell, p, row, "the %s is %s, which is not a number%s",
			c.title(), phrase.Quote(string(text)), c.numberHint(text))
	case err != nil:
		c.refuse(flow.CodeBadCell, p, row, "the %s is %s, which has %v", c.title(), phrase.Quote(string(text)), err)
	case spelling.Mark != numeral.NoMark && p.Type(cell) != table.Number:
		p.marks.note(spelling, text, p.Lines[row])
		if spelling.Doubtful {
			out.doubtful[spelling.Mark] = append(out.doubtful[spelling.Mark], int32(row))
		}
	}
	return x
}

// title names the column in a message: cost, or cost ("weight").
func (c *column) title() string {
	if roles.Fold(c.name()) == string(c.role()) {
		return string(c.role())
	}
	return fmt.Sprintf("%s (%s)", c.role(), phrase.Quote(c.name()))
}

// formulaHint is for a text that starts with "=" or "#".
func formulaHint(text []byte) string {
	if text[0] == '=' {
		return "; a formula counts by its stored result, so open the file in a spreadsheet, recalculate all of it, " +
			"and save it"
	}
	return "; it is a spreadsheet's error"
}

func (c *column) numberHint(text []byte) string {
	_, notDate := time.Parse(time.DateOnly, string(text))
	switch {
	case text[0] == '=' || text[0] == '#':
		return formulaHint(text)
	case notDate == nil:
		return "; a spreadsheet may have taken the number for a date"
	case text[0] == '(' || len(text) > 1 && text[len(text)-1] == '-':
		return "; a negative number starts with a minus sign"
	case bytes.ContainsAny(text, "0123456789"):
		return "; write it without units or symbols"
	case c.meaning.Default.IsInf():
		return `; write "inf" for no limit`
	}
	return ""
}

func (c *column) parseFlags(p *piece, out *parsedColumn) {
	out.flags = out.flags[:0]
	for row := range p.Lines {
		text := table.Trim(p.Cell(row*len(c.sheet.columns) + c.index))
		is := func(word string) bool { return strings.EqualFold(word, string(text)) }
		yes := slices.ContainsFunc([]string{"true", "yes", "1", "y", "t", "x", "1.0"}, is)
		if !yes && !slices.ContainsFunc([]string{"false", "", "no", "0", "n", "f", "0.0"}, is) {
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
	case c.role() == flow.RoleUndirected:
		c.flags = chunk.Append(c.flags, parsed.flags, s.plan)
	case c.role() == "":
		c.cells.Add(&p.Batch, s.plan)
	}
}

// warnOfBlanks tells of blanks that lift a limit, unless the user has said what they stand for.
func (a *assembly) warnOfBlanks(c *column) {
	if c.hasDefault || c.blanks == 0 || !c.blank.IsInf() {
		return
	}
	others := ""
	if c.blanks > 1 {
		others = ", here and on " + phrase.Count(c.blanks-1, "arc") + " more"
	}
	a.warn(flow.CodeBlankCell, c.sheet.rows.Place(c.firstBlankLine),
		`the %s is blank, and so infinite%s; write "inf" to say so, or give %s`,
		c.title(), others, option.Default(c.meaning.Key, "N"))
}
