// Package chunk spreads the reading of a large file over the cores. Chunks have
// a fixed size and are joined in order, so the number of cores changes nothing.
package chunk

import (
	"bytes"
	"errors"
	"io"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

const (
	size = 256 << 10
	// MaxLine is the limit on the length of a line.
	MaxLine = 16 << 20
)

// Cutter cuts a text into chunks of whole records.
type Cutter struct {
	Input *stream.Input
	// Line is the number of the next line.
	Line int
	// Whole returns how many bytes at the start of data are whole records.
	Whole func(data []byte) int

	rest []byte
	err  error
}

// Next returns the next chunk, in buffer if it fits, and its first line. At the end it returns [io.EOF].
func (c *Cutter) Next(buffer []byte) (data []byte, line int, err error) {
	data, end := append(buffer[:0], c.rest...), 0
	for end == 0 && c.err == nil {
		data, c.err = stream.Fill(c.Input, data, min(max(size, 2*len(data)), MaxLine+len("\r\n")))
		end = c.Whole(data)
		if end == 0 && len(data) > MaxLine {
			c.err = c.tooLong(data)
		}
	}
	if errors.Is(c.err, io.EOF) {
		end = len(data)
	}
	if end == 0 {
		return data[:0], c.Line, c.err
	}
	c.rest = append(c.rest[:0], data[end:]...)
	line, c.Line = c.Line, c.Line+CountLines(data[:end])
	return data[:end], line, nil
}

func (c *Cutter) tooLong(data []byte) error {
	if WholeLines(data) > 0 {
		return fault.Error(flow.CodeLimit, c.Input.Name, c.Line,
			"a quote that opens in this row is not closed within 16 MiB, the limit on a line")
	}
	return fault.Error(flow.CodeLimit, c.Input.Name, c.Line, "the line is longer than the limit of 16 MiB")
}

// WholeLines returns the length of data up to its last line end. A carriage
// return at the very end does not count, as a line feed may follow it.
func WholeLines(data []byte) int {
	if last := bytes.LastIndexByte(data, '\n'); last >= 0 || len(data) == 0 {
		return last + 1
	}
	return bytes.LastIndexByte(data[:len(data)-1], '\r') + 1
}

// CountLines counts line ends of all three kinds.
func CountLines(data []byte) int {
	count := bytes.Count(data, []byte{'\n'})
	for {
		at := bytes.IndexByte(data, '\r')
		if at < 0 {
			return count
		}
		data = data[at+1:]
		if len(data) == 0 || data[0] != '\n' {
			count++
		}
	}
}

// SkipLineEnd returns the place after the line end at data[at], or len(data) at the end.
func SkipLineEnd(data []byte, at int) int {
	if at+1 < len(data) && data[at] == '\r' && data[at+1] == '\n' {
		return at + 2
	}
	return min(at+1, len(data))
}

// CutLine splits off the first line, without its end.
func CutLine(data []byte) (line, rest []byte) {
	end := 0
	for end < len(data) && data[end] != '\n' && data[end] != '\r' {
		end++
	}
	return data[:end], data[SkipLineEnd(data, end):]
}
