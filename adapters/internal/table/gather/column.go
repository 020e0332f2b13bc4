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

// Piece is a column's share of a batch. Its storage serves one batch after another.
type Piece struct {
	data []byte
	ends []int64
}

// Cut copies the column's cells out of a batch. It may run for several batches at once.
func (c *Column) Cut(b *table.Batch, p *Piece) {
	data, ends := p.data[:0], p.ends[:0]
	isJSON := c.rows.Types != nil && c.rows.Types[c.index] == flow.TypeJSON
	for cell, width := c.index, len(c.rows.Names); cell < len(b.Cells) && !c.isStored(); cell += width {
		if text := b.Cell(cell); isJSON && b.Type(cell) == table.Text && len(text) > 0 {
			data = jsontext.AppendString(data, text)
		} else {
			data = append(data, text...)
		}
		ends = append(ends, int64(len(data)))
	}
	p.data, p.ends = data, ends
}

// Add appends the cells that [Column.Cut] has copied.
func (c *Column) Add(p *Piece, plan chunk.Plan) {
	const mostAtOnce = 1 << 28
	if size := len(c.data) + len(p.data); size > cap(c.data) {
		// Room for the rest of the table, at the size of its rows so far.
		likely := float64(size) / float64(len(c.ends)+len(p.ends)) * float64(plan.Likely)
		c.data = append(make([]byte, 0, max(size+len(c.data), int(min(likely, mostAtOnce)))), c.data...)
	}
	c.ends = chunk.Reserve(c.ends, len(p.ends), plan)
	for _, end := range p.ends {
		c.ends = append(c.ends, int64(len(c.data))+end)
	}
	c.data = append(c.data, p.data...)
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
