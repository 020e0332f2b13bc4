package main

import (
	"github.com/penstock-flow/penstock/host/internal/command/cli"
	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
	"github.com/penstock-flow/penstock/host/internal/runtime/runner"
	"github.com/penstock-flow/penstock/pipelines"
	"github.com/spf13/cobra"
)

func runCommand() *cobra.Command {
	var settings cli.Settings
	var asJSON, failOnWarning bool
	var each eachFlags
	cmd := &cobra.Command{
		Use:   "run PIPELINE",
		Short: "Run a YAML pipeline",
		Long: `Run validates a pipeline, runs its stages and sums up the value of the last one.
A plugin that the pipeline declares runs with your rights.`,
		Example: `  penstock run pipeline.yaml
  penstock run pipeline.yaml --set roads=winter.csv --json
  penstock run pipeline.yaml --each scenarios.csv --resume scenarios.journal`,
		Args: cli.Operands("PIPELINE"), ValidArgsFunction: completePipeline,
		RunE: func(cmd *cobra.Command, args []string) error {
			if each.asked(cmd) {
				return each.run(cmd, args[0], settings, asJSON, failOnWarning)
			}
			p, setup, err := loadPipeline(cmd, args[0], settings)
			if err != nil {
				return err
			}
			p.FailOnWarning = p.FailOnWarning || failOnWarning
			return execute(cmd, p, setup, cli.SpellRunOption, asJSON)
		},
	}
	settings.AddFlag(cmd)
	addJSONFlag(cmd, &asJSON)
	cli.AddFailOnWarningFlag(cmd, &failOnWarning)
	each.add(cmd)
	return cmd
}

func addJSONFlag(cmd *cobra.Command, asJSON *bool) {
	cmd.Flags().BoolVar(asJSON, "json", false, "print the result as one JSON object")
}

func completePipeline(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	return []string{"yaml", "yml"}, cobra.ShellCompDirectiveFilterFileExt
}

// loadPipeline reads the pipeline that an argument names.
func loadPipeline(cmd *cobra.Command, path string, settings cli.Settings) (*pipelines.Pipeline, runner.Setup, error) {
	arguments, err := settings.Arguments()
	if err != nil {
		return nil, runner.Setup{}, err
	}
	setup := runner.Setup{Arguments: arguments}
	if path != planning.Stream {
		p, err := pipelines.Load(path)
		return p, setup, err
	}
	p, err := pipelines.Parse("standard input", cmd.InOrStdin())
	return p, setup, err
}
