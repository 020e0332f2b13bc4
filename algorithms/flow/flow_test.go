package flow_test

import (
	"encoding/json"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func ExampleBuilder() {
	var b flow.Builder
	b.Source("well")
	b.Sink("town")
	b.Arc("well", "pump", flow.Capacity(2.5))
	b.Arc("pump", "town")
	net, _ := b.Network()
	fmt.Println(net.Problem, net.NumNodes(), net.Arc(0).Capacity, net.Arc(1).Capacity)
	// Output: max-flow 3 2.5 inf
}

func TestBuilderListsEveryUnusableAttribute(t *testing.T) {
	var b flow.Builder
	b.Node("a", flow.Cost(1))
	b.Arc("a", "b", flow.Capacity(math.NaN()), flow.Supply(2))
	if _, err := b.Network(); err == nil || strings.Count(err.Error(), "\n") != 2 {
		t.Errorf("got %v, want three faults", err)
	}
}

func TestTablePlacesRows(t *testing.T) {
	table, lines := flow.Table{File: "f"}, []int{2, 3, 4, 7, 8, 0, 0, 9}
	for row, line := range lines {
		table.SetLine(row, line)
	}
	for row, line := range lines {
		if got := table.Place(row); got != (flow.Place{File: "f", Line: line}) || len(table.Lines) != 4 {
			t.Errorf("row %d is at %v, in %d runs", row, got, len(table.Lines))
		}
	}
}

func TestNumberedTextsAreText(t *testing.T) {
	texts := flow.Numbered(9)
	texts.Append("007")
	if texts.Index("7") != 6 || texts.Index("007") != 9 || texts.Index("10") != -1 || texts.At(8) != "9" {
		t.Errorf("got %v", texts)
	}
	if _, err := flow.TextsFromParts(0, []byte("ab"), []int64{3, 2}); err == nil {
		t.Error("offsets out of order were accepted")
	}
}

func TestBuilderCarriesTextColumns(t *testing.T) {
	var b flow.Builder
	b.Arc("a", "b")
	b.Arc("b", "c", flow.Text("owner", "us"))
	b.Arc("c", "a")
	b.Node("c", flow.Text("region", "north"), flow.Demand(2))
	b.Node("a", flow.Text("region", "south"), flow.Demand(2), flow.Supply(5))
	net, _ := b.Network()
	owners, _ := net.ArcTable.Cells("owner")
	regions, _ := net.NodeTable.Cells("region")
	if got := fmt.Sprint(owners, regions, net.Supply); got != "[ us ] [south  north] [3 0 -2]" {
		t.Errorf("got %s", got)
	}
}

func TestANetworkSurvivesEncodingJSON(t *testing.T) {
	var b flow.Builder
	b.Arc("a", "b", flow.Capacity("0.10000000000000000000001"))
	b.Arc("b", "007")
	net, _ := b.Network()
	var again flow.Network
	text, err := json.Marshal(*net)
	if err == nil {
		err = json.Unmarshal(text, &again)
	}
	if got := fmt.Sprint(again.IDs, again.Capacity); err != nil || got != "[a b 007] [0.10000000000000000000001 inf]" {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestRemaindersAreWhatTheFlowLeaves(t *testing.T) {
	var b flow.Builder
	b.Node("mill", flow.Supply(10))
	b.Node("shop", flow.Demand(4.5))
	b.Arc("mill", "shop")
	b.Arc("mill", "mill")
	net, _ := b.Network()
	sol := flow.Solution{Status: flow.Optimal, Flow: exact.List(exact.Int(3), exact.Int(1))}
	if got := sol.Remainders(net); got.Len() != 0 {
		t.Errorf("exact supplies leave %v", got)
	}
	net.Problem = flow.MinCostMaxFlow
	if got := fmt.Sprint(sol.Remainders(net), net.Supply); got != "[7 -1.5] [10 -4.5]" {
		t.Errorf("got %s", got)
	}
}

func TestAnUnusedEdgeHasTheReducedCostOfItsBetterWay(t *testing.T) {
	var b flow.Builder
	b.Arc("b", "a", flow.Capacity(0), flow.Cost(1), flow.Undirected())
	net, _ := b.Network()
	sol := flow.Solution{
		Flow: exact.List(exact.Int(0)), Certificate: flow.Certificate{
			Potentials: exact.List(exact.Int(10), exact.Int(0)),
		},
	}
	if got := sol.ReducedCost(net, 0); got.String() != "-9" {
		t.Errorf("got %v", got)
	}
}
