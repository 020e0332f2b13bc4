package report

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/report/internal/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// mostRows bounds a table, and mostExtras the user's own columns in it.
const mostRows, mostExtras = 300, 3

// longestHint is how many characters of a rounded number the page gives on request.
const longestHint = 200

type table struct {
	ID, Title, Note string
	Chart           *chart
	Headers         []header
	Rows            [][]cell
	// Totals are the last rows, which stay in their place when the others are sorted.
	Totals [][]cell
	// Class is "grid" for a table whose columns all hold one measure.
	Class string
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
	// Shade is the class of a cell's background in a grid, and Bar the length of its bar in percent.
	Shade string
	Bar   int
}

// Classes are those of the cell in the style sheet.
func (c cell) Classes() string {
	classes := strings.Fields(c.Shade)
	if c.Numeric {
		classes = append(classes, "n")
	}
	if c.Unbroken {
		classes = append(classes, "unbroken")
	}
	if c.Bar > 0 {
		classes = append(classes, "bar")
	}
	return strings.Join(classes, " ")
}

// tableBuilder fills a table column by column, with a row for each of its items.
type tableBuilder struct {
	table
	items []int
	// totals is how many of the last items are totals.
	totals int
}

// newTable starts a table of the given items, the first of total.
func newTable(id, title, note string, items []int, total int) *tableBuilder {
	if len(items) < total {
		note = strings.TrimSpace(fmt.Sprintf("%s These are the first %s of %s.",
			note, formatCount(len(items)), formatCount(total)))
	}
	return &tableBuilder{table: table{ID: id, Title: title, Note: note, Rows: make([][]cell, len(items))}, items: items}
}

func (t *tableBuilder) addItems(items []int) {
	t.items, t.Rows = append(t.items, items...), append(t.Rows, make([][]cell, len(items))...)
}

// addTotal adds a row below the others, before any column is added. The columns are asked for it as for any item.
func (t *tableBuilder) addTotal(item int) {
	t.addItems([]int{item})
	t.totals++
}

// lastColumn yields each item with its cell of the column that was added last.
func (t *tableBuilder) lastColumn(yield func(item int, c *cell) bool) {
	for row, item := range t.items {
		if !yield(item, &t.Rows[row][len(t.Headers)-1]) {
			return
		}
	}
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
	t.optionalNumbers(name, func(item int) (exact.Number, bool) { return value(item), true })
}

// optionalNumbers leaves a cell blank where value reports false. Blanks sort first.
func (t *tableBuilder) optionalNumbers(name string, value func(int) (exact.Number, bool)) {
	t.styledNumbers(name, t.styleOf(value), value)
}

func (t *tableBuilder) styleOf(value func(int) (exact.Number, bool)) numeral.Style {
	var numbers []exact.Number
	for _, item := range t.items {
		if x, ok := value(item); ok {
			numbers = append(numbers, x)
		}
	}
	return numeral.StyleOf(numbers...)
}

func (t *tableBuilder) styledNumbers(name string, style numeral.Style, value func(int) (exact.Number, bool)) {
	blank := exact.Inf().Neg()
	addColumn(t, header{Name: name, Numeric: true}, func(item int) exact.Number {
		if x, ok := value(item); ok {
			return x
		}
		return blank
	}, exact.Number.Cmp, func(item int, x exact.Number) cell {
		if _, ok := value(item); !ok {
			return cell{}
		}
		return cell{Text: style.Format(x), Hint: exactHint(style, x)}
	})
}

// shares adds a column of percentages, each with a bar. A cell is blank unless its whole is positive.
func (t *tableBuilder) shares(name string, value func(int) (part, whole exact.Number)) {
	addColumn(t, header{Name: name, Numeric: true}, func(item int) *big.Rat {
		if part, whole := value(item); whole.Sign() > 0 {
			return new(big.Rat).Quo(part.Rat(), whole.Rat())
		}
		return big.NewRat(-1, 1)
	}, (*big.Rat).Cmp, func(item int, _ *big.Rat) cell {
		part, whole := value(item)
		if whole.Sign() <= 0 {
			return cell{}
		}
		return cell{Text: numeral.Percent(part, whole), Bar: int(100 * clampedRatio(part, whole))}
	})
}

// cells adds a column of the user's. rowOf gives an item's row in it.
func (t *tableBuilder) cells(c *flow.Column, rowOf func(item int) int) {
	h := header{Name: truncate(c.Name, 30), Numeric: c.Kind == flow.KindNumber}
	text := func(item int) string { return c.Cells.At(rowOf(item)) }
	style := t.styleOf(func(item int) (exact.Number, bool) { return parseNumber(text(item)) })
	addColumn(t, h, text, compareTexts, func(_ int, text string) cell {
		if x, ok := parseNumber(text); ok && h.Numeric {
			return cell{Text: withPlus(text, style.Format(x)), Hint: exactHint(style, x)}
		}
		return cell{Text: truncate(text, longestText)}
	})
}

// extras adds the first of the user's own columns. rowOf gives an item's row among them.
func (t *tableBuilder) extras(from *flow.Table, rowOf func(item int) int, skip ...string) {
	shown := 0
	for _, c := range from.Columns {
		if c.Role != "" || shown == mostExtras || slices.Contains(skip, plainName(c.Name)) {
			continue
		}
		hasFraction := func(item int) bool { return strings.Contains(c.Cells.At(rowOf(item)), ".") }
		// Whole numbers may be years or codes, which stay as they were written.
		if !slices.ContainsFunc(t.items, hasFraction) {
			c.Kind = flow.KindText
		}
		t.cells(&c, rowOf)
		shown++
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
