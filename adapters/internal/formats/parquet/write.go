package parquet

import (
	"bufio"
	"slices"

	pq "github.com/parquet-go/parquet-go"

	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/table"
)

// ordered is a group that keeps its fields in the user's order, where the library's sorts them.
type ordered struct {
	pq.Group
	fields []pq.Field
}

func (o ordered) Fields() []pq.Field { return o.fields }

// Past manySteps, the steps of routes get no statistics. The least and greatest cell of each page are whole routes,
// which the library would keep until the end of the file.
const manySteps = 4_000_000

// write writes a table, with the settings in its metadata.
func write(w *bufio.Writer, t format.Table, warn table.Warn) error {
	view := t.View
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
	for _, s := range t.Settings {
		options = append(options, pq.KeyValueMetadata(settingPrefix+s.Name, s.Value))
	}
	if slices.ContainsFunc(arrowTypes, needsArrowSchema) {
		options = append(options, pq.KeyValueMetadata(arrowKey, arrowSchema(names, arrowTypes)))
	}
	if t.Routes != nil && t.Routes.NumSteps() > manySteps {
		for _, name := range []string{"nodes", "arcs"} {
			options = append(options, pq.SkipPageBounds(name), pq.SkipPageStatistics(name))
		}
	}
	out := pq.NewGenericWriter[any](w, options...)
	if err := writeRows(out, columns, values, view.Len, t.Routes != nil); err != nil {
		return err
	}
	return out.Close()
}

func needsArrowSchema(t arrowType) bool { return t.kind == arrowDuration || !isUTC(t.zone) }

// writeRows writes in batches. The library holds a whole row group in memory, so where rows can be of any length,
// as routes can, both batches and groups also end at a number of bytes.
func writeRows(
	out *pq.GenericWriter[any], columns []table.Column, values []func([]byte) pq.Value, count int, hasLongRows bool,
) error {
	const batchBytes, groupBytes = 4 << 20, 32 << 20
	rows := make([]pq.Row, 64)
	var cells []byte // the values of a batch point into it
	for row, inGroup := 0, 0; row < count; {
		size := 0
		for cells = cells[:0]; size < len(rows) && row < count && (!hasLongRows || len(cells) < batchBytes); row++ {
			rows[size] = rows[size][:0]
			for i, c := range columns {
				start, value := len(cells), pq.NullValue().Level(0, 0, i)
				cells = c.Cell(cells, row)
				if len(cells) > start {
					value = values[i](cells[start:]).Level(0, 1, i)
				}
				rows[size] = append(rows[size], value)
			}
			size++
		}
		if _, err := out.WriteRows(rows[:size]); err != nil {
			return err
		}
		inGroup += len(cells)
		if hasLongRows && inGroup >= groupBytes {
			if err := out.Flush(); err != nil {
				return err
			}
			inGroup = 0
		}
	}
	return nil
}
