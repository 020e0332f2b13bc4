package delimited

import (
	"bytes"

	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/ascii"
	"github.com/penstock-flow/penstock/adapters/internal/textio/chunk"
)

// splitter cuts text into cells. It undoes quotes in place, so it changes the text.
type splitter struct {
	delimiter byte
	// ends marks the bytes that end a cell.
	ends [256]bool
	// unguard takes off the apostrophes of the formula guard.
	unguard bool
	// trimQuoted is for files that quote every cell, where quotes do not show that spaces are meant.
	trimQuoted bool
}

func newSplitter(delimiter byte, unguard bool) *splitter {
	s := &splitter{delimiter: delimiter, unguard: unguard}
	s.ends[delimiter], s.ends['\n'], s.ends['\r'] = true, true, true
	return s
}

// cursor is a place in a chunk.
type cursor struct {
	data     []byte
	at, line int
	// flaw says what is wrong with the row that was split last.
	flaw string
}

// row appends the cells of the row at the cursor, and reports whether all are empty.
func (s *splitter) row(c *cursor, cells []table.Span) (_ []table.Span, blank bool) {
	data, at, content := c.data, c.at, 0
	for {
		cell := table.Span{Start: at}
		for at < len(data) && !s.ends[data[at]] {
			at++
		}
		// Most cells have no quote, guard or stray space, and are done here.
		cell.End = at
		if at == cell.Start || !startsPlainCell(data[cell.Start]) || !ascii.IsVisible(data[at-1]) {
			cell, at = s.awkwardCell(c, cell.Start)
		}
		cells, content = append(cells, cell), content|(cell.End-cell.Start)
		if at == len(data) || data[at] != s.delimiter {
			c.at, c.line = chunk.SkipLineEnd(data, at), c.line+1
			return cells, content == 0
		}
		at++
	}
}

// startsPlainCell reports whether a byte is visible ASCII from "(" on, which leaves out the quote and the apostrophe.
func startsPlainCell(b byte) bool { return b-'(' <= '~'-'(' }

func (s *splitter) isPadding(b byte) bool { return b == ' ' || b == '\t' && s.delimiter != '\t' }

// awkwardCell reads any cell, and returns it with the place of the byte that ends it.
func (s *splitter) awkwardCell(c *cursor, at int) (cell table.Span, end int) {
	data := c.data
	for at < len(data) && s.isPadding(data[at]) {
		at++
	}
	quoted := at < len(data) && data[at] == '"'
	if quoted {
		cell, at = c.unquote(at)
	}
	for end = at; end < len(data) && !s.ends[data[end]]; {
		end++
	}
	switch {
	case !quoted:
		cell = trimmed(data, table.Span{Start: at, End: end})
	case end > at && len(table.Trim(data[at:end])) > 0:
		c.flaw = `text follows the quote that closes a cell; inside quotes, write a quote as ""`
	case s.trimQuoted:
		cell = trimmed(data, cell)
	}
	if text := data[cell.Start:cell.End]; s.unguard && len(text) > 1 && text[0] == '\'' && startsLikeFormula(text) {
		cell.Start++
	}
	return cell, end
}

func trimmed(data []byte, cell table.Span) table.Span {
	if text := data[cell.Start:cell.End]; table.MayHaveStraySpace(text) {
		text = bytes.TrimLeftFunc(text, table.IsSpace)
		cell.Start = cell.End - len(text)
		cell.End = cell.Start + len(bytes.TrimRightFunc(text, table.IsSpace))
	}
	return cell
}

// unquote reads the cell whose quote opens at the given place, and returns it with the place after it.
func (c *cursor) unquote(open int) (cell table.Span, after int) {
	data, at := c.data, open+1
	cell = table.Span{Start: at, End: at}
	for ; at < len(data); at++ {
		switch b := data[at]; {
		case b == '"' && (at+1 == len(data) || data[at+1] != '"'):
			return cell, at + 1
		case b == '"':
			at++
		case b == '\n' || b == '\r' && (at+1 == len(data) || data[at+1] != '\n'):
			c.line++
		}
		data[cell.End] = data[at]
		cell.End++
	}
	c.flaw = "a quote that opens in this row is never closed"
	return cell, at
}

// wholeRows returns the length of data up to its last line end outside quotes.
func (s *splitter) wholeRows(data []byte) (whole int) {
	// The text from outside to the next opening quote is not quoted.
	for outside, at := 0, 0; ; {
		next := bytes.IndexByte(data[at:], '"')
		if next < 0 {
			if length := chunk.WholeLines(data[outside:]); length > 0 {
				return outside + length
			}
			return whole
		}
		at += next + 1
		if !s.opensCell(data, at-1) {
			continue
		}
		if length := chunk.WholeLines(data[outside:at]); length > 0 {
			whole = outside + length
		}
		at = afterQuoted(data, at)
		if at < 0 {
			return whole
		}
		outside = at
	}
}

func (s *splitter) opensCell(data []byte, quote int) bool {
	for quote > 0 && !s.ends[data[quote-1]] && s.isPadding(data[quote-1]) {
		quote--
	}
	return quote == 0 || s.ends[data[quote-1]]
}

// afterQuoted returns the place after the quote that closes a cell, or -1.
func afterQuoted(data []byte, at int) int {
	for {
		next := bytes.IndexByte(data[at:], '"')
		at += next + 1
		if next < 0 {
			return -1
		}
		if at == len(data) || data[at] != '"' {
			return at
		}
		at++
	}
}

// startsLikeFormula looks past spaces, which some spreadsheets drop, and past
// apostrophes, so that the guard can be told from a text that starts with one.
func startsLikeFormula(text []byte) bool {
	for _, b := range text {
		if b != '\'' && b != ' ' {
			return b == '=' || b == '+' || b == '-' || b == '@' || b == '\t' || b == '\r'
		}
	}
	return false
}
