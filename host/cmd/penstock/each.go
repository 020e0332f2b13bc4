package main

import (
	"runtime"

	"github.com/penstock-flow/penstock/host/internal/command/batch"
	"github.com/penstock-flow/penstock/host/internal/command/cli"
	"github.com/spf13/cobra"
)

// eachFlags are the flags that make a run a batch.
type eachFlags struct {
	table, journal string
	jobs           int
	form           batch.TableForm
	changes        bool
}

func (e *eachFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&e.table, "each", "",
		"run once for each row of `TABLE`, whose columns are parameters, and print a CSV (JSON Lines with --json)")
	flags.IntVar(&e.jobs, "jobs", runtime.GOMAXPROCS(0), "with --each, run `N` rows at once")
	flags.StringVar(&e.journal, "resume", "",
		"with --each, record finished rows in `FILE`, and skip those that it already has")
	e.form.AddFlags(cmd)
	batch.AddChangesFlag(cmd, &e.changes)
}

// asked reports whether the command line speaks of a batch at all.
func (e *eachFlags) asked(cmd *cobra.Command) bool {
	return cmd.Flags().Changed("each") || cmd.Flags().Changed("jobs") || cmd.Flags().Changed("resume") ||
		e.form != batch.TableForm{} || e.changes
}

func (e *eachFlags) check(cmd *cobra.Command) error {
	switch {
	case e.table == "":
		return cli.Usagef("a batch needs --each TABLE")
	case e.jobs < 1:
		return cli.Usagef("--jobs must be at least 1, not %d", e.jobs)
	case cmd.Flags().Changed("resume") && (e.journal == "" || e.journal == "-"):
		return cli.Usagef("--resume needs the name of a file")
	}
	return nil
}

func (e *eachFlags) run(cmd *cobra.Command, pipeline string, settings cli.Settings, asJSON, failOnWarning bool) error {
	if err := e.check(cmd); err != nil {
		return err
	}
	source, err := batch.NewSource(pipeline, e.table, settings)
	if err != nil {
		return err
	}
	source.Form, source.FailOnWarning, source.Changes = e.form, failOnWarning, e.changes
	b, err := batch.Load(cmd.Context(), source, cmd.InOrStdin())
	if err != nil {
		return err
	}
	session, err := b.Open(cli.HostConfig(cmd.InOrStdin(), nil))
	if err != nil {
		return err
	}
	console := cli.NewConsole(cmd.ErrOrStderr())
	defer func() {
		if err := session.Close(); err != nil {
			console.Printf("warning: could not clean up: %v", err)
		}
	}()
	report := batch.NewReport(b, cmd.OutOrStdout(), console, asJSON)
	return report.End(session.Run(cmd.Context(), e.jobs, e.journal, report))
}
