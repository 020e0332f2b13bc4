package files

import (
	"cmp"
	"errors"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/formats/solutionfile"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/adapters/internal/timeline"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

const flowColumn = "flow"

// Plan is a stored flow on arcs of its own. Nothing says that it is feasible or optimal.
type Plan struct {
	// Network has the arcs, with whatever columns the file has.
	Network *flow.Network
	// Flow is by arc. Potentials is by node, and is empty unless the plan is from a solution file.
	Flow, Potentials exact.Column
	Warnings         []flow.Fault
}

// ReadPlan reads a solution file, arcs with a column "flow" in any format, or a matrix of flows.
// Of the options it heeds those that describe the file. A blank flow is none.
// Their Columns, such as the [ArcHeaders] of the network that the plan is for, count only if the file has them.
func ReadPlan(path string, options ReadOptions) (*Plan, error) {
	if !canReadAgain(path) {
		options.Columns = nil
	}
	in, err := readUnderHeaders(options, func(options ReadOptions) (*Input, error) { return Read(path, options) })
	if err == nil {
		return planOf(in)
	}
	if arcs := arcsOverTimeInstead(path, options, err); arcs != nil {
		return PlanFromColumns(arcs, ReadOptions{Columns: options.Columns})
	}
	stored, err := solutionFileInstead(path, options.Name, err)
	if err != nil {
		return nil, err
	}
	plan, err := PlanFromColumns(&stored.Arcs, ReadOptions{})
	if err == nil {
		plan.Potentials = stored.Potentials(&plan.Network.IDs)
	}
	return plan, err
}

// arcsOverTimeInstead returns the arcs of a workbook that was refused because it holds
// a plan over time, whose sheet of nodes lists a site once for each period. Else it returns nil.
func arcsOverTimeInstead(path string, options ReadOptions, refusal error) *flow.Table {
	input, ok := errors.AsType[*flow.InputError](refusal)
	if !ok || input.Faults[0].Code != flow.CodeDuplicateNode || !canReadAgain(path) {
		return nil
	}
	file := ReadOptions{Format: options.Format, Dialect: options.Dialect, Name: options.Name}
	file.Sheet = cmp.Or(file.Sheet, string(Arcs))
	in, err := ReadColumns(path, file)
	if err != nil || timeline.Column(in.Table, timeline.PeriodColumn, in.Table.NumRows()) == nil {
		return nil
	}
	return in.Table
}

// solutionFileInstead reads a file that was refused, if that is because it is a solution file. Else the refusal stands.
func solutionFileInstead(path, name string, refusal error) (*solutionfile.Plan, error) {
	input, ok := errors.AsType[*flow.InputError](refusal)
	if !ok || input.Faults[0].Code != flow.CodeWrongFormat {
		return nil, refusal
	}
	if !canReadAgain(path) {
		return nil, refusal
	}
	name, data, err := wholeText(stream.Open(path, name))
	if err != nil {
		return nil, refusal
	}
	stored, err := solutionfile.ReadPlan(name, data)
	if stored == nil && err == nil {
		return nil, refusal
	}
	return stored, err
}

// canReadAgain is false for a pipe.
func canReadAgain(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// PlanFromColumns is [ReadPlan] for a plain table in memory.
func PlanFromColumns(arcs *flow.Table, options ReadOptions) (*Plan, error) {
	in, err := readUnderHeaders(options, func(options ReadOptions) (*Input, error) {
		return FromColumns(arcs, nil, options)
	})
	if err != nil {
		return nil, err
	}
	return planOf(in)
}

// ArcHeaders returns the user's own headers for the model's columns of arcs, as [ReadOptions.Columns] takes them.
// A plan that was written from the network has these.
func ArcHeaders(net *flow.Network) map[string]string {
	headers := map[string]string{}
	for _, c := range net.ArcTable.Columns {
		if c.Role != "" && !strings.EqualFold(c.Name, string(c.Role)) {
			headers[string(c.Role)] = c.Name
		}
	}
	return headers
}

// readUnderHeaders tries all of the given headers, then only those of the ends, and then the usual ones.
func readUnderHeaders(given ReadOptions, read func(ReadOptions) (*Input, error)) (in *Input, err error) {
	ends := maps.Clone(given.Columns)
	maps.DeleteFunc(ends, func(key, _ string) bool { return key != "from" && key != "to" })
	for _, columns := range slices.CompactFunc([]map[string]string{given.Columns, ends, nil}, maps.Equal) {
		in, err = read(ReadOptions{
			Format: given.Format, Dialect: given.Dialect, Name: given.Name, Layout: given.Layout, Header: given.Header,
			Columns: columns,
		})
		input, ok := errors.AsType[*flow.InputError](err)
		if !ok || input.Faults[0].Code != flow.CodeMissingColumn && input.Faults[0].Code != flow.CodeBadOption {
			break
		}
	}
	return in, err
}

// concernsPlan is false for a warning that matters only where the file poses a problem.
// In a matrix of flows, zeros are the rule.
func concernsPlan(warning flow.Fault) bool {
	return warning.Code != flow.CodeUnusedColumn && warning.Code != flow.CodeUnusedData &&
		!strings.HasPrefix(warning.Message, "many cells are 0")
}

func planOf(in *Input) (plan *Plan, err error) {
	net := in.Network
	plan = &Plan{Network: net}
	for _, warning := range in.Warnings {
		if concernsPlan(warning) {
			plan.Warnings = append(plan.Warnings, warning)
		}
	}
	switch column := arcColumn(net, flowColumn); {
	case column != nil:
		plan.Flow, err = numbersOf(net, column, true)
	case net.Layout != nil && net.Layout.Rows.Len() > 0: // the cells of a matrix are read as costs
		bare := *net
		bare.Cost = exact.Column{}
		plan.Network, plan.Flow = &bare, net.WithDefaults().Cost
	default:
		err = flow.Place{File: net.ArcTable.File}.Fault(flow.CodeMissingColumn,
			"is no plan: it has no column %s", phrase.Quote(flowColumn)).Err()
	}
	if err != nil {
		return nil, err
	}
	return plan, nil
}
