package dgraph_test

import (
	"testing"
	"time"

	"github.com/dominikbraun/graph"

	"github.com/penstock-flow/penstock/adapters/dgraph"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func TestUnreadDataNeverPassesInSilence(t *testing.T) {
	for _, data := range []any{
		twoLanes, []*lane{{}}, &twoLanes, [1]lane{}, []any{lane{}}, []struct{ Mode string }{{}},
		[]graph.EdgeProperties{},
	} {
		_, err := dgraph.Convert(withData("", data), dgraph.Options[string]{})
		wantFault(t, faultsOf(err), flow.CodeUnusedColumn, "one arc without a limit")

		free := withData("capacity=10", data)
		_ = free.UpdateEdge("a", "b", graph.EdgeWeight(0))
		_, err = dgraph.Convert(free, dgraph.Options[string]{})
		wantFault(t, faultsOf(err), flow.CodeUnusedColumn, "all arcs would be free")

		// The remedies that the messages give leave only a warning.
		o := dgraph.Options[string]{Capacity: dgraph.Constant("inf"), Cost: dgraph.Constant(0)}
		wantFault(t, must(dgraph.Convert(free, o)).Warnings(), flow.CodeUnusedColumn, "nothing reads the")
		wantFault(t, must(dgraph.Convert(withData("capacity=10", data), dgraph.Options[string]{})).Warnings(),
			flow.CodeUnusedColumn, "nothing reads the")
	}
}

// An arc without a limit is no misread where its data is a length or an id.
func TestOtherUnreadNumbersOnlyWarn(t *testing.T) {
	type link struct {
		Next *link
		Km   float64
	}
	for _, data := range []any{
		lane{}, &link{}, []graph.EdgeProperties{{Data: lane{}}}, map[string]string{"limit": "3"}, 2.5, []int{1},
	} {
		model := must(dgraph.Convert(withData("", data), dgraph.Options[string]{}))
		wantFault(t, model.Warnings(), flow.CodeUnusedColumn, "nothing reads the")
	}
}

func TestDataWithoutNumbersIsLeftAlone(t *testing.T) {
	type label struct {
		Name  string
		Built time.Time
	}
	for _, data := range []any{nil, "old bridge", []string{"A1"}, []byte("x"), &label{}} {
		equal(t, must(dgraph.Convert(withData("", data), dgraph.Options[string]{})).Warnings(), "[]")
	}
}

func TestAnEdgeFuncGetsTheDataAsItIs(t *testing.T) {
	o := dgraph.Options[string]{Cost: dgraph.EdgeFunc(func(e graph.Edge[string]) int {
		lanes, _ := e.Properties.Data.([]lane)
		return len(lanes)
	})}
	model := must(dgraph.Convert(withData("", twoLanes), o))
	equal(t, model.Network.Cost, "[2]")
	wantFault(t, model.Warnings(), flow.CodeUnusedColumn, "is taken as one arc")
	equal(t, must(dgraph.Convert(withData("", lane{}), o)).Warnings(), "[]")
}

func TestFieldsNamedAfterAMissingNumberAreReported(t *testing.T) {
	type site struct {
		name             string
		Demand, Capacity int
	}
	g := graph.New(func(s *site) string { return s.name })
	_, _ = g.AddVertex(&site{name: "s"}), g.AddVertex(&site{name: "t"})
	_, err := dgraph.Convert(g, dgraph.Options[string]{Problem: flow.MinCost})
	wantFault(t, faultsOf(err), flow.CodeUnusedColumn, "the field Demand")

	warnings := must(dgraph.Convert(g, sToT)).Warnings()
	wantFault(t, warnings, flow.CodeUnusedColumn, "the field Capacity")
	equal(t, len(warnings), "1")

	type pipe struct{ Capacity, Cost int }
	o := withColumns(dgraph.EdgeColumn("cost", func(p pipe) int { return p.Cost }))
	warnings = must(dgraph.Convert(withData("", []pipe{{1, 2}}), o)).Warnings()
	wantFault(t, warnings, flow.CodeUnusedColumn, "the field Capacity")
}
