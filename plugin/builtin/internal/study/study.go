// Package study works out, for a report, what the few limits and links that matter most are worth.
package study

import (
	"context"

	"github.com/penstock-flow/penstock/adapters/report"
	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// A candidate takes some searches of the whole network. So that a report stays quick, and the same on
// every machine, their number is a budget divided by the network's size. Closing an arc takes the most searches.
const (
	gainBudget, lossBudget = 1_000_000, 500_000
	mostCandidates         = 500
	// With fewer candidates, a study would say too little to repay setting it up.
	fewestCandidates = 5
)

func affordable(net *flow.Network, budget int) int {
	count := min(mostCandidates, budget/max(1, net.NumArcs()+net.NumNodes()))
	if count < fewestCandidates {
		return 0
	}
	return count
}

// Of returns the figures for the report of an optimal solution. It takes what it can from
// the table of the stage sensitivity, which may be empty. Where priorities or fair shares come before cost,
// a limit has no one price, so there is no study.
func Of(ctx context.Context, net *flow.Network, sol *flow.Solution, sensitivity *flow.Table) (*report.Study, error) {
	if net.RanksDemands() {
		return &report.Study{}, nil
	}
	figures, err := readKnown(ctx, net, sol, sensitivity)
	if err != nil {
		return nil, err
	}
	s := &studier{net: net, sol: sol, known: figures}
	if err := s.findGains(ctx); err != nil {
		return nil, err
	}
	if err := s.findLosses(ctx); err != nil {
		return nil, err
	}
	return &s.Study, nil
}

type studier struct {
	report.Study
	net   *flow.Network
	sol   *flow.Solution
	known known
}

func (s *studier) findGains(ctx context.Context) error {
	done, arcs := s.known.split(limitingArcs(s.net, s.sol))
	for _, c := range done {
		s.addGain(c, s.known[c.index].Capacity)
	}
	// Nodes get up to half of the candidates, and more where there are few arcs.
	nodes, count := limitingNodes(s.net, s.sol), affordable(s.net, gainBudget)
	chosenNodes := best(nodes, max(count/2, count-len(arcs)))
	chosenArcs := best(arcs, count-len(chosenNodes))
	s.SkippedGains = len(arcs) + len(nodes) - len(chosenArcs) - len(chosenNodes)
	if len(chosenArcs)+len(chosenNodes) == 0 {
		return nil
	}
	result, err := algorithms.Sensitivity(ctx, s.net, s.sol, algorithms.SensitivityOptions{
		Arcs: indices(chosenArcs), Nodes: indices(chosenNodes), SkipClosures: true, SkipCostRanges: true,
	})
	if err != nil {
		return err
	}
	for i, c := range chosenArcs {
		s.addGain(c, result.Arcs[i].Capacity)
	}
	for i, c := range chosenNodes {
		if c.limit == report.NodeSupply {
			s.addGain(c, *result.Nodes[i].Supply)
		} else {
			s.addGain(c, *result.Nodes[i].Capacity)
		}
	}
	return nil
}

func (s *studier) addGain(c candidate, m algorithms.Margin) {
	s.Gains = append(s.Gains, report.Gain{
		Limit: c.limit, Index: int(c.index), Amount: m.Amount, Saving: m.Saving, Range: m.Range,
	})
}

func (s *studier) findLosses(ctx context.Context) error {
	done, arcs := s.known.split(usedArcs(s.net, s.sol))
	for _, c := range done {
		s.addLoss(c, s.known[c.index].Closed)
	}
	chosen := best(arcs, affordable(s.net, lossBudget))
	s.SkippedLosses = len(arcs) - len(chosen)
	if len(chosen) == 0 {
		return nil
	}
	result, err := algorithms.Sensitivity(ctx, s.net, s.sol, algorithms.SensitivityOptions{
		Arcs: indices(chosen), Nodes: []int32{}, SkipCostRanges: true,
	})
	if err != nil {
		return err
	}
	for i, c := range chosen {
		s.addLoss(c, result.Arcs[i].Closed)
	}
	return nil
}

func (s *studier) addLoss(c candidate, closed *algorithms.Closure) {
	s.Losses = append(s.Losses, report.Loss{
		Arc: int(c.index), Amount: closed.Amount, Cost: closed.Cost, Shortfall: closed.Shortfall,
	})
}
