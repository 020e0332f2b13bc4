package tables

import (
	"context"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/adapters/internal/table/gather"
	"github.com/penstock-flow/penstock/adapters/internal/textio/chunk"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Stack puts the rows of several tables one below another. Columns are matched by name, in any letter case and
// spacing, and one that a table lacks has missing values there. A column whose types differ gets one that holds all.
func Stack(ctx context.Context, parts ...*flow.Table) (*Result, error) {
	stacked, rows := &flow.Table{}, 0
	for _, part := range parts {
		if err := table.CheckPlain(part); err != nil {
			return nil, err
		}
		appendPlaces(stacked, part, rows)
		rows += part.NumRows()
	}
	if len(parts) == 1 {
		return &Result{Table: parts[0]}, nil
	}
	names, sources := matchColumns(parts)
	if err := checkSize(rows, cellOverhead*len(names), "select the columns that are needed first"); err != nil {
		return nil, err
	}
	stacked.Columns = make([]flow.Column, len(names))
	err := chunk.Each(ctx, len(names), func(i int) error {
		pieces := make([]flow.Column, len(parts))
		for p, part := range parts {
			if c := sources[i][p]; c != nil {
				pieces[p] = *c
			} else {
				pieces[p].Cells = cells.Repeat("", part.NumRows())
			}
		}
		stacked.Columns[i] = cells.Stack(pieces)
		stacked.Columns[i].Name = names[i].Name
		return nil
	})
	if err != nil {
		return nil, err
	}
	return &Result{Table: stacked}, nil
}

// matchColumns returns a column without cells for each name, and for each of those the column of each part, or nil.
func matchColumns(parts []*flow.Table) (names []flow.Column, sources [][]*flow.Column) {
	for p, part := range parts {
		for i := range part.Columns {
			c := &part.Columns[i]
			at := i // parts mostly have the same columns
			if at >= len(names) || names[at].Name != c.Name {
				at = indexNamed(names, c.Name)
			}
			if at < 0 || sources[at][p] != nil {
				at, names = len(names), append(names, flow.Column{Name: c.Name})
				sources = append(sources, make([]*flow.Column, len(parts)))
			}
			sources[at][p] = c
		}
	}
	return names, sources
}

// appendPlaces records the places of a part whose first row has the given index.
func appendPlaces(stacked, part *flow.Table, first int) {
	if first == 0 {
		stacked.File, stacked.Lines = part.File, nil
	}
	runs := part.Lines
	if len(runs) == 0 || runs[0].Row > 0 {
		runs = slices.Concat([]flow.LineRun{{}}, runs)
	}
	for _, run := range runs {
		if run.Row >= part.NumRows() {
			break
		}
		if run.File == "" && part.File != stacked.File {
			run.File = part.File
		}
		run.Row += first
		stacked.Lines = append(stacked.Lines, run)
	}
}

// Label returns a table with a further column that has the same cell in every row, such as the name of its file.
func Label(t *flow.Table, column, cell string) (*flow.Table, error) {
	if indexNamed(t.Columns, column) >= 0 {
		return nil, repeatedName(flow.Place{}, column)
	}
	label := constantColumn(cell, t.NumRows())
	label.Name = column
	labelled := *t
	labelled.Columns = append(slices.Clip(t.Columns), label)
	return &labelled, nil
}

// constantColumn has the type that its cell plainly has.
func constantColumn(cell string, rows int) flow.Column {
	return flow.NewColumn("", gather.InferType(new(flow.TextsOf(cell))), cells.Repeat(cell, rows))
}
