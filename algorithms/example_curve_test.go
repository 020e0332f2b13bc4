package algorithms_test

import (
	"context"
	"fmt"
	"log"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func ExampleCurve() {
	ctx := context.Background()
	var b flow.Builder
	b.Arc("mill", "shop", flow.Capacity(8), flow.Cost(2))
	b.Arc("mill", "shop", flow.Capacity(5), flow.Cost(7))
	b.Source("mill")
	b.Sink("shop")
	net, err := b.Network()
	if err != nil {
		log.Fatal(err)
	}

	curve, err := algorithms.Curve(ctx, net, algorithms.CurveOptions{})
	if err != nil {
		log.Fatal(err)
	}
	for _, point := range curve.Points {
		fmt.Println(point.Amount, "costs", point.Cost)
	}
	// Output:
	// 0 costs 0
	// 8 costs 16
	// 13 costs 51
}

func ExampleCutTree() {
	ctx := context.Background()
	var b flow.Builder
	b.Arc("a", "b", flow.Capacity(9), flow.Undirected())
	b.Arc("b", "c", flow.Capacity(2), flow.Undirected())
	b.Arc("c", "a", flow.Capacity(3), flow.Undirected())
	net, err := b.Network()
	if err != nil {
		log.Fatal(err)
	}

	tree, err := algorithms.CutTree(ctx, net, algorithms.CutTreeOptions{})
	if err != nil {
		log.Fatal(err)
	}
	side, crossing := tree.Cut(net, 0)
	fmt.Println("the smallest cut is", tree.Edges[0].Value, "around the nodes", side, "across the edges", crossing)
	// Output: the smallest cut is 5 around the nodes [2] across the edges [1 2]
}
