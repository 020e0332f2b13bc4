package assemble

import (
	"bytes"
	"errors"
	"fmt"
	"time"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

func (c *column) parseNumbers(p *piece, out *parsedColumn) {
	out.run.Reset()
	out.blanks, out.currencies = 0, currencies{}
	for mark := range out.doubtful {
		out.doubtful[mark] = out.doubtful[mark][:0]
	}
	width, mostFaults := len(c.sheet.columns), len(p.Faults)+fault.Most
	for row := range p.Lines {
		if v, ok := numeral.Integer(p.Cell(row*width + c.index)); ok {
			out.run.AddInteger(v)
			if out.currencies.bareLine == 0 && v != 0 {
				out.currencies.bareLine = p.Lines[row]
			}
		} else if len(p.Faults) <= mostFaults {
			out.run.Add(c.parseNumber(p, out, row, row*width+c.index))
		}
	}
}

func (c *column) parseNumber(p *piece, out *parsedColumn, row, cell int) exact.Number {
	text := p.Cell(cell)
	if c.stored != nil && p.Type(cell) == table.Number { // it has no spelling to make sense of
		if x, err := exact.Parse(text); err == nil {
			return x
		}
	}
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
	x, spelling, currency, err := numeral.ParseAmount(text)
	out.currencies.note(x, currency, p.Lines[row])
	switch {
	case errors.Is(err, exact.ErrSyntax):
		c.refuse(flow.CodeBadCell, p, row, "the %s%s is %s, which is not a number%s",
			c.title(), p.labelOf(row), phrase.Quote(string(text)), c.advise(text))
	case err != nil:
		c.refuse(flow.CodeBadCell, p, row, "the %s is %s, which has %v", c.title(), phrase.Quote(string(text)), err)
	case c.stored != nil && c.stored.DecimalMark != "":
		if x, err = cells.ApplyMark(x, spelling, c.stored.DecimalMark); err != nil {
			c.refuse(flow.CodeBadCell, p, row, "the %s %s %s", c.title(), phrase.Quote(string(text)), cells.Why(err))
		}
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
	noun := string(c.role())
	if c.meaning != nil && c.meaning.IsEconomic {
		noun = c.meaning.Noun
	}
	if roles.Fold(c.name()) == roles.Fold(string(c.role())) {
		return noun
	}
	return fmt.Sprintf("%s (%s)", noun, phrase.Quote(c.name()))
}

// advise is for a cell that is no number. A column of economics may not have been meant for the problem at all.
func (c *column) advise(text []byte) *flow.Advice {
	if c.meaning.IsEconomic {
		return flow.Advise("%s; to set the column aside, say %s", c.numberHint(text), option.Column(c.meaning.Key, ""))
	}
	return flow.Advise("%s", c.numberHint(text))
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
	case text[0] == '[' || bytes.ContainsAny(text, ";|"):
		return "; it looks like a list, as when several ways were merged into one, so keep one value or their total"
	case text[0] == '(' || len(text) > 1 && text[len(text)-1] == '-':
		return "; a negative number starts with a minus sign"
	case bytes.ContainsAny(text, "0123456789"):
		return "; write it without units or symbols"
	case c.meaning.IsEconomic:
		return "; a node that has none has a blank"
	case c.meaning.Default.IsInf():
		return `; write "inf" for no limit`
	}
	return ""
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
