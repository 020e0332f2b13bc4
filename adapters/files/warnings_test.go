package files_test

import (
	"testing"

	"github.com/penstock-flow/penstock/adapters/files"
)

func TestWhatLooksMeantGetsAWarning(t *testing.T) {
	sites := tempFile(t, "sites.csv", "id,supply\nLyon,5\nParis DC,-5\nDepot 1,0\nBay A,0\n")
	for arcs, want := range map[string][]string{
		"from,to,cost,Max pallets\nLyon,Paris DC,1,4": says(`columns: {capacity: "Max pallets"}`),
		"from,to,cost,min_qty,Weekly limit\nLyon,Paris DC,1,0,4": says("columns: {lower: min_qty}",
			`{capacity: "Weekly limit"}`),
		"from,to,cost\nLyon,Paris DC,1\nLyon,Paris,1":     says(`f:3: "Paris" is a dead end`, `"Paris DC"?`),
		"from,to,cost\nLyon,Paris DC,1\nLyonn,Paris DC,1": says(`f:3: "Lyonn" is a dead end`, `"Lyon"?`),
		"from,to,Weight (kg),Price\nLyon,Paris DC,500,2": says(`"Weight (kg)" is taken as the cost`,
			"columns: {cost: Price}"),
		"from,to,cost,Speed limit,Min temp\nLyon,Paris DC,1,90,2": nil,
		"from,to,cost\nLyon,Paris DC,1\nLyon,Bay B,1":             nil,
		"from,to,cost,Drive min,Time (min)\nLyon,Paris DC,1,2,3":  nil,
		"from,to,cost\nLyon,Paris,1\nParis,Paris DC,1":            nil,
		"from,to,cost\nLyon,Paris DC,1\nLyon,Depot 2,1":           nil,
		"from,to,cost,capacity,Max speed\nLyon,Paris DC,1,9,130":  nil,
	} {
		got := joined(mustRead(t, "f", arcs, files.ReadOptions{Nodes: sites}).Warnings)
		wantWords(t, got, want...)
		if want == nil && got != "" {
			t.Errorf("%q warns: %s", arcs, got)
		}
	}
}

func TestWhatCannotBeToldIsRefusedWithAdvice(t *testing.T) {
	for arcs, want := range map[string][]string{
		"Ship From,Ship To,capacity\na,b,1": says(`columns: {from: "Ship From"}`, `columns: {to: "Ship To"}`),
		"from,to,capacity\na,c,1\nb,c,1":    says("each id to source on its own"),
	} {
		_, err := readText("f.csv", arcs, files.ReadOptions{Sources: []string{"a,b"}})
		wantRefusal(t, err, want...)
	}
}

func TestATableOfNodesWithoutRowsGetsAWarning(t *testing.T) {
	nodes := files.ReadOptions{Nodes: tempFile(t, "sites.csv", "id,supply\n")}
	for _, arcs := range []string{"from,to,cost\na,b,1", "digraph { a -> b [cost=1] }", "p min 2 1\na 1 2 0 1 1\n"} {
		wantWords(t, joined(mustRead(t, "f", arcs, nodes).Warnings), "sites.csv:1: the table of nodes has no rows")
	}
	wantEqual(t, "warnings", joined(mustRead(t, "f", "digraph { a -> b [cost=1] }", files.ReadOptions{}).Warnings), "")
}
