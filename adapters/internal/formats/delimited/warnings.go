package delimited

import (
	"bytes"
	"maps"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/chunk"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// rowLengths follows the number of cells in the rows of a batch, by runs of rows that are equally long.
type rowLengths struct {
	// latest is the length of the current run, and inRun counts its rows.
	latest, inRun int
	// byLength has the runs that have ended.
	byLength map[int]*rowsOfLength
}

type rowsOfLength struct {
	count int
	// suspectLine is that of the first row whose cells could have been shifted, or 0.
	suspectLine int
}

// start ends the current run, and begins one at the given line.
func (l *rowLengths) start(length, line int, isSuspect bool) {
	if l.byLength == nil {
		l.byLength = map[int]*rowsOfLength{}
	} else {
		l.byLength[l.latest].count += l.inRun
	}
	if l.byLength[length] == nil {
		l.byLength[length] = &rowsOfLength{}
	}
	if rows := l.byLength[length]; isSuspect && rows.suspectLine == 0 {
		rows.suspectLine = line
	}
	l.latest, l.inRun = length, 0
}

// couldBeShifted reports whether a row looks as it would if a delimiter in a number, as in 1,200, had pushed
// its cells to the right: its last cell in use is not blank, and a number follows or it overruns the header.
func (r *reader) couldBeShifted(b *table.Batch, cells []table.Span) bool {
	text := func(i int) string { return string(b.Data[cells[i].Start:cells[i].End]) }
	needed, width := r.rows.Needed, len(r.rows.Names)
	if needed == 0 || len(cells) <= needed {
		return false
	}
	return len(cells) > width && text(width-1) != "" || table.IsNumber(text(needed))
}

// warnOfLongRow tells of a row that could be shifted, and is longer than half of the rows or more.
func (r *reader) warnOfLongRow(b *table.Batch, l *rowLengths) {
	if len(l.byLength) < 2 {
		return
	}
	l.byLength[l.latest].count += l.inRun
	shorter := 0
	for _, length := range slices.Sorted(maps.Keys(l.byLength)) {
		rows := l.byLength[length]
		if rows.suspectLine > 0 && 2*shorter >= len(b.Lines) {
			b.Warnings = append(b.Warnings, fault.New(flow.CodeBadRow, r.in.Name, rows.suspectLine,
				"the row has %d cells, more than its neighbours, and is read from the left; "+
					"a cell that holds %s needs quotes",
				length, phrase.Quote(string(rune(r.delimiter)))))
			return
		}
		shorter += rows.count
	}
}

// warnOfSwallowedRows looks at a row that spans several lines. A quote that was meant as a ditto mark or for
// inches opens a cell, and the next one closes it. That cell then has the delimiters of whole rows in it.
func (r *reader) warnOfSwallowedRows(b *table.Batch, cells []table.Span, firstLine, lastLine int) {
	perRow := len(r.rows.Names) - 1
	for _, cell := range cells {
		text := b.Data[cell.Start:cell.End]
		lineEnds := chunk.CountLines(text)
		if lineEnds > 0 && perRow > 0 && bytes.Count(text, []byte{r.delimiter}) >= lineEnds*perRow {
			b.Warnings = fault.AppendFew(b.Warnings, []flow.Fault{fault.New(flow.CodeBadRow, r.in.Name, firstLine,
				`a quote opens here and closes on line %d, so what looks like %s is read as one cell; `+
					`to keep a quote as text, write it as """"`, lastLine, phrase.Count(lineEnds, "more row"))})
			return
		}
	}
}
