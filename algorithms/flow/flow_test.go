package flow_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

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
