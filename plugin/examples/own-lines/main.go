// Own-lines is a plugin with a max-flow selector that prefers our own lines: each
// path uses as few arcs of other owners as it can.
package main

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/paths"
	"github.com/penstock-flow/penstock/plugin"
)

func main() { plugin.Serve(ownLines) }

var ownLines = plugin.Plugin{Selectors: []plugin.Selector{{
	Spec:    paths.Spec{Name: "prefer", Summary: "Takes the path with the fewest arcs of other owners."},
	Options: []plugin.Option{{Name: "owner", Type: plugin.String, Default: "us", Doc: "Our name in the column owner."}},
	New:     func(o plugin.Setting) (paths.Selector, error) { return prefer{o.Get("owner").Text}, nil },
}}, Features: []string{"maximize", "amount", "node-costs", "priorities"}} // none changes what a path is

type prefer struct{ owner string }

// Select searches all that our own arcs reach before it crosses one more foreign arc.
func (p prefer) Select(g *paths.Residual, q paths.Query) (path []int32, err error) {
	owners, known := g.Network().ArcTable.Cells("owner")
	type visit struct{ node, by int32 }
	var near, far []visit
	for _, source := range q.Sources {
		near = append(near, visit{source, -1})
	}
	enteredBy := map[int32]int32{}
	for len(near)+len(far) > 0 {
		if len(near) == 0 {
			near, far = far, nil
		}
		v := near[0]
		near = near[1:]
		if _, seen := enteredBy[v.node]; seen {
			continue
		}
		enteredBy[v.node] = v.by
		if slices.Contains(q.Targets, v.node) {
			for arc := v.by; arc >= 0; arc = enteredBy[g.Tail(arc)] {
				path = append(path, arc)
			}
			slices.Reverse(path)
			return path, nil
		}
		for arc := range g.Out(v.node) {
			switch row := g.OriginalArc(arc); {
			case g.Room(arc) < q.Threshold:
			case known && row >= 0 && !g.Backward(arc) && owners.At(row) != p.owner:
				far = append(far, visit{g.Head(arc), arc})
			default:
				near = append(near, visit{g.Head(arc), arc})
			}
		}
	}
	return nil, nil
}
