package report

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A table never scrolls sideways, since the edge would cut a number and leave another:
// 157.5 would read 157. Where its columns have no room, each row becomes a block.
// The widths here are in digits (the unit ch), which holds for any font.

const (
	// cellPadding is both sides of a cell, which the style sheet repeats.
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
			if c.Unbroken = c.Tag != "" || isNumeral(c.Text); c.Unbroken {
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
	return len(c.Text) - strings.Count(c.Text, "−") - strings.Count(c.Text, "≈") + strings.Count(c.Text, "+") + strings.Count(c.Text, "E")
}

// textWidth is that of the longest word, or of the whole text if it is no longer than short.
// It need not be exact, as a text that lacks room wraps.
func textWidth(text string, short int) (width int) {
	if length := utf8.RuneCountInString(text); length <= short {
		return length + 1
	}
	for word := range strings.FieldsSeq(text) {
		width = max(width, utf8.RuneCountInString(word)+1)
	}
	return min(max(width, short), longestWord)
}
