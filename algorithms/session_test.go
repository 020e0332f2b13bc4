package algorithms_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// mirror makes each change to a session and to plain maps, from which it builds the network anew.
type mirror struct {
	*rand.Rand
	session *algorithms.Session
	arcs    map[algorithms.ArcHandle]flow.Arc // their ends are handles
	nodes   map[algorithms.NodeHandle]flow.Node
}

func anyKey[K ~int, V any](r *rand.Rand, m map[K]V) K {
	return slices.Sorted(maps.Keys(m))[r.IntN(len(m))]
}

// change never removes the nodes 0 and 1, which are the terminals.
func (m *mirror) change(step int) (err error) {
	u, v, x := anyKey(m.Rand, m.nodes), anyKey(m.Rand, m.nodes), exact.New(m.Int64N(40), -m.IntN(2))
	switch kind := m.IntN(12); {
	case kind < 4 || len(m.arcs) == 0:
		var a algorithms.ArcHandle
		a, err = m.session.AddArc(u, v, flow.Capacity(x), flow.Cost(kind))
		m.arcs[a] = flow.Arc{From: int(u), To: int(v), Capacity: x, Cost: exact.Int(int64(kind))}
	case kind == 4:
		u, err = m.session.AddNode(fmt.Sprint("n", step), flow.Supply(x))
		m.nodes[u] = flow.Node{ID: fmt.Sprint("n", step), Supply: x, Capacity: exact.Inf()}
	case kind == 5 && u > 1:
		delete(m.nodes, u)
		maps.DeleteFunc(m.arcs, func(_ algorithms.ArcHandle, a flow.Arc) bool {
			return a.From == int(u) ||
				a.To == int(u)
		})
		return m.session.RemoveNode(u)
	case kind < 8:
		node := m.nodes[u]
		node.Supply, node.Capacity = x.Sub(exact.Int(9)), x.Add(x)
		m.nodes[u] = node
		return errors.Join(m.session.SetSupply(u, node.Supply), m.session.SetNodeCapacity(u, node.Capacity))
	case kind == 8:
		a := anyKey(m.Rand, m.arcs)
		delete(m.arcs, a)
		return m.session.RemoveArc(a)
	default:
		a := anyKey(m.Rand, m.arcs)
		arc := m.arcs[a]
		arc.Lower, arc.Capacity, arc.Cost = exact.Min(x, exact.Int(m.Int64N(9)/8)), x, exact.Int(m.Int64N(7)-3)
		m.arcs[a] = arc
		return errors.Join(m.session.SetLower(a, arc.Lower), m.session.SetCapacity(a, x),
			m.session.SetCost(a, arc.Cost))
	}
	return err
}

func (m *mirror) network(problem flow.Problem) *flow.Network {
	var b flow.Builder
	for _, v := range slices.Sorted(maps.Keys(m.nodes)) {
		b.Node(m.nodes[v].ID, flow.Supply(m.nodes[v].Supply), flow.Capacity(m.nodes[v].Capacity))
	}
	for _, a := range slices.Sorted(maps.Keys(m.arcs)) {
		arc := m.arcs[a]
		b.Arc(m.nodes[algorithms.NodeHandle(arc.From)].ID, m.nodes[algorithms.NodeHandle(arc.To)].ID,
			flow.Lower(arc.Lower), flow.Capacity(arc.Capacity), flow.Cost(arc.Cost))
	}
	net, _ := b.Network()
	if net.Problem, net.SupplyAtMost, net.DemandAtMost = problem, true, true; problem != flow.MinCost {
		net.Sources, net.Sinks = []int32{0}, []int32{1}
	}
	return net
}

func TestSessionsFollowRandomChanges(t *testing.T) {
	t.Parallel()
	changed := 0
	for seed := range uint64(60) {
		problem := []flow.Problem{flow.MaxFlow, flow.MinCost, flow.MinCostMaxFlow}[seed%3]
		m := &mirror{
			Rand: rand.New(rand.NewPCG(seed, 15)), arcs: map[algorithms.ArcHandle]flow.Arc{},
			nodes: map[algorithms.NodeHandle]flow.Node{0: {ID: "s", Capacity: exact.Inf()},
				1: {ID: "t", Capacity: exact.Inf()}},
		}
		var err error
		if m.session, err = algorithms.NewSession(m.network(problem), algorithms.WithNearest()); err != nil {
			t.Fatal(err)
		}
		flows := map[algorithms.ArcHandle]exact.Number{} // kept up from the changes alone
		var results []*algorithms.SessionResult
		for step := range 90 {
			if err := m.change(step); err != nil {
				t.Fatal(err)
			}
			if m.IntN(2) == 0 {
				continue
			}
			result, err := m.session.Solve(t.Context())
			if result == nil {
				t.Fatal(err)
			}
			requireSameAnswer(t, result.Solution, mustSolve(t, m.network(problem)))
			requireChanges(t, result, flows)
			results, changed = append(results, result), changed+len(result.Changes)
		}
		for _, result := range results {
			if err := algorithms.Verify(result.Network, result.Solution); err != nil {
				t.Fatalf("later changes reached an earlier result: %v", err)
			}
		}
	}
	if changed < 500 {
		t.Errorf("only %d flows changed", changed)
	}
}

// requireChanges applies a result's changes to the flows, and requires that this gives its solution.
func requireChanges(t *testing.T, result *algorithms.SessionResult, flows map[algorithms.ArcHandle]exact.Number) {
	t.Helper()
	var moved exact.Number
	for _, c := range result.Changes {
		if !flows[c.Arc].Equal(c.Before) || c.Before.Equal(c.After) {
			t.Fatalf("the change %v follows a flow of %v", c, flows[c.Arc])
		}
		flows[c.Arc], moved = c.After, moved.Add(c.After.Sub(c.Before).Abs())
	}
	if result.Solution.Status != flow.Optimal {
		return
	}
	if stated := result.Solution.Moved; stated != nil && !stated.Equal(moved) {
		t.Fatalf("moved is %v, and the changes add up to %v", stated, moved)
	}
	for arc := range maps.Keys(flows) {
		if _, stays := slices.BinarySearch(result.Arcs, arc); !stays && !flows[arc].IsZero() {
			t.Fatalf("no change tells that arc %d has lost its flow", arc)
		}
	}
	for a, arc := range result.Arcs {
		if !flows[arc].Equal(result.Solution.Flow.At(a)) {
			t.Fatalf("the changes give arc %d a flow of %v, not %v", arc, flows[arc], result.Solution.Flow.At(a))
		}
	}
}

func TestSessionsRefuseHandlesThatAreGone(t *testing.T) {
	t.Parallel()
	var b flow.Builder
	b.Arc("a", "b")
	net, _ := b.Network()
	net.Problem = flow.MinCost
	s, _ := algorithms.NewSession(net)
	if err := errors.Join(s.RemoveArc(0), s.RemoveNode(1)); err != nil {
		t.Fatal(err)
	}
	_, addErr := s.AddArc(0, 1)
	_, flowErr := s.Flow(0)
	for i, err := range []error{s.RemoveArc(0), s.SetCost(7, exact.Int(1)), s.SetSupply(-1, exact.Int(1)), addErr,
		flowErr} {
		if _, ok := errors.AsType[*flow.InputError](err); !ok {
			t.Errorf("change %d gave %v", i, err)
		}
	}
}

func ExampleSession() {
	var b flow.Builder
	b.Node("plant", flow.Supply(10))
	b.Node("shop", flow.Demand(10))
	rail := algorithms.ArcHandle(b.Arc("plant", "shop", flow.Capacity(10), flow.Cost(2)))
	b.Arc("plant", "shop", flow.Cost(5))
	net, _ := b.Network()

	session, _ := algorithms.NewSession(net, algorithms.WithNearest())
	first, _ := session.Solve(context.Background())
	_ = session.SetCapacity(rail, exact.Int(7))
	second, _ := session.Solve(context.Background())
	fmt.Println(first.Solution.Cost, second.Solution.Cost, second.Changes)
	// Output: 20 29 [{0 10 7} {1 0 3}]
}

func TestSessionsKeepEconomicsWithTheirNodes(t *testing.T) {
	session, err := algorithms.NewSession(market(t, nil, with(flow.ShortageCost(5)), with(flow.ShortageCost(9))))
	if err != nil {
		t.Fatal(err)
	}
	requireCost := func(want int64, changeErr error) *algorithms.SessionResult {
		t.Helper()
		result, err := session.Solve(t.Context())
		if err := errors.Join(changeErr, err); err != nil {
			t.Fatal(err)
		}
		if !result.Solution.Cost.Equal(exact.Int(want)) {
			t.Fatalf("the cost is %v, want %d", result.Solution.Cost, want)
		}
		return result
	}
	first := requireCost(2*1+8*2+6*5, nil).Network.Economics(1)
	first.Priority = exact.Int(1)
	requireCost(8*1+2*2+6*9, session.SetEconomics(1, first))
	spare, nodeErr := session.AddNode("spare", flow.Supply(4), flow.SupplyCost(3))
	_, arcErr := session.AddArc(spare, 2)
	requireCost(8*1+2*2+4*3+2*9, errors.Join(nodeErr, arcErr))
	requireCost(8*5+4*3+4*9, session.RemoveNode(0))
}
