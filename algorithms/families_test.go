package algorithms_test

import (
	"context"
	"errors"
	"reflect"
	"runtime"
	"testing"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/testsupport/generators"
)

func generate(t testing.TB, family string, nodes int) *flow.Network {
	generated, err := generators.Generate(family, nodes, 1)
	if err != nil {
		t.Fatal(err)
	}
	return generated.Model()
}

// largeEnough has each family just big enough for the parallel passes, the sieve and the hedges.
var largeEnough = map[string]int{
	"sparse": 5000, "dense": 1200, "grid": 9000, "torus": 4200, "transport": 400, "assign": 5000,
	"ak-cost": 6000, "depots": 2000,
	"rmf-long": 7000, "rmf-wide": 7000, "levels": 12000, "acyclic": 300, "matching": 12000, "image": 8000, "ak": 5000,
}

func TestFastEnginesAgreeOnEveryFamily(t *testing.T) {
	t.Parallel()
	for family, nodes := range largeEnough {
		net := generate(t, family, nodes)
		engines := []string{"network-simplex", "cost-scaling"}
		if net.Problem == flow.MaxFlow {
			engines = []string{"push-relabel", "pseudoflow", "incremental-bfs"}
		}
		want := mustSolve(t, net)
		for _, name := range engines {
			requireSameAnswer(t, mustSolve(t, net, algorithms.WithAlgorithm(name)), want)
		}
	}
}

func TestDoublesAreSolvedOnEveryFamily(t *testing.T) {
	t.Parallel()
	for family, nodes := range largeEnough {
		net := generate(t, family, nodes/2)
		narrow := mustSolve(t, net)
		net.Capacity = generators.AsDoubles(&net.Capacity, 1)
		if roomier := mustSolve(t, net); roomier.Value.Cmp(narrow.Value) < 0 || roomier.Cost.Cmp(narrow.Cost) > 0 {
			t.Errorf("%s: more capacity gave a worse optimum", family)
		}
		net.Cost = generators.AsDoubles(&net.Cost, 2)
		if mustSolve(t, net).Status != flow.Optimal {
			t.Errorf("%s has no optimum with doubles", family)
		}
	}
}

func TestAnswersDoNotDependOnTheCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for family, nodes := range largeEnough {
		net := generate(t, family, nodes)
		var first *flow.Solution
		for _, cores := range []int{1, 5} {
			runtime.GOMAXPROCS(cores)
			solution := mustSolve(t, net)
			solution.Elapsed = 0
			if first == nil {
				first = solution
			} else if !reflect.DeepEqual(solution, first) {
				t.Errorf("%s differs between 1 and %d cores", family, cores)
			}
		}
	}
}

func TestCancellingStopsEveryAlgorithm(t *testing.T) {
	networks := map[flow.Problem]*flow.Network{
		flow.MaxFlow: generate(t, "rmf-wide", 20_000), flow.MinCost: generate(t, "torus", 4000),
	}
	for _, a := range algorithms.List() {
		ctx, cancel := context.WithCancel(t.Context())
		polls := 0
		_, err := algorithms.Solve(ctx, networks[a.Problem], algorithms.WithAlgorithm(a.Name),
			algorithms.WithProgress(func(map[string]int64) {
				polls++
				if polls == 3 {
					cancel()
				}
			}))
		cancel()
		if !errors.Is(err, context.Canceled) || polls > 5 {
			t.Errorf("%s ended with %v after %d polls", a.Name, err, polls)
		}
	}
}
