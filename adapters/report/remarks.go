package report

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Bounds on what a caller adds, which keep the smallest form of a page within its size.
const mostNotes, longestNote, mostTables, mostColumns = 40, 1000, 12, 20

// remarks are the caller's notes, sorted by where they stand.
type remarks struct {
	// Lead and Figures open the page, and Others follow the tables.
	Lead, Figures, Others []card
}

func remarksOf(r Report) (m remarks) {
	for _, note := range r.Notes[:min(len(r.Notes), mostNotes)] {
		text := card{clip(note.Label, longestText), clip(note.Text, longestNote)}
		switch figure, isNumber := numeral(note.Text, 15); {
		case !note.Lead:
			m.Others = append(m.Others, text)
		case isNumber:
			m.Figures = append(m.Figures, card{text.Label, figure})
		default:
			m.Lead = append(m.Lead, text)
		}
	}
	if extra := len(r.Notes) - mostNotes; extra > 0 {
		m.Others = append(m.Others, card{"not shown", counted(extra, "more note")})
	}
	if extra := len(r.Tables) - mostTables; extra > 0 {
		m.Others = append(m.Others, card{"not shown", counted(extra, "more table")})
	}
	return m
}

// numeral writes a caller's number as the page writes its own, and keeps a plus sign.
func numeral(text string, most int) (string, bool) {
	var x exact.Number
	if x.UnmarshalText([]byte(text)) != nil {
		return "", false
	}
	shown := briefly(x, most)
	if strings.HasPrefix(text, "+") {
		shown = strings.Replace("+"+shown, "+≈", "≈+", 1)
	}
	return shown, true
}

// highlight is what a table says of an arc in the drawing.
type highlight struct{ text, title string }

// readTables checks the caller's tables, and takes their highlights.
func (f *facts) readTables(tables []Table) error {
	f.given, f.highlights = tables[:min(len(tables), mostTables)], map[int]highlight{}
	for _, t := range f.given {
		title := clip(t.Title, longestText)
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

func (f *facts) isHighlighted(a int) bool {
	_, is := f.highlights[a]
	return is
}

// highlightText is what the arc's label says besides its flow.
func (f *facts) highlightText(a int) string {
	if number, ok := numeral(f.highlights[a].text, 9); ok {
		return number
	}
	return clip(f.highlights[a].text, 12)
}

func (f *facts) givenTables(rows int) (tables []*tableBuilder) {
	for i, given := range f.given {
		columns, total, note := given.Rows.Columns, 0, ""
		if len(columns) > 0 {
			total = columns[0].Cells.Len()
		}
		if len(columns) > mostColumns {
			columns, note = columns[:mostColumns], fmt.Sprintf("Shown are %d of its %s.", mostColumns, counted(len(columns), "column"))
		}
		t := newTable("table-"+strconv.Itoa(i+1), clip(given.Title, longestText), note, upTo(min(rows, total)), total)
		for j := range columns {
			t.cells(&columns[j])
		}
		tables = append(tables, t)
	}
	return tables
}

// cells adds a column of a caller's table.
func (t *tableBuilder) cells(c *flow.Column) {
	h := header{Name: clip(c.Name, 30), Numeric: c.Kind == flow.KindNumber}
	addColumn(t, h, c.Cells.At, compareTexts, func(_ int, text string) cell {
		if number, ok := numeral(text, longestNumber); ok && h.Numeric {
			all, _ := numeral(text, longestHint)
			return numberCell(number, all)
		}
		return cell{Text: clip(text, longestText)}
	})
}
