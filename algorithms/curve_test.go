package algorithms_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// solveForAmount solves from scratch for one amount. Supplies become arcs from and to
// two new nodes, and a shortage becomes an arc that fills the demand from the sink.
func solveForAmount(t *testing.T, net *flow.Network, amount exact.Number) *flow.Solution {
	t.Helper()
	var b flow.Builder
	for v := range net.NumNodes() {
		b.Node(net.IDs.At(v), flow.Capacity(net.Node(v).Capacity), flow.HandlingCost(net.Economics(v).HandlingCost))
	}
	for a := range net.NumArcs() {
		arc := net.Arc(a)
		attributes := []flow.Attribute{flow.Lower(arc.Lower), flow.Capacity(arc.Capacity), flow.Cost(arc.Cost)}
		if arc.Undirected {
			attributes = append(attributes, flow.Undirected())
		}
		b.Arc(net.IDs.At(arc.From), net.IDs.At(arc.To), attributes...)
	}
	costing := func(cost exact.Number) flow.Attribute { return flow.Cost(net.InObjective(cost)) }
	for v := 0; v < net.Supply.Len() && len(net.Sources) == 0; v++ {
		node, economics := net.Node(v), net.Economics(v)
		switch unhandled := economics.HandlingCost.Neg(); {
		case node.Supply.Sign() > 0:
			b.Arc("in", node.ID, flow.Capacity(node.Supply), costing(economics.SupplyCost))
		case node.Supply.Sign() < 0 && economics.ShortageCost.IsInf():
			b.Arc(node.ID, "out", flow.Capacity(node.Supply.Neg()), costing(unhandled))
		case node.Supply.Sign() < 0:
			b.Arc(node.ID, "demand "+node.ID, costing(unhandled))
			b.Arc("out", "demand "+node.ID, costing(economics.ShortageCost))
			b.Arc("demand "+node.ID, "out", flow.Lower(node.Supply.Neg()), flow.Capacity(node.Supply.Neg()))
		case !economics.SurplusCost.IsInf():
			b.Arc(node.ID, "in", costing(economics.SurplusCost.Add(unhandled)))
		}
	}
	if len(net.Sources) == 0 {
		b.Source("in")
		b.Sink("out")
	}
	posed, err := b.Network()
	if err != nil {
		t.Fatal(err)
	}
	if len(net.Sources) > 0 {
		posed.Sources, posed.Sinks = net.Sources, net.Sinks
	}
	posed.Problem, posed.Amount, posed.Maximize = flow.MinCost, &amount, net.Maximize
	return mustSolve(t, posed)
}

func requireCurveMatchesColdSolves(t *testing.T, net *flow.Network, curve *algorithms.CostCurve) {
	t.Helper()
	half, tiny := exact.New(5, -1), exact.New(1, -320)
	requireCost := func(amount, cost exact.Number) {
		if got := solveForAmount(t, net, amount); got.Status != flow.Optimal || !got.Cost.Equal(cost) {
			t.Fatalf("the curve has %v at %v, but a solve is %s at %v", cost, amount, got.Status, got.Cost)
		}
	}
	requireInfeasible := func(amount exact.Number) {
		if amount.Sign() >= 0 && solveForAmount(t, net, amount).Status != flow.Infeasible {
			t.Fatalf("%v is feasible, but lies outside the curve", amount)
		}
	}
	first, last := curve.Points[0], curve.Points[len(curve.Points)-1]
	requireInfeasible(first.Amount.Sub(tiny))
	if curve.FinalSlope == nil {
		requireInfeasible(last.Amount.Add(tiny))
	} else {
		far := exact.New(1, 320)
		last = algorithms.CurvePoint{Amount: last.Amount.Add(far), Cost: last.Cost.Add(far.Mul(*curve.FinalSlope))}
		last.IsProved = true
		curve.Points = append(curve.Points, last)
	}
	if last.Amount.Sign() < 0 {
		requireInfeasible(exact.Number{})
		return
	}
	for i, p := range curve.Points {
		requireCost(p.Amount, p.Cost)
		if !p.IsProved {
			t.Fatalf("point %d of a small network is not proved", i)
		}
		if i == 0 {
			continue
		}
		q := curve.Points[i-1]
		requireCost(p.Amount.Add(q.Amount).Mul(half), p.Cost.Add(q.Cost).Mul(half))
		if p.Amount.Cmp(q.Amount) <= 0 {
			t.Fatalf("the amount %v follows %v", p.Amount, q.Amount)
		}
		if o := curve.Points[max(0, i-2)]; i >= 2 &&
			p.Cost.Sub(q.Cost).Mul(q.Amount.Sub(o.Amount)).Equal(q.Cost.Sub(o.Cost).Mul(p.Amount.Sub(q.Amount))) {
			t.Fatalf("the point at %v is no breakpoint", q.Amount)
		}
	}
}

func TestCurveMatchesColdSolves(t *testing.T) {
	seen := map[string]int{}
	r := rand.New(rand.NewPCG(1, 1))
	eachNetwork(t, 600, 9, func(net *flow.Network) {
		if len(net.Sources) == 0 && net.Supply.Len() == 0 {
			return
		}
		if net.Problem.HasCost() && r.IntN(2) == 0 {
			addNodeCosts(r, net)
		}
		if net.NumArcs()%3 == 0 {
			net.Maximize, net.Cost = true, net.Cost.Clone()
			for a, cost := range net.Cost.All() {
				net.Cost.Set(a, cost.Neg())
			}
		}
		curve, err := algorithms.Curve(t.Context(), net, algorithms.CurveOptions{})
		if _, isInfeasible := errors.AsType[*flow.InfeasibleError](err); isInfeasible {
			seen["infeasible"]++
			if solveForAmount(t, net, exact.Number{}).Status != flow.Infeasible {
				t.Fatalf("sending nothing is feasible, but: %v", err)
			}
			return
		}
		if unbounded, ok := errors.AsType[*flow.UnboundedError](err); ok {
			seen["unbounded"]++
			if sign := unbounded.Route.Cost.Sign(); sign == 0 || sign > 0 != net.Maximize {
				t.Fatalf("the route does not pay: %v", err)
			}
			return
		}
		if err != nil {
			t.Fatal(err)
		}
		for kind, holds := range map[string]bool{
			"unlimited": curve.FinalSlope != nil, "forced": curve.Points[0].Amount.Sign() > 0,
			"backward": curve.Points[0].Amount.Sign() < 0, "long": len(curve.Points) > 4,
		} {
			if holds {
				seen[kind]++
			}
		}
		requireCurveMatchesColdSolves(t, net, curve)
	})
	if len(seen) != 6 {
		t.Errorf("some kind of curve was never drawn: %v", seen)
	}
}

// layered returns a network between two terminals with a long curve, and five arcs for each node.
func layered(t testing.TB, width, layers int) *flow.Network {
	r := rand.New(rand.NewPCG(1, 2))
	var b flow.Builder
	name := func(layer, i int) string { return strconv.Itoa(layer*width + i) }
	b.Source("s")
	b.Sink("t")
	for i := range width {
		b.Arc("s", name(0, i), flow.Capacity(200))
		b.Arc(name(layers-1, i), "t", flow.Capacity(200))
		for k := range 5 * (layers - 1) {
			b.Arc(name(k/5, i), name(k/5+1, r.IntN(width)), flow.Capacity(1+r.IntN(99)), flow.Cost(r.IntN(10_000)))
		}
	}
	net, err := b.Network()
	if err != nil {
		t.Fatal(err)
	}
	return net
}

func TestALongCurveIsProvedInPartUnlessAskedForAll(t *testing.T) {
	const idleNodes = 100_000 // they make each proof dear, and the tracing no slower
	net := layered(t, 8, 6)
	net.IDs = flow.Numbered(net.NumNodes() + idleNodes)
	some, errSome := algorithms.Curve(t.Context(), net, algorithms.CurveOptions{})
	all, errAll := algorithms.Curve(t.Context(), net, algorithms.CurveOptions{ProveAll: true})
	if err := errors.Join(errSome, errAll); err != nil {
		t.Fatal(err)
	}
	skipped := 0
	for i, p := range all.Points {
		q := some.Points[i]
		if !p.IsProved || !p.Amount.Equal(q.Amount) || !p.Cost.Equal(q.Cost) {
			t.Fatalf("point %d is %v when all are proved, and else %v", i, p, q)
		}
		if !q.IsProved {
			skipped++
		}
	}
	if skipped == 0 || !some.Points[0].IsProved || !some.Points[len(some.Points)-1].IsProved {
		t.Errorf("%d of %d points are not proved, which must be some, and neither end", skipped, len(some.Points))
	}
}

func TestCurveStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var reported int64
	_, err := algorithms.Curve(ctx, layered(t, 30, 10), algorithms.CurveOptions{
		Progress: func(counters map[string]int64) {
			reported = counters["breakpoints"]
			cancel()
		},
	})
	if !errors.Is(err, context.Canceled) || reported == 0 {
		t.Errorf("got %v after %d breakpoints", err, reported)
	}
}

func BenchmarkCurve(b *testing.B) {
	for _, width := range []int{30, 100} {
		net := layered(b, width, 21)
		b.Run(fmt.Sprint(net.NumArcs(), "-arcs"), func(b *testing.B) {
			for b.Loop() {
				curve, err := algorithms.Curve(b.Context(), net, algorithms.CurveOptions{})
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(float64(len(curve.Points)), "points")
			}
		})
	}
}
