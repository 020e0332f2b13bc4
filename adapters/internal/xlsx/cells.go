package xlsx

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"strconv"
	"unicode/utf8"

	"github.com/penstock-flow/penstock/adapters/internal/numeral"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/xmltext"
)

// Excel's own limits.
const (
	maxRows, maxColumns = 1 << 20, 1 << 14
	maxCellLength       = 32767
)

// cell is the content of a cell or of a shared string.
type cell struct {
	text, formula []byte
	hasFormula    bool
}

// read consumes the element that has just been opened.
func (c *cell) read(d *xml.Decoder) error {
	*c = cell{text: c.text[:0], formula: c.formula[:0]}
	var into *[]byte
	for depth, phonetic := 1, false; depth > 0; {
		token, err := d.RawToken()
		if errors.Is(err, io.EOF) {
			return io.ErrUnexpectedEOF
		} else if err != nil {
			return err
		}
		switch t := token.(type) {
		case xml.StartElement:
			switch depth++; t.Name.Local {
			case "v", "t":
				into = &c.text
			case "f":
				into, c.hasFormula = &c.formula, true
			case "rPh":
				phonetic = true
			}
		case xml.EndElement:
			depth, into, phonetic = depth-1, nil, phonetic && t.Name.Local != "rPh"
		case xml.CharData:
			if into != nil && !phonetic {
				*into = append(*into, t...)
			}
		}
	}
	return nil
}

// cellReader gathers the rows of a sheet that are not blank.
type cellReader struct {
	*Workbook
	cells       *table.Collector
	cell        cell
	row, column int // of the latest cell, from 1
	startedRow  int
	// isFilled is by column.
	isFilled []bool
}

// readCells reads at most the given number of rows.
func (b *Workbook) readCells(s *sheet, most int) (*cellReader, error) {
	r := &cellReader{Workbook: b, cells: table.NewCollector()}
	return r, b.read(s.part, func(d *xml.Decoder) error {
		for {
			token, err := d.RawToken()
			switch start, _ := token.(xml.StartElement); start.Name.Local {
			case "row":
				if r.cells.Len() >= most {
					return nil
				}
				number, _ := strconv.Atoi(xmltext.Attribute(&start, "r")) // without one, it follows the last
				r.row, r.column = max(r.row+1, min(number, maxRows)), 0
			case "c":
				err = r.readCell(d, &start)
			}
			if err != nil {
				return err
			}
		}
	})
}

func (r *cellReader) readCell(d *xml.Decoder, start *xml.StartElement) error {
	if r.column = max(r.column+1, columnOf(xmltext.Attribute(start, "r"))); r.column > maxColumns || r.row == 0 {
		return errors.New("a cell lies outside the sheet")
	}
	if err := r.cell.read(d); err != nil {
		return err
	}
	text, kind, err := r.value(xmltext.Attribute(start, "t"), xmltext.Attribute(start, "s"))
	if r.cell.text = text; !r.isOurs {
		text = table.Trim(text)
	}
	if err != nil || len(text) == 0 {
		return err
	}
	if r.startedRow != r.row {
		r.startedRow = r.row
		r.cells.StartRow(r.row)
	}
	r.isFilled = append(r.isFilled, make([]bool, max(0, r.column-len(r.isFilled)))...)
	r.isFilled[r.column-1] = true
	r.cells.Set(r.column-1, text, kind)
	return r.in.CheckGrowth(r.cells.Size())
}

// columnOf returns 28 for "AB7".
func columnOf(reference string) (column int) {
	for i := 0; i < len(reference) && reference[i]-'A' < 26 && column <= maxColumns; i++ {
		column = column*26 + int(reference[i]-'A') + 1
	}
	return column
}

func (r *cellReader) value(kind, style string) ([]byte, table.Type, error) {
	text := r.cell.text
	switch {
	case len(text) == 0 && r.cell.hasFormula && kind != "str":
		// A formula that was never calculated must not pass for a blank.
		return append(append(text, '='), r.cell.formula...), table.Text, nil
	case len(text) == 0:
		return text, table.Text, nil
	case kind == "s":
		index, ok := numeral.Integer(bytes.TrimSpace(text))
		if !ok || index < 0 || index >= int64(r.strings.Len()) {
			return nil, 0, errors.New("a cell refers to a string that is missing")
		}
		return r.strings.AppendTo(text[:0], int(index)), table.Text, nil
	case kind == "b":
		return strconv.AppendBool(text[:0], string(text) == "1" || string(text) == "true"), table.Bool, nil
	case kind != "" && kind != "n":
		return unescape(text), table.Text, nil
	}
	// Excel stores 1.1 as 1.1000000000000001; the shortest text of that double is what was typed.
	number, err := strconv.ParseFloat(string(text), 64)
	if index, _ := strconv.Atoi(style); err == nil && uint(index) < uint(len(r.isDate)) && r.isDate[index] && number >= 0 && number < 3e6 {
		return appendDate(text[:0], number, r.from1904), table.Text, nil
	}
	if err != nil || numeral.IsInteger(text) {
		return text, table.Number, nil
	}
	return numeral.AppendFloat(text[:0], number, 64), table.Number, nil
}

// unescape undoes, in place, the _x001B_ by which a workbook holds what XML cannot.
func unescape(text []byte) []byte {
	if !bytes.Contains(text, []byte("_x")) {
		return text
	}
	plain := text[:0]
	for len(text) > 0 {
		if r, ok := escapeAt(text); ok {
			plain, text = utf8.AppendRune(plain, r), text[escapeLength:]
		} else {
			plain, text = append(plain, text[0]), text[1:]
		}
	}
	return plain
}

const escapeLength = len("_x0000_")

func escapeAt(text []byte) (rune, bool) {
	if len(text) < escapeLength || string(text[:2]) != "_x" || text[escapeLength-1] != '_' {
		return 0, false
	}
	code, err := strconv.ParseUint(string(text[2:escapeLength-1]), 16, 16)
	return rune(code), err == nil
}
