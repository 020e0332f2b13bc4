package main

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"gopkg.in/yaml.v3"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/paths"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/host/internal/command/cli"
	"github.com/penstock-flow/penstock/host/internal/runtime/runner"
	"github.com/penstock-flow/penstock/host/internal/runtime/supervise"
)

const autoAlgorithm = "auto"

// The stages that solve.
const (
	maxFlowStage     = "max-flow"
	minCostFlowStage = "min-cost-flow"
)

// solveFlags are the flags of solve.
type solveFlags struct {
	input, output            *optionFlags
	algorithm, selector      string
	near, tieBreak           string
	timeout                  time.Duration
	outputs, selectorOptions []string
	asJSON, print            bool
	failOnWarning            bool
}

func solveCommand() *cobra.Command {
	f := &solveFlags{}
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Solve the network in a file",
		Long: `Solve reads a network, checks it, solves it, verifies the answer and writes it.

Sources and sinks ask for the maximum flow, and supplies for the cheapest flow that
meets them. FILE is a table of arcs (CSV, TSV, xlsx, Parquet, JSON), GeoJSON, DIMACS,
GraphML, DOT, node-link JSON, GML, LGF, TNTP or Matrix Market, compressed or not;
- is standard input.`,
		Example: `  penstock solve pipes.csv --source reservoir --sink city
  penstock solve roads.csv --nodes depots.csv -o plan.csv -o report.html
  penstock solve roads.xlsx --column capacity=Lanes --default cost=1 --supply at-most
  penstock solve network.min --algorithm orlin --selector dijkstra --json
  penstock solve roads.csv --nodes depots.csv --print-pipeline > pipeline.yaml`,
		Args: oneFile,
		RunE: func(cmd *cobra.Command, args []string) error { return f.solve(cmd, args[0]) },
	}
	cmd.Flags().StringArrayVarP(&f.outputs, "output", "o", nil,
		"write the result to `FILE`, in the format of its extension; - is standard output; may be repeated")
	addJSONFlag(cmd, &f.asJSON)
	cli.AddFailOnWarningFlag(cmd, &f.failOnWarning)
	f.input = addInputFlags(cmd)
	cmd.Flags().StringVar(&f.algorithm, "algorithm", autoAlgorithm,
		"the `NAME` of the algorithm; see penstock stages max-flow, or min-cost-flow")
	cmd.Flags().StringVar(&f.selector, "selector", "",
		"what finds the algorithm's paths: a built-in `NAME`, or PLUGIN/NAME")
	cmd.Flags().StringArrayVar(&f.selectorOptions, "selector-option", nil,
		"give the selector an option, as `NAME=VALUE`; may be repeated")
	cmd.Flags().StringVar(&f.near, "near", "",
		"of all optimal plans, give one that is nearest to the plan in `FILE`, a table of flows or a solution file")
	cmd.Flags().StringVar(&f.tieBreak, "tie-break", "",
		"of all optimal plans, give one with the least total of flow times this `COLUMN`")
	cmd.Flags().DurationVar(&f.timeout, "timeout", 0, "give up solving after a `DURATION` such as 30s or 10m")
	f.output = addOutputFlags(cmd)
	cmd.Flags().BoolVar(&f.print, "print-pipeline", false,
		"print the pipeline that would run, as YAML, and do not run it")
	cli.Complete(cmd, "algorithm", func([]string, string) []string { return algorithmChoices() })
	cli.Complete(cmd, "selector", func(_ []string, typed string) []string { return selectorChoices(cmd, typed) })
	return cmd
}

func oneFile(cmd *cobra.Command, args []string) error {
	err := cli.Operands("FILE")(cmd, args)
	if len(args) == 2 && !cmd.Flags().Changed("nodes") {
		return cli.Usagef("%v; a table of nodes goes after --nodes, and an output after -o", err)
	}
	return err
}

func (f *solveFlags) solve(cmd *cobra.Command, file string) error {
	d, err := f.draft(file)
	if err != nil {
		return err
	}
	if f.print {
		return printPipeline(cmd, d)
	}
	// A pipeline makes the folders of its outputs. On a command line, a missing one is more likely a slip.
	for _, output := range f.outputs {
		if _, err := os.Stat(filepath.Dir(output)); os.IsNotExist(err) {
			return cli.Usagef("cannot write %s: there is no folder %s",
				phrase.Quote(output), phrase.Quote(filepath.Dir(output)))
		}
	}
	return d.execute(cmd, f.asJSON)
}

func printPipeline(cmd *cobra.Command, d *draft) error {
	p, err := d.parse()
	if err != nil {
		return err
	}
	return withJob(cmd, p, runner.Setup{Draft: true}, d.spell, func(job *runner.Job, console *cli.Console) error {
		console.Warn(job.Warnings...)
		source, err := d.yaml()
		if err == nil {
			_, err = cmd.OutOrStdout().Write(source)
		}
		return err
	})
}

// draft returns the standard pipeline.
func (f *solveFlags) draft(file string) (*draft, error) {
	d := &draft{portable: f.print, failOnWarning: f.failOnWarning, spell: f.spell}
	if err := d.addRead(file, f.input); err != nil {
		return nil, err
	}
	d.add("check", nil)
	var options, limit []entry
	if f.algorithm != autoAlgorithm {
		options = append(options, entry{"algorithm", text(f.algorithm)})
	}
	if selector, err := f.selectorSetting(); err != nil {
		return nil, err
	} else if selector != nil {
		options = append(options, entry{"selector", selector})
	}
	if f.near != "" {
		options = append(options, entry{"near", d.path(f.near)})
	}
	if f.tieBreak != "" {
		options = append(options, entry{"tie-break", text(f.tieBreak)})
	}
	if f.timeout != 0 {
		limit = append(limit, entry{"timeout", text(f.timeout.String())})
	}
	d.add(f.solverStage(), mapping(options...), limit...)
	d.add("verify", nil)
	writing, err := f.output.entries(d)
	if len(f.outputs) == 0 && slices.ContainsFunc(writing, func(e entry) bool { return e.key != "formula-guard" }) {
		return nil, cli.Usagef(
			"--table and the --output-… flags shape an output; name one with -o FILE, or -o - for standard output")
	}
	for _, output := range f.outputs {
		d.add("write", mapping(append([]entry{{"path", d.path(output)}}, f.optionsFor(output, writing)...)...))
	}
	return d, err
}

// spell returns an option of the standard pipeline as its flag.
func (f *solveFlags) spell(option flow.Option) string {
	switch option.Stage {
	case maxFlowStage, minCostFlowStage:
		return cli.Flag(option.Name, option)
	case f.output.stage:
		if option.Name == "path" {
			return cli.Flag("output", option)
		}
		return f.output.spell(option)
	}
	return f.input.spell(option)
}

// selectorSetting returns nil where no selector is asked for.
func (f *solveFlags) selectorSetting() (*yaml.Node, error) {
	switch {
	case f.selector == "" && len(f.selectorOptions) > 0:
		return nil, cli.Usagef("--selector-option needs a --selector")
	case f.selector == "":
		return nil, nil
	case len(f.selectorOptions) == 0:
		return text(f.selector), nil
	}
	with, err := pairs("selector-option", &texts{operand: "NAME=VALUE", values: f.selectorOptions})
	return mapping(entry{"use", text(f.selector)}, entry{"with", with}), err
}

// optionsFor leaves the flags that shape a table to the tables, where a report or a solution file is beside one.
func (f *solveFlags) optionsFor(output string, options []entry) []entry {
	isWhole := func(path string) bool {
		format := files.OutputFormatOf(path)
		return format == files.Solution || format == files.HTML
	}
	if f.output.set.Changed("output-format") || !isWhole(output) ||
		!slices.ContainsFunc(f.outputs, func(path string) bool { return !isWhole(path) }) {
		return options
	}
	shapesTable := func(e entry) bool { return e.key == tableFlag || e.key == "types" || e.key == "layout" }
	return slices.DeleteFunc(slices.Clone(options), shapesTable)
}

// solverStage chooses before the file is read. The stage min-cost-flow solves every
// problem, but not by the algorithms that are only for max flow.
func (f *solveFlags) solverStage() string {
	flags := f.input.set
	problem := flags.Lookup("problem").Value.String()
	hasTerminals := flags.Changed("source") || flags.Changed("sink")
	isMaxFlow := problem == string(flow.MaxFlow) || problem == "" && hasTerminals && !flags.Changed("amount")
	problemOf := map[string]flow.Problem{}
	for _, a := range algorithms.List() {
		for _, name := range append([]string{a.Name}, a.Aliases...) {
			problemOf[name] = a.Problem
		}
	}
	meant, _ := phrase.Closest(f.algorithm, slices.Values(slices.Sorted(maps.Keys(problemOf))))
	if isMaxFlow || problemOf[meant] == flow.MaxFlow {
		return maxFlowStage
	}
	return minCostFlowStage
}

func algorithmChoices() []string {
	choices := []string{autoAlgorithm + "\tChooses from the structure of the network."}
	for _, a := range algorithms.List() {
		choices = append(choices, a.Name+"\t"+a.Summary)
	}
	return choices
}

// selectorChoices starts a plugin only once the user has typed its name and the slash.
func selectorChoices(cmd *cobra.Command, typed string) (choices []string) {
	if name, _, found := strings.Cut(typed, "/"); found {
		offer, _ := offerOf(cmd, name) // completion has no way to complain
		for _, spec := range offer.Selectors {
			choices = append(choices, name+"/"+spec.Name+"\t"+phrase.Printable(spec.Summary))
		}
		return choices
	}
	for _, spec := range paths.Builtins() {
		choices = append(choices, spec.Name+"\t"+spec.Summary)
	}
	for _, name := range supervise.OnPath() {
		choices = append(choices, name+"/")
	}
	return choices
}
