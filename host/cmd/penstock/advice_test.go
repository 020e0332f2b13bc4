package main

import (
	"testing"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/spf13/cobra"
)

func TestAPipelinesUserSeesOptionsAsYAML(t *testing.T) {
	const advice = `say "columns: {cost: toll}" or "undirected: true" in the stage read, ` +
		`and "then", or --set year="next year"`
	d := newDesk(t)
	d.pipeline("- {use: test/advise, with: {then: refuse}}")
	d.run("run p.yaml").exits(2, "warning: doubtful; "+advice, "refused; "+advice)
	d.pipeline("- {use: test/advise, with: {then: fail}}")
	d.run("run p.yaml").exits(1, "failed; "+advice)

	d.pipeline("- {use: test/advise, with: {then: \"${then}\"}}\nparams: {then: }")
	d.run("run p.yaml").exits(2, "give it a value with --set then=VALUE")
	d.write("rows.csv", "then\nrefuse\n")
	d.run("run p.yaml --each rows.csv").exits(1, "doubtful; "+advice).prints(`refused; say ""columns: {cost: toll}""`)
}

func TestTheUserOfSolveSeesOptionsAsFlags(t *testing.T) {
	cmd := &cobra.Command{}
	flags := &solveFlags{input: addInputFlags(cmd), output: addOutputFlags(cmd)}
	for want, option := range map[string]flow.Option{
		"--column capacity=lanes":     {Stage: "read", Name: "columns", Key: "capacity", Value: "lanes"},
		`--column cost="Toll (EUR)"`:  {Stage: "read", Name: "columns", Key: "cost", Value: "Toll (EUR)"},
		`--column cost='$ per ton'`:   {Stage: "read", Name: "columns", Key: "cost", Value: "$ per ton"},
		"--column demand=":            {Stage: "read", Name: "columns", Key: "demand"},
		"--default cost=0.5":          {Stage: "read", Name: "defaults", Key: "cost", Value: "0.5"},
		"--problem min-cost":          {Stage: "read", Name: "problem", Value: "min-cost"},
		"--undirected":                {Stage: "read", Name: "undirected", Value: "true"},
		"--undirected=false":          {Stage: "read", Name: "undirected", Value: "false"},
		"--no-formula-guard":          {Stage: "write", Name: "formula-guard", Value: "false"},
		"--nodes":                     {Stage: "read", Name: "nodes"},
		"--output-format":             {Stage: "write", Name: "format"},
		"--algorithm network-simplex": {Stage: "min-cost-flow", Name: "algorithm", Value: "network-simplex"},
		"":                            {Stage: "check", Name: "strict"},
	} {
		if got := flags.spell(option); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
