package algorithms_test

import (
	"errors"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// eachModel draws networks with every feature of the model.
func eachModel(t *testing.T, test func(net *flow.Network)) {
	t.Helper()
	eachNetwork(t, 600, 8, test)
	eachNetwork(t, 60, 40, test)
	eachPosing(t, 400, 8, test)
	eachEconomy(t, 300, 8, test)
}

// edited returns a valid copy of net with a few random changes. It draws its numbers from those of the network.
func edited(r *rand.Rand, net *flow.Network) *flow.Network {
	next := net.WithDefaults()
	next.Capacity, next.Cost, next.Supply = next.Capacity.Clone(), next.Cost.Clone(), next.Supply.Clone()
	next.NodeCapacity = next.NodeCapacity.Clone()
	for i := r.IntN(3); i >= 0 && net.NumArcs() > 0; i-- {
		a, other := r.IntN(net.NumArcs()), net.Arc(r.IntN(net.NumArcs()))
		u, v, amount := r.IntN(net.NumNodes()), r.IntN(net.NumNodes()), other.Capacity.Abs()
		switch r.IntN(5) {
		case 0:
			next.Capacity.Set(a, exact.Max(next.Lower.At(a), exact.Number{}))
		case 1:
			next.Capacity.Set(a, exact.Max(next.Lower.At(a), amount))
		case 2:
			next.Cost.Set(a, other.Cost)
		case 3:
			next.NodeCapacity.Set(v, amount)
		case 4:
			if !amount.IsInf() && !net.HasTerminals() {
				next.Supply.Set(u, next.Supply.At(u).Add(amount))
				next.Supply.Set(v, next.Supply.At(v).Sub(amount))
			}
		}
	}
	if _, err := algorithms.Check(next); err != nil {
		return net
	}
	return next
}

func TestStartsGiveTheAnswersOfColdSolves(t *testing.T) {
	t.Parallel()
	r, resumed := rand.New(rand.NewPCG(5, 6)), 0
	eachModel(t, func(net *flow.Network) {
		last := mustSolve(t, net)
		for range 4 {
			net = edited(r, net)
			warm := mustSolve(t, net, algorithms.WithStart(last))
			requireSameAnswer(t, warm, mustSolve(t, net))
			if warm.Algorithm == "warm-start" {
				resumed++
			}
			last = warm
		}
	})
	if resumed < 1000 {
		t.Errorf("only %d solves resumed from their start", resumed)
	}
}

func TestLargerNetworksResumeAfterChangesOfAnySize(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(7, 8))
	for _, family := range []string{"sparse", "plan", "cluster", "rmf-wide", "image", "assign"} {
		net := generate(t, family, 1<<11)
		last := mustSolve(t, net)
		for _, change := range []revision{
			closeArcInUse, changeCosts(0.01), changeCapacities(0.01), changeCosts(1), changeCapacities(0.3),
		} {
			changed := *net
			change(r, &changed, last)
			cold := mustSolve(t, &changed)
			requireSameAnswer(t, mustSolve(t, &changed, algorithms.WithStart(last)), cold)
			requireSameAnswer(t, mustSolve(t, &changed, algorithms.WithStart(last), algorithms.WithNearest()), cold)
		}
	}
}

func TestAnUnchangedNetworkKeepsItsPlan(t *testing.T) {
	t.Parallel()
	eachModel(t, func(net *flow.Network) {
		first := mustSolve(t, net)
		if first.Status != flow.Optimal || net.NumArcs() == 0 {
			return
		}
		// A table of flows has no potentials.
		for _, start := range []*flow.Solution{first, {Flow: first.Flow}} {
			if again := mustSolve(t, net, algorithms.WithStart(start),
				algorithms.WithNearest()); !again.Moved.IsZero() {
				t.Errorf("moved %v", again.Moved)
			}
		}
	})
}

func TestForgedStartsChangeNoAnswer(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(9, 10))
	forge := func(most int) (c exact.Column) {
		draw := numberKinds[r.IntN(len(numberKinds))]
		for range max(0, most-1+r.IntN(4)) {
			x := draw(r)
			c.Append([]exact.Number{x, x, x, x.Neg(), {}, exact.Inf(), exact.Inf().Neg()}[r.IntN(5+2*(r.IntN(8)/7))])
		}
		return c
	}
	eachModel(t, func(net *flow.Network) {
		start := &flow.Solution{Flow: forge(net.NumArcs()),
			Certificate: flow.Certificate{Potentials: forge(net.NumNodes())}}
		cold := mustSolve(t, net)
		requireSameAnswer(t, mustSolve(t, net, algorithms.WithStart(start)), cold)
		requireSameAnswer(t, mustSolve(t, net, algorithms.WithStart(start), algorithms.WithNearest()), cold)
	})
}

func TestPreferencesAreProvedOnTheWholeModel(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(11, 12))
	eachModel(t, func(net *flow.Network) {
		start, draw := mustSolve(t, net), numberKinds[r.IntN(len(numberKinds))]
		net = edited(r, net)
		var weights exact.Column
		for range net.NumArcs() {
			weights.Append(draw(r))
		}
		got, err := algorithms.Solve(t.Context(), net,
			algorithms.WithStart(start), algorithms.WithNearest(), algorithms.WithTieBreak(weights))
		if _, isRefused := errors.AsType[*flow.InputError](err); got == nil {
			if !isRefused || net.Lower.Every(exact.Number{}) { // backward flow weighs less than 0
				t.Fatal(err)
			}
			return
		}
		requireSameAnswer(t, got, mustSolve(t, net))
		if got.Status == flow.Optimal && start.Flow.Len() > 0 && len(got.Certificate.Preferences) != 2 {
			t.Errorf("%d preferences are proved", len(got.Certificate.Preferences))
		}
	})
}

// tinyNetwork has so few whole-numbered flows that all can be listed, and many ties among them.
func tinyNetwork(r *rand.Rand) *flow.Network {
	var b flow.Builder
	for v := range 3 {
		b.Node(strconv.Itoa(v), flow.Capacity(2+r.IntN(4)))
	}
	for range 5 {
		attributes := []flow.Attribute{flow.Capacity(1 + r.IntN(2)), flow.Cost(r.IntN(2))}
		attributes = append(attributes, [][]flow.Attribute{nil, nil, {flow.Undirected()},
			{flow.Lower(-1)}}[r.IntN(4)]...)
		b.Arc(strconv.Itoa(r.IntN(3)), strconv.Itoa(r.IntN(3)), attributes...)
	}
	net, _ := b.Network()
	net.Problem = []flow.Problem{flow.MaxFlow, flow.MinCost, flow.MinCostMaxFlow}[r.IntN(3)]
	if net.Problem == flow.MinCost {
		net.Supply, net.SupplyAtMost = column("1 1 -1"), true
	} else {
		net.Sources, net.Sinks = []int32{0}, []int32{2}
	}
	return net
}

// eachOptimum calls visit with each whole-numbered flow that the certificate of best proves optimal.
func eachOptimum(net *flow.Network, best *flow.Solution, flows []exact.Number, visit func(*flow.Solution)) {
	if len(flows) < net.NumArcs() {
		for amount := range int64(5) {
			eachOptimum(net, best, append(flows, exact.Int(amount-2)), visit)
		}
		return
	}
	other := *best
	if other.Flow = exact.List(flows...); algorithms.Verify(net, &other) == nil {
		visit(&other)
	}
}

func TestPreferencesMatchAListOfAllOptima(t *testing.T) {
	t.Parallel()
	r, refuted := rand.New(rand.NewPCG(13, 14)), 0
	for range 150 {
		net := tinyNetwork(r)
		var weights, earlier exact.Column
		for range net.NumArcs() {
			weights.Append(exact.Int(r.Int64N(3) / 2))
			earlier.Append(exact.Int(r.Int64N(4) - 1))
		}
		measure := func(s *flow.Solution) []exact.Number {
			var weight, moved exact.Number
			for a, amount := range s.Flow.All() {
				moved = moved.Add(amount.Sub(earlier.At(a)).Abs())
				if net.Arc(a).Undirected {
					amount = amount.Abs()
				}
				weight = weight.Add(amount.Mul(weights.At(a)))
			}
			return []exact.Number{weight, moved}
		}
		got := mustSolve(t, net, algorithms.WithStart(&flow.Solution{Flow: earlier}), algorithms.WithNearest(),
			algorithms.WithTieBreak(weights))
		if got.Status != flow.Optimal {
			continue
		}
		if !got.Moved.Equal(measure(got)[1]) {
			t.Fatalf("moved is %v, not %v:\n%s", got.Moved, measure(got)[1], describe(net))
		}
		eachOptimum(net, mustSolve(t, net), nil, func(other *flow.Solution) {
			order := slices.CompareFunc(measure(other), measure(got), exact.Number.Cmp)
			other.Certificate, other.Moved = got.Certificate, &measure(other)[1]
			if holds := algorithms.Verify(net, other) == nil; order < 0 || holds != (order == 0) {
				t.Fatalf("%v measures %v and is proved: %v; the choice %v measures %v:\n%s",
					other.Flow, measure(other), holds, got.Flow, measure(got), describe(net))
			}
			refuted += order
		})
	}
	if refuted < 100 {
		t.Errorf("the checker met only %d worse optima", refuted)
	}
}

func TestBadTieBreaksAreRefused(t *testing.T) {
	t.Parallel()
	var b flow.Builder
	b.Arc("a", "b")
	b.Arc("b", "a", flow.Undirected())
	net, _ := b.Network()
	net.Problem = flow.MinCost
	for weights, want := range map[string]string{
		"1": "has 1 weights", "inf 1": "is infinite", "1 -1": "cannot be negative", "-2 1": "no least total",
	} {
		_, err := algorithms.Solve(t.Context(), net, algorithms.WithTieBreak(column(weights)))
		if _, ok := errors.AsType[*flow.InputError](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", weights, err, want)
		}
	}
}

func TestStartsGiveTheSameAnswerOnOneCoreAndOnTwo(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	r, net := rand.New(rand.NewPCG(3, 4)), generate(t, "sparse", 1<<13)
	first, ways := mustSolve(t, net), map[[2]bool]bool{}
	for _, change := range []revision{closeArcInUse, changeCosts(0.03), changeCapacities(0.5), changeCosts(1)} {
		changed := *net
		change(r, &changed, first)
		runtime.GOMAXPROCS(1)
		one := mustSolve(t, &changed, algorithms.WithStart(first))
		runtime.GOMAXPROCS(2)
		two := mustSolve(t, &changed, algorithms.WithStart(first))
		if one.Elapsed, two.Elapsed = 0, 0; !reflect.DeepEqual(one, two) {
			t.Errorf("one core gives %s %v, and two %s %v", one.Algorithm, one.Stats, two.Algorithm, two.Stats)
		}
		hasResumed := one.Algorithm == "warm-start"
		ways[[2]bool{hasResumed, hasResumed && one.Stats["pivots"] > 0}] = true
	}
	if len(ways) != 3 {
		t.Errorf("not all of searches, pivots and a cold solve gave an answer: %v", ways)
	}
}
