package algorithms_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func ExampleSolve() {
	var b flow.Builder
	b.Node("mill", flow.Supply(9))
	b.Node("shop", flow.Supply(-9))
	rail := b.Arc("mill", "shop", flow.Capacity(4), flow.Cost(0.1))
	b.Arc("mill", "shop", flow.Cost(0.7))
	net, err := b.Network()
	if err != nil {
		log.Fatal(err)
	}
	solution, err := algorithms.Solve(context.Background(), net)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("cost", solution.Cost, "with", solution.Flow.At(rail), "by rail")
	// Output: cost 3.9 with 4 by rail
}

func ExampleSolve_infeasible() {
	var b flow.Builder
	b.Node("mill", flow.Supply(9))
	b.Node("shop", flow.Supply(-9))
	b.Arc("mill", "shop", flow.Capacity(4), flow.Cost(1))
	net, _ := b.Network()

	_, err := algorithms.Solve(context.Background(), net)
	if infeasible, ok := errors.AsType[*flow.InfeasibleError](err); ok {
		fmt.Println("short by", infeasible.Shortfall, "at arcs", infeasible.Arcs)
	}
	// Output: short by 5 at arcs [0]
}
