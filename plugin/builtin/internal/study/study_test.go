package study_test

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/penstock-flow/penstock/adapters/report"
	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin/builtin/internal/study"
)

func randomNetwork(t *testing.T, r *rand.Rand) *flow.Network {
	const nodes = 5
	var b flow.Builder
	for v := range nodes {
		b.Node(strconv.Itoa(v), flow.Supply([]int{r.IntN(6), r.IntN(6), 0, -r.IntN(3), -1 - r.IntN(3)}[v]))
		if r.IntN(3) == 0 {
			b.Node(strconv.Itoa(v), flow.Capacity(r.IntN(5)))
		}
	}
	sign := 1 - 2*r.IntN(2)
	for range 12 {
		capacity := r.IntN(4)
		kind := []flow.Attribute{flow.Undirected(), flow.Lower(-r.IntN(3)), flow.Lower(min(capacity, r.IntN(5)/4))}
		b.Arc(strconv.Itoa(r.IntN(nodes)), strconv.Itoa(r.IntN(nodes)),
			flow.Capacity(capacity), flow.Cost(sign*r.IntN(9)), kind[min(2, r.IntN(6))])
	}
	net, err := b.Network()
	if err != nil {
		t.Fatal(err)
	}
	net.Problem, net.Maximize = flow.Problems()[r.IntN(3)], sign < 0
	net.SupplyAtMost, net.DemandAtMost = true, r.IntN(3) == 0
	if net.Problem == flow.MaxFlow || r.IntN(4) == 0 {
		net.Sources, net.Sinks = []int32{0}, []int32{nodes - 1}
	}
	return net
}

// The candidates are picked by the certificate, which must never hide a limit that pays.
func TestEveryLimitThatPaysIsACandidate(t *testing.T) {
	kinds := map[report.Limit]bool{}
	for seed := range uint64(3000) {
		net := randomNetwork(t, rand.New(rand.NewPCG(seed, 1)))
		sol, err := algorithms.Solve(t.Context(), net, algorithms.WithoutExplain())
		if err != nil {
			t.Fatal(err)
		}
		if sol.Status != flow.Optimal {
			continue
		}
		all, errAll := algorithms.Sensitivity(t.Context(), net, sol, algorithms.SensitivityOptions{})
		chosen, errChosen := study.Of(t.Context(), net, sol, &flow.Table{})
		if err := cmp.Or(errAll, errChosen); err != nil {
			t.Fatal(err)
		}
		got, want := map[string]bool{}, map[string]bool{}
		add := func(to map[string]bool, limit report.Limit, index int, m *algorithms.Margin) {
			if m != nil && cmp.Or(m.Amount.Sign(), m.Saving.Sign()) > 0 {
				to[fmt.Sprint(limit, index, *m)], kinds[limit] = true, true
			}
		}
		for _, g := range chosen.Gains {
			add(got, g.Limit, g.Index, &algorithms.Margin{Amount: g.Amount, Saving: g.Saving, Range: g.Range})
		}
		for a, arc := range all.Arcs {
			add(want, report.ArcCapacity, a, &arc.Capacity)
		}
		for v, node := range all.Nodes {
			add(want, report.NodeCapacity, v, node.Capacity)
			if net.Node(v).Supply.Sign() > 0 {
				add(want, report.NodeSupply, v, node.Supply)
			}
		}
		if !maps.Equal(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
	if len(kinds) != 3 {
		t.Errorf("only these kinds of limit ever paid: %v", kinds)
	}
}
