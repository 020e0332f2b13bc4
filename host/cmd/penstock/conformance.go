package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/host/internal/command/cli"
	"github.com/penstock-flow/penstock/host/internal/runtime/supervise"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/client"
	"github.com/penstock-flow/penstock/plugin/plugintest"
)

func pluginTestCommand() *cobra.Command {
	var networks, tables, options []string
	cmd := &cobra.Command{
		Use:   "test [flags] COMMAND...",
		Short: "Run the conformance suite against a plugin",
		Long: `Test starts a plugin, in any language, and puts each of its selectors through every
algorithm that suits it and each stage over a range of networks or tables. A required
option gets its first example. The exit code is 1 if a check fails.`,
		Example: `  penstock plugin test ./penstock-plugin-mine
  penstock plugin test python3 selector.py
  penstock plugin test --network lanes.graphml --option avoid.carrier=DHL ./penstock-plugin-mine`,
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			if len(args) == 0 {
				return cli.Usagef("plugin test needs the COMMAND that starts a plugin")
			}
			isOwnFlag := func(arg string) bool { return arg == "--option" || arg == "--network" || arg == "--table" }
			if slices.ContainsFunc(args, isOwnFlag) {
				cli.NewConsole(cmd.ErrOrStderr()).
					Printf("warning: flags after COMMAND go to the plugin; put those of plugin test before it")
			}
			config, err := conformanceConfig(networks, tables, options)
			if err != nil {
				return err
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
			return runConformance(cmd, tested, config)
		},
	}
	cmd.Flags().StringArrayVar(&networks, "network", nil,
		"also try the network in `FILE`, which states its own problem, as xlsx and GraphML can; may be repeated")
	cmd.Flags().StringArrayVar(&tables, "table", nil,
		"also try the table in `FILE` on the stages that take tables; may be repeated")
	cmd.Flags().StringArrayVar(&options, "option", nil,
		"give a stage or selector an option, as `NAME.OPTION=VALUE`; may be repeated")
	cmd.Flags().SetInterspersed(false) // later flags are the plugin's
	return cmd
}

func runConformance(cmd *cobra.Command, tested *client.Client, config plugintest.Config) error {
	counts := map[string]int{}
	for outcome := range plugintest.Run(cmd.Context(), tested, config) {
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
		_, err := fmt.Fprintf(cmd.OutOrStdout(), "%-4s  %s%s\n", verdict, outcome.Name, cli.PrintableLines(detail))
		if err != nil {
			return err
		}
	}
	if err := cmd.Context().Err(); err != nil {
		return err
	}
	_, err := fmt.Fprintf(cmd.OutOrStdout(), "%d passed, %d failed, %d skipped\n",
		counts["ok"], counts["FAIL"], counts["skip"])
	if err == nil && counts["FAIL"] > 0 {
		return cli.Exit(cli.ExitFailure)
	}
	return err
}

func conformanceConfig(networks, tables, options []string) (plugintest.Config, error) {
	config := plugintest.Config{Options: map[string]map[string]any{}}
	for _, path := range networks {
		in, err := files.Read(path, files.ReadOptions{})
		if err != nil {
			return config, err
		}
		if in.Network.Problem == "" {
			return config, cli.Usagef("%s poses no problem; "+
				"make a file that does with penstock solve … -o network.graphml", phrase.Quote(path))
		}
		config.Networks = append(config.Networks, in.Network)
	}
	for _, path := range tables {
		in, err := files.ReadColumns(path, files.ReadOptions{})
		if err != nil {
			return config, err
		}
		config.Tables = append(config.Tables, in.Table)
	}
	for _, option := range options {
		qualified, value, hasValue := strings.Cut(option, "=")
		name, key, hasKey := strings.Cut(qualified, ".")
		if !hasValue || !hasKey {
			return config, cli.Usagef("--option takes NAME.OPTION=VALUE, not %s", phrase.Quote(option))
		}
		if config.Options[name] == nil {
			config.Options[name] = map[string]any{}
		}
		config.Options[name][key] = value
	}
	return config, nil
}
