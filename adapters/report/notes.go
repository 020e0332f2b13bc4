package report

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// These limits on what a caller adds keep even the smallest form of a page within mostBytes.
const mostNotes, longestNote, mostTables, mostColumns = 40, 1000, 12, 20

// pageNotes are the caller's notes, sorted by where they stand.
type pageNotes struct {
	// Lead and Figures open the page, and Others follow the tables.
	Lead, Figures, Others []card
}

func notesOf(r Report) (m pageNotes) {
	for _, note := range r.Notes[:min(len(r.Notes), mostNotes)] {
		text := textCard(truncate(note.Label, longestText), truncate(note.Text, longestNote))
		switch x, isNumber := parseNumber(note.Text); {
		case !note.Lead:
			m.Others = append(m.Others, text)
		case isNumber:
			figure := numberCard(text.Label, x)
			figure.Value = withPlus(note.Text, figure.Value)
			m.Figures = append(m.Figures, figure)
		default:
			m.Lead = append(m.Lead, text)
		}
	}
	if extra := len(r.Notes) - mostNotes; extra > 0 {
		m.Others = append(m.Others, textCard("not shown", countNoun(extra, "more note")))
	}
	if extra := len(r.Tables) - mostTables; extra > 0 {
		m.Others = append(m.Others, textCard("not shown", countNoun(extra, "more table")))
	}
	if s := r.Study; s != nil && s.SkippedLosses > 0 && len(hurtingLosses(s.Losses)) == 0 {
		m.Others = append(m.Others, textCard("not shown", "The links whose loss hurts most."+s.lossesStudied()))
	}
	return m
}

func parseNumber(text string) (x exact.Number, ok bool) {
	ok = x.UnmarshalText([]byte(text)) == nil
	return x, ok
}

// withPlus keeps the plus sign of a caller's number.
func withPlus(given, shown string) string {
	if !strings.HasPrefix(given, "+") || strings.HasPrefix(shown, "<") {
		return shown
	}
	return strings.Replace("+"+shown, "+≈", "≈+", 1)
}

// highlight is what a table says of an arc in the drawing.
type highlight struct{ text, title string }

// readTables checks the caller's tables, and takes their highlights.
func (f *analysis) readTables(tables []Table) error {
	f.given, f.highlights = tables[:min(len(tables), mostTables)], map[int]highlight{}
	for _, t := range f.given {
		title := truncate(t.Title, longestText)
		for i := range t.Rows.Columns {
			if c := &t.Rows.Columns[i]; c.Role != "" || c.Cells.Len() != t.Rows.Columns[0].Cells.Len() {
				return fmt.Errorf("the report's table %q needs columns of one length, without roles", title)
			}
		}
		for a, text := range t.Highlights {
			if a < 0 || a >= f.net.NumArcs() {
				return fmt.Errorf("the report's table %q highlights an arc that the network lacks", title)
			}
			f.highlights[a] = highlight{text, title}
		}
	}
	return nil
}

func (f *analysis) isHighlighted(a int) bool {
	_, is := f.highlights[a]
	return is
}

// highlightText is what the arc's label says besides its flow.
func (f *analysis) highlightText(a int) string {
	if x, ok := parseNumber(f.highlights[a].text); ok {
		return withPlus(f.highlights[a].text, labelNumber(x))
	}
	return truncate(f.highlights[a].text, 12)
}

func (f *analysis) callerTables(rows int) (tables []*tableBuilder) {
	for i, given := range f.given {
		columns, total, note := given.Rows.Columns, 0, truncate(given.Note, longestNote)
		if len(columns) > 0 {
			total = columns[0].Cells.Len()
		}
		if len(columns) > mostColumns {
			note = strings.TrimSpace(fmt.Sprintf("%s Shown are %d of its %s.",
				note, mostColumns, countNoun(len(columns), "column")))
			columns = columns[:mostColumns]
		}
		t := newTable("table-"+strconv.Itoa(i+1), truncate(given.Title, longestText), note,
			upTo(min(rows, total)), total)
		tables = append(tables, t)
		if given.IsCurve {
			if points, ok := curveOf(&given.Rows); ok {
				f.fillCurve(t, points)
				continue
			}
		}
		for j := range columns {
			t.cells(&columns[j], func(row int) int { return row })
		}
	}
	return tables
}
