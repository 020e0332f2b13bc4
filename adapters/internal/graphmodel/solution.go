package graphmodel

import (
	"errors"
	"fmt"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Keys returns the keys of those nodes of net that the graph has too.
func (m *Model[K]) Keys(net *flow.Network, nodes []int32) (keys []K) {
	for _, v := range nodes {
		if origin := m.nodeOrigin(net, int(v)); origin != noOrigin {
			keys = append(keys, m.keys[origin])
		}
	}
	return keys
}

// Prices returns the potential of each node of net that the graph has too.
func (m *Model[K]) Prices(net *flow.Network, sol *flow.Solution) (map[K]exact.Number, error) {
	if err := checkSolution(net, sol, "prices"); err != nil {
		return nil, err
	}
	if !sol.Problem.HasCost() {
		return nil, Refuse(flow.CodeBadProblem, "a solution of %s has no prices; "+
			"set Options.Problem to one with costs, such as flow.MinCostMaxFlow", sol.Problem)
	}
	potentials := &sol.Certificate.Potentials
	if potentials.Len() != net.NumNodes() {
		return nil, fmt.Errorf("the solution is of another network: it has %d potentials for %d nodes",
			potentials.Len(), net.NumNodes())
	}
	prices := make(map[K]exact.Number, net.NumNodes())
	for v, origin := range m.nodeOrigins(net) {
		if origin != noOrigin {
			prices[m.keys[origin]] = potentials.At(v)
		}
	}
	return prices, nil
}

var errNilNetwork = errors.New("the network is nil")

// checkSolution refuses anything but an optimal solution of net. Wanted names what was to be read from it.
func checkSolution(net *flow.Network, sol *flow.Solution, wanted string) error {
	switch {
	case sol == nil:
		return fmt.Errorf("there is no solution to read %s from", wanted)
	case net == nil:
		return errNilNetwork
	case sol.Status != flow.Optimal:
		return fmt.Errorf("the solution is %s, so it has no %s to read", sol.Status, wanted)
	case sol.Flow.Len() != net.NumArcs():
		return fmt.Errorf("the solution is of another network: it has %d flows for %d arcs",
			sol.Flow.Len(), net.NumArcs())
	}
	return nil
}
