package dimacs

import (
	"bytes"
	"errors"
	"io"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/textio/chunk"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// recognise reports whether a file starts with a problem line, perhaps after
// comments. A head that is not the whole file may be all comments.
func recognise(head []byte, isWhole bool) bool {
	comments := 0
	for len(head) > 0 {
		var line []byte
		line, head = chunk.CutLine(head)
		switch words := bytes.Fields(line); {
		case len(words) == 0:
		case string(words[0]) == "p":
			return len(words) >= 2 && layoutOf(string(words[1])) != nil ||
				len(words) == 4 && isCount(words[2]) && isCount(words[3])
		case words[0][0] != 'c':
			return false
		case len(words[0]) == 1:
			comments++
		}
	}
	return !isWhole && comments > 1
}

func isCount(word []byte) bool { return len(word) > 0 && len(bytes.Trim(word, "0123456789")) == 0 }

// layout is what the lines of one kind of file hold.
type layout struct {
	name              string
	arcLine, nodeLine string
	// numbers are the roles of an arc line's fields after its ends.
	numbers []flow.Role
}

var (
	minCost = &layout{
		"min", "a FROM TO LOWER CAPACITY COST", "n NODE SUPPLY",
		[]flow.Role{flow.RoleLower, flow.RoleCapacity, flow.RoleCost},
	}
	maxFlow    = &layout{"max", "a FROM TO CAPACITY", "n NODE s|t", []flow.Role{flow.RoleCapacity}}
	assignment = &layout{"asn", "a FROM TO COST", "n NODE", []flow.Role{flow.RoleCost}}
)

func layoutOf(name string) *layout {
	for _, l := range []*layout{minCost, maxFlow, assignment} {
		if l.name == name {
			return l
		}
	}
	return nil
}

// header is the problem line.
type header struct {
	*layout
	file        string
	line        int
	nodes, arcs int
}

// readHeader returns the problem line, and the rest of the chunk that holds it.
func readHeader(in *stream.Input, cutter *chunk.Cutter) (h header, rest []byte, err error) {
	var buffer []byte
	for h.file = in.Name; ; {
		if buffer, h.line, err = cutter.Next(buffer); err != nil {
			if errors.Is(err, io.EOF) {
				err = fault.Error(flow.CodeMalformed, h.file, 0, `has no problem line, such as "p max NODES ARCS"`)
			}
			return h, nil, err
		}
		for rest = buffer; len(rest) > 0; h.line++ {
			var line []byte
			line, rest = chunk.CutLine(rest)
			line = bytes.TrimSpace(line)
			if len(line) > 0 && line[0] != 'c' {
				err = h.parse(line)
				return h, rest, err
			}
		}
	}
}

func (h *header) parse(line []byte) error {
	words := bytes.Fields(line)
	if len(words) != 4 || string(words[0]) != "p" || !isCount(words[2]) || !isCount(words[3]) {
		hint := ""
		if bytes.HasPrefix(line, []byte("s ")) {
			hint = "; this is a DIMACS solution, which holds no network"
		}
		return fault.Error(flow.CodeMalformed, h.file, h.line,
			`expected the problem line, such as "p max NODES ARCS", not %s%s`, phrase.Quote(string(line)), hint)
	}
	if h.layout = layoutOf(string(words[1])); h.layout == nil {
		return fault.Error(flow.CodeMalformed, h.file, h.line,
			"the DIMACS problem %s is none of min, max and asn", phrase.Quote(string(words[1])))
	}
	nodes, nodesFit := numeral.Integer(words[2])
	arcs, arcsFit := numeral.Integer(words[3])
	if !nodesFit || !arcsFit || max(nodes, arcs) >= flow.MaxSize {
		return fault.Error(flow.CodeLimit, h.file, h.line,
			"%s claims a billion nodes or arcs, or more, which is the limit", phrase.Quote(string(line)))
	}
	h.nodes, h.arcs = int(nodes), int(arcs)
	return nil
}
