package main

import (
	"github.com/penstock-flow/penstock/host/internal/command/cli"
	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
	"github.com/spf13/cobra"
)

func verifyCommand() *cobra.Command {
	var input *optionFlags
	var asJSON, failOnWarning bool
	cmd := &cobra.Command{
		Use:   "verify SOLUTION.json FILE",
		Short: "Check a solution file against its network",
		Long: `Verify checks the flows and the certificate of a solution file against the network in
FILE, and solves nothing. Give it the input flags that solve had.

It exits with 1 if the solution does not hold, and says what fails. One that holds
gives the exit code of its status: 0 optimal, 3 infeasible, 4 unbounded.`,
		Example: `  penstock solve roads.csv --nodes depots.csv -o solution.json
  penstock verify solution.json roads.csv --nodes depots.csv`,
		Args: cli.Operands("SOLUTION.json", "FILE"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if args[0] == planning.Stream && args[1] == planning.Stream {
				return cli.Usagef("standard input holds one file, and is named for two")
			}
			d := &draft{failOnWarning: failOnWarning, spell: input.spell}
			if err := d.addRead(args[1], input); err != nil {
				return err
			}
			d.add("verify", mapping(entry{"solution", d.path(args[0])}))
			return d.execute(cmd, asJSON)
		},
	}
	input = addInputFlags(cmd)
	addJSONFlag(cmd, &asJSON)
	cli.AddFailOnWarningFlag(cmd, &failOnWarning)
	return cmd
}
