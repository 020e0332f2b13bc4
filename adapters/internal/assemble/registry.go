package assemble

import (
	"bytes"
	"iter"
	"slices"
	"strconv"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/penstock-flow/penstock/adapters/internal/chunk"
	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/ids"
	"github.com/penstock-flow/penstock/adapters/internal/numeral"
	"github.com/penstock-flow/penstock/adapters/internal/table"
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
		if from.nodes[row]|to.nodes[row] >= 0 {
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
		twice := fault.New(s.rows.File, p.Lines[row], "the node %s is listed twice", phrase.Quote(string(id)))
		// After the first repeat, nodes and rows are out of step.
		if first := s.places.Place(int(v)).Line; len(s.faults) == 0 && first > 0 {
			twice.Message += ", first on line " + strconv.Itoa(first)
		}
		s.faults = append(s.faults, twice)
	}
}

// warnOfTwins looks for ids that a reader would take for one.
func (a *assembly) warnOfTwins(names *registry) {
	for v := range int32(names.table.Len()) {
		id := names.table.At(v)
		if whole, isFloat := bytes.CutSuffix(id, []byte(".0")); isFloat && numeral.IsInteger(whole) && names.table.Index(whole) >= 0 {
			a.warn(a.arcs.rows.File, 0, "%q and %q are two nodes, as ids are text", whole, id)
			return
		}
		if !table.MayHaveStraySpace(id) && isASCII(id) {
			continue
		}
		if twin := names.table.Index(norm.NFC.Bytes(table.Trim(id))); twin >= 0 && twin != v {
			a.warn(a.arcs.rows.File, 0, "%+q and %+q are two nodes, though they differ only in spaces or in how accents are stored",
				cut(id), cut(names.table.At(twin)))
			return
		}
	}
}

// warnOfErrorValues looks for what a failed lookup leaves in a sheet that is saved as text. It would join all such arcs at one node.
func (a *assembly) warnOfErrorValues(names *registry) {
	for _, id := range []string{"#N/A", "#REF!", "#VALUE!", "#NAME?"} {
		if names.table.Index([]byte(id)) >= 0 {
			a.warn(a.arcs.rows.File, 0, "%q is taken as a node, though it looks like a spreadsheet's error", id)
		}
	}
}

func cut(id []byte) []byte { return id[:min(len(id), 60)] }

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
