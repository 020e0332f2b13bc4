package main

import (
	"log/slog"
	"runtime"

	"github.com/penstock-flow/penstock/host/cmd/penstock-temporal/internal/cluster"
	"github.com/penstock-flow/penstock/host/internal/command/batch"
	"github.com/penstock-flow/penstock/host/internal/command/cli"
	"github.com/spf13/cobra"
)

func workerCommand(c *connection) *cobra.Command {
	var root string
	var plugins, env []string
	var jobs int
	cmd := &cobra.Command{
		Use:   "worker --root FOLDER",
		Short: "Run rows until interrupted",
		Long: `Worker runs the rows of submitted batches. It touches files only under its root, and
starts only the plugins that it was allowed, with the operator's command for each.`,
		Example: `  penstock-temporal worker --root /shared --allow-plugin "mine=python3 /opt/mine.py"`,
		Args:    cli.Operands(), ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if jobs < 1 {
				return cli.Usagef("--jobs must be at least 1, not %d", jobs)
			}
			policy, err := newPolicy(root, plugins, env)
			if err != nil {
				return err
			}
			if err := batch.CheckTemporaryFolder(); err != nil {
				return err
			}
			server, err := c.dial(cmd, slog.LevelWarn)
			if err != nil {
				return err
			}
			defer server.Close()
			config := cli.HostConfig(nil, nil)
			config.Policy = policy
			return cluster.Work(cmd.Context(), server, c.taskQueue, jobs, config, cli.NewConsole(cmd.ErrOrStderr()))
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&root, "root", "", "the only `FOLDER` under which files are read and written")
	flags.StringArrayVar(&plugins, "allow-plugin", nil,
		"allow a plugin: `NAME` for penstock-plugin-NAME on PATH, or NAME=COMMAND, in words or as a JSON list")
	flags.StringArrayVar(&env, "allow-env", nil, "let pipelines set the `VARIABLE` for their plugins")
	flags.IntVar(&jobs, "jobs", runtime.GOMAXPROCS(0), "run `N` rows at once")
	return cmd
}
