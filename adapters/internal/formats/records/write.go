package records

import (
	"bufio"
	"encoding/json"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/jsontext"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// frame is what stands around the records.
type frame struct{ opening, between, closing, empty string }

var (
	asList  = frame{opening: "[\n", between: ",\n", closing: "\n]\n", empty: "[]\n"}
	asLines = frame{between: "\n", closing: "\n"}
)

func write(w *bufio.Writer, view table.View, f frame, warn table.Warn) error {
	if err := view.CheckNumbers(); err != nil {
		return err
	}
	encoder, before, after := NewEncoder(view.Columns, warn), f.opening, f.empty
	var line []byte
	for row := range view.Len {
		line = encoder.Append(append(line[:0], before...), row)
		if _, err := w.Write(line); err != nil {
			return err
		}
		before, after = f.between, f.closing
	}
	_, err := w.WriteString(after)
	return err
}

// Encoder spells the rows of a table as objects, in JSON that any reader takes.
// A blank is null, so that every row has every column, and infinity is the string "inf".
type Encoder struct {
	columns []table.Column
	kinds   []flow.Kind
	keys    [][]byte
	cell    []byte
}

// NewEncoder warns of the columns that it must rename.
func NewEncoder(columns []table.Column, warn table.Warn) *Encoder {
	e := &Encoder{columns: slices.Clone(columns)}
	table.NameApart(e.columns, warn)
	for _, c := range e.columns {
		e.kinds = append(e.kinds, c.Type.Kind())
		e.keys = append(e.keys, append(jsontext.AppendString(nil, []byte(c.Name)), ": "...))
	}
	return e
}

// Append appends a row's object, on one line.
func (e *Encoder) Append(dst []byte, row int) []byte {
	dst = append(dst, '{')
	for i := range e.columns {
		if i > 0 {
			dst = append(dst, ", "...)
		}
		c, kind := &e.columns[i], e.kinds[i]
		e.cell = c.Cell(e.cell[:0], row)
		if c.IsLiteralID(e.cell) {
			kind = flow.KindJSON
		}
		dst = AppendValue(append(dst, e.keys[i]...), e.cell, kind)
	}
	return append(dst, '}')
}

// AppendValue appends a cell on one line. Whatever is not of its kind becomes a string, so that it breaks nothing.
func AppendValue(dst, cell []byte, kind flow.Kind) []byte {
	switch {
	case len(cell) == 0, kind == flow.KindNumber && string(cell) == "NaN":
		return append(dst, "null"...)
	case kind == flow.KindNumber && jsontext.IsNumber(cell), kind == flow.KindBool && table.IsBool(cell):
		return append(dst, cell...)
	case kind == flow.KindJSON && json.Valid(cell):
		for _, b := range cell {
			if b != '\n' && b != '\r' {
				dst = append(dst, b)
			}
		}
		return dst
	}
	return jsontext.AppendString(dst, cell)
}
