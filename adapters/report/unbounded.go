package report

import (
	"fmt"

	"github.com/penstock-flow/penstock/adapters/report/internal/numeral"
)

// costIsUnbounded reports whether the proof is a route that pays, and not a path that
// can carry any amount. The route's shape does not tell, because the sources act as one node,
// as do the sinks, so a route that pays need not end where it starts.
func (f *analysis) costIsUnbounded() bool {
	return f.unbounded != nil && len(f.sol.Certificate.Path) == 0
}

// routeIsCycle reports whether the route closes without going on from one terminal at another.
func (f *analysis) routeIsCycle() bool {
	route := &f.unbounded.Route
	return route.IsCycle() && route.IsConnected(f.net)
}

func (f *analysis) routeStops() string {
	const shown = 10
	route := &f.unbounded.Route
	stops := f.name(int(route.Nodes[0]))
	for i, v := range route.Nodes[1:] {
		if i < shown || i == len(route.Arcs)-1 {
			if tail := route.Tail(f.net, i); tail != route.Nodes[i] {
				stops += ", then " + f.name(int(tail))
			}
			stops += " → " + f.name(int(v))
		} else if i == shown {
			stops += " → …"
		}
	}
	return stops
}

func (f *analysis) describeUnbounded(s *summary) {
	route, stops, w := &f.unbounded.Route, f.routeStops(), f.words()
	costRemedy := "Give one of its arcs a capacity, or correct a " + w.noun + "."
	saving, arcs := numeral.Rounded(f.improvement(route.Cost)), formatCount(len(route.Arcs))
	s.ProofTitle = "Why there is no best plan"
	switch {
	case !f.costIsUnbounded():
		s.Headline = "The flow has no upper limit: one route from a source to a sink can carry any amount."
		s.Cards = []card{textCard("Maximum flow", "∞"), textCard("Arcs in the route", arcs)}
		s.Proof = []string{
			fmt.Sprintf("Nothing on the route %s has a capacity.", stops),
			"Give one of its arcs a capacity. A blank capacity means no limit.",
		}
	case f.routeIsCycle():
		s.Headline = fmt.Sprintf("The %s has no %s limit: each unit sent around one cycle %ss %s.",
			w.noun, w.bound, w.improve, saving)
		s.Cards = []card{
			numberCard(capitalized(w.noun)+" of one round", route.Cost), textCard("Arcs in the cycle", arcs),
		}
		s.Proof = []string{fmt.Sprintf("The cycle %s has a %s %s, and nothing on it has a capacity. "+
			"Any plan gets %s by sending more around it.", stops, w.paying, w.noun, w.better), costRemedy}
	default:
		s.Headline = fmt.Sprintf("The %s has no %s limit: each unit sent along one route between terminals %ss %s.",
			w.noun, w.bound, w.improve, saving)
		s.Cards = []card{
			numberCard(capitalized(w.noun)+" of one unit", route.Cost), textCard("Arcs in the route", arcs),
		}
		s.Proof = []string{
			fmt.Sprintf("The route %s has a %s %s, and nothing on it has a capacity. "+
				"The sources act as one node, as do the sinks, so any plan gets %s by sending more along it, "+
				"and delivers the same.", stops, w.paying, w.noun, w.better),
			costRemedy,
		}
	}
}
