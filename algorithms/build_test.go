package algorithms_test

import (
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/flow"
)

type sketch struct {
	t testing.TB
	flow.Builder
}

// build reads arcs as "from to lower capacity cost", and nodes as "id supply" or "id supply capacity".
func build(t testing.TB, rows ...string) *sketch {
	s := &sketch{t: t}
	for _, row := range rows {
		switch f := strings.Fields(row); len(f) {
		case 2:
			s.Node(f[0], flow.Supply(f[1]))
		case 3:
			s.Node(f[0], flow.Supply(f[1]), flow.Capacity(f[2]))
		default:
			s.Arc(f[0], f[1], flow.Lower(f[2]), flow.Capacity(f[3]), flow.Cost(f[4]))
		}
	}
	return s
}

func (s *sketch) between(source, sink string) *flow.Network {
	s.Source(source)
	s.Sink(sink)
	return s.posing(flow.MaxFlow)
}

func (s *sketch) posing(problem flow.Problem) *flow.Network {
	net, err := s.Network()
	if err != nil {
		s.t.Fatal(err)
	}
	net.Problem = problem
	return net
}
