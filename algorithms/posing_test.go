package algorithms_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// eachPosing draws networks with gains, with an amount, or with both.
func eachPosing(t *testing.T, count, mostNodes int, test func(net *flow.Network)) {
	t.Helper()
	r := rand.New(rand.NewPCG(3, 4))
	eachNetwork(t, count, mostNodes, func(net *flow.Network) {
		if net.HasTerminals() && (net.Problem == flow.MaxFlow || r.IntN(2) == 0) {
			// Amounts at and around the maximum flow are the ones on the edge of fitting.
			most := mustSolve(t, net).Value.Abs()
			amounts := []exact.Number{
				{}, most, most.Mul(exact.New(5, -1)), most.Add(exact.New(1, -3)), exact.Int(r.Int64N(9)),
			}
			net.Problem, net.Amount = flow.MinCost, &amounts[r.IntN(len(amounts))]
		}
		if net.Amount == nil || r.IntN(2) == 0 {
			var gains exact.Column
			for a := range net.NumArcs() {
				arc := net.Arc(a)
				if arc.Undirected || r.IntN(2) == 0 {
					arc.Cost = arc.Cost.Neg()
				}
				gains.Append(arc.Cost)
			}
			net.Maximize, net.Cost = true, gains
		}
		test(net)
		if t.Failed() {
			t.Logf("maximize %v, amount %v", net.Maximize, net.Amount)
		}
	})
}

func TestGainsAndAmountsMatchALinearProgram(t *testing.T) {
	t.Parallel()
	requireReferenceAnswers(t, eachPosing)
}

func TestEveryAlgorithmTakesGainsAndAmounts(t *testing.T) {
	t.Parallel()
	eachPosing(t, 300, 8, func(net *flow.Network) { requireEveryAlgorithmAgrees(t, net) })
}

func requireEveryAlgorithmAgrees(t *testing.T, net *flow.Network) {
	t.Helper()
	want := mustSolve(t, net)
	for _, m := range methods() {
		if algorithms.CheckOptions(net.Problem, m.options()...) == nil {
			requireSameAnswer(t, mustSolve(t, net, m.options()...), want)
		}
	}
}

func TestGainsAndAmountsSurviveTheReductions(t *testing.T) {
	eachPosing(t, 2000, 8, func(net *flow.Network) { requireReductionsHold(t, net) })
}

func requireReductionsHold(t *testing.T, net *flow.Network) {
	t.Helper()
	reductions := []reduction{algorithms.ReduceCapacities}
	if net.Problem.HasValue() {
		reductions = append(reductions, algorithms.ReduceMaxFlow)
	}
	for _, reduce := range reductions {
		reduced, err := reduce(t.Context(), net)
		if err != nil || reduced.Maximize || reduced.Amount != nil {
			t.Fatalf("the reduction failed, or is no plain problem: %v", err)
		}
		solution, err := algorithms.Translate(t.Context(), reduced, mustSolve(t, reduced))
		if err != nil {
			t.Fatal(err)
		}
		if err := algorithms.Verify(net, solution); err != nil {
			t.Fatal(err)
		}
		requireSameAnswer(t, solution, mustSolve(t, net))
	}
}

func TestPricesAndRoutesKeepTheUsersSign(t *testing.T) {
	eachPosing(t, 2000, 8, func(net *flow.Network) {
		solution := mustSolve(t, net)
		if solution.Status != flow.Optimal {
			return
		}
		for a, amount := range solution.Flow.All() {
			arc, loss := net.Arc(a), solution.ReducedCost(net, a)
			if net.Maximize {
				loss = loss.Neg()
			}
			if arc.Undirected {
				amount = amount.Abs()
			}
			if loss.Sign() < 0 && !amount.Equal(arc.Capacity) || loss.Sign() > 0 && !amount.Equal(arc.Lower) {
				t.Fatalf("%+v carries %v at a reduced cost of %v", arc, amount, solution.ReducedCost(net, a))
			}
		}
		cancelled, err := algorithms.CancelCycles(t.Context(), net, solution)
		if err != nil {
			t.Fatal(err)
		}
		routes, err := algorithms.Decompose(t.Context(), net, cancelled)
		var total exact.Number
		for _, route := range routes {
			total = total.Add(route.Cost)
		}
		if err != nil || !total.Equal(solution.Cost) {
			t.Errorf("the routes come to %v, and the flow to %v: %v", total, solution.Cost, err)
		}
	})
}

// The answer to a problem that is posed a little differently may be accepted only if it is the true one.
func TestVerifyTellsPosingsApart(t *testing.T) {
	refused := 0
	eachPosing(t, 3000, 5, func(net *flow.Network) {
		opposite, more, none := *net, *net, *net
		opposite.Maximize, none.Amount = !net.Maximize, nil
		if net.Amount != nil {
			more.Amount = new(net.Amount.Add(exact.Int(1)))
		}
		truth := mustSolve(t, net)
		for _, other := range []*flow.Network{&opposite, &more, &none} {
			if _, err := algorithms.Check(other); err != nil {
				continue
			}
			forged := mustSolve(t, other)
			if algorithms.Verify(net, forged) != nil {
				refused++
			} else if forged.Status != truth.Status || !forged.Cost.Equal(truth.Cost) {
				t.Errorf("accepted %+v, but the answer is %+v", forged, truth)
			}
		}
	})
	if refused < 1000 {
		t.Errorf("only %d forgeries differed enough to be refused", refused)
	}
}

func TestNoCutDisprovesAnAmountThatFits(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	eachPosing(t, 2000, 5, func(net *flow.Network) {
		if net.Amount == nil || mustSolve(t, net).Status == flow.Infeasible {
			return
		}
		for range 40 {
			forged := &flow.Solution{Problem: net.Problem, Status: flow.Infeasible}
			cert := &forged.Certificate
			for v := range int32(net.NumNodes()) {
				if r.IntN(2) == 0 {
					continue
				}
				cert.Cut = append(cert.Cut, v)
				if !net.Node(int(v)).Capacity.IsInf() && r.IntN(2) == 0 {
					cert.FullNodes = append(cert.FullNodes, v)
				}
			}
			if algorithms.Verify(net, forged) == nil {
				t.Fatalf("accepted %+v", *cert)
			}
		}
	})
}

func TestAnAmountThatDoesNotFitIsToldTheMostThatDoes(t *testing.T) {
	told := 0
	eachPosing(t, 2000, 8, func(net *flow.Network) {
		_, err := algorithms.Solve(t.Context(), net)
		e, isInfeasible := errors.AsType[*flow.InfeasibleError](err)
		if net.Amount == nil || !isInfeasible {
			return
		}
		open := *net
		open.Problem, open.Amount = flow.MaxFlow, nil
		most := mustSolve(t, &open)
		if most.Status != flow.Optimal || most.Value.Sign() <= 0 || most.Value.Cmp(*net.Amount) >= 0 {
			return
		}
		told++
		requireMentions(t, err, "at most "+most.Value.String()+" can")
		if options := e.Advice.Options; len(options) != 1 || options[0].Value != most.Value.String() {
			t.Errorf("the advice is %v, and the most is %v", options, most.Value)
		}
	})
	if told < 30 {
		t.Errorf("only %d amounts were too large", told)
	}
}

func sending(net *flow.Network, amount string) *flow.Network {
	net.Problem, net.Amount = flow.MinCost, new(exact.Must(amount))
	return net
}

func gaining(net *flow.Network) *flow.Network {
	net.Maximize = true
	return net
}

func TestGainsAndAmountsAreExplained(t *testing.T) {
	for words, net := range map[string]*flow.Network{
		`cycle "a" → "b" → "a" gains 2.5`: gaining(build(t, "a b 0 inf 3", "b a 0 inf -0.5").posing(flow.MinCost)),
		`7.5 must go from "s" to "t"`:     sending(build(t, "s a 0 9 1", "a t 0 3 1").between("s", "t"), "7.5"),
		`Limiting arcs: "a" → "t"`:        sending(build(t, "s a 0 9 1", "a t 0 3 1").between("s", "t"), "4"),
		"lower bounds force at least 4":   sending(build(t, "s t 4 9 1").between("s", "t"), "1"),
		"force at least 2 the other way":  sending(build(t, "t s 2 9 1").between("s", "t"), "1"),
		"no route leads there":            sending(build(t, "t s 0 9 1").between("s", "t"), "1"),
		`Limiting nodes: "s" (capacity 2`: sending(build(t, "s 0 2", "s t 0 9 1").between("s", "t"), "3"),
	} {
		_, err := algorithms.Solve(t.Context(), net)
		requireMentions(t, err, words)
	}
}

func TestBadGainsAndAmountsAreRefused(t *testing.T) {
	road := func() *flow.Network { return build(t, "s t 0 5 1").between("s", "t") }
	most, edge := sending(road(), "1"), gaining(sending(road(), "1"))
	most.Problem, edge.Undirected = flow.MinCostMaxFlow, []bool{true}
	for words, net := range map[string]*flow.Network{
		"the amount is -1":        sending(road(), "-1"),
		"the amount is inf":       sending(road(), "inf"),
		"an amount needs a sink":  sending(build(t, "s t 0 5 1").posing(""), "1"),
		"takes no amount":         most,
		"has a positive gain, 1,": edge,
	} {
		_, err := algorithms.Solve(t.Context(), net)
		if _, isRefusal := errors.AsType[*flow.InputError](err); !isRefusal {
			t.Errorf("%s: got %v", words, err)
		}
		requireMentions(t, err, words)
	}
}

func TestWhatGainsAndAmountsLeaveUnusedIsWarnedOf(t *testing.T) {
	for name, net := range map[string]*flow.Network{
		"maximize": gaining(build(t, "s t 0 5 1").between("s", "t")),
		"amount":   sending(build(t, "s 2", "t -2", "s t 0 5 1").between("s", "t"), "1"),
	} {
		warnings, err := algorithms.Check(net)
		if err != nil || len(warnings) != 1 || warnings[0].Code != flow.CodeUnusedData ||
			!slices.ContainsFunc(warnings[0].Advice.Options, func(o flow.Option) bool { return o.Name == name }) {
			t.Errorf("%s: got %v, %v", name, warnings, err)
		}
	}
}
