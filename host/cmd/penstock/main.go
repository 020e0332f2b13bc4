// Penstock solves maximum-flow and minimum-cost-flow problems exactly, and proves each answer.
package main

//go:generate go run ../../internal/tooling/stagepage ../../../docs/stages.md

import (
	"fmt"
	"time"

	"github.com/penstock-flow/penstock/host/internal/command/cli"
	"github.com/spf13/cobra"
)

func main() {
	const grace = 900 * time.Millisecond // Ctrl-C ends a run within a second
	cli.Main(rootCommand, grace)
}

func rootCommand() *cobra.Command {
	cobra.EnableCommandSorting = false
	root := &cobra.Command{
		Use:   "penstock",
		Short: "Solve network-flow problems exactly, with a proof",
		Long: `Penstock solves maximum-flow and minimum-cost-flow problems exactly, and checks the
proof of every answer.

Exit codes: 0 optimal, 1 failure, 2 bad input or usage, 3 infeasible, 4 unbounded,
130 interrupted.`,
		Example: `  penstock solve pipes.csv --source reservoir --sink city
  penstock solve roads.csv --nodes depots.csv -o plan.csv -o report.html
  penstock run pipeline.yaml --set roads=winter.csv`,
		Version: cli.Version(),
	}
	root.AddCommand(solveCommand(), runCommand(), verifyCommand(), validateCommand(),
		stagesCommand(), schemaCommand(), pluginCommand(), versionCommand())
	return root
}

func versionCommand() *cobra.Command {
	return &cobra.Command{
		Use: "version", Short: "Print the version", Args: cli.Operands(), ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, err := fmt.Fprintln(cmd.OutOrStdout(), "penstock version", cli.Version())
			return err
		},
	}
}
