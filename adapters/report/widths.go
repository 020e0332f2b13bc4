package report

import (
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

// fit works out how narrow each column, and so the table, can be.
func (t *table) fit() {
	const sortArrow, slack = 1, 2
	t.Width, t.BlockWidth = slack, shortText
	for i := range t.Headers {
		h := &t.Headers[i]
		h.Width = textWidth(h.Name, 0) + sortArrow
		for _, row := range t.Rows {
			c := &row[i]
			width := textWidth(c.Text, shortText)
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

func isNumeral(text string) bool {
	return strings.ContainsFunc(text, unicode.IsDigit) && strings.Trim(text, "0123456789.,+-−≈eE") == ""
}

func (c *cell) unbrokenWidth() int {
	const tagPadding = 2
	if c.Tag != "" {
		return utf8.RuneCountInString(c.Text) + tagPadding
	}
	// Signs are wider than digits, but not twice as wide.
	return len(c.Text) - strings.Count(c.Text, "−") - strings.Count(c.Text, "≈") + strings.Count(c.Text, "+") +
		strings.Count(c.Text, "E")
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
	return min(max(width, short), longestWord)
}
