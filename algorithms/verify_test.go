package algorithms_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func column(numbers string) (c exact.Column) {
	for _, text := range strings.Fields(numbers) {
		c.Append(exact.Must(text))
	}
	return c
}

func TestVerifyRefusesEachKindOfDamage(t *testing.T) {
	priced := build(t, "a 4", "c -4", "a b 0 3 1", "b c 0 9 1", "a c 1 9 5").posing(flow.MinCost) // nodes a, c, b
	piped := build(t, "s a 0 5 0", "a t 0 3 0", "s t 0 1 0").between("s", "t")
	hub := build(t, "s 3", "h 0 2", "t -3", "s h 0 9 1", "h t 0 9 1", "s t 0 9 7").posing(flow.MinCost)
	optional := build(t, "a 5", "b 5", "c -5", "a c 0 9 1", "b c 0 9 2").posing(flow.MinCost)
	optional.SupplyAtMost = true
	starved := build(t, "a 4", "b 0", "c -4", "a b 0 9 1", "b c 0 3 1").posing(flow.MinCost)
	looped := build(t, "a b 0 inf -3", "b a 0 inf 1", "b a 0 5 0", "b a 0 inf 3").posing(flow.MinCost)
	endless := build(t, "s a 0 inf 0", "a t 0 inf 0", "a t 0 4 0").between("s", "t")
	type S = flow.Solution
	for _, c := range []struct {
		net    *flow.Network
		damage func(*S)
		want   string
	}{
		{priced, func(s *S) { s.Flow = column("4 4 0") }, "outside its bounds"},
		{priced, func(s *S) { s.Flow = column("3 2 1") }, "not conserved"},
		{priced, func(s *S) { s.Flow = column("3 3") }, "flows for 2 arcs"},
		{priced, func(s *S) { s.Flow, s.Cost = column("2 2 2"), exact.Int(14) }, "do not prove it optimal"},
		{priced, func(s *S) { s.Cost = s.Cost.Add(exact.New(1, -40)) }, "states a cost"},
		{priced, func(s *S) { s.Certificate.Potentials = column("0 5 3") }, "could rise"},
		{priced, func(s *S) { s.Certificate.Potentials = column("0 5 5") }, "could fall"},
		{priced, func(s *S) { s.Certificate.Potentials = column("0 5") }, "potentials for 2 nodes"},
		{priced, func(s *S) { s.Certificate.Potentials = column("inf inf inf") }, "infinite potential"},
		{priced, func(s *S) { s.Certificate.Tolls = column("0 0 1") }, "is not full"},
		{priced, func(s *S) { s.Problem = flow.MaxFlow }, "answers the problem"},
		{priced, func(s *S) { s.Status = "fine" }, "none of optimal"},
		{priced, func(s *S) {
			s.Status = flow.Infeasible
			s.Certificate.Cut = []int32{0}
		}, "does not prove it infeasible"},
		{piped, func(s *S) { s.Value = exact.Int(5) }, "states a value"},
		{piped, func(s *S) { s.Flow, s.Value = column("2 2 1"), exact.Int(3) }, "does not prove it maximal"},
		{piped, func(s *S) { s.Certificate.Cut = []int32{0} }, "does not prove it maximal"},
		{piped, func(s *S) { s.Certificate.Cut = []int32{1} }, "leaves out the source"},
		{piped, func(s *S) { s.Certificate.Cut = []int32{0, 1, 2} }, "holds the sink"},
		{piped, func(s *S) { s.Certificate.Cut = []int32{0, 7} }, "does not exist"},
		{piped, func(s *S) { s.Certificate.FullNodes = []int32{1} }, "lets inf through"},
		{hub, func(s *S) { s.Flow, s.Cost = column("3 3 0"), exact.Int(6) }, "over its capacity"},
		{hub, func(s *S) { s.Certificate.Tolls = exact.Column{} }, "could rise"},
		{hub, func(s *S) { s.Certificate.Tolls = column("0 -1 0") }, "not a finite price"},
		{optional, func(s *S) {
			s.Flow, s.Cost, s.Certificate.Potentials = column("0 5"), exact.Int(10), column("1 0 2")
		}, "could send more in place of"},
		{starved, func(s *S) { s.Certificate.Cut = []int32{0} }, "does not prove it infeasible"},
		{starved, func(s *S) { s.Certificate.Cut = nil }, "does not prove it infeasible"},
		{looped, func(s *S) { s.Certificate.Cycle = []int32{0, 2} }, "has a capacity"},
		{looped, func(s *S) { s.Certificate.Cycle = []int32{0, 3} }, "not negative"},
		{looped, func(s *S) { s.Certificate.Cycle = []int32{0} }, "does not end where it starts"},
		{looped, func(s *S) { s.Certificate.Cycle = []int32{0, 0} }, "breaks off"},
		{looped, func(s *S) { s.Certificate.Cycle = []int32{0, 9} }, "does not exist"},
		{looped, func(s *S) { s.Certificate.Cycle = nil }, "needs either"},
		{looped, func(s *S) { s.Flow = column("1 0 0 0") }, "not conserved"},
		{endless, func(s *S) { s.Certificate.Path = []int32{0} }, "from a source to a sink"},
		{endless, func(s *S) { s.Certificate.Path = []int32{0, 2} }, "has a capacity"},
	} {
		solution := mustSolve(t, c.net)
		c.damage(solution)
		err := algorithms.Verify(c.net, solution)
		if _, typed := errors.AsType[*algorithms.VerifyError](err); !typed || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want a refusal that says %q", err, c.want)
		}
	}
}

// A solution of a slightly different network is a very plausible forgery. It may
// happen to be right, but then its status and objective must be the true ones.
func TestVerifyAcceptsOnlyTrueAnswers(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	refused := 0
	eachNetwork(t, 3000, 5, func(net *flow.Network) {
		if net.NumArcs() == 0 {
			return
		}
		other := net.WithDefaults()
		a, v := r.IntN(net.NumArcs()), r.IntN(net.NumNodes())
		other.Capacity = other.Capacity.Clone()
		other.Cost = other.Cost.Clone()
		other.NodeCapacity = other.NodeCapacity.Clone()
		switch arc := net.Arc(a); r.IntN(5) {
		case 0:
			other.Capacity.Set(a, exact.Inf())
		case 1:
			other.Capacity.Set(a, arc.Lower)
		case 2:
			other.NodeCapacity.Set(v, exact.Int(r.Int64N(3)))
		case 3:
			other.SupplyAtMost, other.DemandAtMost = r.IntN(2) == 0, r.IntN(2) == 0
		default:
			other.Undirected = nil
		}
		forged, truth := mustSolve(t, other), mustSolve(t, net)
		if algorithms.Verify(net, forged) != nil {
			refused++
		} else if forged.Status != truth.Status || !forged.Value.Equal(truth.Value) || !forged.Cost.Equal(truth.Cost) {
			t.Errorf("accepted %+v, but the answer is %+v", forged, truth)
		}
	})
	if refused < 300 {
		t.Errorf("only %d forgeries differed enough to be refused", refused)
	}
}

func TestVerifyRefusesAnyOneChangedFlow(t *testing.T) {
	eachNetwork(t, 300, 6, func(net *flow.Network) {
		solution := mustSolve(t, net)
		isTerminal := func(v int32) bool { return slices.Contains(net.Sources, v) || slices.Contains(net.Sinks, v) }
		exactBalances := net.HasTerminals() || net.Problem == flow.MinCost && !net.SupplyAtMost && !net.DemandAtMost
		for a := 0; a < solution.Flow.Len() && exactBalances; a++ {
			if net.From[a] == net.To[a] || isTerminal(net.From[a]) && isTerminal(net.To[a]) {
				continue // may be another right answer
			}
			damaged := *solution
			damaged.Flow = solution.Flow.Clone()
			damaged.Flow.Set(a, damaged.Flow.At(a).Add(exact.New(1, -350)))
			if algorithms.Verify(net, &damaged) == nil {
				t.Errorf("accepted a changed flow on arc %d", a)
			}
		}
	})
}

func TestReducedCostsTellWhichBoundHolds(t *testing.T) {
	eachNetwork(t, 3000, 8, func(net *flow.Network) {
		solution := mustSolve(t, net)
		if solution.Status != flow.Optimal || !net.Problem.HasCost() {
			return
		}
		for a, amount := range solution.Flow.All() {
			arc, sign := net.Arc(a), solution.ReducedCost(net, a).Sign()
			if arc.Undirected {
				amount = amount.Abs()
			}
			if sign < 0 && !amount.Equal(arc.Capacity) || sign > 0 && !amount.Equal(arc.Lower) {
				t.Fatalf("%+v carries %v at a reduced cost of %v", arc, amount, solution.ReducedCost(net, a))
			}
		}
	})
}
