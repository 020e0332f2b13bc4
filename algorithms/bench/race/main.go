// Race times bin/penstock against other solvers on the networks of suite.tsv.
//
//	go run ./algorithms/bench/race [flags] [FAMILY…]
//
// Runs alternate, and each figure is a ratio of medians, ours over the fastest peer's: solve from a parsed network
// to a complete flow, whole for the whole command, memory for the largest process. The last two leave out OR-Tools,
// whose file is parsed in Python.
//
// A star marks a solve over its target (1.2 with -grow) and, at the suite's own sizes, a whole over 1 or a memory
// over 1.5. Times depend on the machine, so the race fails only if an objective differs or a solver cannot be run.
//
// It needs g++ and Debian's pkg-config, liblemon-dev, libboost-graph-dev and libmaxflow-dev. OR-Tools takes part if
// the Python that PENSTOCK_ORTOOLS_PYTHON names has it, or else python3 or python on PATH. To get one:
//
//	micromamba create -y -p "$PWD/bin/ortools" -c conda-forge ortools-python=9.6 python=3.10
//	export PENSTOCK_ORTOOLS_PYTHON="$PWD/bin/ortools/bin/python"
package main

import (
	"cmp"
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
	if t.python, err = findORTools(); err != nil {
		return err
	}
	if t.python == "" {
		fmt.Println(withoutORTools)
	}
	if t.folder, err = os.MkdirTemp("", "penstock-race-"); err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(t.folder) }()
	if err := t.buildTools(); err != nil {
		return err
	}
	return t.report(families, *grow)
}

// report races each family and prints its row.
func (t *harness) report(families []family, grow int) error {
	fmt.Printf("%-10s %-14s %7s %7s %6s  %6s %6s  %6s\n", "family", "peer", "peer s", "ours s", "solve",
		"target", "whole", "memory")
	var logSum float64
	var over []string
	for _, f := range families {
		wholeTarget, memoryTarget := 1.0, 1.5
		if grow != 0 {
			f.size, f.target, wholeTarget, memoryTarget = f.size+grow, 1.2, math.Inf(1), math.Inf(1)
		}
		ours, peer, err := t.race(f)
		if err != nil {
			return err
		}
		marked := func(figure string, ratio, target float64) string {
			if ratio > target {
				over = append(over, fmt.Sprintf("%s %s %.2f", f.name, figure, ratio))
				return fmt.Sprintf("%6.2f*", ratio)
			}
			return fmt.Sprintf("%6.2f ", ratio)
		}
		fmt.Printf("%-10s %-14s %7.3f %7.3f %s %6.2f %s %s\n", f.name, peer.solver, peer.solve, ours.solve,
			marked("solve", ours.solve/peer.solve, f.target), f.target,
			marked("whole", ours.whole/peer.whole, wholeTarget),
			marked("memory", ours.memory/peer.memory, memoryTarget))
		logSum += math.Log(ours.solve / peer.solve)
	}
	fmt.Printf("geometric mean %.2f; over target (*): %s\n", math.Exp(logSum/float64(len(families))),
		cmp.Or(strings.Join(over, ", "), "none"))
	return nil
}

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "race:", err)
		os.Exit(1)
	}
}
