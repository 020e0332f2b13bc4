package xlsx

import (
	"math"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

const settingsSheet = "problem"

// Search describes a table to find in a workbook.
type Search struct {
	// Sheet is the user's choice. Without one, a sheet named Noun is taken, or else the one whose header fits.
	Sheet, Noun string
	// A header fits if Judge finds more in it than a name, and Rival, unless it is nil, finds nothing.
	Judge, Rival table.Judge

	isOptional bool
}

// OptionalTable is [Workbook.Table], but returns nil if no sheet fits.
func (b *Workbook) OptionalTable(search Search) (*table.Rows, error) {
	search.isOptional = true
	return b.Table(search)
}

// Table returns a table from a sheet that has not given one yet: the first with cells, if none fits.
func (b *Workbook) Table(search Search) (*table.Rows, error) {
	s, err := b.find(search)
	if s == nil {
		return nil, err
	}
	// Rows of a second sheet must not be mistaken for the first's in messages.
	file := b.in.Name
	if slices.ContainsFunc(b.sheets, func(s *sheet) bool { return s.isUsed }) {
		file += " (sheet " + s.name + ")"
	}
	s.isUsed = true
	r, err := b.readCells(s, math.MaxInt)
	if err != nil {
		return nil, err
	}
	if r.cells.Len() == 0 {
		return nil, fault.Error(b.in.Name, 0, "the sheet %s is empty", phrase.Quote(s.name))
	}
	r.cells.KeepColumns(r.isFilled)
	head := r.head()
	at, _ := table.FindHeader(head, search.Judge)
	copy(r.cells.Names, head[at].Cells)
	r.cells.DropRows(at + 1)
	rows, err := r.cells.Rows(file, b.in.CheckGrowth)
	if err != nil {
		return nil, err
	}
	rows.Line, rows.Above, rows.Kinds = head[at].Line, table.Above(head, at), r.cells.Kinds(flow.KindText)
	r.repeatMerged(rows)
	if above, _ := slices.BinarySearch(r.hiddenRows, rows.Line+1); above < len(r.hiddenRows) {
		rows.Warnings = append(rows.Warnings, fault.New(file, r.hiddenRows[above],
			"hidden rows count like any other, and the sheet has %d from here on; delete those that are not meant", len(r.hiddenRows)-above))
	}
	return rows, nil
}

func (r *cellReader) head() (rows []table.Candidate) {
	for row := range min(r.cells.Len(), table.HeaderDepth) {
		cells, line := r.cells.Row(row)
		rows = append(rows, table.Candidate{Cells: cells, Line: line})
	}
	return rows
}

func (b *Workbook) named(name string) *sheet {
	for _, s := range b.sheets {
		if strings.EqualFold(strings.TrimSpace(s.name), strings.TrimSpace(name)) {
			return s
		}
	}
	return nil
}

func (b *Workbook) find(search Search) (*sheet, error) {
	if search.Sheet != "" {
		if s := b.named(search.Sheet); s != nil {
			return s, nil
		}
		return nil, fault.Error(b.in.Name, 0, "has no sheet %s; it has %s", phrase.Quote(search.Sheet), list(b.sheets))
	}
	var filled, fitting []*sheet
	namesake := b.named(search.Noun)
	for _, s := range b.sheets {
		if s.hidden || s.isUsed {
			continue
		}
		r, err := b.readCells(s, table.HeaderDepth)
		switch {
		case err != nil:
			return nil, err
		case r.cells.Len() == 0:
			continue
		case s == namesake:
			return s, nil
		case search.fits(r.head()):
			fitting = append(fitting, s)
		}
		filled = append(filled, s)
	}
	return b.choose(search, fitting, filled)
}

func (search Search) fits(head []table.Candidate) bool {
	_, score := table.FindHeader(head, search.Judge)
	_, rivalScore := table.FindHeader(head, search.Rival)
	return score > 1 && rivalScore == 0
}

func (b *Workbook) choose(search Search, fitting, filled []*sheet) (*sheet, error) {
	option := "--sheet"
	if search.Noun == "nodes" {
		option = "--nodes-sheet"
	}
	switch {
	case len(fitting) > 1:
		return nil, fault.Error(b.in.Name, 0, "the sheets %s could each hold the %s; choose one with %s", list(fitting), search.Noun, option)
	case len(fitting) == 1:
		return fitting[0], nil
	case search.isOptional:
		return nil, nil
	case len(filled) == 0:
		return nil, fault.Error(b.in.Name, 0, "is empty")
	}
	return filled[0], nil
}

func list(sheets []*sheet) string {
	return phrase.List(len(sheets), func(i int) string { return phrase.Quote(sheets[i].name) })
}

// Settings reads the sheet "problem", whose rows hold a name and a value. A long value goes on in the next cells.
func (b *Workbook) Settings() (map[string]string, error) {
	s, settings := b.named(settingsSheet), map[string]string{}
	if s == nil || s.isUsed {
		return nil, nil
	}
	r, err := b.readCells(s, table.HeaderDepth)
	for _, row := range r.head() {
		settings[strings.ToLower(row.Cells[0])] = strings.Join(row.Cells[1:], "")
	}
	s.isUsed = settings["setting"] == "value"
	return settings, err
}
