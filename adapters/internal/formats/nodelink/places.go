package nodelink

import (
	"bytes"

	"github.com/penstock-flow/penstock/adapters/internal/network/ids"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/jsontext"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// resolveEnds settles what the ends of the arcs are. They are ids as a rule, but
// d3 and NetworkX 1.x write the places of the nodes in their list instead.
func (r *reader) resolveEnds() {
	r.unwrapNodes()
	row, column, arePlaces := r.firstDisplacedEnd()
	if !arePlaces {
		r.adoptNames()
		return
	}
	if row < 0 {
		return
	}
	end, _ := r.arcs.Cell(row, column)
	id, _ := r.nodeAt(end)
	switch known := r.countEndsIn(0); {
	case known == 2*r.arcs.Len() && r.hasOldForm:
		r.warn(flow.CodeAssumed, r.arcs.Line(row),
			`the end %s is taken as an id, though d3 and NetworkX 1.x would mean the node %s at that place in `+
				`"nodes"; if ids are meant, rename "links" to "edges"`, end, phrase.Quote(string(id)))
	case known < 2*r.arcs.Len():
		if known > 0 {
			r.warn(flow.CodeAssumed, r.arcs.Line(row),
				`not all ends are ids, so all are taken as places in "nodes", from 0: the end %s is the node %s`,
				end, phrase.Quote(string(id)))
		}
		r.followPlaces()
	}
}

// unwrapNodes takes the id from an end that is a whole node, as d3 leaves it after a simulation.
func (r *reader) unwrapNodes() {
	if !bytes.HasPrefix(r.firstEnd(), []byte("{")) || !r.hasIDs || r.countEndsIn(0) > 0 {
		return
	}
	for a := range r.arcs.Len() {
		for side := range 2 {
			end, _ := r.arcs.Cell(a, side)
			node := jsontext.NewScanner("", end)
			for name := range node.Fields() {
				isID := string(name) == "id"
				if id, kind := node.Value(); isID {
					r.arcs.Replace(a, side, id, kind)
				}
			}
		}
	}
}

func (r *reader) firstEnd() (end []byte) {
	if r.arcs.Len() > 0 {
		end, _ = r.arcs.Cell(0, 0)
	}
	return end
}

// firstDisplacedEnd returns the first end that differs from the id at its place,
// or the row -1. It reports false unless every end can be a place.
func (r *reader) firstDisplacedEnd() (row, column int, arePlaces bool) {
	row = -1
	for a := range r.arcs.Len() {
		for side := range 2 {
			end, kind := r.arcs.Cell(a, side)
			place, isInteger := numeral.Integer(end)
			if kind != table.Number || !isInteger || place < 0 || place >= int64(r.nodes.Len()) {
				return -1, 0, false
			}
			if id, _ := r.nodeAt(end); row < 0 && !bytes.Equal(id, end) {
				row, column = a, side
			}
		}
	}
	return row, column, true
}

func (r *reader) nodeAt(place []byte) (id []byte, kind table.CellType) {
	v, _ := numeral.Integer(place)
	return r.nodes.Cell(int(v), 0)
}

// countEndsIn counts the ends that stand in a column of the nodes.
func (r *reader) countEndsIn(column int) (count int) {
	listed := ids.New()
	for v := range r.nodes.Len() {
		id, _ := r.nodes.Cell(v, column)
		listed.Insert(id)
	}
	for a := range r.arcs.Len() {
		for side := range 2 {
			if end, _ := r.arcs.Cell(a, side); listed.Index(end) >= 0 {
				count++
			}
		}
	}
	return count
}

func (r *reader) followPlaces() {
	for a := range r.arcs.Len() {
		for side := range 2 {
			place, _ := r.arcs.Cell(a, side)
			id, kind := r.nodeAt(place)
			r.arcs.Replace(a, side, id, kind)
		}
		if err := r.in.CheckGrowth(r.arcs.Size()); err != nil {
			r.Stop(err)
			return
		}
	}
}

// adoptNames gives nodes that have no ids their names for ids, if those are what the arcs use, as in d3's Sankey.
func (r *reader) adoptNames() {
	const name = "name"
	if r.hasIDs || !r.nodes.Has(name) {
		return
	}
	column := r.nodes.Column([]byte(name))
	if r.countEndsIn(column) < 2*r.arcs.Len() {
		return
	}
	for v := range r.nodes.Len() {
		if id, kind := r.nodes.Cell(v, column); len(id) > 0 {
			r.nodes.Replace(v, 0, id, kind)
		}
	}
}
