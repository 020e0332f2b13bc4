package delimited

import (
	"bytes"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/chunk"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

type readOptions struct {
	// delimiter is worked out if it is 0, and then likely wins a tie.
	delimiter, likely byte
	unguard           bool
	judge             table.Judge
}

// read finds the header of decoded text and returns the rows below it.
func read(in *stream.Input, options readOptions) (*table.Rows, error) {
	line := 1
	if first, rest := chunk.CutLine(in.Peek(64)); declaredDelimiter(first) != 0 {
		if options.delimiter == 0 {
			options.delimiter = declaredDelimiter(first)
		}
		in.Skip(len(in.Peek(64)) - len(rest))
		line++
	}
	h, err := findHeader(in, line, options)
	if err != nil {
		return nil, err
	}
	rows := &table.Rows{
		File: in.Name, Line: h.Line, Names: h.Cells, HeaderIsRow: true,
		Preamble: h.preamble, Delimiter: h.splitter.delimiter,
	}
	in.Skip(h.end)
	if sample := in.Peek(headSize); len(sample) > 0 {
		// Later rows may be shorter, so the estimate leaves a margin.
		perByte := 1.25 * float64(chunk.CountLines(sample)+1) / float64(len(sample))
		rows.Likely = int(min(perByte, 1/float64(len(h.Cells))) * float64(in.Size))
	}
	r := &reader{
		splitter: h.splitter, rows: rows, in: in,
		cutter: chunk.Cutter{Input: in, Line: h.nextLine, Whole: h.splitter.wholeRows},
	}
	rows.Load, rows.Split = r.load, r.split
	return rows, nil
}

// declaredDelimiter reads Excel's first line "sep=;", or returns 0.
func declaredDelimiter(line []byte) byte {
	line = bytes.Trim(line, `"`)
	if len(line) < 5 || !bytes.EqualFold(line[:4], []byte("sep=")) ||
		line[4] >= 0x80 || len(bytes.Trim(line[5:], ",;\t ")) > 0 {
		return 0
	}
	return line[4]
}

type reader struct {
	*splitter
	rows   *table.Rows
	in     *stream.Input
	cutter chunk.Cutter
}

func (r *reader) load(b *table.Batch) (err error) {
	b.Reset()
	line := r.cutter.Line
	if b.Data, b.FirstLine, err = r.cutter.Next(b.Data); err != nil {
		return err
	}
	// Short rows are filled up, which a very wide header could make costly.
	if lines, width := r.cutter.Line-line, len(r.rows.Names); width > 256 && lines*width > 64*len(b.Data)+1<<20 {
		return fault.Error(flow.CodeLimit, r.in.Name, line,
			"the header has %d columns, and the rows from here on have far fewer", width)
	}
	return nil
}

func (r *reader) split(b *table.Batch) {
	c, width := cursor{data: b.Data, line: b.FirstLine}, len(r.rows.Names)
	if cap(b.Cells) == 0 {
		// A cell takes at least its delimiter, which keeps blank lines from counting.
		b.Cells = make([]table.Span, 0, min((chunk.CountLines(b.Data)+1)*width*5/4, len(b.Data)))
	}
	var lengths rowLengths
	for c.at < len(c.data) && len(b.Faults) <= fault.Most {
		first, line := len(b.Cells), c.line
		cells, blank := r.row(&c, b.Cells)
		if c.line > line+1 && c.flaw == "" {
			r.warnOfSwallowedRows(b, cells[first:], line, c.line-1)
		}
		if length := len(cells) - first; !blank && c.flaw == "" {
			if length != lengths.latest {
				lengths.start(length, line, r.couldBeShifted(b, cells[first:]))
			}
			lengths.inRun++
			if length != width {
				cells, c.flaw = r.fit(cells, first)
			}
		}
		if c.flaw != "" {
			b.Faults = append(b.Faults, fault.New(flow.CodeBadRow, r.in.Name, line, "%s", c.flaw))
			c.flaw = ""
			blank = true
		}
		b.Cells = cells
		if blank {
			b.Cells = cells[:first]
		} else {
			b.Lines = append(b.Lines, line)
		}
	}
	r.warnOfLongRow(b, &lengths)
}

// fit gives the last row the width of the header, where that loses nothing and invents nothing.
func (r *reader) fit(cells []table.Span, first int) (_ []table.Span, flaw string) {
	has, width := len(cells)-first, len(r.rows.Names)
	mismatch := func() string {
		return "the row has " + phrase.Count(has, "cell") + ", but the header has " + phrase.Count(width, "column")
	}
	switch {
	case has < r.rows.Needed:
		return cells, mismatch() + "; it ends before " + phrase.Quote(r.rows.Names[has])
	case has < width:
		return append(cells, make([]table.Span, width-has)...), ""
	case slices.ContainsFunc(cells[first+width:], func(cell table.Span) bool { return cell.End > cell.Start }):
		return cells, mismatch() + "; a cell that holds " + phrase.Quote(string(rune(r.delimiter))) + " needs quotes"
	}
	return cells[:first+width], ""
}
