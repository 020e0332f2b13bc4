package auto

import (
	"errors"
	"math"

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
	// The simplex method finishes an easy problem within simplexHeadStart, and most dense ones within denseHeadStart.
	simplexHeadStart, denseHeadStart = 25, 100
	// On a map it takes up to mapHeadStart times the square root of the nodes.
	mapHeadStart = 4
	// The auction seldom takes longer than auctionHeadStart. Sifting settles an easy dense assignment even
	// sooner, within siftingHeadStart.
	auctionHeadStart, siftingHeadStart = 400, 5
	// primalDualBudget is all that the primal-dual method gets. Where it suits, it needs far less.
	primalDualBudget = 128
)

// smallProblem is the number of arcs and nodes up to which the simplex method is as quick as any.
const smallProblem = 5000

// MinCost is an [engine.MinCostFunc]. A sparse assignment goes to the auction, and small imbalances first to
// the primal-dual method. On all else the simplex method races cost scaling. If neither finishes
// quickly, presolve folds the network, provided that this removes at least half of it.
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

// entrant is a min-cost engine, which says its name, with its answer.
type entrant struct {
	engine          engine.MinCostFunc
	flow, potential []int64
}

func named(name string, solve engine.MinCostFunc) *entrant {
	return &entrant{engine: func(run *engine.Run, p *engine.MinCost) ([]int64, []int64, error) {
		run.Choose(name)
		return solve(run, p)
	}}
}

func (e *entrant) on(p *engine.MinCost) func(*engine.Run) error {
	return func(run *engine.Run) (err error) {
		e.flow, e.potential, err = e.engine(run, p)
		return err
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

func raceMinCost(run *engine.Run, p *engine.MinCost, shouldFold func() bool) (flow, potential []int64, err error) {
	size := sizeOf(&p.Graph)
	first, second := named("network-simplex", simplex.Solve), &entrant{engine: rivalOfSimplex}
	r := &race{shouldFold: shouldFold, foldAt: workBeforeFolding*size + leastHeadStart}
	if shape := asAssignment(p); shape != nil {
		solve := func(run *engine.Run, _ *engine.MinCost) ([]int64, []int64, error) { return shape.Solve(run) }
		second, r.headStart = named("assignment", solve), siftingHeadStart*size
		if !simplex.IsDense(p) {
			first, second, r.headStart = second, first, auctionHeadStart*size
		}
	} else {
		if flow, potential, err = tryPrimalDual(run, p); flow != nil || err != nil {
			return flow, potential, err
		}
		r.headStart, r.longerStart = simplexHeadStart*size, func() int64 { return simplexLead(p) }
	}
	r.first.solve, r.second.solve = first.on(p), second.on(p)
	secondWins, err := r.decide(run)
	if secondWins {
		return second.flow, second.potential, err
	}
	return first.flow, first.potential, err
}

func asAssignment(p *engine.MinCost) *assignment.Shape {
	if sizeOf(&p.Graph) <= smallProblem {
		return nil
	}
	return assignment.Recognise(p)
}

// simplexLead returns how long the simplex method goes on alone where the structure favours it.
func simplexLead(p *engine.MinCost) int64 {
	switch size := sizeOf(&p.Graph); {
	case simplex.IsDense(p):
		return denseHeadStart * size
	case isLikeAMap(p):
		return mapHeadStart * size * int64(math.Sqrt(float64(p.Nodes)))
	}
	return 0
}

// tryPrimalDual returns neither a flow nor an error unless that method is quick.
func tryPrimalDual(run *engine.Run, p *engine.MinCost) (flow, potential []int64, err error) {
	if sizeOf(&p.Graph) <= smallProblem || simplex.IsDense(p) || !imbalancesOf(p).areSmall() {
		return nil, nil, nil
	}
	trial := &engine.Run{Context: run.Context, Progress: run.Progress}
	flow, potential, err = primaldual.Try(trial, p, primalDualBudget*sizeOf(&p.Graph))
	run.Work += trial.Work
	if errors.Is(err, primaldual.ErrSlow) || errors.Is(err, engine.ErrCostRange) {
		return nil, nil, nil
	}
	run.Choose("primal-dual")
	for name, count := range trial.Stats {
		run.Count(name, count)
	}
	return flow, potential, err
}
