package parquet

import (
	"bufio"
	"encoding/json"
	"slices"

	pq "github.com/parquet-go/parquet-go"

	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// ordered is a group that keeps its fields in the user's order, where the library's sorts them.
type ordered struct {
	pq.Group
	fields []pq.Field
}

func (o ordered) Fields() []pq.Field { return o.fields }

// Write writes a table, with the settings in its metadata.
func Write(w *bufio.Writer, view table.View, settings []table.Setting, warn table.Warn) error {
	if err := view.CheckNumbers(); err != nil {
		return err
	}
	columns := slices.Clone(view.Columns)
	table.NameApart(columns, warn)
	root, values := ordered{Group: pq.Group{}}, make([]func([]byte) pq.Value, len(columns))
	for i, c := range columns {
		var node pq.Node
		node, values[i] = typeOf(c, view.Len)
		// The library would give strings a delta encoding, but plain is the only one that all readers must know.
		root.Group[c.Name] = pq.Optional(pq.Encoded(node, &pq.Plain))
		root.fields = append(root.fields, pq.Group{c.Name: root.Group[c.Name]}.Fields()...)
	}
	options := []pq.WriterOption{pq.NewSchema("table", root), pq.Compression(&pq.Snappy), pq.MaxRowsPerRowGroup(1 << 20), pq.CreatedBy("penstock", "1", "")}
	for _, s := range settings {
		options = append(options, pq.KeyValueMetadata(settingPrefix+s.Name, s.Value))
	}
	out := pq.NewGenericWriter[any](w, options...)
	if err := writeRows(out, columns, values, view.Len); err != nil {
		return err
	}
	return out.Close()
}

func writeRows(out pq.RowWriter, columns []table.Column, values []func([]byte) pq.Value, count int) error {
	rows := make([]pq.Row, 64)
	var cells []byte // the values of a batch point into it
	for first := 0; first < count; first += len(rows) {
		rows, cells = rows[:min(len(rows), count-first)], cells[:0]
		for r := range rows {
			rows[r] = rows[r][:0]
			for i, c := range columns {
				start, value := len(cells), pq.NullValue().Level(0, 0, i)
				if cells = c.Cell(cells, first+r); len(cells) > start {
					value = values[i](cells[start:]).Level(0, 1, i)
				}
				rows[r] = append(rows[r], value)
			}
		}
		if _, err := out.WriteRows(rows); err != nil {
			return err
		}
	}
	return nil
}

// typeOf takes the most useful type that changes no cell. Numbers that a double would round are strings.
func typeOf(c table.Column, rows int) (pq.Node, func(cell []byte) pq.Value) {
	switch {
	case c.Kind == flow.KindBool && c.Every(rows, table.IsBool):
		return pq.Leaf(pq.BooleanType), func(cell []byte) pq.Value { return pq.BooleanValue(string(cell) == "true") }
	case c.Kind == flow.KindJSON && c.Every(rows, json.Valid): // Python's NaN is not
		return pq.JSON(), pq.ByteArrayValue
	case c.Kind != flow.KindNumber:
	case c.Every(rows, numeral.IsInteger):
		return pq.Int(64), func(cell []byte) pq.Value {
			v, _ := numeral.Integer(cell)
			return pq.Int64Value(v)
		}
	case c.Role != flow.RoleID && c.Every(rows, numeral.IsDouble):
		return pq.Leaf(pq.DoubleType), func(cell []byte) pq.Value {
			f, _ := numeral.Double(cell)
			return pq.DoubleValue(f)
		}
	}
	return pq.String(), pq.ByteArrayValue
}
