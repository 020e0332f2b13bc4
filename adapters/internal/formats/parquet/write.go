package parquet

import (
	"bufio"
	"slices"

	pq "github.com/parquet-go/parquet-go"

	"github.com/penstock-flow/penstock/adapters/internal/table"
)

// ordered is a group that keeps its fields in the user's order, where the library's sorts them.
type ordered struct {
	pq.Group
	fields []pq.Field
}

func (o ordered) Fields() []pq.Field { return o.fields }

// write writes a table, with the settings in its metadata.
func write(w *bufio.Writer, view table.View, settings []table.Setting, warn table.Warn) error {
	if err := view.CheckNumbers(); err != nil {
		return err
	}
	columns := slices.Clone(view.Columns)
	table.NameApart(columns, warn)
	root, values := ordered{Group: pq.Group{}}, make([]func([]byte) pq.Value, len(columns))
	names, arrowTypes := make([]string, len(columns)), make([]arrowType, len(columns))
	for i, c := range columns {
		stored := storageOf(c, view.Len)
		if err := checkPinned(view, c, stored); err != nil {
			return err
		}
		names[i], arrowTypes[i], values[i] = c.Name, stored.arrow, stored.value
		// The library would give strings a delta encoding, but plain is the only one that all readers must know.
		root.Group[c.Name] = pq.Optional(pq.Encoded(stored.node, &pq.Plain))
		root.fields = append(root.fields, pq.Group{c.Name: root.Group[c.Name]}.Fields()...)
	}
	options := []pq.WriterOption{
		pq.NewSchema("table", root), pq.Compression(&pq.Snappy),
		pq.MaxRowsPerRowGroup(1 << 20), pq.CreatedBy("penstock", "1", ""),
	}
	for _, s := range settings {
		options = append(options, pq.KeyValueMetadata(settingPrefix+s.Name, s.Value))
	}
	if slices.ContainsFunc(arrowTypes, needsArrowSchema) {
		options = append(options, pq.KeyValueMetadata(arrowKey, arrowSchema(names, arrowTypes)))
	}
	out := pq.NewGenericWriter[any](w, options...)
	if err := writeRows(out, columns, values, view.Len); err != nil {
		return err
	}
	return out.Close()
}

func needsArrowSchema(t arrowType) bool { return t.kind == arrowDuration || !isUTC(t.zone) }

func writeRows(out pq.RowWriter, columns []table.Column, values []func([]byte) pq.Value, count int) error {
	rows := make([]pq.Row, 64)
	var cells []byte // the values of a batch point into it
	for first := 0; first < count; first += len(rows) {
		rows, cells = rows[:min(len(rows), count-first)], cells[:0]
		for r := range rows {
			rows[r] = rows[r][:0]
			for i, c := range columns {
				start, value := len(cells), pq.NullValue().Level(0, 0, i)
				cells = c.Cell(cells, first+r)
				if len(cells) > start {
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
