package cells

import (
	"errors"

	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/textio/ascii"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// ErrMissing is the error for a cell that stands for no value.
var ErrMissing = errors.New("is missing")

// The reasons why a cell with digits is no number. [Why] words them.
var (
	errAmbiguous = errors.New("is ambiguous")
	errNotPoint  = errors.New("has a decimal comma, in a table with decimal points")
	errNotComma  = errors.New("has a decimal point, in a table with decimal commas")
)

// Number reads a cell of a column. Text may be written as people write numbers: "1,200.50", "(3)" or "$2".
func Number(c *flow.Column, cell []byte) (exact.Number, error) {
	if len(cell) == 0 {
		return exact.Number{}, ErrMissing
	}
	if c.Kind != flow.KindNumber {
		x, spelling, _, err := numeral.ParseAmount(cell)
		if err != nil {
			return x, err
		}
		return ApplyMark(x, spelling, c.DecimalMark)
	}
	x, err := exact.Parse(cell)
	if err != nil && IsMissing(c, cell) {
		return x, ErrMissing
	}
	return x, err
}

// IsMissing reports whether a cell is empty, or is the NaN with which a data frame marks a gap among numbers.
func IsMissing(c *flow.Column, cell []byte) bool {
	return len(cell) == 0 || c.Kind == flow.KindNumber && string(cell) == "NaN"
}

// ApplyMark returns a number as it reads in a column with the given decimal mark.
func ApplyMark(x exact.Number, spelling numeral.Spelling, mark flow.DecimalMark) (exact.Number, error) {
	switch isKnown := mark == flow.MarkPoint || mark == flow.MarkComma; {
	case spelling.Mark == numeral.NoMark || spelling.Mark.String() == string(mark):
	case spelling.Doubtful && isKnown:
		return x.Mul(exact.Int(1000)), nil
	case spelling.Doubtful && (spelling.Mark == numeral.Comma || mark == flow.MarkUnclear):
		return x, errAmbiguous
	case mark == flow.MarkPoint:
		return x, errNotPoint
	case mark == flow.MarkComma:
		return x, errNotComma
	}
	return x, nil
}

// Why completes "the cell …" for an error of [Number].
func Why(err error) *flow.Advice {
	switch {
	case errors.Is(err, exact.ErrSyntax):
		return flow.Advise("is not a number")
	case errors.Is(err, exact.ErrRange):
		return flow.Advise("has %v", err)
	case errors.Is(err, errAmbiguous):
		return flow.Advise("is ambiguous, as no other number shows whether its mark separates thousands or decimals; "+
			"say which is the decimal mark with %s or %s", option.Decimal("point"), option.Decimal("comma"))
	}
	return flow.Advise("%v", err)
}

// HoldsNumbers reports whether a column has a type of numbers, or is text of which most first cells are
// numbers and none is a code.
func HoldsNumbers(c *flow.Column) bool {
	if c.Type() != flow.TypeText {
		return c.Kind == flow.KindNumber
	}
	const sampled = 200
	list, numbers, others := Of(&c.Cells), 0, 0
	for row := 0; row < list.Len() && numbers+others < sampled; row++ {
		switch cell := list.At(row); {
		case IsCode(cell):
			return false
		case IsAmount(cell):
			numbers++
		case len(cell) > 0:
			others++
		}
	}
	return numbers > others
}

// IsCode reports whether a cell starts as 007 does, which it would not if it were meant as a number.
func IsCode(cell []byte) bool { return len(cell) > 1 && cell[0] == '0' && ascii.IsDigit(cell[1]) }

// IsAmount reports whether a cell is a number, however it is written.
func IsAmount(cell []byte) bool {
	_, _, _, err := numeral.ParseAmount(cell)
	return err == nil
}

// SecondCurrency finds the first row of a column of text whose amount is in another currency than an earlier one.
func SecondCurrency(c *flow.Column) (row int, first, second string, found bool) {
	list := Of(&c.Cells)
	for row := 0; c.Kind == flow.KindText && row < list.Len(); row++ {
		switch _, _, currency, _ := numeral.ParseAmount(list.At(row)); {
		case currency == "" || currency == first:
		case first == "":
			first = currency
		default:
			return row, first, currency, true
		}
	}
	return 0, "", "", false
}

// WithOrigins returns a column of a table as it is to be taken into the rows of another: see [flow.Column.Origins].
func WithOrigins(c flow.Column, t *flow.Table) flow.Column {
	const mostOrigins, mostRows = 20, 1 << 20
	list, isListed := Of(&c.Cells), map[string]bool{"": true}
	if c.Type() != flow.TypeText || c.Origins != nil {
		return c
	}
	for row := 0; row < min(list.Len(), mostRows) && len(c.Origins) < mostOrigins; row++ {
		if cell := list.At(row); !isListed[string(cell)] {
			if _, err := Number(&c, cell); err != nil {
				isListed[string(cell)] = true
				c.Origins = append(c.Origins, flow.Origin{Cell: string(cell), Place: t.Place(row)})
			}
		}
	}
	return c
}
