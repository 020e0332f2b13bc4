package xlsx

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"strconv"
	"unicode/utf8"

	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/adapters/internal/textio/xmltext"
	"github.com/penstock-flow/penstock/algorithms/exact"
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
	// stored is the content of <v>, and inline that of <is> or of a shared string. Text is the one that counts.
	stored, inline []byte
}

// read consumes the element that has just been opened, whose attribute "t" is kind.
func (c *cell) read(d *xmltext.Decoder, kind string) error {
	*c = cell{text: c.text[:0], formula: c.formula[:0], stored: c.stored[:0], inline: c.inline[:0]}
	hasInline := false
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
			depth++
			switch t.Name.Local {
			case "v":
				into = &c.stored
			case "t":
				into, hasInline = &c.inline, true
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
	if hasInline && (kind == "inlineStr" || len(c.stored) == 0) {
		c.text, c.inline = c.inline, c.text
	} else {
		c.text, c.stored = c.stored, c.text
	}
	return nil
}

// cellReader gathers the rows of a sheet that are not blank.
type cellReader struct {
	*workbook
	cells       *table.Collector
	cell        cell
	row, column int // of the latest cell, from 1
	startedRow  int
	// isFilled is by column.
	isFilled []bool
	merges   []merge
	// isHidden is set in a hidden row. hiddenRows are those that are not blank.
	isHidden   bool
	hiddenRows []int
}

// readCells reads at most the given number of rows.
func (b *workbook) readCells(s *sheet, most int) (*cellReader, error) {
	r := &cellReader{workbook: b, cells: table.NewCollector()}
	return r, b.read(s.part, func(d *xmltext.Decoder) error {
		for {
			token, err := d.RawToken()
			switch start, _ := token.(xml.StartElement); start.Name.Local {
			case "row":
				if r.cells.Len() >= most {
					return nil
				}
				number, _ := strconv.Atoi(xmltext.Attribute(&start, "r")) // without one, it follows the last
				r.row, r.column = max(r.row+1, min(number, maxRows)), 0
				r.isHidden = isTrue(xmltext.Attribute(&start, "hidden"))
			case "mergeCell":
				r.noteMerge(xmltext.Attribute(&start, "ref"))
			case "c":
				err = r.readCell(d, &start)
			}
			if err != nil {
				return err
			}
		}
	})
}

func (r *cellReader) readCell(d *xmltext.Decoder, start *xml.StartElement) error {
	column, _ := locate(xmltext.Attribute(start, "r"))
	column = cmp.Or(column, r.column+1)
	switch {
	case column > maxColumns || r.row == 0:
		return errors.New("a cell lies outside the sheet")
	case column <= r.column:
		return errors.New("the cells of a row are out of order")
	}
	r.column = column
	stated := xmltext.Attribute(start, "t")
	if err := r.cell.read(d, stated); err != nil {
		return err
	}
	text, kind, err := r.value(stated, xmltext.Attribute(start, "s"))
	r.cell.text = text
	if !r.isOurs {
		text = table.Trim(text)
	}
	if err != nil || len(text) == 0 {
		return err
	}
	if r.startedRow != r.row {
		r.startedRow = r.row
		r.cells.StartRow(r.row)
		if r.isHidden {
			r.hiddenRows = append(r.hiddenRows, r.row)
		}
	}
	r.isFilled = append(r.isFilled, make([]bool, max(0, r.column-len(r.isFilled)))...)
	r.isFilled[r.column-1] = true
	r.cells.Set(r.column-1, text, kind)
	return r.in.CheckGrowth(r.cells.Size())
}

// locate returns 28 and 7 for "AB7", and 0 for a part that is missing.
func locate(reference string) (column, row int) {
	for ; reference != "" && reference[0]-'A' < 26 && column <= maxColumns; reference = reference[1:] {
		column = column*26 + int(reference[0]-'A') + 1
	}
	row, _ = strconv.Atoi(reference)
	return column, row
}

func isTrue(flag string) bool { return flag == "1" || flag == "true" }

func (r *cellReader) value(kind, style string) ([]byte, table.CellType, error) {
	text := r.cell.text
	switch {
	case r.cell.hasFormula && (len(text) == 0 && kind != "str" || string(text) == "0" && r.zeroIsPlaceholder()):
		// A formula that was never calculated must not pass for a blank, nor for the 0 that XlsxWriter stores.
		return append(append(text[:0], '='), r.cell.formula...), table.Failed, nil
	case len(text) == 0:
		return text, table.Text, nil
	case kind == "s":
		index, ok := numeral.Integer(bytes.TrimSpace(text))
		if !ok || index < 0 || index >= int64(r.strings.Len()) {
			return nil, 0, errors.New("a cell refers to a string that is missing")
		}
		return r.strings.AppendTo(text[:0], int(index)), table.Text, nil
	case kind == "b":
		return strconv.AppendBool(text[:0], isTrue(string(text))), table.Bool, nil
	case kind == "e":
		return text, table.Failed, nil
	case kind == "d":
		text, shown := respellISO(text)
		return text, shown, nil
	case kind != "" && kind != "n":
		return unescape(text), table.Text, nil
	}
	// Excel stores 1.1 as 1.1000000000000001; the shortest text of that double is what was typed.
	number, err := strconv.ParseFloat(string(text), 64)
	if shown := r.displayOf(style).of(number); err == nil && shown.kind != table.Number {
		text, kind := r.appendTime(text[:0], number, shown)
		return text, kind, nil
	}
	if err != nil || !standsForDouble(text) {
		return text, table.Number, nil
	}
	return numeral.AppendFloat(text[:0], number, 64), table.Number, nil
}

// standsForDouble is false for an integer, which may be a long id, and for a number that no double is written as.
func standsForDouble(text []byte) bool {
	const smallest = -307 // below it, doubles lose digits
	if !bytes.ContainsAny(text, ".eE") {
		return false
	}
	x, err := exact.Parse(text)
	return err == nil && x.Exponent() >= smallest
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
