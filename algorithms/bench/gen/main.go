// Gen writes one benchmark network in DIMACS format to standard output.
//
//	go run ./algorithms/bench/gen [-doubles cost|capacity] FAMILY SIZE SEED
//
// SIZE is the base-2 logarithm of the number of nodes, roughly.
package main

import (
	"flag"
	"fmt"
	"os"
	"strconv"

	"github.com/penstock-flow/penstock/algorithms/internal/testsupport/generators"
)

func run(args []string, doubles string) error {
	if len(args) != 3 {
		return fmt.Errorf("usage: gen [-doubles cost|capacity] FAMILY SIZE SEED\nfamilies: %v", generators.Names())
	}
	size, err := strconv.ParseUint(args[1], 10, 5)
	if err != nil {
		return err
	}
	seed, err := strconv.ParseUint(args[2], 10, 64)
	if err != nil {
		return err
	}
	generated, err := generators.Generate(args[0], 1<<size, seed)
	if err != nil {
		return err
	}
	net := generated.Model()
	switch doubles {
	case "cost":
		net.Cost = generators.AsDoubles(&net.Cost, seed)
	case "capacity":
		net.Capacity = generators.AsDoubles(&net.Capacity, seed)
	case "":
	default:
		return fmt.Errorf("-doubles takes cost or capacity, not %q", doubles)
	}
	return generators.WriteDIMACS(os.Stdout, net)
}

func main() {
	doubles := flag.String("doubles", "", "rewrite a column, cost or capacity, as 17-digit doubles")
	flag.Parse()
	if err := run(flag.Args(), *doubles); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(2)
	}
}
