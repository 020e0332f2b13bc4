package report_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/penstock-flow/penstock/adapters/report"
	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func Example() {
	ctx := context.Background()
	var b flow.Builder
	b.Node("mill", flow.Supply(10))
	b.Node("shop", flow.Supply(-10))
	b.Arc("mill", "shop", flow.Capacity(8), flow.Cost(2))
	net, err := b.Network()
	if err != nil {
		log.Fatal(err)
	}

	sol, why := algorithms.Solve(ctx, net)
	if sol == nil {
		log.Fatal(why)
	}
	var page strings.Builder
	err = report.Write(&page, report.Report{Title: "Flour", Network: net, Solution: sol, Explanation: why})

	fmt.Println(err, strings.Contains(page.String(), "No plan exists"))
	// Output: <nil> true
}
