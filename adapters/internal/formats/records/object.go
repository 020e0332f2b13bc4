package records

import (
	"bytes"

	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/jsontext"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// Collector gathers the members of JSON objects as the cells of a table.
type Collector struct {
	*table.Collector
	// lastRow has, for each column, the count of rows when it last got a cell.
	lastRow []int
}

// NewCollector is [table.NewCollector] for objects.
func NewCollector(keys ...string) *Collector {
	return &Collector{Collector: table.NewCollector(keys...)}
}

// ReadMembers reads an object into the latest row.
func (c *Collector) ReadMembers(s *jsontext.Scanner) {
	for name := range s.Fields() {
		column := c.Column(name)
		if !c.claim(column) {
			s.Fail("%s stands twice in one object", phrase.Quote(string(name)))
		}
		text, kind := s.Value()
		c.Set(column, text, kind)
	}
}

func (c *Collector) claim(column int) (isFree bool) {
	for len(c.lastRow) <= column {
		c.lastRow = append(c.lastRow, 0)
	}
	isFree = c.lastRow[column] < c.Len()
	c.lastRow[column] = c.Len()
	return isFree
}

// RespellIDs makes the numbers 1 and 1.0 one id in a column, as they are one number in JSON.
// A table with a gap in a column of integers comes from pandas or GDAL with the second spelling.
func (c *Collector) RespellIDs(column int) {
	var id []byte
	for row := 0; column >= 0 && row < c.Len(); row++ {
		text, kind := c.Cell(row, column)
		if kind != table.Number || !bytes.ContainsAny(text, ".eE") {
			continue
		}
		if x, err := exact.Parse(text); err == nil {
			id = x.Append(id[:0])
			c.Replace(row, column, id, kind)
		}
	}
}
