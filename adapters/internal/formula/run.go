package formula

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/adapters/internal/textio/chunk"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Column returns the formula's value in each row, as a column without a name.
// If the formula is only a column's name, the two share their cells.
func (f *Formula) Column(ctx context.Context, rows Rows) (flow.Column, error) {
	b, t := f.bind(ctx, rows)
	if b.err != nil {
		return flow.Column{}, b.err
	}
	if f.root.kind == columnNode {
		column := *t.column
		column.Name, column.Usage = "", flow.Unused
		return column, nil
	}
	var size atomic.Int64
	text := t.asText()
	texts, err := cells.Make(ctx, rows.Len, func(out *cells.Builder, r chunk.Range) error {
		var c cursor
		for row := r.First; row < r.End; row++ {
			c.moveTo(row)
			out.Add(text(&c))
			if size.Load()+int64(len(out.Data)) > largestColumn {
				return f.place.Fault(flow.CodeLimit, "the formula %s gives over 4 GiB of text", f.quoted()).Err()
			}
			if c.fault != nil {
				return b.rowError(&c)
			}
		}
		size.Add(int64(len(out.Data)))
		return nil
	})
	column := flow.NewColumn("", t.valueType, texts)
	column.DecimalMark, column.Zone = t.spelling().DecimalMark, t.spelling().Zone
	return column, err
}

// Matches lists the rows in which the formula is true, and those in which a missing value leaves it open.
func (f *Formula) Matches(ctx context.Context, rows Rows) (matching, undecided []int32, err error) {
	b, t := f.bind(ctx, rows)
	holds := b.truths(t)
	if b.err != nil {
		return nil, nil, b.err
	}
	count := chunk.CountRanges(rows.Len)
	matchingIn, undecidedIn := make([][]int32, count), make([][]int32, count)
	err = chunk.EachRange(ctx, rows.Len, func(r chunk.Range) error {
		var c cursor
		found := make([]int32, 0, r.End-r.First)
		for row := r.First; row < r.End; row++ {
			c.moveTo(row)
			switch answer := holds(&c); {
			case c.fault != nil:
				return b.rowError(&c)
			case answer == yes:
				found = append(found, int32(row))
			case answer == unknown:
				undecidedIn[r.Index] = append(undecidedIn[r.Index], int32(row))
			}
		}
		matchingIn[r.Index] = found
		return nil
	})
	return slices.Concat(matchingIn...), slices.Concat(undecidedIn...), err
}

// NoRows returns rows of which there are none, and which have a column of every name. A formula
// that fails on these fails on any. With areGroups, the formula may take totals.
func NoRows(areGroups bool) Rows {
	rows := Rows{
		Find:  func(name string) (*flow.Column, error) { return &flow.Column{Name: name}, nil },
		Place: func(int) flow.Place { return flow.Place{} },
	}
	if areGroups {
		rows.Members = &Members{Rows: NoRows(false)}
	}
	return rows
}
