package checks_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// The snippets of docs/go.md that are no package's own example.

func Example_builder() {
	ctx := context.Background()

	var b flow.Builder
	b.Node("mill", flow.Supply(10))
	b.Node("shop", flow.Demand(10))
	rail := b.Arc("mill", "shop", flow.Capacity(6), flow.Cost(0.1))
	b.Arc("mill", "shop", flow.Cost("0.25"))
	net, err := b.Network()
	if err != nil {
		log.Fatal(err)
	}
	sol, err := algorithms.Solve(ctx, net)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(sol.Cost, sol.Flow.At(rail), sol.ReducedCost(net, rail))
	// Output: 1.6 6 -0.15
}

func Example_errors() {
	ctx := context.Background()
	var b flow.Builder
	b.Node("mill", flow.Supply(10))
	b.Node("shop", flow.Supply(-10))
	b.Arc("mill", "shop", flow.Capacity(6), flow.Cost(1))
	net, err := b.Network()
	if err != nil {
		log.Fatal(err)
	}

	_, err = algorithms.Solve(ctx, net)
	if infeasible, ok := errors.AsType[*flow.InfeasibleError](err); ok {
		for _, a := range infeasible.Arcs {
			arc := net.Arc(int(a))
			fmt.Println(net.IDs.At(arc.From), "→", net.IDs.At(arc.To), "holds", arc.Capacity)
		}
		fmt.Println("short by", infeasible.Shortfall)
	}
	// Output:
	// mill → shop holds 6
	// short by 4
}

func Example_files() {
	check := func(err error) {
		if err != nil {
			log.Fatal(err)
		}
	}
	const example = "../../../../pipelines/examples/supply-planning/"
	folder, err := os.MkdirTemp("", "example")
	check(err)
	defer func() { check(os.RemoveAll(folder)) }()
	ctx, result := context.Background(), filepath.Join(folder, "plan.xlsx")
	roads, places := example+"roads.csv", example+"places.csv"

	in, err := files.Read(roads, files.ReadOptions{Nodes: places, Supply: files.AtMost})
	check(err)
	sol, why := algorithms.Solve(ctx, in.Network)
	if sol == nil {
		log.Fatal(why)
	}
	warnings, err := files.Write(result, files.Output{Network: in.Network, Solution: sol, Explanation: why},
		files.WriteOptions{})
	check(err)

	fmt.Println(sol.Cost, warnings)
	// Output: 2592.5 []
}
