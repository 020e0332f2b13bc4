package validate

import (
	"fmt"
	"hash/maphash"
	"math/bits"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// checkStructure checks that the columns fit together, so that they can be indexed.
func (r *report) checkStructure() {
	net := r.net
	n, m := net.NumNodes(), net.NumArcs()
	if n < 0 || n >= flow.MaxSize || m >= flow.MaxSize {
		r.fault(flow.CodeLimit, "the network has %d nodes and %d arcs, and the limit is a billion of each", n, m)
		return
	}
	if len(net.To) != m {
		r.fault(flow.CodeBadNetwork, "the network has %d arc starts but %d arc ends", m, len(net.To))
	}
	for field, column := range net.NumberColumns() {
		if rows := field.Rows(net); !isAbsentOrFull(column.Len(), rows) {
			r.wrongLength(pluralNoun(&field), column.Len(), rows)
		}
	}
	if !isAbsentOrFull(len(net.Undirected), m) {
		r.wrongLength("undirected marks", len(net.Undirected), m)
	}
	r.checkTable(&net.ArcTable, m)
	r.checkTable(&net.NodeTable, n)
	r.checkIndices("an arc's start", net.From, 0, n)
	r.checkIndices("an arc's end", net.To, 0, n)
	r.checkIndices("a source", net.Sources, 0, n)
	r.checkIndices("a sink", net.Sinks, 0, n)
	if net.Problem != "" && !net.Problem.IsKnown() {
		r.fault(flow.CodeBadProblem, "%s", UnknownProblem(net.Problem))
	}
	r.checkDistinctIDs()
	r.checkReduction()
}

// UnknownProblem says that a problem is unknown, and lists the known ones.
func UnknownProblem(problem flow.Problem) string {
	var names []string
	for _, known := range flow.Problems() {
		names = append(names, string(known))
	}
	last := len(names) - 1
	return fmt.Sprintf("there is no problem %s: choose %s or %s",
		phrase.Quote(string(problem)), strings.Join(names[:last], ", "), names[last])
}

func isAbsentOrFull(length, rows int) bool { return length == 0 || length == rows }

func (r *report) wrongLength(name string, length, rows int) {
	r.fault(flow.CodeBadNetwork, "the network has %d %s for %d rows", length, name, rows)
}

// pluralNoun names the numbers of a column, such as "costs" or "node capacities".
func pluralNoun(field *flow.Field) string {
	noun := field.Noun
	if strings.HasPrefix(field.Key, "node-") {
		noun = "node " + noun
	}
	if stem, found := strings.CutSuffix(noun, "y"); found {
		return stem + "ies"
	}
	return noun + "s"
}

func (r *report) checkTable(t *flow.Table, rows int) {
	for i := range t.Columns {
		if c := &t.Columns[i]; c.Role == "" && c.Cells.Len() != rows {
			r.fault(flow.CodeBadNetwork, "the column %s has %d cells for %d rows",
				phrase.Quote(c.Name), c.Cells.Len(), rows)
		}
	}
}

func (r *report) checkIndices(what string, indices []int32, least int32, count int) {
	for _, i := range indices {
		if i < least || int(i) >= count {
			r.fault(flow.CodeBadNetwork, "%s is index %d, but there are only %d", what, i, count)
			return
		}
	}
}

func (r *report) checkReduction() {
	switch link := r.net.Reduction; {
	case link == nil:
	case link.Parent == nil:
		r.fault(flow.CodeBadNetwork, "the reduction %s has no parent network", phrase.Quote(link.Name))
	case link.Arcs == nil && r.net.NumArcs() > link.Parent.NumArcs(),
		link.Arcs != nil && len(link.Arcs) != r.net.NumArcs():
		r.fault(flow.CodeBadNetwork, "the reduction %s does not say what each of its %d arcs stands for",
			phrase.Quote(link.Name), r.net.NumArcs())
	default:
		r.checkIndices("the arc that a reduced arc stands for", link.Arcs, -1, link.Parent.NumArcs())
	}
}

// checkDistinctIDs finds repeated ids. It uses its own hash table of indices, because a map
// would allocate a string for every node.
func (r *report) checkDistinctIDs() {
	ids := &r.net.IDs
	if _, _, stored := ids.Parts(); len(stored) == 0 {
		return
	}
	seed := maphash.MakeSeed()
	slots := make([]int32, 2<<bits.Len(uint(ids.Len()))) // a node's index plus one
	// The number of slots is a power of two, so a mask takes the remainder.
	wrap := func(slot uint64) uint64 { return slot & uint64(len(slots)-1) }
	var buffers [2][64]byte
	for v := range ids.Len() {
		id := ids.AppendTo(buffers[0][:0], v)
		slot := wrap(maphash.Bytes(seed, id))
		for ; slots[slot] != 0; slot = wrap(slot + 1) {
			if string(ids.AppendTo(buffers[1][:0], int(slots[slot]-1))) == string(id) {
				r.nodeFault(flow.CodeDuplicateNode, v, "is listed twice")
				break
			}
		}
		slots[slot] = int32(v + 1)
	}
}
