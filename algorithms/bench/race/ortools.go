package main

import (
	_ "embed"
	"fmt"
	"os"
	"os/exec"
	"strings"
)

//go:embed peers/ortools_peer.py
var ortoolsSource []byte

const (
	ortoolsScript  = "ortools_peer.py"
	pythonVariable = "PENSTOCK_ORTOOLS_PYTHON"
	withoutORTools = "OR-Tools is left out, as no Python on PATH has it, so some ratios may be too kind. To add it:\n" +
		`  micromamba create -y -p "$PWD/bin/ortools" -c conda-forge ortools-python=9.6 python=3.10` + "\n" +
		"  export " + pythonVariable + `="$PWD/bin/ortools/bin/python"`
)

func isORTools(solver string) bool { return strings.HasPrefix(solver, "ortools") }

// findORTools returns a Python that has OR-Tools, or the empty string. One that the user has named must have it.
func findORTools() (string, error) {
	try := func(python string) ([]byte, error) {
		return exec.Command(python, "-c", "import numpy, ortools.graph.python.min_cost_flow").CombinedOutput()
	}
	if named := os.Getenv(pythonVariable); named != "" {
		if output, err := try(named); err != nil {
			return "", fmt.Errorf("%s names %s, which cannot load OR-Tools: %w\n%s", pythonVariable, named, err, output)
		}
		return named, nil
	}
	for _, python := range []string{"python3", "python"} {
		if _, err := try(python); err == nil {
			return python, nil
		}
	}
	return "", nil
}
