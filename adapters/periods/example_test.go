package periods_test

import (
	"context"
	"fmt"
	"log"

	"github.com/penstock-flow/penstock/adapters/periods"
	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func ExampleExpand() {
	var b flow.Builder
	b.Node("mill", flow.Text("holding cost", "0.5"))
	b.Arc("mill", "shop", flow.Cost(2), flow.Text("lead time", "1"))
	net, err := b.Network()
	if err != nil {
		log.Fatal(err)
	}
	calendar := &flow.Table{Columns: []flow.Column{
		{Name: "period", Cells: flow.TextsOf("W1", "W2", "W3")},
		{Name: "id", Cells: flow.TextsOf("mill", "shop", "shop")},
		{Name: "supply", Cells: flow.TextsOf("10", "", "")},
		{Name: "demand", Cells: flow.TextsOf("", "3", "4")},
	}}
	result, err := periods.Expand(context.Background(), net, calendar, periods.Options{})
	if err != nil {
		log.Fatal(err)
	}
	plan, err := algorithms.Solve(context.Background(), result.Network)
	if err != nil {
		log.Fatal(periods.Reword(result.Network, err))
	}
	fmt.Println(plan.Cost)
	// Output: 16
}
