package main

import (
	"cmp"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

//go:embed peers/peer.cc
var peerSource string

// harness holds what all races share. It runs the generator as a separate process, because a
// child's peak memory is counted from that of its parent.
type harness struct {
	penstock, algorithm, folder string
	seed, runs                  int
	// python has OR-Tools, or is empty if none does.
	python string
}

type result struct {
	solver, objective    string
	solve, whole, memory float64
}

func (t *harness) file(name string) string { return filepath.Join(t.folder, name) }

func (t *harness) buildTools() error {
	peer := exec.Command("sh", "-c",
		`g++ -O3 -march=native -DNDEBUG -w -o "$0" -x c++ - $(pkg-config --cflags --libs maxflow) -llemon`,
		t.file("peer"))
	peer.Stdin = strings.NewReader(peerSource)
	generator := exec.Command("go", "build", "-o", t.file("gen"),
		"github.com/penstock-flow/penstock/algorithms/bench/gen")
	peer.Stderr, generator.Stderr = os.Stderr, os.Stderr
	return errors.Join(peer.Run(), generator.Run(), os.WriteFile(t.file(ortoolsScript), ortoolsSource, 0o600))
}

// race returns our medians and those of the peers, as [bestOf] joins them.
func (t *harness) race(f family) (ours, peer result, err error) {
	network, err := os.Create(t.file("network.dimacs"))
	if err != nil {
		return ours, peer, err
	}
	generator := exec.Command(t.file("gen"), f.name, strconv.Itoa(f.size), strconv.Itoa(t.seed))
	generator.Stdout, generator.Stderr = network, os.Stderr
	if err := errors.Join(generator.Run(), network.Close()); err != nil {
		return ours, peer, err
	}
	solvers := append([]string{"penstock"}, f.peers...)
	if t.python == "" {
		solvers = slices.DeleteFunc(solvers, isORTools)
	}
	runs := make([][]result, len(solvers))
	for range max(1, t.runs) {
		for i, solver := range solvers {
			r, err := t.solve(solver, network.Name())
			if err != nil {
				return ours, peer, fmt.Errorf("%s on %s: %w", solver, f.name, err)
			}
			runs[i] = append(runs[i], r)
			if r.objective != runs[0][0].objective {
				return ours, peer, fmt.Errorf("%s: %s finds %s, and penstock %s",
					f.name, solver, r.objective, runs[0][0].objective)
			}
		}
	}
	var medians []result
	for _, results := range runs {
		medians = append(medians, medianOf(results))
	}
	return medians[0], bestOf(medians[1:]), nil
}

// bestOf returns the fastest solve, with the whole time and the memory of the fastest whole command. Those two leave
// out OR-Tools, whose file is parsed in Python.
func bestOf(peers []result) result {
	best := slices.MinFunc(peers, func(a, b result) int { return cmp.Compare(a.solve, b.solve) })
	native := slices.DeleteFunc(slices.Clone(peers), func(r result) bool { return isORTools(r.solver) })
	command := slices.MinFunc(native, func(a, b result) int { return cmp.Compare(a.whole, b.whole) })
	best.whole, best.memory = command.whole, command.memory
	return best
}

func (t *harness) solve(solver, network string) (result, error) {
	command := exec.Command(t.file("peer"), solver, network)
	if solver == "penstock" {
		command = exec.Command(t.penstock, "solve", network, "--json", "--algorithm", t.algorithm)
	} else if isORTools(solver) {
		command = exec.Command(t.python, t.file(ortoolsScript), solver, network)
	}
	command.Stderr = os.Stderr
	start := time.Now()
	output, err := command.Output()
	if err != nil {
		return result{}, err
	}
	r := result{solver: solver, whole: time.Since(start).Seconds(), memory: peakMemory(command.ProcessState)}
	if solver != "penstock" {
		_, err = fmt.Sscan(string(output), &r.objective, &r.solve)
		return r, err
	}
	var summary struct {
		Value, Cost json.Number
		Seconds     float64 `json:"solve_seconds"`
	}
	err = json.Unmarshal(output, &summary)
	r.objective, r.solve = string(cmp.Or(summary.Cost, summary.Value)), summary.Seconds
	return r, err
}

func medianOf(results []result) result {
	median := func(figure func(result) float64) float64 {
		slices.SortFunc(results, func(a, b result) int { return cmp.Compare(figure(a), figure(b)) })
		return (figure(results[len(results)/2]) + figure(results[(len(results)-1)/2])) / 2
	}
	return result{
		solver: results[0].solver,
		solve:  median(func(r result) float64 { return r.solve }),
		whole:  median(func(r result) float64 { return r.whole }),
		memory: median(func(r result) float64 { return r.memory }),
	}
}
