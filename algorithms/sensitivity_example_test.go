package algorithms_test

import (
	"context"
	"fmt"
	"log"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func ExampleSensitivity() {
	var b flow.Builder
	b.Node("plant", flow.Supply(15))
	b.Node("shop", flow.Demand(15))
	b.Arc("plant", "hub", flow.Capacity(10), flow.Cost(1))
	b.Arc("hub", "shop", flow.Capacity(12), flow.Cost(1))
	b.Arc("plant", "shop", flow.Capacity(100), flow.Cost(9))
	net, err := b.Network()
	if err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	solution, err := algorithms.Solve(ctx, net)
	if err != nil {
		log.Fatal(err)
	}

	result, err := algorithms.Sensitivity(ctx, net, solution, algorithms.SensitivityOptions{SkipClosures: true})
	if err != nil {
		log.Fatal(err)
	}
	for _, arc := range result.Arcs {
		if margin := arc.Capacity; margin.Saving.Sign() > 0 {
			fmt.Printf("arc %d saves %v on each of %v more units\n", arc.Arc, margin.Saving, margin.Range)
		}
	}
	// Output: arc 0 saves 7 on each of 2 more units
}
