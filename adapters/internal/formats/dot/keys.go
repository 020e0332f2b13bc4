package dot

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// edgeName identifies an edge that a later statement can update. In a strict graph the ends suffice.
type edgeName struct {
	ends [2]int32
	key  string
}

// nameOf returns the name of an edge with the given attributes of its own, if it has one.
// As in Graphviz, a key among the defaults names no edge.
func (g *graph) nameOf(edge element, own []attribute) (name edgeName, isNamed bool) {
	name.ends = [2]int32{edge.from, edge.to}
	if !g.directed {
		slices.Sort(name.ends[:])
	}
	if g.isStrict {
		return name, true
	}
	for _, a := range own {
		if string(a.name) == table.EdgeKey {
			name.key, isNamed = string(a.value), true
		}
	}
	// In Penstock's own files each statement is an arc, and a key may be a column like any other.
	return name, isNamed && !flow.Problem(g.settings["problem"]).IsKnown()
}

// merges are the statements that updated an edge by its key.
type merges struct {
	count             int
	key               string
	line, earlierLine int
}

func (m *merges) note(key string, line, earlierLine int) {
	if m.count == 0 {
		m.key, m.line, m.earlierLine = key, line, earlierLine
	}
	m.count++
}

func (m *merges) warnings(file string) []flow.Fault {
	if m.count == 0 {
		return nil
	}
	return []flow.Fault{fault.New(flow.CodeAssumed, file, m.line,
		"the key %s names the edge of line %d, so this statement updates that edge and adds none, as in Graphviz "+
			"(%s in all); give parallel arcs different keys",
		phrase.Quote(m.key), m.earlierLine, phrase.Count(m.count, "such statement"))}
}
