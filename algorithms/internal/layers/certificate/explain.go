package certificate

import (
	"fmt"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Explain returns the explanation of an infeasible or unbounded solution, and
// nil for an optimal one. The second error says why the certificate explains nothing.
func Explain(net *flow.Network, sol *flow.Solution) (explanation, err error) {
	if err := checkProblem(net); err != nil {
		return nil, err
	}
	c := newChecker(net, sol)
	switch sol.Status {
	case flow.Infeasible:
		b, err := c.bottleneck()
		if err != nil {
			return nil, err
		}
		return c.infeasible(b), nil
	case flow.Unbounded:
		route, err := c.unboundedRoute()
		if err != nil {
			return nil, err
		}
		return &flow.UnboundedError{Route: route, Message: c.describeRoute(route)}, nil
	}
	return nil, nil
}

func (c *checker) describeRoute(r flow.Route) string {
	const shown = 10
	var names []string
	for i, v := range r.Nodes {
		if i < shown || i == len(r.Nodes)-1 {
			name := c.nodeName(int(v))
			if i < len(r.Arcs) && r.Tail(c.net, i) != v {
				name += ", then " + c.nodeName(int(r.Tail(c.net, i)))
			}
			names = append(names, name)
		} else if i == shown {
			names = append(names, fmt.Sprintf("… %d more …", len(r.Nodes)-1-shown))
		}
	}
	route := strings.Join(names, " → ")
	if len(c.sol.Certificate.Path) > 0 {
		return "unbounded: nothing limits the flow on the path " + route + "\nGive one of its arcs a capacity."
	}
	kind := "cycle"
	if !r.IsCycle() || !r.IsConnected(c.net) {
		kind = "route between terminals"
	}
	word := "costs"
	if c.net.Maximize {
		word = "gains"
	}
	return fmt.Sprintf("unbounded: each unit on the %s %s %s %v, "+
		"and nothing limits its flow\nGive one of its arcs a capacity, or check the signs of their %s.",
		kind, route, word, r.Cost, word)
}
