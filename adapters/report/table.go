package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// mostRows bounds a table, and mostExtras the user's own columns in it.
const mostRows, mostExtras = 300, 3

// longestNumber is how many characters of a number a cell shows, and longestHint how many it gives on request.
const longestNumber, longestHint = 16, 200

type table struct {
	ID, Title, Note string
	Chart           *chart
	Headers         []header
	Rows            [][]cell
	// Width is the least in which the columns fit, and BlockWidth that of a cell where they do not.
	Width, BlockWidth int
}

type header struct {
	Name    string
	Numeric bool
	Width   int
}

type cell struct {
	Text, Hint, Tag string
	// Header names the cell where its row is a block.
	Header            string
	Numeric, Unbroken bool
	// Rank is the cell's place when the column is sorted, so that the page needs no arithmetic to sort exactly.
	Rank int
}

// tableBuilder fills a table column by column, with a row for each of its items.
type tableBuilder struct {
	table
	items []int
}

// newTable starts a table of the given items, the first of total.
func newTable(id, title, note string, items []int, total int) *tableBuilder {
	if len(items) < total {
		note = strings.TrimSpace(fmt.Sprintf("%s These are the first %s of %s.",
			note, formatCount(len(items)), formatCount(total)))
	}
	return &tableBuilder{table{ID: id, Title: title, Note: note, Rows: make([][]cell, len(items))}, items}
}

func addColumn[T any](
	t *tableBuilder, h header, value func(int) T, compare func(a, b T) int, show func(item int, value T) cell,
) {
	values := make([]T, len(t.items))
	for row, item := range t.items {
		values[row] = value(item)
	}
	sorted := slices.SortedFunc(slices.Values(values), compare)
	t.Headers = append(t.Headers, h)
	for row, x := range values {
		c := show(t.items[row], x)
		c.Header, c.Numeric = h.Name, h.Numeric
		c.Rank, _ = slices.BinarySearchFunc(sorted, x, compare)
		t.Rows[row] = append(t.Rows[row], c)
	}
}

func (t *tableBuilder) texts(name string, value func(int) string) {
	addColumn(t, header{Name: name}, value, compareTexts, func(_ int, text string) cell { return cell{Text: text} })
}

// tags adds a column of words, each coloured by a class.
func (t *tableBuilder) tags(name string, value, class func(int) string) {
	addColumn(t, header{Name: name}, value, compareTexts,
		func(item int, text string) cell { return cell{Text: text, Tag: class(item)} })
}

func (t *tableBuilder) numbers(name string, value func(int) exact.Number) {
	addColumn(t, header{Name: name, Numeric: true}, value, exact.Number.Cmp, func(_ int, x exact.Number) cell {
		return numberCell(formatRounded(x, longestNumber), formatRounded(x, longestHint))
	})
}

// optionalNumbers leaves a cell blank where value reports false. Blanks sort first.
func (t *tableBuilder) optionalNumbers(name string, value func(int) (exact.Number, bool)) {
	t.numbers(name, func(item int) exact.Number {
		if x, ok := value(item); ok {
			return x
		}
		return exact.Inf().Neg()
	})
	for row, item := range t.items {
		if _, ok := value(item); !ok {
			t.Rows[row][len(t.Headers)-1].Text = ""
		}
	}
}

func numberCell(shown, longer string) cell {
	if longer == shown {
		return cell{Text: shown}
	}
	return cell{Text: shown, Hint: longer}
}

// extras adds the first of the user's own columns. rowOf gives an item's row among them.
func (t *tableBuilder) extras(from *flow.Table, rowOf func(item int) int, skip ...string) {
	shown := 0
	for i := range from.Columns {
		if c := &from.Columns[i]; c.Role == "" && shown < mostExtras && !slices.Contains(skip, plainName(c.Name)) {
			t.texts(truncate(c.Name, 30), func(item int) string {
				return truncate(c.Cells.At(rowOf(item)), longestText)
			})
			shown++
		}
	}
}

// compareTexts puts numbers first and by size, and ignores letter case.
func compareTexts(a, b string) int {
	x, errA := exact.Parse(a)
	y, errB := exact.Parse(b)
	switch {
	case errA == nil && errB == nil:
		return x.Cmp(y)
	case errA == nil:
		return -1
	case errB == nil:
		return 1
	}
	return strings.Compare(strings.ToLower(a), strings.ToLower(b))
}

// plainName drops the letter case and the spacing of a column's name.
func plainName(name string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune(" _-", r) {
			return -1
		}
		return r
	}, strings.ToLower(name))
}
