package report

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A table never scrolls sideways, because the edge could cut a number so that it looks like
// another: 157.5 would read as 157. If its columns do not fit, each row is shown as a block
// instead. The widths here are in digits (the CSS unit ch), so that they hold for any font.

const (
	// cellPadding is the padding on both sides of a cell together. It must match the style sheet.
	cellPadding = 2
	// A text may wrap between words if it is longer than shortText, and within a word longer than longestWord.
	shortText, longestWord = 10, 18
)

// deskWidth is the width of a table in a window of 1,300 pixels, even in a font of wide digits.
const deskWidth = 130

// fit works out how narrow each column, and so the table, can be. It breaks long words
// sooner if that keeps the table a table on a desk's screen.
func (t *table) fit() {
	const shortestWord = 7
	for word := longestWord; word >= shortestWord; word-- {
		t.measure(word)
		if t.Width <= deskWidth {
			return
		}
	}
	t.measure(longestWord)
}

func (t *table) measure(word int) {
	const sortArrow, slack = 2, 2
	t.Width, t.BlockWidth = slack, shortText
	if t.Class == gridClass {
		t.BlockWidth = 5
	}
	rows := slices.Concat(t.Rows, t.Totals)
	for i := range t.Headers {
		h := &t.Headers[i]
		h.Width = min(textWidth(h.Name, 0), word)
		if t.Class != gridClass {
			h.Width += sortArrow
		} else if i > 0 {
			t.BlockWidth = max(t.BlockWidth, h.Width-cellPadding)
		}
		for _, row := range rows {
			c := &row[i]
			width := min(textWidth(c.Text, shortText), word)
			c.Unbroken = c.Tag != "" || isNumeral(c.Text)
			if c.Unbroken {
				width = c.unbrokenWidth()
				t.BlockWidth = max(t.BlockWidth, width)
			}
			h.Width = max(h.Width, width)
		}
		h.Width += cellPadding
		t.Width += h.Width
	}
}

// IsWide reports whether the table needs smaller type to fit on paper.
func (t table) IsWide() bool { return t.Width > 105 }

func isNumeral(text string) bool {
	return strings.ContainsFunc(text, unicode.IsDigit) && strings.Trim(text, "0123456789.,+-−≈eE<>%") == ""
}

func (c *cell) unbrokenWidth() int {
	const tagPadding = 2
	if c.Tag != "" {
		return utf8.RuneCountInString(c.Text) + tagPadding
	}
	// Signs are wider than digits, but not twice as wide.
	width := 0
	for _, r := range c.Text {
		width++
		if strings.ContainsRune("−≈+E%<>", r) {
			width++
		}
	}
	return width
}

// textWidth returns the width of the longest word, or of the whole text if that is no longer
// than short. It need not be exact, since a text that does not fit wraps.
func textWidth(text string, short int) (width int) {
	if length := utf8.RuneCountInString(text); length <= short {
		return length + 1
	}
	for word := range strings.FieldsSeq(text) {
		width = max(width, utf8.RuneCountInString(word)+1)
	}
	return max(width, short)
}
