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

	"github.com/penstock-flow/penstock/algorithms/internal/families"
)

func run(args []string, doubles string) error {
	if len(args) != 3 {
		return fmt.Errorf("usage: gen [-doubles cost|capacity] FAMILY SIZE SEED\nfamilies: %v", families.Names())
	}
	size, err := strconv.ParseUint(args[1], 10, 5)
	if err != nil {
		return err
	}
	seed, err := strconv.ParseUint(args[2], 10, 64)
	if err != nil {
		return err
	}
	generated, err := families.Generate(args[0], 1<<size, seed)
	if err != nil {
		return err
	}
	net := generated.Model()
	switch doubles {
	case "cost":
		net.Cost = families.AsDoubles(&net.Cost, seed)
	case "capacity":
		net.Capacity = families.AsDoubles(&net.Capacity, seed)
	case "":
	default:
		return fmt.Errorf("-doubles takes cost or capacity, not %q", doubles)
	}
	return families.WriteDIMACS(os.Stdout, net)
}

func main() {
	doubles := flag.String("doubles", "", "rewrite a column, cost or capacity, as 17-digit doubles")
	flag.Parse()
	if err := run(flag.Args(), *doubles); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(2)
	}
}
