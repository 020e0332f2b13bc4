package algorithms_test

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"testing"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// whatIf checks the figures of a solved network against cold solves of changed copies.
type whatIf struct {
	t    *testing.T
	net  *flow.Network
	base *flow.Solution
	// tiny is finer than any number of the network, so no breakpoint lies that near another.
	tiny exact.Number
}

var huge = exact.New(1, 320)

func newWhatIf(t *testing.T, net *flow.Network, base *flow.Solution) whatIf {
	w, finest := whatIf{t: t, net: net.WithDefaults(), base: base}, 0
	for _, column := range w.net.NumberColumns() {
		for _, x := range column.All() {
			finest = min(finest, x.Exponent())
		}
	}
	if net.Amount != nil {
		finest = min(finest, net.Amount.Exponent())
	}
	w.tiny = exact.New(1, finest-1)
	return w
}

func (w whatIf) changed(change func(*flow.Network)) *flow.Network {
	net := *w.net
	for _, column := range net.NumberColumns() {
		*column = column.Clone()
	}
	change(&net)
	return &net
}

// gain returns how much more a solution delivers than the base, and how much it saves.
func (w whatIf) gain(s *flow.Solution) (amount, saving exact.Number) {
	saving = w.base.Cost.Sub(s.Cost)
	if w.net.Maximize {
		saving = saving.Neg()
	}
	return s.Value.Sub(w.base.Value), saving
}

func (w whatIf) checkMargin(what string, m *algorithms.Margin, raise func(net *flow.Network, by exact.Number)) {
	holds := func(by exact.Number) bool {
		s := mustSolve(w.t, w.changed(func(net *flow.Network) { raise(net, by) }))
		amount, saving := w.gain(s)
		if m.Range.IsZero() {
			return s.Status == flow.Optimal
		}
		return s.Status == flow.Optimal && amount.Equal(m.Amount.Mul(by)) && saving.Equal(m.Saving.Mul(by))
	}
	if !m.Range.IsZero() && (!holds(w.tiny) || !holds(exact.Min(m.Range, huge))) {
		w.t.Fatalf("%s: %+v does not hold within its range", what, *m)
	}
	if !m.Range.IsInf() && holds(m.Range.Add(w.tiny)) {
		w.t.Fatalf("%s: %+v holds past its range", what, *m)
	}
}

func (w whatIf) checkClosure(what string, got *algorithms.Closure, shut func(*flow.Network)) {
	var want algorithms.Closure
	s, err := algorithms.Solve(w.t.Context(), w.changed(shut))
	if infeasible, ok := errors.AsType[*flow.InfeasibleError](err); ok {
		want.Shortfall = infeasible.Shortfall
	} else if err != nil {
		w.t.Fatal(err)
	} else {
		amount, saving := w.gain(s)
		want.Amount, want.Cost = amount.Neg(), saving.Neg()
	}
	if fmt.Sprint(*got) != fmt.Sprint(want) {
		w.t.Fatalf("%s: closing gives %+v, want %+v", what, *got, want)
	}
}

func (w whatIf) checkCostRange(figures *algorithms.ArcSensitivity) {
	a := figures.Arc
	arc, carried := w.net.Arc(a), w.base.Flow.At(a)
	if arc.Undirected {
		carried = carried.Abs()
	}
	staysOptimal := func(cost exact.Number) bool {
		net := w.changed(func(net *flow.Network) { net.Cost.Set(a, cost) })
		if _, err := algorithms.Check(net); err != nil {
			return false // an edge that pays
		}
		s := mustSolve(w.t, net)
		return s.Status == flow.Optimal && s.Cost.Equal(w.base.Cost.Add(carried.Mul(cost.Sub(arc.Cost))))
	}
	low, high := figures.CostLow, figures.CostHigh
	if !staysOptimal(exact.Max(low, huge.Neg())) || !staysOptimal(exact.Min(high, huge)) {
		w.t.Fatalf("arc %d: the plan is not optimal for all costs from %v to %v", a, low, high)
	}
	if !low.IsInf() && staysOptimal(low.Sub(w.tiny)) || !high.IsInf() && staysOptimal(high.Add(w.tiny)) {
		w.t.Fatalf("arc %d: the plan is optimal outside the costs from %v to %v", a, low, high)
	}
}

func (w whatIf) checkArc(figures *algorithms.ArcSensitivity) {
	a, what := figures.Arc, fmt.Sprint("arc ", figures.Arc)
	w.checkMargin(what, &figures.Capacity, func(net *flow.Network, by exact.Number) {
		net.Capacity.Set(a, net.Capacity.At(a).Add(by))
	})
	w.checkClosure(what, figures.Closed, func(net *flow.Network) {
		net.Lower.Set(a, exact.Number{})
		net.Capacity.Set(a, exact.Number{})
	})
	if w.net.Problem.HasCost() {
		w.checkCostRange(figures)
	}
}

func (w whatIf) checkNode(figures *algorithms.NodeSensitivity) {
	v, what := figures.Node, fmt.Sprint("node ", figures.Node)
	node := w.net.Node(v)
	if (figures.Capacity == nil) != node.Capacity.IsInf() || figures.Capacity != nil && figures.Closed == nil ||
		(figures.Supply == nil) != (node.Supply.IsZero() || w.net.HasTerminals()) {
		w.t.Fatalf("%s has the wrong kinds of figure: %+v", what, *figures)
	}
	if figures.Capacity != nil {
		w.checkMargin(what, figures.Capacity, func(net *flow.Network, by exact.Number) {
			net.NodeCapacity.Set(v, node.Capacity.Add(by))
		})
	}
	if figures.Closed != nil {
		w.checkClosure(what, figures.Closed, func(net *flow.Network) { net.NodeCapacity.Set(v, exact.Number{}) })
	}
	if figures.Supply != nil {
		w.checkMargin("the supply of "+what, figures.Supply, func(net *flow.Network, by exact.Number) {
			by = by.Mul(exact.Int(int64(node.Supply.Sign())))
			net.Supply.Set(v, node.Supply.Add(by))
			if isBalanced(net) {
				addCounterpart(net, by.Neg())
			}
		})
	}
}

func isBalanced(net *flow.Network) bool {
	for v := range net.NumNodes() {
		if net.MayGoShort(v) || net.MayKeepSurplus(v) {
			return false
		}
	}
	return net.Problem == flow.MinCost && !net.SupplyAtMost && !net.DemandAtMost
}

// addCounterpart adds a node with the given supply, joined to each node whose supply has the same
// sign. A unit on such an arc costs what one more of that node's own supply or demand would.
func addCounterpart(net *flow.Network, supply exact.Number) {
	added := int32(net.NumNodes())
	for v := range added {
		if net.Supply.At(int(v)).Sign() != supply.Sign() {
			continue
		}
		from, to, cost := added, v, net.Economics(int(v)).SupplyCost
		if supply.Sign() < 0 {
			from, to, cost = to, from, net.Economics(int(v)).HandlingCost.Neg()
		}
		net.From, net.To = append(slices.Clip(net.From), from), append(slices.Clip(net.To), to)
		net.Lower.Append(exact.Number{})
		net.Capacity.Append(exact.Inf())
		net.Cost.Append(net.InObjective(cost))
		if net.Undirected != nil {
			net.Undirected = append(slices.Clip(net.Undirected), false)
		}
	}
	net.IDs = flow.Numbered(int(added) + 1)
	for field, column := range net.NumberColumns() {
		if field.OfNodes && column.Len() > 0 {
			column.Append(field.Default)
		}
	}
	net.Supply.Set(int(added), supply)
}

func mustStudy(
	t testing.TB, net *flow.Network, s *flow.Solution, options algorithms.SensitivityOptions,
) *algorithms.SensitivityResult {
	t.Helper()
	result, err := algorithms.Sensitivity(t.Context(), net, s, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestSensitivityMatchesColdSolves(t *testing.T) {
	check := func(net *flow.Network) {
		base := mustSolve(t, net)
		if base.Status != flow.Optimal {
			return
		}
		w, result := newWhatIf(t, net, base), mustStudy(t, net, base, algorithms.SensitivityOptions{})
		if len(result.Arcs) != net.NumArcs() || len(result.Nodes) != net.NumNodes() {
			t.Fatalf("studied %d arcs and %d nodes", len(result.Arcs), len(result.Nodes))
		}
		for i := range result.Arcs {
			w.checkArc(&result.Arcs[i])
		}
		for i := range result.Nodes {
			w.checkNode(&result.Nodes[i])
		}
	}
	eachNetwork(t, 200, 6, check)
	eachPosing(t, 120, 6, check)
	eachCosting(t, 200, 6, check)
}

func TestSensitivityOfChosenArcsIsTheSameOnAnyNumberOfCores(t *testing.T) {
	net := generate(t, "sparse", 60)
	solution := mustSolve(t, net)
	describe := func(arc algorithms.ArcSensitivity) string {
		return fmt.Sprint(arc.Arc, arc.Capacity, arc.CostLow, arc.CostHigh, *arc.Closed)
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	all := mustStudy(t, net, solution, algorithms.SensitivityOptions{})
	runtime.GOMAXPROCS(4)
	options := algorithms.SensitivityOptions{Nodes: []int32{}}
	for a := int32(net.NumArcs()) - 1; a >= 0; a -= 2 {
		options.Arcs = append(options.Arcs, a)
	}
	var last [2]int
	options.Progress = func(done, total int) { last = [2]int{done, total} }
	some := mustStudy(t, net, solution, options)
	for i, a := range options.Arcs {
		if got, want := describe(some.Arcs[i]), describe(all.Arcs[a]); got != want {
			t.Fatalf("got %s, want %s", got, want)
		}
	}
	if count := len(options.Arcs); len(some.Nodes) > 0 || last != [2]int{count, count} {
		t.Errorf("studied %d nodes, and the last progress was %v", len(some.Nodes), last)
	}
}

func TestSensitivityOfArcsInSeries(t *testing.T) {
	net := build(t, "plant hub 0 10 1", "hub shop 0 10 1", "plant shop 0 100 9", "plant 15", "shop -15").
		posing(flow.MinCost)
	options := algorithms.SensitivityOptions{SkipClosures: true, SkipCostRanges: true}
	for _, arc := range mustStudy(t, net, mustSolve(t, net), options).Arcs {
		if !arc.Capacity.Saving.IsZero() || arc.Closed != nil || !arc.CostHigh.IsZero() {
			t.Errorf("got %+v, want no saving and nothing that was skipped", arc)
		}
	}
}

func TestSensitivityRefuses(t *testing.T) {
	net := build(t, "a b 0 5 1", "a b 0 5 2", "a 6", "b -6").posing(flow.MinCost)
	solution := mustSolve(t, net)
	dearer := *solution
	dearer.Flow, dearer.Cost = column("1 5"), exact.Int(11)
	_, err := algorithms.Sensitivity(t.Context(), net, &dearer, algorithms.SensitivityOptions{})
	requireMentions(t, err, "does not hold")

	_, err = algorithms.Sensitivity(t.Context(), net, solution, algorithms.SensitivityOptions{Arcs: []int32{2}})
	requireMentions(t, err, "no arc 2")

	short := build(t, "a b 0 5 1", "a 6", "b -6").posing(flow.MinCost)
	_, err = algorithms.Sensitivity(t.Context(), short, mustSolve(t, short), algorithms.SensitivityOptions{})
	requireMentions(t, err, "shortfall of 1")

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1)) // so that the caller's goroutine takes the first arc
	_, err = algorithms.Sensitivity(ctx, net, solution, algorithms.SensitivityOptions{
		Progress: func(int, int) { cancel() },
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancelling", err)
	}
}

// BenchmarkSensitivity studies every arc and node of networks with about 10,000 arcs.
func BenchmarkSensitivity(b *testing.B) {
	for _, family := range []struct {
		name  string
		nodes int
	}{{"sparse", 1250}, {"grid", 2500}, {"transport", 200}, {"assign", 1250}, {"torus", 1270}, {"rmf-wide", 2200}} {
		b.Run(family.name, func(b *testing.B) {
			net := generate(b, family.name, family.nodes)
			solution := mustSolve(b, net)
			for b.Loop() {
				mustStudy(b, net, solution, algorithms.SensitivityOptions{})
			}
			b.ReportMetric(float64(net.NumArcs()), "arcs")
		})
	}
}
