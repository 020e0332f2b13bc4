package table

import (
	"cmp"
	"io"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// Collector gathers a table whose columns are known only at its end, as the
// attributes of a graph are. It stores only the cells that are set.
type Collector struct {
	// Names may be replaced before [Collector.Rows], and has an entry for each column.
	Names []string

	index map[string]int
	// declared has the types that the file states for columns.
	declared map[int]flow.Type
	data     []byte
	cells    []storedCell
	rows     []storedRow
}

type storedCell struct {
	start  int
	length uint32
	column int32
	kind   CellType
}

type storedRow struct{ firstCell, line int }

// NewCollector returns a collector whose first columns are the given keys.
// [Collector.Column] does not find those, so an attribute may share a name with one.
func NewCollector(keys ...string) *Collector {
	return &Collector{Names: keys, index: map[string]int{}, declared: map[int]flow.Type{}}
}

// Column returns the column of the given name, and adds it if it is new.
func (c *Collector) Column(name []byte) int {
	column, known := c.index[string(name)]
	if !known {
		column = len(c.Names)
		c.Names = append(c.Names, string(name))
		c.index[c.Names[column]] = column
	}
	return column
}

// Declare gives a column the type that the file states for it. It holds unless the cells are of another kind.
func (c *Collector) Declare(column int, t flow.Type) { c.declared[column] = t }

// StartRow begins a row.
func (c *Collector) StartRow(line int) { c.rows = append(c.rows, storedRow{len(c.cells), line}) }

// Set gives the latest row a cell, in place of any that it has in that column.
func (c *Collector) Set(column int, text []byte, kind CellType) {
	c.cells = append(c.cells, storedCell{len(c.data), uint32(len(text)), int32(column), kind})
	c.data = append(c.data, text...)
}

// Len returns the number of rows.
func (c *Collector) Len() int { return len(c.rows) }

// Size returns about how many bytes the collector holds.
func (c *Collector) Size() int64 {
	return int64(len(c.data)) + 24*int64(len(c.cells)) + 16*int64(len(c.rows))
}

func (c *Collector) cellsOf(row int) []storedCell {
	if row+1 < len(c.rows) {
		return c.cells[c.rows[row].firstCell:c.rows[row+1].firstCell]
	}
	return c.cells[c.rows[row].firstCell:]
}

// Row returns the texts of a row up to its last cell, and its line.
func (c *Collector) Row(row int) (texts []string, line int) {
	for _, cell := range c.cellsOf(row) {
		texts = append(texts, make([]string, max(0, int(cell.column)+1-len(texts)))...)
		texts[cell.column] = string(c.data[cell.start:][:cell.length])
	}
	return texts, c.rows[row].line
}

// KeepColumns removes the columns that are not marked, which must have no cells, and leaves the others unnamed.
func (c *Collector) KeepColumns(marked []bool) {
	place := make([]int32, len(marked))
	for column, keep := range marked {
		place[column] = int32(len(c.Names))
		if keep {
			c.Names = append(c.Names, "")
		}
	}
	for i := range c.cells {
		c.cells[i].column = place[c.cells[i].column]
	}
}

// DropRows removes the first rows.
func (c *Collector) DropRows(count int) { c.rows = c.rows[count:] }

// Types returns the type of each column. One whose cells differ in type is of the type mixed.
func (c *Collector) Types(mixed flow.Type) []flow.Type {
	types := make([]flow.Type, len(c.Names))
	rowsSeen := make([]int, len(c.Names)) // by column, so that a cell that was replaced does not count
	for row := range c.rows {
		for _, cell := range slices.Backward(c.cellsOf(row)) {
			isReplaced := rowsSeen[cell.column] > row
			rowsSeen[cell.column] = row + 1
			if cell.length > 0 && !isReplaced {
				types[cell.column] = commonType(types[cell.column], columnTypes[cell.kind], mixed)
			}
		}
	}
	for column, found := range types {
		if declared, ok := c.declared[column]; ok && (found == "" || found.Kind() == declared.Kind()) {
			found = declared
		}
		types[column] = cmp.Or(found, flow.TypeText)
	}
	return types
}

// commonType returns the type of a column that had the type sofar, or none, and gets a cell of the type next.
func commonType(sofar, next, mixed flow.Type) flow.Type {
	isDay := func(t flow.Type) bool { return t == flow.TypeDate || t == flow.TypeDateTime }
	isClock := func(t flow.Type) bool { return t == flow.TypeTime || t == flow.TypeDuration }
	switch {
	case sofar == "" || sofar == next:
		return next
	case isDay(sofar) && isDay(next):
		return flow.TypeDateTime
	case isClock(sofar) && isClock(next):
		return flow.TypeDuration
	}
	return mixed
}

// Rows returns the table, if checkGrowth accepts its size with the gaps filled in.
func (c *Collector) Rows(file string, checkGrowth func(size int64) error) (*Rows, error) {
	width, next := len(c.Names), 0
	if err := cmp.Or(c.checkGaps(file), checkGrowth(bytesPerCell*int64(width)*int64(len(c.rows)))); err != nil {
		return nil, err
	}
	load := func(b *Batch) error {
		if next == len(c.rows) {
			return io.EOF
		}
		for b.Reset(); next < len(c.rows) && !b.IsFull(); next++ {
			first := len(b.Cells)
			b.Cells, b.Types = extend(b.Cells, width), extend(b.Types, width)
			b.Lines = append(b.Lines, c.rows[next].line)
			for _, cell := range c.cellsOf(next) {
				at, start := first+int(cell.column), len(b.Data)
				b.Data = append(b.Data, c.data[cell.start:][:cell.length]...)
				b.Cells[at], b.Types[at] = Span{start, len(b.Data)}, cell.kind
			}
		}
		return nil
	}
	return &Rows{File: file, Names: c.Names, Likely: len(c.rows), Load: load}, nil
}

// bytesPerCell is what a network takes for a cell, even an empty one.
const bytesPerCell = 8

// checkGaps refuses a table whose memory would grow with the square of its file, as when each row brings a
// column of its own.
func (c *Collector) checkGaps(file string) error {
	const free, cellsPerValue = 100_000_000 / bytesPerCell, 100
	if cells := int64(len(c.Names)) * int64(len(c.rows)); cells > free && cells > cellsPerValue*int64(len(c.cells)) {
		return fault.Error(flow.CodeLimit, file, 0,
			"has %s for %s with under one cell in 100 filled, which is the limit for a table past 100 MB; "+
				"remove the columns or attributes that few rows have",
			phrase.Count(len(c.Names), "column"), phrase.Count(len(c.rows), "row"))
	}
	return nil
}

func extend[T any](list []T, zeros int) []T {
	list = slices.Grow(list, zeros)[:len(list)+zeros]
	clear(list[len(list)-zeros:])
	return list
}

// GraphDocument returns the document of a graph's arcs, whose first two columns are
// their ends, and its nodes, whose first is the id. For mixed, see [Collector.Types].
func GraphDocument(
	file string, arcs, nodes *Collector, mixed flow.Type, checkGrowth func(size int64) error,
) (d *Document, err error) {
	d = &Document{}
	if d.Arcs, err = arcs.Rows(file, checkGrowth); err != nil {
		return nil, err
	}
	if d.Nodes, err = nodes.Rows(file, checkGrowth); err != nil {
		return nil, err
	}
	d.Arcs.Keys, d.Arcs.Types = 2, arcs.Types(mixed)
	d.Nodes.Keys, d.Nodes.Types = 1, nodes.Types(mixed)
	if ends := d.Arcs.Types[:2]; mixed == flow.TypeJSON && ends[0] != ends[1] {
		ends[0], ends[1] = mixed, mixed // the ids differ in type, even if those at each end do not
	}
	return d, nil
}
