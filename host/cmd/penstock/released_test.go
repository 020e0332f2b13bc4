package main

import (
	"testing"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/host/internal/tooling/released"
	"github.com/penstock-flow/penstock/plugin/builtin"
)

func TestReleasedNamesRemain(t *testing.T) {
	names, offer := released.Flags(rootCommand()), builtin.Plugin()
	for _, stage := range offer.Stages {
		names = append(append(names, "stage "+stage.Name), released.Options("stage "+stage.Name, stage.Options)...)
	}
	for _, selector := range offer.Selectors {
		names = append(names, "selector "+selector.Name)
	}
	for _, algorithm := range algorithms.List() {
		for _, name := range append(algorithm.Aliases, algorithm.Name) {
			names = append(names, "algorithm "+name)
		}
	}
	released.Check(t, "testdata/released.txt", names)
}
