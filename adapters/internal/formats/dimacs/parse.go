package dimacs

import (
	"encoding/binary"
	"errors"
	"math/bits"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/textio/chunk"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// piece is one chunk of the file and what it holds.
type piece struct {
	data []byte
	line int

	from, to []int32
	numbers  [3]numeral.Run
	// lines locates the arcs, which stand on consecutive lines from each entry on.
	lines    []flow.LineRun
	nodes    []nodeLine
	supplies numeral.Run
	faults   []flow.Fault
}

type nodeLine struct {
	node   int32
	isSink bool
	line   int
}

func (h *header) parseChunk(p *piece) {
	p.from, p.to, p.lines, p.nodes, p.faults = p.from[:0], p.to[:0], p.lines[:0], p.nodes[:0], nil
	for _, run := range []*numeral.Run{&p.numbers[0], &p.numbers[1], &p.numbers[2], &p.supplies} {
		run.Reset()
	}
	for rest, nextArcLine := p.data, -1; len(rest) > 0 && len(p.faults) <= fault.Most; p.line++ {
		arcs := len(p.from)
		if length := h.parsePlainArc(p, rest); length > 0 {
			rest = rest[length:]
		} else {
			var line []byte
			line, rest = chunk.CutLine(rest)
			h.parseLine(p, line)
		}
		if len(p.from) > arcs {
			if p.line != nextArcLine {
				p.lines = append(p.lines, flow.LineRun{Row: arcs, Line: p.line})
			}
			nextArcLine = p.line + 1
		}
	}
}

// parsePlainArc reads the usual line, an arc of short integers with single
// spaces between them, and returns its length. For any other it returns 0.
func (h *header) parsePlainArc(p *piece, data []byte) int {
	const longestField = len(" -") + 16
	var fields [5]int64
	if len(data) < 1+len(fields)*longestField+len("\r\n") || data[0] != 'a' {
		return 0
	}
	at, count := 1, 2+len(h.numbers)
	for i := range fields[:count] {
		if data[at] != ' ' {
			return 0
		}
		at++
		negative := data[at] == '-'
		if negative {
			at++
		}
		value, length := leadingDigits(binary.LittleEndian.Uint64(data[at:]))
		if length == 8 {
			tail, more := leadingDigits(binary.LittleEndian.Uint64(data[at+8:]))
			value, length = value*powersOfTen[more]+tail, 8+more
		}
		at += length
		if length == 0 || negative && h.isCapacity(i) {
			return 0
		}
		fields[i] = value
		if negative {
			fields[i] = -value
		}
	}
	if data[at] == '\r' {
		at++
	}
	if data[at] != '\n' || uint64(fields[0]-1) >= uint64(h.nodes) || uint64(fields[1]-1) >= uint64(h.nodes) {
		return 0
	}
	p.from, p.to = append(p.from, int32(fields[0]-1)), append(p.to, int32(fields[1]-1))
	for i, v := range fields[2:count] {
		p.numbers[i].AddInteger(v)
	}
	return at + 1
}

func (l *layout) isCapacity(field int) bool {
	return field >= 2 && l.numbers[field-2] == flow.RoleCapacity
}

var powersOfTen = [9]int64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8}

// leadingDigits reads the digits at the start of eight bytes of text without a branch on each.
func leadingDigits(word uint64) (value int64, length int) {
	const ones = 0x0101010101010101
	word ^= '0' * ones
	// A byte over 9 gets its top bit set. A carry can only spoil bytes after the first such.
	length = bits.TrailingZeros64((word+(0x80-10)*ones|word)&(0x80*ones)) / 8
	word <<= uint(64 - 8*length)
	word = (word*10 + word>>8) & 0x00ff00ff00ff00ff
	word = (word*100 + word>>16) & 0x0000ffff0000ffff
	return int64((word*10000 + word>>32) & 0xffffffff), length
}

// splitWords returns up to len(words) words.
func splitWords(line []byte, words [][]byte) [][]byte {
	count := 0
	for at := 0; at < len(line) && count < len(words); at++ {
		start := at
		for at < len(line) && line[at] > ' ' {
			at++
		}
		if at > start {
			words[count], count = line[start:at], count+1
		}
	}
	return words[:count]
}

// parseLine reads any line.
func (h *header) parseLine(p *piece, line []byte) {
	var storage [7][]byte
	words := splitWords(line, storage[:])
	wrongShape := func(shape string) {
		h.refuse(p, "expected %q in a %s file, not %s", shape, h.name, phrase.Quote(string(line)))
	}
	switch {
	case len(words) == 0 || words[0][0] == 'c':
	case string(words[0]) == "a" && len(words) != 3+len(h.numbers):
		wrongShape(h.arcLine)
	case string(words[0]) == "a":
		h.parseArc(p, words[1:])
	case string(words[0]) == "p":
		h.refuse(p, "a second problem line; the first is line %d", h.line)
	case string(words[0]) != "n":
		h.refuse(p, "a line must start with a, n or c, unlike %s", phrase.Quote(string(line)))
	case h.layout == minCost && len(words) == 3:
		p.nodes = append(p.nodes, nodeLine{h.node(p, words[1]), false, p.line})
		p.supplies.Add(h.number(p, words[2], flow.RoleSupply))
	case h.layout == maxFlow && len(words) == 3 && (string(words[2]) == "s" || string(words[2]) == "t"):
		p.nodes = append(p.nodes, nodeLine{h.node(p, words[1]), words[2][0] == 't', p.line})
	case h.layout == assignment && len(words) == 2:
		p.nodes = append(p.nodes, nodeLine{h.node(p, words[1]), false, p.line})
	default:
		wrongShape(h.nodeLine)
	}
}

func (h *header) parseArc(p *piece, words [][]byte) {
	p.from, p.to = append(p.from, h.node(p, words[0])), append(p.to, h.node(p, words[1]))
	lowerIsZero := true
	for i, role := range h.numbers {
		if v, ok := numeral.Integer(words[2+i]); ok && v >= 0 {
			lowerIsZero = v == 0
			p.numbers[i].AddInteger(v)
			continue
		}
		x := h.number(p, words[2+i], role)
		if role == flow.RoleCapacity && x.Sign() < 0 && lowerIsZero {
			x = exact.Inf()
		}
		lowerIsZero = x.IsZero()
		p.numbers[i].Add(x)
	}
}

func (h *header) node(p *piece, word []byte) int32 {
	v, ok := numeral.Integer(word)
	if !ok || v < 1 || v > int64(h.nodes) {
		h.refuse(p, "the node %s is not a number from 1 to %d, the count on the problem line",
			phrase.Quote(string(word)), h.nodes)
	}
	return int32(v - 1)
}

func (h *header) number(p *piece, word []byte, role flow.Role) exact.Number {
	x, err := exact.Parse(word)
	if errors.Is(err, exact.ErrSyntax) {
		h.refuse(p, "the %s is %s, which is not a number", role, phrase.Quote(string(word)))
	} else if err != nil {
		h.refuse(p, "the %s is %s, which has %v", role, phrase.Quote(string(word)), err)
	}
	return x
}

func (h *header) refuse(p *piece, format string, args ...any) {
	p.faults = append(p.faults, fault.New(flow.CodeMalformed, h.file, p.line, format, args...))
}
