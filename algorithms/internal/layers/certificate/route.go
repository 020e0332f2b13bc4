package certificate

import (
	"errors"
	"fmt"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// unboundedRoute checks the cycle or path of an unbounded solution, and returns it with the cost of one unit.
func (c *checker) unboundedRoute() (flow.Route, error) {
	cert := &c.sol.Certificate
	arcs, closes := cert.Cycle, c.payingCycle
	if len(cert.Path) > 0 {
		arcs, closes = cert.Path, c.sourceToSink
	}
	if len(arcs) == 0 || len(cert.Path) > 0 && len(cert.Cycle) > 0 {
		return flow.Route{}, errors.New("an unbounded solution needs either a cycle or a path")
	}
	for _, a := range arcs {
		if a < 0 || int(a) >= c.net.NumArcs() {
			return flow.Route{}, fmt.Errorf("its route lists arc %d, which does not exist", a)
		}
	}
	route, err := c.walk(c.net.From[arcs[0]], arcs, closes)
	if err != nil && c.undirected(int(arcs[0])) {
		if reversed, failure := c.walk(c.net.To[arcs[0]], arcs, closes); failure == nil {
			return reversed, nil
		}
	}
	return route, err
}

// walk follows the arcs from a node, and checks that they connect and have no capacity. closes
// checks the ends of the finished route.
func (c *checker) walk(at int32, arcs []int32, closes func(flow.Route) error) (flow.Route, error) {
	route := flow.Route{Nodes: []int32{at}, Arcs: arcs, Amount: exact.Int(1)}
	for _, arc := range arcs {
		a := int(arc)
		tail, head := c.net.From[a], c.net.To[a]
		if c.undirected(a) && at != tail && (at == head || !c.joined(at, tail)) {
			tail, head = head, tail
		}
		switch {
		case !c.joined(at, tail):
			return route, fmt.Errorf("its route breaks off: %s does not start at %s", c.arcName(a), c.nodeName(int(at)))
		case !c.net.Capacity.At(a).IsInf():
			return route, fmt.Errorf("its route is not endless: %s has a capacity of %v",
				c.arcName(a), c.net.Capacity.At(a))
		case !c.net.NodeCapacity.At(int(tail)).IsInf() || !c.net.NodeCapacity.At(int(head)).IsInf():
			return route, fmt.Errorf("its route is not endless: an end of %s has a capacity", c.arcName(a))
		}
		at = head
		route.Nodes = append(route.Nodes, at)
		route.Cost = route.Cost.Add(c.net.Cost.At(a))
		if c.net.Problem.HasCost() {
			route.Cost = route.Cost.Add(c.handlingCost(tail).Mul(exact.Int(int64(c.worse))))
		}
	}
	return route, closes(route)
}

// joined reports whether flow passes freely from u to v: the sources act as one node, as do the sinks.
func (c *checker) joined(u, v int32) bool {
	return u == v || c.terminal != nil && c.terminal[u] != fixed && c.terminal[u] == c.terminal[v]
}

func (c *checker) payingCycle(r flow.Route) error {
	switch {
	case !c.net.Problem.HasCost():
		return errors.New("a cycle cannot make a maximum flow unbounded")
	case !c.joined(r.Nodes[0], r.Nodes[len(r.Nodes)-1]):
		return errors.New("its cycle does not end where it starts")
	case c.net.Maximize && r.Cost.Sign() <= 0:
		return fmt.Errorf("its cycle gains %v, which is not positive", r.Cost)
	case !c.net.Maximize && r.Cost.Sign() >= 0:
		return fmt.Errorf("its cycle costs %v, which is not negative", r.Cost)
	}
	return nil
}

func (c *checker) sourceToSink(r flow.Route) error {
	if c.terminal == nil || c.terminal[r.Nodes[0]] != senders || c.terminal[r.Nodes[len(r.Nodes)-1]] != receivers {
		return errors.New("its path does not run from a source to a sink")
	}
	return nil
}
