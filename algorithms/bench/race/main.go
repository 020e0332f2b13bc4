// Race times bin/penstock against C++ solvers on the networks of suite.tsv.
//
//	go run ./algorithms/bench/race [flags] [FAMILY…]
//
// Runs alternate, and each figure is a ratio of medians, ours over the faster
// peer's: solve from a parsed network to a complete flow, whole for the whole
// command, memory for the largest process. It exits 1 where an objective differs,
// solve is over its target (1.2 with -grow), or, at the suite's own sizes, whole
// is over 1 or memory over 1.5.
//
// It needs g++ and Debian's pkg-config, liblemon-dev, libboost-graph-dev and libmaxflow-dev.
package main

import (
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
)

//go:embed suite.tsv
var suiteTable string

type family struct {
	name   string
	size   int
	peers  []string
	target float64
}

func suite(names []string) (chosen []family, err error) {
	for line := range strings.Lines(suiteTable) {
		cells := strings.Fields(line)
		if cells[0] == "#" || len(names) > 0 && !slices.Contains(names, cells[0]) {
			continue
		}
		size, sizeErr := strconv.Atoi(cells[1])
		target, targetErr := strconv.ParseFloat(cells[3], 64)
		err = errors.Join(err, sizeErr, targetErr)
		chosen = append(chosen, family{cells[0], size, strings.Split(cells[2], ","), target})
	}
	if len(chosen) < len(names) {
		return nil, fmt.Errorf("not all of %v are families of the suite", names)
	}
	return chosen, err
}

func run() error {
	var t harness
	flag.StringVar(&t.penstock, "penstock", "bin/penstock", "the binary to race")
	flag.StringVar(&t.algorithm, "algorithm", "auto", "Penstock's algorithm")
	flag.IntVar(&t.seed, "seed", 1, "the networks' seed")
	flag.IntVar(&t.runs, "runs", 3, "runs of each solver")
	grow := flag.Int("grow", 0, "added to each size: 1 doubles the nodes, -2 quarters them")
	flag.Parse()
	families, err := suite(flag.Args())
	if err != nil {
		return err
	}
	if t.folder, err = os.MkdirTemp("", "penstock-race-"); err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(t.folder) }()
	if err := t.buildTools(); err != nil {
		return err
	}
	fmt.Printf("%-10s %-14s %7s %7s %6s %6s %6s %6s\n", "family", "peer", "peer s", "ours s", "solve",
		"target", "whole", "memory")
	var logSum float64
	var behind []string
	for _, f := range families {
		f.size += *grow
		if *grow != 0 {
			f.target = 1.2
		}
		ours, peer, err := t.race(f)
		if err != nil {
			return err
		}
		solve, whole, memory := ours.solve/peer.solve, ours.whole/peer.whole, ours.memory/peer.memory
		fmt.Printf("%-10s %-14s %7.3f %7.3f %6.2f %6.2f %6.2f %6.2f\n",
			f.name, peer.solver, peer.solve, ours.solve, solve, f.target, whole, memory)
		logSum += math.Log(solve)
		if solve > f.target || *grow == 0 && (whole > 1 || memory > 1.5) {
			behind = append(behind, f.name)
		}
	}
	fmt.Printf("geometric mean %.2f\n", math.Exp(logSum/float64(len(families))))
	if behind != nil {
		return fmt.Errorf("over a target: %s", strings.Join(behind, ", "))
	}
	return nil
}

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "race:", err)
		os.Exit(1)
	}
}
