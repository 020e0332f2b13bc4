package checks_test

import (
	"context"
	"fmt"
	"log"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// The snippets of docs/solving-again.md.

func Example_solvingAgain() {
	check := func(err error) {
		if err != nil {
			log.Fatal(err)
		}
	}
	ctx := context.Background()
	var b flow.Builder
	b.Node("mill", flow.Supply(10))
	b.Node("shop", flow.Demand(10))
	rail := b.Arc("mill", "shop", flow.Capacity(6), flow.Cost(1))
	b.Arc("mill", "shop", flow.Cost(2))
	net, err := b.Network()
	check(err)

	session, err := algorithms.NewSession(net, algorithms.WithNearest())
	check(err)
	_, err = session.Solve(ctx)
	check(err)
	check(session.SetCapacity(algorithms.ArcHandle(rail), exact.Int(4)))
	result, err := session.Solve(ctx)
	check(err)
	for _, change := range result.Changes {
		fmt.Println(change.Arc, change.Before, "→", change.After)
	}
	// Output:
	// 0 6 → 4
	// 1 4 → 6
}
