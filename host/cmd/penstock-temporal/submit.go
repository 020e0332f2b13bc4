package main

import (
	"context"
	"log/slog"
	"path/filepath"
	"time"

	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/host/cmd/penstock-temporal/internal/cluster"
	"github.com/penstock-flow/penstock/host/internal/command/batch"
	"github.com/penstock-flow/penstock/host/internal/command/cli"
	"github.com/penstock-flow/penstock/host/internal/runtime/fileio"
	"github.com/spf13/cobra"
)

type submitFlags struct {
	cluster.Submission
	settings              cli.Settings
	table                 string
	form                  batch.TableForm
	asJSON, failOnWarning bool
	changes               bool
}

func submitCommand(c *connection) *cobra.Command {
	f := &submitFlags{}
	cmd := &cobra.Command{
		Use:   "submit PIPELINE --each TABLE",
		Short: "Run a batch on the workers, or attach to it again",
		Long: `Submit has the workers run a pipeline once for each row of a table, and prints what
"penstock run --each" would. The batch goes on if submit ends; the same command
then attaches to it again.`,
		Example: `  penstock-temporal submit pipeline.yaml --each scenarios.csv > summary.csv`,
		Args:    cli.Operands("PIPELINE"),
		RunE:    func(cmd *cobra.Command, args []string) error { return f.run(cmd, c, args[0]) },
	}
	f.settings.AddFlag(cmd)
	flags := cmd.Flags()
	flags.StringVar(&f.table, "each", "", "the `TABLE`, whose columns are parameters")
	f.form.AddFlags(cmd)
	batch.AddChangesFlag(cmd, &f.changes)
	cli.AddFailOnWarningFlag(cmd, &f.failOnWarning)
	flags.BoolVar(&f.asJSON, "json", false, "print JSON Lines in place of CSV")
	flags.StringVar(&f.ID, "id", "", "the workflow's `ID` (default: made from the paths and --set)")
	flags.StringVar(&f.Scratch, "scratch", "",
		"the shared `FOLDER` in which results wait until they are printed (default: the table's)")
	flags.IntVar(&f.Window, "window", 1000, "keep about `N` rows queued or running; raise it for more cores than that")
	flags.DurationVar(&f.Heartbeat, "heartbeat-timeout", 30*time.Second,
		"how long a worker may be silent before its rows go to another")
	return cmd
}

func (f *submitFlags) run(cmd *cobra.Command, c *connection, pipeline string) error {
	b, err := f.load(cmd.Context(), pipeline)
	if err != nil {
		return err
	}
	f.TaskQueue = c.taskQueue
	if f.Scratch == "" {
		f.Scratch = filepath.Dir(b.Table)
	}
	f.Scratch = b.Path(f.Scratch)
	server, err := c.dial(cmd, slog.LevelError)
	if err != nil {
		return err
	}
	defer server.Close()
	console := cli.NewConsole(cmd.ErrOrStderr())
	report := batch.NewReport(b, cmd.OutOrStdout(), console, f.asJSON)
	return report.End(f.Submit(cmd.Context(), server, b, report, console))
}

func (f *submitFlags) load(ctx context.Context, pipeline string) (*batch.Batch, error) {
	switch {
	case f.table == "":
		return nil, cli.Usagef("submit needs --each TABLE")
	case f.Window < 1 || f.Window > cluster.WidestWindow:
		return nil, cli.Usagef("--window must be from 1 to %d, not %d", cluster.WidestWindow, f.Window)
	case f.Heartbeat < time.Second:
		return nil, cli.Usagef("--heartbeat-timeout must be at least 1s, not %v", f.Heartbeat)
	}
	for _, path := range []string{pipeline, f.table} {
		if fileio.NeedsSpool(path) {
			return nil, cli.Usagef("%s is a stream; the workers need a file on the storage that they share",
				phrase.Quote(path))
		}
	}
	source, err := batch.NewSource(pipeline, f.table, f.settings)
	if err != nil {
		return nil, err
	}
	source.Form, source.FailOnWarning, source.Changes = f.form, f.failOnWarning, f.changes
	return batch.Load(ctx, source, nil)
}
