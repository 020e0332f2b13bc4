package xlsx

import (
	"archive/zip"
	"bufio"
	"bytes"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/adapters/internal/textio/xmltext"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// namedView is one sheet to write.
type namedView struct {
	Name string
	View table.View
}

// write writes a workbook. Settings, if there are any, get a last sheet.
func write(w *bufio.Writer, sheets []namedView, settings []table.Setting, warn table.Warn) error {
	if len(settings) > 0 {
		sheets = append(sheets, namedView{settingsSheet, settingsView(settings)})
	}
	if err := check(sheets); err != nil {
		return err
	}
	archive := zip.NewWriter(w)
	add := func(name string, content func(*bufio.Writer) error) error {
		// A fixed date keeps the bytes the same from run to run.
		part, err := archive.CreateHeader(
			&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Date(1980, 1, 1, 0, 0, 0, 0, time.UTC)})
		if err == nil {
			_, err = io.WriteString(part, declaration)
		}
		if err != nil {
			return err
		}
		return stream.Buffered(part, content)
	}
	for _, part := range frame(sheets) {
		err := add(part.name, func(w *bufio.Writer) error { _, err := w.WriteString(part.content); return err })
		if err != nil {
			return err
		}
	}
	cells := &cellWriter{}
	for i, s := range sheets {
		err := add(fmt.Sprintf("xl/worksheets/sheet%d.xml", i+1), func(w *bufio.Writer) error {
			return cells.writeSheet(w, s.View)
		})
		if err != nil {
			return err
		}
	}
	if cells.hasLongText {
		warn("some cells have over 32,767 characters, which is more than Excel opens")
	}
	return archive.Close()
}

func check(sheets []namedView) error {
	for i, s := range sheets {
		isTaken := slices.ContainsFunc(sheets[:i], func(other namedView) bool {
			return strings.EqualFold(other.Name, s.Name)
		})
		switch {
		case isTaken || utf8.RuneCountInString(s.Name) > 31 || strings.ContainsAny(s.Name, `\/?*[]:`) ||
			s.Name == "" || strings.Trim(s.Name, "'") != s.Name:
			return fault.Error(flow.CodeUnwritable, "", 0,
				`a sheet cannot be named %s: a name is unique, has at most 31 characters, none of \ / ? * [ ] : `+
					`and no apostrophe at either end`,
				phrase.Quote(s.Name))
		case s.View.Len >= maxRows || len(s.View.Columns) > maxColumns:
			return fault.Error(flow.CodeLimit, "", 0,
				"the table %s is larger than a sheet's 1,048,576 rows or 16,384 columns; write CSV or Parquet",
				phrase.Quote(s.Name))
		}
		if err := s.View.CheckNumbers(); err != nil {
			return err
		}
		if err := checkPinned(s.View); err != nil {
			return err
		}
	}
	return nil
}

func settingsView(settings []table.Setting) table.View {
	view := table.View{Len: len(settings), Columns: []table.Column{
		{Name: "setting", Cell: func(dst []byte, row int) []byte { return append(dst, settings[row].Name...) }},
	}}
	pieces, most := make([][][]rune, len(settings)), 1
	for i, s := range settings {
		pieces[i] = slices.Collect(slices.Chunk([]rune(s.Value), maxCellLength/2))
		most = max(most, len(pieces[i]))
	}
	for i := range most {
		view.Columns = append(view.Columns, table.Column{Type: flow.TypeNumber, Cell: func(dst []byte, row int) []byte {
			if i >= len(pieces[row]) {
				return dst
			}
			return append(dst, string(pieces[row][i])...)
		}})
	}
	view.Columns[1].Name = "value"
	return view
}

type cellWriter struct {
	line, cell  []byte
	hasLongText bool
}

func (c *cellWriter) writeSheet(w *bufio.Writer, view table.View) error {
	letters, types := make([]string, len(view.Columns)), make([]flow.Type, len(view.Columns))
	c.line = append(c.line[:0], sheetStart...)
	for i, column := range view.Columns {
		types[i] = storedType(column, view.Len)
		letters[i] = columnLetters(i)
		c.line = fmt.Appendf(c.line, `<col min="%d" max="%[1]d" width="%d" customWidth="1"/>`,
			i+1, width(column, view.Len))
	}
	c.line = append(c.line, `</cols><sheetData><row r="1">`...)
	for i, column := range view.Columns {
		c.cell = append(c.cell[:0], column.Name...)
		c.appendCell(letters[i], 1, flow.TypeText)
	}
	for row := range view.Len {
		if _, err := w.Write(c.line); err != nil {
			return err
		}
		c.line = append(strconv.AppendInt(append(c.line[:0], `</row><row r="`...), int64(row+2), 10), `">`...)
		for i, column := range view.Columns {
			c.cell = column.Cell(c.cell[:0], row)
			c.appendCell(letters[i], row+2, types[i])
		}
	}
	c.line = append(c.line, "</row></sheetData>"...)
	if hasFilters(view) {
		c.line = fmt.Appendf(c.line, `<autoFilter ref="A1:%s%d"/>`, letters[len(letters)-1], view.Len+1)
	}
	_, err := w.Write(append(c.line, "</worksheet>"...))
	return err
}

func columnLetters(index int) (letters string) {
	for n := index + 1; n > 0; n = (n - 1) / 26 {
		letters = string(rune('A'+(n-1)%26)) + letters
	}
	return letters
}

// hasFilters reports whether the header of a sheet gets buttons to sort and filter. Those of a matrix would
// sort its margin in among its rows.
func hasFilters(view table.View) bool {
	isOfMatrix := func(c table.Column) bool { return c.Shows != "" }
	return len(view.Columns) > 0 && !slices.ContainsFunc(view.Columns, isOfMatrix)
}

// width fits the heading with its button, and the cells of a sample from all over the column.
func width(column table.Column, rows int) int {
	const button, margin, narrowest, widest, sampled = 2, 2, 9, 60, 1000
	longest := utf8.RuneCountInString(column.Name) + button
	var cell []byte
	for row := 0; row < rows; row += 1 + rows/sampled {
		cell = column.Cell(cell[:0], row)
		longest = max(longest, utf8.RuneCount(cell))
	}
	return min(max(longest+margin, narrowest), widest)
}

// appendCell writes as text any number that a double would change. Text is never a formula here.
func (c *cellWriter) appendCell(letters string, row int, t flow.Type) {
	if len(c.cell) == 0 {
		return
	}
	c.line = strconv.AppendInt(append(append(c.line, `<c r="`...), letters...), int64(row), 10)
	if row == 1 {
		c.appendStyle(headerStyle)
	}
	if t == flow.TypeDuration || t.TimeLayout() != "" {
		if days, style, ok := daysOf(string(c.cell), t); ok {
			c.appendStyle(style)
			c.line = append(numeral.AppendFloat(append(c.line, `"><v>`...), days, 64), "</v></c>"...)
			return
		}
	}
	isNumber := t == flow.TypeNumber || t == flow.TypeInteger && isShownWhole(c.cell)
	switch {
	case isNumber && isFiniteDouble(c.cell):
		c.line = append(append(append(c.line, `"><v>`...), c.cell...), "</v></c>"...)
	case t == flow.TypeBool && string(c.cell) == "true":
		c.line = append(c.line, `" t="b"><v>1</v></c>`...)
	case t == flow.TypeBool && string(c.cell) == "false":
		c.line = append(c.line, `" t="b"><v>0</v></c>`...)
	default:
		c.hasLongText = c.hasLongText || len(c.cell) > maxCellLength && utf8.RuneCount(c.cell) > maxCellLength
		c.line = append(appendText(append(c.line, `" t="inlineStr"><is><t xml:space="preserve">`...), c.cell),
			"</t></is></c>"...)
	}
}

func (c *cellWriter) appendStyle(style cellStyle) {
	c.line = strconv.AppendInt(append(c.line, `" s="`...), int64(style), 10)
}

// appendText is the inverse of [unescape], within XML.
func appendText(dst, text []byte) []byte {
	start := 0
	for at := 0; at < len(text); {
		r, size := utf8.DecodeRune(text[at:])
		if r == '_' && startsLikeEscape(text[at:]) || !xmltext.IsLegal(r) {
			dst, _ = xmltext.Append(dst, text[start:at])
			dst, start = fmt.Appendf(dst, "_x%04X_", r), at+size
		}
		at += size
	}
	dst, _ = xmltext.Append(dst, text[start:])
	return dst
}

// startsLikeEscape does not ask for the closing underscore, which an escape after it could supply.
func startsLikeEscape(text []byte) bool {
	return len(text) >= escapeLength && text[1] == 'x' &&
		len(bytes.Trim(text[2:escapeLength-1], "0123456789abcdefABCDEF")) == 0
}
