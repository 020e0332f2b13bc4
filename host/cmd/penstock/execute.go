package main

import (
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/host/internal/command/cli"
	"github.com/penstock-flow/penstock/host/internal/runtime/fileio"
	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
	"github.com/penstock-flow/penstock/host/internal/runtime/runner"
	"github.com/penstock-flow/penstock/pipelines"
	"github.com/spf13/cobra"
)

// withJob validates a pipeline and calls use. The plugins end afterwards.
func withJob(
	cmd *cobra.Command, p *pipelines.Pipeline, setup runner.Setup, spell runner.Spelling,
	use func(*runner.Job, *cli.Console) error,
) (err error) {
	console := cli.NewConsole(cmd.ErrOrStderr())
	config := cli.HostConfig(cmd.InOrStdin(), console.WrapStdout(cmd.OutOrStdout()))
	config.Spell = spell
	h, err := runner.New(config)
	if err != nil {
		return err
	}
	defer func() {
		if err := h.Close(); err != nil {
			console.Printf("warning: could not clean up: %v", err)
		}
	}()
	job, err := h.Prepare(cmd.Context(), p, setup)
	if err != nil {
		return err
	}
	return use(job, console)
}

// execute runs a pipeline and prints its result.
func execute(cmd *cobra.Command, p *pipelines.Pipeline, setup runner.Setup, spell runner.Spelling, asJSON bool) error {
	start := time.Now()
	return withJob(cmd, p, setup, spell, func(job *runner.Job, console *cli.Console) error {
		console.Warn(job.Warnings...)
		out, err := summaryStream(cmd, job, asJSON)
		if err != nil {
			return err
		}
		events, stop := console.Watch(cli.Verbose(cmd))
		outcome, err := job.Run(cmd.Context(), nil, events)
		stop()
		if err != nil {
			return err
		}
		defer outcome.Release()
		if asJSON {
			err = cli.WriteJSON(out, outcome)
		} else {
			err = cli.WriteSummary(out, outcome, time.Since(start))
		}
		for _, text := range explain(outcome) {
			if text != "" {
				console.Printf("%s", text)
			}
		}
		if err != nil {
			return fmt.Errorf("cannot print the result: %w", err)
		}
		return cli.ExitFor(outcome.Solution)
	})
}

// summaryStream returns where the summary goes: to standard output, unless a stage writes its file there.
func summaryStream(cmd *cobra.Command, job *runner.Job, asJSON bool) (io.Writer, error) {
	taken := slices.ContainsFunc(job.Files(), func(f planning.File) bool {
		return f.Output && fileio.IsStandardOutput(f.Path)
	})
	switch {
	case !taken:
		return cmd.OutOrStdout(), nil
	case asJSON:
		return nil, cli.Usagef(`--json and the output "-" would share standard output; drop one, or write to a file`)
	}
	return cmd.ErrOrStderr(), nil
}

func explain(outcome *runner.Outcome) (explanations []string) {
	for _, other := range outcome.Others {
		if other.Explanation != "" {
			explanations = append(explanations, "stage "+phrase.Quote(other.Step)+": "+other.Explanation)
		}
	}
	return append(explanations, outcome.Explanation)
}
