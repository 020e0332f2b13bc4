package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/host/internal/command/cli"
	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
	"github.com/penstock-flow/penstock/host/internal/runtime/runner"
	"github.com/penstock-flow/penstock/plugin"
)

func validateCommand() *cobra.Command {
	var settings cli.Settings
	var embedded, failOnWarning bool
	var embeddedTables []string
	cmd := &cobra.Command{
		Use:   "validate PIPELINE",
		Short: "List every fault of a pipeline, without running it",
		Long: `Validate checks a pipeline as run does, and runs no stage. It starts the plugins that
the pipeline uses, to ask what they offer. A missing input file, or a parameter without
a value, is only a warning here.`,
		Example: `  penstock validate pipeline.yaml
  penstock validate pipeline.yaml --set algorithm=orlin`,
		Args: cli.Operands("PIPELINE"), ValidArgsFunction: completePipeline,
		RunE: func(cmd *cobra.Command, args []string) error {
			p, setup, err := loadPipeline(cmd, args[0], settings)
			if err != nil {
				return err
			}
			setup.Draft = true
			if embedded {
				setup.Given = []runner.Given{{ID: planning.GivenNetwork}}
			}
			for _, id := range embeddedTables {
				setup.Given = append(setup.Given, runner.Given{ID: id, Value: plugin.Value{Table: &flow.Table{}}})
			}
			return withJob(cmd, p, setup, cli.SpellRunOption, func(job *runner.Job, console *cli.Console) error {
				if failOnWarning && len(job.Warnings) > 0 {
					return runner.RefuseWarnings(job.Warnings, cli.SpellRunOption)
				}
				console.Warn(job.Warnings...)
				_, err := fmt.Fprintf(cmd.OutOrStdout(), "%s is valid: %s\n",
					phrase.Printable(p.File), phrase.Count(countStages(job), "stage"))
				return err
			})
		},
	}
	settings.AddFlag(cmd)
	cli.AddFailOnWarningFlag(cmd, &failOnWarning)
	cmd.Flags().BoolVar(&embedded, "embedded", false,
		"the pipeline gets its network from a Go program, and need not start with read")
	cmd.Flags().StringArrayVar(&embeddedTables, "embedded-table", nil,
		"the pipeline gets a table from a Go program, under this `ID`; may be repeated")
	return cmd
}

func countStages(job *runner.Job) (count int) {
	for _, step := range job.Steps {
		if !step.Added {
			count++
		}
	}
	return count
}
