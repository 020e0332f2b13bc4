package assemble

import (
	"cmp"
	"math/bits"

	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// marks holds what a table's numbers show of its decimal mark: for each mark,
// the first number that must have it and the first that may.
type marks struct{ sure, doubtful [3]sighting }

type sighting struct {
	text string
	line int
}

func (s sighting) seen() bool { return s.text != "" }

func (m *marks) note(spelling numeral.Spelling, text []byte, line int) {
	first := &m.sure[spelling.Mark]
	if spelling.Doubtful {
		first = &m.doubtful[spelling.Mark]
	}
	if !first.seen() || line < first.line {
		*first = sighting{string(text), line}
	}
}

func (m *marks) join(later *marks) {
	for mark := range m.sure {
		m.sure[mark] = cmp.Or(m.sure[mark], later.sure[mark])
		m.doubtful[mark] = cmp.Or(m.doubtful[mark], later.doubtful[mark])
	}
}

func (m *marks) evident() numeral.Mark {
	for _, mark := range []numeral.Mark{numeral.Point, numeral.Comma} {
		if m.sure[mark].seen() {
			return mark
		}
	}
	return numeral.NoMark
}

// settleMarks completes the numbers of the sheets, of which the first may be nil.
// One that shows no decimal mark follows the other, if they are written alike.
func (a *assembly) settleMarks(nodes, arcs *sheet) error {
	if nodes == nil {
		return arcs.settleMark(a.options.Decimal, numeral.NoMark)
	}
	var ofNodes, ofArcs numeral.Mark
	if nodes.rows.Delimiter == arcs.rows.Delimiter {
		ofNodes, ofArcs = nodes.marks.evident(), arcs.marks.evident()
	}
	if err := arcs.settleMark(a.options.Decimal, ofNodes); err != nil {
		return err
	}
	return nodes.settleMark(a.options.Decimal, ofArcs)
}

func (s *sheet) settleMark(chosen, neighbours numeral.Mark) error {
	mark, err := s.decideMark(chosen, neighbours)
	if err != nil {
		return err
	}
	for _, c := range s.columns {
		c.cells.Mark = cmp.Or(chosen, s.marks.evident(), neighbours)
		if c.isNumeric() {
			if err := c.checkCurrency(); err != nil {
				return err
			}
			c.numbers = c.builder.Column()
			c.doubtful[mark.Other()].each(func(row int) { c.numbers.Set(row, c.numbers.At(row).Mul(exact.Int(1000))) })
		}
	}
	s.mark = mark
	return s.checkTotals()
}

func (s *sheet) decideMark(chosen, neighbours numeral.Mark) (numeral.Mark, error) {
	m, place := &s.marks, s.rows.Place
	point, comma := m.sure[numeral.Point], m.sure[numeral.Comma]
	// Points are decimal marks unless semicolons hint at a land of decimal commas.
	doubt := m.doubtful[numeral.Comma]
	if s.rows.Delimiter == ';' {
		doubt = cmp.Or(doubt, m.doubtful[numeral.Point])
	} else if neighbours == numeral.Comma && s.rows.Delimiter == ',' && !doubt.seen() {
		neighbours = numeral.NoMark
	}
	switch {
	case chosen != numeral.NoMark:
		if against := m.sure[chosen.Other()]; against.seen() {
			return 0, place(against.line).Fault(flow.CodeBadCell,
				"%s does not go with %s", phrase.Quote(against.text), option.Decimal(chosen.String())).Err()
		}
		return chosen, nil
	case point.seen() && comma.seen():
		return 0, place(comma.line).Fault(flow.CodeAmbiguous,
			"%s has a decimal comma, but %s on line %d has a decimal point; keep to one of them",
			phrase.Quote(comma.text), phrase.Quote(point.text), place(point.line).Line).Err()
	case point.seen() || comma.seen() || neighbours != numeral.NoMark:
		return cmp.Or(m.evident(), neighbours), nil
	case doubt.seen():
		return 0, place(doubt.line).Fault(flow.CodeAmbiguous,
			"%s is ambiguous, as no other number shows whether its mark separates thousands or decimals; "+
				"say which is the decimal mark with %s or %s",
			phrase.Quote(doubt.text), option.Decimal("point"), option.Decimal("comma")).Err()
	}
	return numeral.Point, nil
}

// rowSet has one bit for each row.
type rowSet []uint64

func (s *rowSet) add(row int) {
	for len(*s) <= row/64 {
		*s = append(*s, 0)
	}
	(*s)[row/64] |= 1 << (row % 64)
}

func (s rowSet) each(visit func(row int)) {
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			visit(64*i + bits.TrailingZeros64(word))
		}
	}
}
