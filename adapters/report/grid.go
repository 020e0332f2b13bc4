package report

import (
	"strconv"
	"strings"

	"github.com/penstock-flow/penstock/adapters/report/internal/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
)

const gridClass = "grid"

// grid is a table with one measure in all its cells, which are rounded alike and shaded by size.
type grid struct {
	// columns are the headings.
	columns []string
	// value reports false for a blank cell. The items of totals are negative.
	value func(item, column int) (exact.Number, bool)
	// shade, unless it is nil, replaces the shading by size.
	shade func(item, column int) string
}

// measure returns the style of the cells, and the largest of those that are no totals.
func (g *grid) measure(t *tableBuilder) (style numeral.Style, largest exact.Number) {
	var numbers []exact.Number
	for row, item := range t.items {
		for column := range g.columns {
			x, ok := g.value(item, column)
			if ok {
				numbers = append(numbers, x)
			}
			if ok && row < len(t.items)-t.totals {
				largest = exact.Max(largest, x.Abs())
			}
		}
	}
	return numeral.StyleOf(numbers...), largest
}

// fill adds the columns from first up to end to a table that has the names of its rows.
func (g *grid) fill(t *tableBuilder, first, end int) {
	const shades = 4
	t.Class = gridClass
	style, largest := g.measure(t)
	for column := first; column < end; column++ {
		t.styledNumbers(g.columns[column], style, func(item int) (exact.Number, bool) { return g.value(item, column) })
		for item, c := range t.lastColumn {
			switch x, ok := g.value(item, column); {
			case !ok || item < 0:
			case g.shade != nil:
				c.Shade = g.shade(item, column)
			case x.IsZero():
				c.Text, c.Shade = "·", "faint none"
			default:
				c.Shade = "heat" + strconv.Itoa(1+int((shades-0.01)*clampedRatio(x.Abs(), largest)))
			}
		}
	}
}

// inParts makes one table of the grid, or several if its columns do not fit a desk's screen side by side.
// fill adds the rows, and the columns from first up to end.
func (g *grid) inParts(id, title, note string, fill func(t *tableBuilder, first, end int)) []*tableBuilder {
	count := len(g.columns)
	for pieces := 1; ; pieces++ {
		var parts []*tableBuilder
		size, fits := (count+pieces-1)/pieces, true
		for first := 0; first < count && fits; first += size {
			t := newTable(id, title, strings.TrimSpace(note), nil, 0)
			if first > 0 {
				t.ID, t.Title, t.Note = id+"-"+strconv.Itoa(len(parts)+1), title+", continued", ""
			}
			fill(t, first, min(first+size, count))
			t.fit()
			parts, fits = append(parts, t), size == 1 || t.Width <= deskWidth
		}
		if fits {
			return parts
		}
	}
}

// margin adds a column of totals to a grid.
func (t *tableBuilder) margin(name string, value func(int) (exact.Number, bool)) {
	t.optionalNumbers(name, value)
	for _, c := range t.lastColumn {
		c.Shade = "margin"
	}
}
