package algorithms

import (
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/interim"
	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
)

// solutionOf completes an answer for net with its objective, and keeps the smallest of its cuts.
func solutionOf(net *flow.Network, answer *interim.Answer) *flow.Solution {
	s := &flow.Solution{Problem: net.Problem, Status: answer.Status}
	cert := &s.Certificate
	for i, cut := range answer.Cuts {
		if nodes := cut.Nodes(); i == 0 || len(nodes) <= len(cert.Cut) {
			cert.Cut, cert.FullNodes = nodes, cut.FullNodes
		}
	}
	switch answer.Status {
	case flow.Unbounded:
		s.Flow, cert.Cycle, cert.Path = answer.Flow, answer.Cycle, answer.Path
	case flow.Optimal:
		s.Flow = answer.Flow
		if net.Problem.HasValue() {
			s.Value = netOutflow(net, &s.Flow, senders(net))
		}
		if net.Problem.HasCost() {
			s.Cost, cert.Potentials = totalCost(net, &s.Flow), answer.Potentials
			if !answer.Tolls.Every(exact.Number{}) {
				cert.Tolls = answer.Tolls
			}
		}
	}
	return s
}

// senders returns the nodes whose net outflow is the value. What a node keeps as surplus comes off it.
func senders(net *flow.Network) []int32 {
	if net.HasTerminals() {
		return net.Sources
	}
	return forkjoin.Select(net.Supply.Len(), func(v int) bool {
		return net.Supply.At(v).Sign() > 0 || net.MayKeepSurplus(v)
	})
}

func netOutflow(net *flow.Network, flows *exact.Column, nodes []int32) exact.Number {
	inside := make([]bool, net.NumNodes())
	for _, v := range nodes {
		inside[v] = true
	}
	return sumOverArcs(net, func(lo, hi int) (total exact.Number) {
		to := net.To[lo:hi]
		for i, from := range net.From[lo:hi] {
			if leaves := inside[from]; leaves != inside[to[i]] {
				if leaves {
					total = total.Add(flows.At(lo + i))
				} else {
					total = total.Sub(flows.At(lo + i))
				}
			}
		}
		return total
	})
}

// totalCost returns the objective of a flow: what its arcs cost or gain, with the costs on nodes.
func totalCost(net *flow.Network, flows *exact.Column) exact.Number {
	onNodes := (&flow.Solution{Flow: *flows}).Costs(net).OfNodes()
	return costOfArcs(net, flows).Add(net.InObjective(onNodes))
}

func costOfArcs(net *flow.Network, flows *exact.Column) exact.Number {
	if net.Cost.Len() == 0 {
		return exact.Number{}
	}
	parts := flows.Parts()
	isNarrow := parts.Low != nil && parts.High == nil
	return sumOverArcs(net, func(lo, hi int) (total exact.Number) {
		for a := lo; a < hi; a++ {
			if isNarrow && parts.Low[a] == 0 {
				continue
			}
			amount := flows.At(a)
			if len(net.Undirected) > 0 && net.Undirected[a] {
				amount = amount.Abs()
			}
			total = total.Add(amount.Mul(net.Cost.At(a)))
		}
		return total
	})
}

func sumOverArcs(net *flow.Network, part func(lo, hi int) exact.Number) (total exact.Number) {
	for _, amount := range forkjoin.Ranges(net.NumArcs(), part) {
		total = total.Add(amount)
	}
	return total
}
