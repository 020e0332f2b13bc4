package delimited

import (
	"bufio"
	"bytes"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/chunk"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

type writeOptions struct {
	delimiter    byte
	decimalComma bool
	guard        bool
}

// write writes a table with a header.
func write(w *bufio.Writer, view table.View, options writeOptions) error {
	if err := view.CheckNumbers(); err != nil {
		return err
	}
	if len(view.Columns) > maxColumns {
		return fault.Error(flow.CodeLimit, "", 0,
			"the output could not be read again: it has over 100,000 columns; write Parquet")
	}
	isNetwork := slices.ContainsFunc(view.Columns, func(c table.Column) bool { return c.Role != "" })
	var line, cell []byte
	ofNumbers := make([]bool, len(view.Columns))
	for i, c := range view.Columns {
		ofNumbers[i] = c.Type.Kind() == flow.KindNumber
		line = append(options.appendText(line, []byte(c.Name)), options.delimiter)
	}
	for row := 0; len(line) > 0; row++ {
		line[len(line)-1] = '\n'
		if isNetwork && len(line)-1 > chunk.MaxLine {
			return fault.Error(flow.CodeLimit, "", 0,
				"the output could not be read again: row %d is longer than the limit of 16 MiB; write Parquet", row)
		}
		if row == 0 && view.IsHeaderless {
			line = line[:0]
		}
		if _, err := w.Write(line); err != nil || row == view.Len {
			return err
		}
		line = line[:0]
		for i := range view.Columns {
			c := &view.Columns[i]
			cell = c.Cell(cell[:0], row)
			if ofNumbers[i] {
				line = options.appendNumber(line, cell, c.Role != "")
			} else {
				line = options.appendText(line, cell)
			}
			line = append(line, options.delimiter)
		}
	}
	return nil
}

// appendNumber may change cell. A number that will be read again as one is never left ambiguous.
func (o writeOptions) appendNumber(line, cell []byte, isRead bool) []byte {
	if _, ok := numeral.Integer(cell); ok || string(cell) == "-" || string(cell) == "-inf" {
		return append(line, cell...)
	}
	if isRead && (o.decimalComma || o.delimiter == ';') && numeral.IsDoubtful(cell) {
		cell = append(cell, '0')
	}
	if point := bytes.IndexByte(cell, '.'); point >= 0 && o.decimalComma && isNumber(cell) {
		cell[point] = ','
		o.guard = false
	}
	return o.appendText(line, cell)
}

func isNumber(text []byte) bool {
	var x exact.Number
	return x.UnmarshalText(text) == nil && !x.IsInf()
}

func (o writeOptions) appendText(line, text []byte) []byte {
	guarded := o.guard && startsLikeFormula(text) && (text[0] != '-' || !isNumber(text))
	quoted := needsQuotes(text, o.delimiter)
	if quoted {
		line = append(line, '"')
	}
	if guarded {
		line = append(line, '\'')
	}
	if !quoted {
		return append(line, text...)
	}
	for _, b := range text {
		line = append(line, b)
		if b == '"' {
			line = append(line, '"')
		}
	}
	return append(line, '"')
}

// needsQuotes also quotes the other usual delimiters: a spreadsheet that splits
// at one of them would otherwise find cells, and perhaps formulas, inside the text.
func needsQuotes(text []byte, delimiter byte) bool {
	for _, b := range text {
		if b == delimiter || b <= ';' && (b == '"' || b == '\n' || b == '\r' || b == '\t' || b == ';') {
			return true
		}
	}
	return table.MayHaveStraySpace(text) && len(table.Trim(text)) != len(text)
}
