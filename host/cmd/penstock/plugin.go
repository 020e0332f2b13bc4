package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/host/internal/cli"
	"github.com/penstock-flow/penstock/host/internal/scaffold"
	"github.com/penstock-flow/penstock/host/internal/supervise"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/client"
	"github.com/penstock-flow/penstock/plugin/plugintest"
	"github.com/spf13/cobra"
)

func pluginCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "plugin", Short: "Start or test a plugin of your own",
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) > 0 {
				return cli.Usagef("plugin has the commands init and test, not %s", phrase.Quote(args[0]))
			}
			return cmd.Help()
		},
	}
	cmd.AddCommand(pluginInitCommand(), pluginTestCommand())
	return cmd
}

func pluginInitCommand() *cobra.Command {
	var checkout string
	cmd := &cobra.Command{
		Use:   "init NAME",
		Short: "Write a Go module with a working selector",
		Long: `Init writes the Go module penstock-plugin-NAME in a new folder of that name, with a
max-flow selector called example, its test, and a pipeline that uses it.`,
		Example: `  penstock plugin init mine
  penstock plugin init mine --replace ../penstock`,
		Args: cli.Operands("NAME"), ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, args []string) error {
			dir, err := scaffold.Write(".", args[0], checkout)
			if err == nil {
				_, err = fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s. Next:\n  cd %[1]s\n  go mod tidy && go test && go build\n  penstock run pipeline.yaml\n", dir)
			}
			return err
		},
	}
	cmd.Flags().StringVar(&checkout, "replace", "", "build against the checkout of Penstock in `DIR`")
	return cmd
}

func pluginTestCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "test COMMAND...",
		Short: "Run the conformance suite against a plugin",
		Long: `Test starts a plugin, in any language, and puts each of its selectors through every
algorithm that suits it and each stage over a range of networks. A required option gets
its first example. The exit code is 1 if a check fails.`,
		Example: `  penstock plugin test ./penstock-plugin-mine
  penstock plugin test python3 selector.py`,
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			if len(args) == 0 {
				return cli.Usagef("plugin test needs the COMMAND that starts a plugin")
			}
			supervisor := supervise.New(supervise.Config{Builtin: &plugin.Plugin{}})
			defer func() {
				if closed := supervisor.Close(); closed != nil {
					err = errors.Join(err, closed)
				}
			}()
			name := strings.TrimPrefix(filepath.Base(args[0]), "penstock-plugin-")
			tested, err := supervisor.Plugin(cmd.Context(), supervise.Declaration{Name: name, Command: args})
			if err != nil {
				return err
			}
			return runConformance(cmd, tested)
		},
	}
	cmd.Flags().SetInterspersed(false) // later flags are the plugin's
	return cmd
}

func runConformance(cmd *cobra.Command, tested *client.Client) error {
	counts := map[string]int{}
	for outcome := range plugintest.Run(cmd.Context(), tested, plugintest.Config{}) {
		verdict, detail := "ok", ""
		if outcome.Err != nil {
			verdict, detail = "FAIL", ": "+outcome.Err.Error()
		} else if outcome.Skipped != "" {
			verdict, detail = "skip", ": "+outcome.Skipped
		}
		if failure, ok := errors.AsType[*client.Error](outcome.Err); ok && cli.Verbose(cmd) {
			detail += "\n" + failure.Trace
		}
		counts[verdict]++
		if _, err := fmt.Fprintf(cmd.OutOrStdout(), "%-4s  %s%s\n", verdict, outcome.Name, cli.PrintableLines(detail)); err != nil {
			return err
		}
	}
	if err := cmd.Context().Err(); err != nil {
		return err
	}
	_, err := fmt.Fprintf(cmd.OutOrStdout(), "%d passed, %d failed, %d skipped\n", counts["ok"], counts["FAIL"], counts["skip"])
	if err == nil && counts["FAIL"] > 0 {
		return cli.Exit(cli.ExitFailure)
	}
	return err
}
