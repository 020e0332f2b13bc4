package assemble

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/penstock-flow/penstock/adapters/internal/network/ids"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/textio/chunk"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// registry numbers the nodes.
type registry struct {
	table *ids.Table
	// composed finds a listed node whose accents are stored in another way, as macOS stores them.
	composed map[string]int32
}

func newRegistry() *registry { return &registry{ids.New(), map[string]int32{}} }

func isASCII(text []byte) bool {
	return !slices.ContainsFunc(text, func(b byte) bool { return b >= utf8.RuneSelf })
}

// list adds a node that a table of nodes names.
func (r *registry) list(key ids.Key, id []byte) {
	if v := r.table.Add(key, id); !isASCII(id) {
		r.composed[string(norm.NFC.Bytes(id))] = v
	}
}

// find returns the node of an id, or -1.
func (r *registry) find(id []byte) int32 {
	if v := r.table.Index(id); v >= 0 {
		return v
	}
	return r.findComposed(id)
}

func (r *registry) findComposed(id []byte) int32 {
	if len(r.composed) > 0 && !isASCII(id) {
		if v, listed := r.composed[string(norm.NFC.Bytes(id))]; listed {
			return v
		}
	}
	return -1
}

// admit returns the node of an id, which it adds if it is new.
func (r *registry) admit(key ids.Key, id []byte) int32 {
	if v := r.table.Find(key, id); v >= 0 {
		return v
	}
	if v := r.findComposed(id); v >= 0 {
		return v
	}
	return r.table.Add(key, id)
}

// joinEnds numbers the ends that were unknown when the piece was parsed. It goes
// row by row, so that nodes come in the order of the file.
func (s *sheet) joinEnds(p *piece) {
	ends := [2]*column{s.column(flow.RoleFrom), s.column(flow.RoleTo)}
	from, to := &p.columns[ends[0].index], &p.columns[ends[1].index]
	for row := range p.Lines {
		if from.nodes[row] >= 0 && to.nodes[row] >= 0 {
			continue
		}
		for _, c := range ends {
			if parsed := &p.columns[c.index]; parsed.nodes[row] < 0 {
				parsed.nodes[row] = s.names.admit(parsed.keys[row], p.Cell(row*len(s.columns)+c.index))
			}
		}
	}
	for _, c := range ends {
		c.nodes = chunk.Append(c.nodes, p.columns[c.index].nodes, s.plan)
	}
}

// joinIDs lists a piece's nodes, so that node v is row v.
func (s *sheet) joinIDs(p *piece) {
	c := s.column(flow.RoleID)
	for row, key := range p.columns[c.index].keys {
		id := p.Cell(row*len(s.columns) + c.index)
		v := s.names.table.Find(key, id)
		if v < 0 {
			s.names.list(key, id)
			continue
		}
		earlier := ""
		// After the first repeat, nodes and rows are out of step.
		if first := s.places.Place(int(v)).Line; len(s.faults) == 0 && first > 0 {
			earlier = ", first on line " + strconv.Itoa(first)
		}
		s.faults = append(s.faults, s.rows.Place(p.Lines[row]).Fault(flow.CodeDuplicateNode,
			"the node %s is listed twice%s%s", phrase.Quote(string(id)), earlier, s.repeatsHint()))
	}
}

// repeatsHint says, for the first repeated node, which column may be the cause.
func (s *sheet) repeatsHint() string {
	name, about := roles.Repeats(s.rows.Names)
	if name == "" || len(s.faults) > 0 {
		return ""
	}
	return fmt.Sprintf("; the column %s looks like %s, and a node has one supply, so solve for one %s at a time",
		phrase.Quote(name), about, phrase.Printable(name))
}

// idsBetween yields candidates for a did-you-mean, and no more than can be compared quickly.
func idsBetween(net *flow.Network, first, end int) iter.Seq[string] {
	const most = 200_000
	return func(yield func(string) bool) {
		for v := first; v < min(end, first+most); v++ {
			if !yield(net.IDs.At(v)) {
				return
			}
		}
	}
}
