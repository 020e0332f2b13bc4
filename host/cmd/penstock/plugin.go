package main

import (
	"fmt"

	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/host/internal/command/cli"
	"github.com/penstock-flow/penstock/host/internal/command/scaffold"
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
				_, err = fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s. Next:\n  cd %[1]s\n"+
					"  go mod tidy && go test && go build\n  penstock run pipeline.yaml\n", dir)
			}
			return err
		},
	}
	cmd.Flags().StringVar(&checkout, "replace", "", "build against the checkout of Penstock in `DIR`")
	return cmd
}
