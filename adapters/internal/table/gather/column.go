package gather

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/adapters/internal/textio/chunk"
	"github.com/penstock-flow/penstock/adapters/internal/textio/jsontext"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Column collects the cells of one column, batch by batch.
type Column struct {
	// Mark is the table's decimal mark, if that is known. It may be set at any time before [Column.Finish].
	Mark numeral.Mark

	rows  *table.Rows
	index int
	data  []byte
	ends  []int64
}

// NewColumn returns an empty collector for the column of the given index.
func NewColumn(rows *table.Rows, index int) Column { return Column{rows: rows, index: index} }

// Add appends the column's cells in a batch.
func (c *Column) Add(b *table.Batch, plan chunk.Plan) {
	if c.isStored() {
		return
	}
	c.reserve(b, plan)
	isJSON := c.rows.Types != nil && c.rows.Types[c.index] == flow.TypeJSON
	for cell := c.index; cell < len(b.Cells); cell += len(c.rows.Names) {
		if text := b.Cell(cell); isJSON && b.Type(cell) == table.Text && len(text) > 0 {
			c.data = jsontext.AppendString(c.data, text)
		} else {
			c.data = append(c.data, text...)
		}
		c.ends = append(c.ends, int64(len(c.data)))
	}
}

// reserve makes room for the rest of the table, at the size of its rows so far.
func (c *Column) reserve(b *table.Batch, plan chunk.Plan) {
	const mostAtOnce = 1 << 28
	size := 0
	for cell := c.index; cell < len(b.Cells); cell += len(c.rows.Names) {
		size += len(b.Cell(cell))
	}
	if len(c.data)+size > cap(c.data) {
		perRow := float64(len(c.data)+size) / float64(len(c.ends)+len(b.Lines))
		likely := int(perRow * float64(plan.Likely-len(c.ends)))
		c.data = slices.Grow(c.data, max(size, len(c.data), min(likely, mostAtOnce)))
	}
	c.ends = chunk.Reserve(c.ends, len(b.Lines), plan)
}

// isStored reports whether the rows come from a table with types, whose column can be shared as it is.
func (c *Column) isStored() bool { return c.rows.Source != nil && c.rows.Types != nil }

// IsBlank reports whether every cell so far is empty.
func (c *Column) IsBlank() bool {
	if c.isStored() {
		list := cells.Of(&c.rows.Source.Columns[c.index].Cells)
		return list.Size() == 0
	}
	return len(c.data) == 0
}

// Finish returns the column. Its type is the format's, or is inferred if the format has none.
func (c *Column) Finish() flow.Column {
	name := c.rows.Names[c.index]
	if c.isStored() {
		column := c.rows.Source.Columns[c.index]
		column.Name = name
		return column
	}
	// Semicolons hint at a land of decimal commas.
	column, mayHaveCommas := flow.Column{Name: name, Cells: c.texts()}, c.rows.Delimiter == ';'
	if c.rows.Types != nil {
		column.SetType(c.rows.Types[c.index])
		column.Zone = c.rows.Zones[name]
	} else {
		column.SetType(InferType(&column.Cells))
		if c.Mark == numeral.Comma || c.Mark == numeral.NoMark && mayHaveCommas {
			allowForDecimalCommas(&column, c.Mark == numeral.Comma)
		}
	}
	if column.Type() == flow.TypeText {
		column.DecimalMark = c.decimalMark(mayHaveCommas)
	}
	return column
}

func (c *Column) texts() flow.Texts {
	texts, _ := flow.TextsFromParts(0, slices.Clip(c.data), slices.Clip(c.ends)) // they fit, by construction
	return texts
}
