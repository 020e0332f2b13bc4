package nodelink

import (
	"bytes"

	"github.com/penstock-flow/penstock/adapters/internal/network/ids"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// warnOfRepeats tells of two edges that NetworkX would take for one: those with the same
// ends, and in a multigraph the same key too. It never writes such a file, so each is kept.
func (r *reader) warnOfRepeats() {
	key, why := -1, `"multigraph" is false`
	switch {
	case flow.Problem(r.settings["problem"]).IsKnown(): // the file is Penstock's own
		return
	case r.multigraph == "false":
	case r.arcs.Has(table.EdgeKey):
		key, why = r.arcs.Column([]byte(table.EdgeKey)), "they have the same key"
	default:
		return
	}
	seen := ids.New()
	var rows []int
	var name []byte
	for a := range r.arcs.Len() {
		from, _ := r.arcs.Cell(a, 0)
		to, _ := r.arcs.Cell(a, 1)
		if r.directed == "false" && bytes.Compare(from, to) > 0 {
			from, to = to, from
		}
		own, _ := r.arcs.Cell(a, key)
		if key >= 0 && len(own) == 0 {
			continue
		}
		name = append(append(append(append(append(name[:0], from...), 0), to...), 0), own...)
		if !seen.Insert(name) {
			r.warn(flow.CodeAssumed, r.arcs.Line(a),
				"edge %d has the ends of edge %d, and both count; NetworkX would merge them, as %s",
				a+1, rows[seen.Index(name)]+1, why)
			return
		}
		rows = append(rows, a)
	}
}
