package delimited

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/chunk"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

const (
	headSize = 32 << 10
	// maxColumns is far beyond any spreadsheet.
	maxColumns = 100_000
)

// header is the likeliest header under one delimiter.
type header struct {
	table.Candidate
	preamble      []table.Candidate
	splitter      *splitter
	end, nextLine int
	flaw          string
	// score is the judge's, and regular counts the rows that are as wide as the header, if that is over one cell.
	score, regular int
}

func findHeader(in *stream.Input, line int, options readOptions) (*header, error) {
	for size := headSize; ; size *= 8 {
		size = min(size, chunk.MaxLine+len("\r\n"))
		head := in.Peek(size)
		isWhole := len(head) < size
		if err := in.Err(); err != nil && isWhole {
			return nil, err
		}
		best := bestHeader(head, isWhole, line, options)
		switch isLast := isWhole || size > chunk.MaxLine; {
		case best == nil && isWhole:
			return nil, fault.Error(flow.CodeEmpty, in.Name, 0, "is empty")
		case best == nil && isLast:
			return nil, fault.Error(flow.CodeLimit, in.Name, line, "the line is longer than the limit of 16 MiB")
		case best == nil || !isLast && best.score == 0 && options.judge != nil && size == headSize:
			continue
		case best.score == 0 && bytes.IndexByte(head, 0) >= 0:
			return nil, fault.Error(flow.CodeWrongFormat, in.Name, 0,
				"is not text, nor in any format that Penstock reads")
		case best.flaw != "":
			return nil, fault.Error(flow.CodeBadRow, in.Name, best.Line, "%s", best.flaw)
		case len(best.Cells) > maxColumns:
			return nil, fault.Error(flow.CodeLimit, in.Name, best.Line, "the header has over 100,000 columns")
		}
		return best, nil
	}
}

func bestHeader(head []byte, isWhole bool, line int, options readOptions) (best *header) {
	delimiters := []byte{options.delimiter}
	if options.delimiter == 0 {
		delimiters = []byte{cmp.Or(options.likely, ','), ',', ';', '\t', '|', ' '}
	}
	for i, delimiter := range delimiters {
		// Spaces are inside so many cells that they count only as a last resort, where they give
		// the header that is sought or rows of numbers.
		isLastResort := i > 0 && delimiter == ' '
		isCandidate := delimiter != delimiters[0] && bytes.IndexByte(head, delimiter) >= 0
		if i > 0 && (best == nil || !isCandidate || isLastResort && best.score > 0) {
			continue
		}
		h := headerUnder(newSplitter(delimiter, options.unguard), head, isWhole, line, options.judge)
		if h != nil && (best == nil || h.beats(best, isLastResort)) {
			best = h
		}
	}
	return best
}

func isWord(cell string) bool {
	_, _, err := numeral.Parse([]byte(cell))
	return err != nil && cell != "" && cell != "-"
}

// beats compares by the judge's score, and then by the regular rows. A last resort has to win on both.
func (h *header) beats(other *header, isLastResort bool) bool {
	if isLastResort {
		isNumbers := !slices.ContainsFunc(h.Cells, isWord)
		return h.flaw == "" && other.flaw != "" ||
			(h.score > other.score || isNumbers && other.regular == 0 && h.regular > 1) && h.regular > other.regular
	}
	return h.score > other.score || h.score == other.score && h.regular > other.regular
}

func headerUnder(s *splitter, head []byte, isWhole bool, line int, judge table.Judge) *header {
	if !isWhole {
		head = head[:s.wholeRows(head)]
	}
	var found []header
	var rows []table.Candidate
	var cells []table.Span
	c := cursor{data: slices.Clone(head), line: line}
	for c.at < len(head) && len(rows) < table.HeaderDepth {
		c.flaw = ""
		row := table.Candidate{Line: c.line}
		var blank bool
		if cells, blank = s.row(&c, cells[:0]); blank {
			continue
		}
		for _, cell := range cells[:min(len(cells), maxColumns+1)] {
			row.Cells = append(row.Cells, string(c.data[cell.Start:cell.End]))
		}
		rows = append(rows, row)
		found = append(found, header{Candidate: row, splitter: s, end: c.at, nextLine: c.line, flaw: c.flaw})
	}
	if len(rows) == 0 {
		return nil
	}
	at, score := table.FindHeader(rows, judge)
	h := &found[at]
	start := 0
	if at > 0 {
		start = found[at-1].end
	}
	h.score, h.preamble = score, rows[:at]
	if s.trimQuoted = quotesNeedlessly(head[start:h.end], h.Cells, s.delimiter); s.trimQuoted {
		for i, name := range h.Cells {
			h.Cells[i] = string(table.Trim([]byte(name)))
		}
	}
	h.mendWidth(rows[at+1:])
	for _, row := range rows[at:] {
		if len(h.Cells) > 1 && len(row.Cells) == len(h.Cells) {
			h.regular++
		}
	}
	return h
}

// mendWidth fits the header to the rows below it, where its writer is known to give it
// another width: NumPy starts it with a "#", and R has no name above its numbers of rows.
func (h *header) mendWidth(below []table.Candidate) {
	isNarrower, isNumbered := len(below) > 0 && h.Cells[0] == "#", len(below) > 0 && h.splitter.trimQuoted
	for i, row := range below {
		isNarrower = isNarrower && len(row.Cells) == len(h.Cells)-1
		isNumbered = isNumbered && len(row.Cells) == len(h.Cells)+1 && row.Cells[0] == strconv.Itoa(i+1)
	}
	switch {
	case isNarrower:
		h.Cells = h.Cells[1:]
	case isNumbered:
		h.Cells = append([]string{""}, h.Cells...)
	}
}

// quotesNeedlessly reports whether a header has quotes around a name that is as good without.
func quotesNeedlessly(line []byte, names []string, delimiter byte) bool {
	return slices.ContainsFunc(names[:min(len(names), 8)], func(name string) bool {
		return name != "" && !needsQuotes([]byte(name), delimiter) && bytes.Contains(line, []byte(`"`+name+`"`))
	})
}
