// Penstock-temporal runs a pipeline for each row of a table on the workers of a Temporal cluster.
package main

import (
	"time"

	"github.com/penstock-flow/penstock/host/internal/command/cli"
	"github.com/spf13/cobra"
)

func main() {
	const grace = 10 * time.Second // for a worker to hand its rows back
	cli.Main(rootCommand, grace)
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "penstock-temporal",
		Short: "Run Penstock's batches on a Temporal cluster",
		Long: `Penstock-temporal does what "penstock run --each" does, on many machines. The workers and
the submitter must see the batch's files under the same paths.

The connection is set as for Temporal's own command: by flags, TEMPORAL_* variables
and temporal.toml, in that order.`,
		Example: `  penstock-temporal worker --root /shared
  penstock-temporal submit /shared/pipeline.yaml --each /shared/scenarios.csv`,
		Version: cli.Version(),
	}
	c := &connection{}
	c.addFlags(root.PersistentFlags())
	root.AddCommand(workerCommand(c), submitCommand(c))
	return root
}
