package files

import (
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/network/assemble"
	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// ReadParameters reads a table whose cells are values of parameters, as that of a batch. The function
// isParameter tells their headers, by which the header is found below a title. The file may be read
// more than once, so it cannot be a pipe.
//
// Cells are text, as from [ReadTable]. If the decimal mark is given as the comma, the numbers in the
// parameters' columns are respelt with a point. If it is not given, a number that seems to need that gets a warning.
func ReadParameters(
	path string, isParameter func(header string) bool, options TableOptions,
) (_ *Table, warnings []flow.Fault, err error) {
	dialect, err := options.check()
	if err != nil {
		return nil, nil, err
	}
	read, err := findParameters(path, isParameter, options)
	// Under a header of one column, nothing shows that a comma is not the delimiter.
	if err != nil && dialect.Decimal == numeral.Comma && options.Delimiter == "" {
		options.Delimiter = ";"
		if again, errAgain := findParameters(path, isParameter, options); errAgain == nil && again.has(isParameter) {
			read, err = again, nil
		}
	}
	if err != nil {
		return nil, nil, err
	}
	t, warnings := read.byRows(), read.warnings
	for c, header := range t.Header {
		if isParameter(header) {
			warnings = append(warnings, applyDecimalMark(t, c, dialect.Decimal, read.rows)...)
		}
	}
	return t, append(warnings, warnOfTotals(t)...), nil
}

// findParameters searches for a header with parameters only if the one that [ReadTable] would take has none.
func findParameters(path string, isParameter func(string) bool, options TableOptions) (tableRead, error) {
	read, err := readColumns(path, options, nil)
	if read.has(isParameter) {
		return read, err
	}
	count := func(cells []string) (known int) {
		for _, cell := range cells {
			if isParameter(cell) {
				known++
			}
		}
		return known
	}
	if found, err := readColumns(path, options, count); found.has(isParameter) {
		return found, err
	}
	return read, err
}

// has reports whether a header was found, and some name in it passes a test.
func (read tableRead) has(passes func(string) bool) bool {
	return read.rows != nil && slices.ContainsFunc(read.rows.Names, passes)
}

// applyDecimalMark respells the numbers of a column if the mark is the comma. It warns of the first
// cell that may have been written with another mark than it is read with.
func applyDecimalMark(t *Table, c int, mark numeral.Mark, layout *table.Rows) (warnings []flow.Fault) {
	// A format with types stores its numbers without any mark, and they come from it with a point.
	isTyped := layout.Types != nil
	for row, cells := range t.Rows {
		cell := cells[c]
		x, spelling, err := numeral.Parse([]byte(cell))
		hasComma := strings.Contains(cell, ",")
		hasMarks := spelling.Mark != numeral.NoMark || strings.ContainsAny(cell, " \u00a0\u202f")
		if err != nil || !hasMarks || isTyped && !hasComma {
			continue
		}
		warn := func(format string, args ...any) {
			if warnings == nil {
				place := flow.Place{File: t.File, Line: t.Lines[row]}
				warnings = append(warnings, place.Fault(flow.CodeAmbiguous, "%s in the column %s %s",
					phrase.Quote(cell), phrase.Quote(t.Header[c]), flow.Advise(format, args...)))
			}
		}
		withPoint, fitsComma := numeral.AppendWithPoint(nil, []byte(cell))
		switch {
		case mark == numeral.Point:
		case mark == numeral.Comma && fitsComma:
			cells[c] = string(withPoint)
		case mark == numeral.Comma && spelling.Mark != numeral.Point:
			cells[c] = x.String() // it has a plus sign, an exponent, a no-break space or the like
		case mark == numeral.Comma:
			warn("is left as it is, since it is not a number with a decimal comma")
		case layout.Delimiter == ';' && spelling.Doubtful && !hasComma:
			warn("is read as %s; if it means %s, use %s, and otherwise %s",
				x, x.Mul(exact.Int(1000)), option.Decimal("comma"), option.Decimal("point"))
		case layout.Delimiter != ',' && spelling.Mark == numeral.Comma && hasComma:
			warn("is read as text; if it has a decimal comma, use %s, and otherwise %s",
				option.Decimal("comma"), option.Decimal("point"))
		}
	}
	return warnings
}

// warnOfTotals warns of a last row that is labelled as a total and has the sum of some column.
// The row stays, since a parameter may well have the value "total".
func warnOfTotals(t *Table) []flow.Fault {
	last := len(t.Rows) - 1
	if last < 2 || !slices.ContainsFunc(t.Rows[last], assemble.IsTotalsLabel) {
		return nil
	}
	for c, header := range t.Header {
		if endsWithSum(t.Rows, c) {
			return []flow.Fault{flow.Place{File: t.File, Line: t.Lines[last]}.Fault(flow.CodeAssumed,
				"this row has the total of the column %s, but is read like any other; delete it if it is only a total",
				phrase.Quote(header))}
		}
	}
	return nil
}

// endsWithSum reports whether the last cell of a column is the sum of the numbers above it, and not zero.
func endsWithSum(rows [][]string, c int) bool {
	var above, last exact.Number
	for _, cells := range rows {
		x, _, err := numeral.Parse([]byte(cells[c]))
		if err != nil || x.IsInf() {
			x = exact.Number{}
		}
		above, last = above.Add(last), x
	}
	return !last.IsZero() && last.Equal(above)
}
