package xlsx

import (
	"math"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

const settingsSheet = "problem"

// search finds the sheet that the user chose, or else the one named after its rows, or else the one whose header fits.
type search struct {
	format.Search
	// isOptional makes it no error that no sheet fits.
	isOptional bool
}

// table returns a table from a sheet that has not given one yet: the first with cells, if none fits.
func (b *workbook) table(sought search) (*table.Rows, error) {
	s, err := b.find(sought)
	if s == nil {
		return nil, err
	}
	// Rows of a second sheet must not be mistaken for the first's in messages.
	file := b.in.Name
	isPlainTable := sought.Scheme == nil // each is read on its own, so only the first sheet goes by the file's name
	if slices.ContainsFunc(b.sheets, func(s *sheet) bool { return s.isUsed }) || isPlainTable && s != b.sheets[0] {
		file += " (sheet " + s.name + ")"
	}
	s.isUsed = true
	r, err := b.readCells(s, math.MaxInt)
	if err != nil {
		return nil, err
	}
	if r.cells.Len() == 0 {
		return nil, fault.Error(flow.CodeEmpty, b.in.Name, 0, "the sheet %s is empty", phrase.Quote(s.name))
	}
	r.cells.KeepColumns(r.isFilled)
	head := r.head()
	at, _ := table.FindHeader(head, sought.Judge)
	copy(r.cells.Names, head[at].Cells)
	r.cells.DropRows(at + 1)
	rows, err := r.cells.Rows(file, b.in.CheckGrowth)
	if err != nil {
		return nil, err
	}
	rows.Line, rows.Preamble, rows.HeaderIsRow = head[at].Line, head[:at], true
	rows.Types = r.cells.Types(flow.TypeText)
	r.repeatMerged(rows)
	if above, _ := slices.BinarySearch(r.hiddenRows, rows.Line+1); above < len(r.hiddenRows) {
		rows.Warnings = append(rows.Warnings, fault.New(flow.CodeAssumed, file, r.hiddenRows[above],
			"hidden rows count like any other, and the sheet has %d from here on; delete those that are not meant",
			len(r.hiddenRows)-above))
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

func (b *workbook) named(name string) *sheet {
	for _, s := range b.sheets {
		if strings.EqualFold(strings.TrimSpace(s.name), strings.TrimSpace(name)) {
			return s
		}
	}
	return nil
}

func (b *workbook) find(sought search) (*sheet, error) {
	if sought.Sheet != "" {
		if s := b.named(sought.Sheet); s != nil {
			return s, nil
		}
		return nil, fault.Error(flow.CodeBadOption, b.in.Name, 0,
			"has no sheet %s; it has %s", phrase.Quote(sought.Sheet), list(b.sheets))
	}
	var filled, fitting []*sheet
	namesake := b.named(sought.Noun)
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
		case sought.fits(r.head()):
			fitting = append(fitting, s)
		}
		filled = append(filled, s)
	}
	return b.choose(sought, fitting, filled)
}

func (sought search) fits(head []table.Candidate) bool {
	_, score := table.FindHeader(head, sought.Judge)
	_, rivalScore := table.FindHeader(head, sought.Rival)
	return score > 1 && rivalScore == 0
}

func (b *workbook) choose(sought search, fitting, filled []*sheet) (*sheet, error) {
	switch {
	case len(fitting) > 1:
		return nil, fault.Error(flow.CodeAmbiguous, b.in.Name, 0,
			"the sheets %s could each hold the %s; choose one with %s", list(fitting), sought.Noun, sought.SheetOption)
	case len(fitting) == 1:
		return fitting[0], nil
	case sought.isOptional:
		return nil, nil
	case len(filled) == 0:
		return nil, fault.Error(flow.CodeEmpty, b.in.Name, 0, "is empty")
	}
	return filled[0], nil
}

// unreadSheets names the visible sheets that have cells and have given no table.
func (b *workbook) unreadSheets() (names []string, err error) {
	for _, s := range b.sheets {
		if s.hidden || s.isUsed {
			continue
		}
		r, err := b.readCells(s, 1)
		if err != nil {
			return nil, err
		}
		if r.cells.Len() > 0 {
			names = append(names, s.name)
		}
	}
	return names, nil
}

func list(sheets []*sheet) string {
	return phrase.List(len(sheets), func(i int) string { return phrase.Quote(sheets[i].name) })
}

// settings reads the sheet "problem", whose rows hold a name and a value. A long value goes on in the next cells.
func (b *workbook) settings() (map[string]string, error) {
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
