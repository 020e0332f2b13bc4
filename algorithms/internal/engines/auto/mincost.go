package auto

import (
	"errors"

	"github.com/penstock-flow/penstock/algorithms/internal/engines/assignment"
	"github.com/penstock-flow/penstock/algorithms/internal/engines/costscaling"
	"github.com/penstock-flow/penstock/algorithms/internal/engines/presolve"
	"github.com/penstock-flow/penstock/algorithms/internal/engines/primaldual"
	"github.com/penstock-flow/penstock/algorithms/internal/engines/simplex"
	"github.com/penstock-flow/penstock/algorithms/internal/engines/windows"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
)

// These are amounts of work for each arc and node.
const (
	// An easy problem is solved within shortHeadStart, and most dense ones within denseHeadStart.
	shortHeadStart, denseHeadStart = 14, 100
	// Sifting settles an easy dense assignment within siftingHeadStart, before an auction could begin.
	siftingHeadStart = 5
	// primalDualBudget is all that the primal-dual method gets. Where it suits, it needs far less.
	primalDualBudget = 128
)

// longHeadStart is a multiple of [engine.Graph.TypicalWork].
// The simplex method on a map, and the auction, seldom take longer.
const longHeadStart = 5

// smallProblem is the number of arcs and nodes up to which the simplex method is as quick as any.
const smallProblem = 5000

// MinCost is an [engine.MinCostFunc]. It races the two engines that suit the problem best. If neither
// finishes quickly, presolve folds the network, provided that this removes at least half of it.
func MinCost(run *engine.Run, p *engine.MinCost) (flow, potential []int64, err error) {
	var plan *presolve.Plan
	flow, potential, err = raceMinCost(run, p, func() bool {
		plan = presolve.MinCostPlan(p)
		return plan != nil
	})
	if !errors.Is(err, errFolds) {
		return flow, potential, err
	}
	return plan.MinCost(run, p, func(run *engine.Run, core *engine.MinCost) ([]int64, []int64, error) {
		return raceMinCost(run, core, nil)
	})
}

func raceMinCost(run *engine.Run, p *engine.MinCost, shouldFold func() bool) (flow, potential []int64, err error) {
	r := &race{shouldFold: shouldFold, foldAt: workBeforeFolding*p.Size() + leastHeadStart}
	var flows, potentials [2][]int64
	for i, solve := range pickEngines(p, r) {
		r.racers[i].solve = func(run *engine.Run) (err error) {
			flows[i], potentials[i], err = solve(run, p)
			return err
		}
	}
	winner, err := r.decide(run)
	return flows[winner], potentials[winner], err
}

// pickEngines returns the favourite and its rival, and sets the head start.
func pickEngines(p *engine.MinCost, r *race) [2]engine.MinCostFunc {
	size, isDense := p.Size(), simplex.IsDense(p)
	favourite := named("network-simplex", simplex.Solve)
	if size <= smallProblem {
		return [2]engine.MinCostFunc{favourite, rivalOfSimplex}
	}
	if shape := assignment.Recognise(p); shape != nil {
		auction := named("assignment", func(run *engine.Run, _ *engine.MinCost) ([]int64, []int64, error) {
			return shape.Solve(run)
		})
		if isDense {
			r.headStart = siftingHeadStart * size
			return [2]engine.MinCostFunc{favourite, auction}
		}
		if shape.HasSpareNodes() { // few then compete, so the paths are short
			auction = afterPrimalDual(auction)
		}
		r.headStart = longHeadStart * p.TypicalWork()
		return [2]engine.MinCostFunc{auction, favourite}
	}
	if isDense {
		r.headStart = denseHeadStart * size
		return [2]engine.MinCostFunc{favourite, rivalOfSimplex}
	}
	if imbalancesOf(p).areSmall() {
		favourite = afterPrimalDual(favourite)
	}
	r.headStart, r.longerStart = shortHeadStart*size, func() int64 {
		if isLikeAMap(p) {
			return longHeadStart * p.TypicalWork()
		}
		return 0
	}
	return [2]engine.MinCostFunc{favourite, rivalOfSimplex}
}

func named(name string, solve engine.MinCostFunc) engine.MinCostFunc {
	return func(run *engine.Run, p *engine.MinCost) ([]int64, []int64, error) {
		run.Choose(name)
		return solve(run, p)
	}
}

// rivalOfSimplex is cost scaling, unless the network is narrow.
func rivalOfSimplex(run *engine.Run, p *engine.MinCost) (flow, potential []int64, err error) {
	if !simplex.IsDense(p) {
		if line := windows.Recognise(p); line != nil {
			run.Choose("windows")
			return line.Solve(run)
		}
	}
	run.Choose("cost-scaling")
	return costscaling.Solve(run, p)
}

// afterPrimalDual tries that method first, and calls solve unless it is quick.
func afterPrimalDual(solve engine.MinCostFunc) engine.MinCostFunc {
	return func(run *engine.Run, p *engine.MinCost) (flow, potential []int64, err error) {
		flow, potential, err = primaldual.Try(run, p, primalDualBudget*p.Size())
		if errors.Is(err, primaldual.ErrSlow) || errors.Is(err, engine.ErrCostRange) {
			clear(run.Stats)
			return solve(run, p)
		}
		run.Choose("primal-dual")
		return flow, potential, err
	}
}
