package parquet

import (
	"errors"
	"io"
	"slices"
	"strings"

	pq "github.com/parquet-go/parquet-go"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// settingPrefix sets Penstock's keys apart in a file's metadata.
const settingPrefix = "penstock."

type reader struct {
	in      *stream.Input
	columns []column
	groups  []pq.RowGroup // still to come
	left    int64         // rows in the current group
	row     int
	size    int64
	values  []pq.Value
}

// read returns a document whose Arcs is the file's table. Rows count as lines, from 1.
func read(in *stream.Input, judge table.Judge) (_ *table.Document, err error) {
	data, err := in.All()
	if err != nil {
		return nil, err
	}
	r := &reader{in: in}
	defer r.describe(&err)
	file, err := open(in, data)
	if err != nil {
		return nil, err
	}
	r.groups = file.RowGroups()
	rows := &table.Rows{
		File: in.Name, Likely: int(min(max(file.NumRows(), 0), int64(len(data)))), Load: r.load, Types: []flow.Type{},
	}
	document := &table.Document{Arcs: rows, Settings: map[string]string{}}
	r.findColumns(file, document, judge)
	if len(r.columns) == 0 {
		return nil, fault.Error(flow.CodeEmpty, in.Name, 0, "has no plain columns")
	}
	for _, pair := range file.Metadata().KeyValueMetadata {
		if name, isOurs := strings.CutPrefix(pair.Key, settingPrefix); isOurs {
			document.Settings[name] = pair.Value
		}
	}
	return document, nil
}

// describe is deferred. The library panics on some damaged files.
func (r *reader) describe(err *error) {
	if recover() != nil {
		*err = errors.New("its parts do not fit together")
	}
	if _, described := errors.AsType[*flow.InputError](*err); *err != nil && !described {
		*err = fault.Error(flow.CodeMalformed, r.in.Name, 0, "is not Parquet, or is damaged: %.200v", *err)
	}
}

func (r *reader) load(b *table.Batch) error {
	if err := r.fill(b); err != nil || len(b.Lines) > 0 {
		return err
	}
	return io.EOF
}

// fill leaves the batch empty at the end of the table.
func (r *reader) fill(b *table.Batch) (err error) {
	defer r.describe(&err)
	b.Reset()
	for ; r.left <= 0; r.groups = r.groups[1:] {
		if err := r.closeGroup(); err != nil {
			return err
		}
		if len(r.groups) == 0 {
			return nil
		}
		r.left = r.groups[0].NumRows()
		for i := range r.columns {
			if c := &r.columns[i]; c.counting == nil {
				c.values = pq.NewColumnChunkValueReader(r.groups[0].ColumnChunks()[c.index])
			}
		}
	}
	count := int(min(r.left, int64(1+(16<<10)/len(r.columns))))
	b.Cells = append(b.Cells, make([]table.Span, count*len(r.columns))...)
	b.Types = append(b.Types, make([]table.CellType, count*len(r.columns))...)
	for i := range r.columns {
		if err := r.loadColumn(b, i, count); err != nil {
			return err
		}
	}
	for range count {
		r.row++
		b.Lines = append(b.Lines, r.row)
	}
	r.left, r.size = r.left-int64(count), r.size+int64(len(b.Data))
	return nil
}

func (r *reader) closeGroup() (err error) {
	for i := range r.columns {
		if c := &r.columns[i]; c.values != nil {
			err, c.values = errors.Join(err, c.values.Close()), nil
		}
	}
	return err
}

func (r *reader) loadColumn(b *table.Batch, index, count int) error {
	c := &r.columns[index]
	cellType := table.CellTypeOf(c.format.columnType)
	r.values = slices.Grow(r.values[:0], count)
	for row := 0; row < count; {
		n, err := c.read(r.values[:count-row], r.row+row)
		for _, v := range r.values[:n] {
			at, start := row*len(r.columns)+index, len(b.Data)
			if !v.IsNull() {
				b.Data = c.format.appendCell(b.Data, v)
			}
			b.Cells[at], b.Types[at], row = table.Span{Start: start, End: len(b.Data)}, cellType, row+1
			// A dictionary lets a few bytes stand for any number of long texts.
			if err := r.in.CheckGrowth(r.size + int64(len(b.Data))); err != nil {
				return err
			}
		}
		if err != nil && !errors.Is(err, io.EOF) {
			return err
		}
		if n == 0 {
			return errors.New("a column is shorter than its table")
		}
	}
	return nil
}

// read fetches the values from the given row on, which must be the next.
func (c *column) read(values []pq.Value, row int) (int, error) {
	if c.counting == nil {
		return c.values.ReadValues(values)
	}
	for i := range values {
		values[i] = pq.Int64Value(c.counting.Start + c.counting.Step*int64(row+i))
	}
	return len(values), nil
}
