// Package periods expands a network over the periods of a calendar, so that one min-cost flow says
// what to make, move and hold in each, and who goes short.
//
//	result, err := periods.Expand(ctx, net, calendar, periods.Options{})
//
// The nodes of the result have the columns site, period and kind, and its arcs period and kind.
// Bad input gives a [*flow.InputError].
package periods

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/timeline"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// Options say how to read the tables. The zero value is usable.
type Options struct {
	// LaneCalendar, unless it is nil, gives the lower bounds, capacities, costs or lead times of arcs by period.
	LaneCalendar *flow.Table
	// Columns names the user's column for any of [ColumnKeys], in whichever table has it.
	// An empty name gives no column that meaning.
	Columns map[string]string
	// Values says what the cells of a wide calendar are, such as "demand", if no column does.
	// LaneValues does the same for the LaneCalendar.
	Values, LaneValues string
	// Ignore lists columns of the calendars that play no part and need no warning.
	Ignore []string
}

// ColumnKeys lists the keys of [Options.Columns].
func ColumnKeys() []string {
	keys := []string{periodKey, measureKey, idKey, fromKey, toKey}
	return append(keys, keysOf(append(siteQuantities(), laneQuantities()...))...)
}

// Check returns the faults that the options would have with any tables.
func (o Options) Check() error {
	var faults []flow.Fault
	check := func(option, value string, choices []string) {
		if !slices.Contains(choices, value) {
			faults = append(faults, flow.Place{}.Fault(flow.CodeBadOption,
				"%q does not take %s%s", option, phrase.Quote(value), phrase.Suggest(value, choices)))
		}
	}
	for _, key := range slices.Sorted(maps.Keys(o.Columns)) {
		check("columns", key, ColumnKeys())
	}
	if o.Values != "" {
		check("values", o.Values, keysOf(siteQuantities()))
	}
	if o.LaneValues != "" {
		check("lane-values", o.LaneValues, keysOf(laneQuantities()))
	}
	return fault.Join(faults)
}

// Result is a network over time.
type Result struct {
	Network *flow.Network
	// Notes say how the tables were read.
	Notes    []string
	Warnings []flow.Fault
}

// Expand returns the network over the periods of a calendar. It changes none of its inputs.
//
// The calendar has a row for each site and period, or a column for each period. It gives supplies, which are
// upper limits, and demands, and may override any number of a node. The lead times of arcs, and the holding costs,
// storage, safety stock, opening stock and backlog costs of nodes, are columns of the network's own tables.
func Expand(ctx context.Context, net *flow.Network, calendar *flow.Table, options Options) (*Result, error) {
	if net == nil || calendar == nil {
		return nil, errors.New("periods: a network and a calendar are needed")
	}
	in := &input{ctx: ctx, options: options, base: *net, isFound: map[string]bool{}}
	for _, step := range []func() error{
		options.Check, in.checkBase, in.readBase,
		func() error { return in.readCalendars(calendar) },
		in.checkNamesFound, in.checkSites, in.checkLanes,
	} {
		if err := step(); err != nil {
			return nil, err
		}
		if err := fault.Join(in.faults); err != nil {
			return nil, err
		}
	}
	expanded, err := expand(in)
	if err != nil {
		return nil, err
	}
	return &Result{Network: expanded, Notes: append([]string{in.summary()}, in.notes...), Warnings: in.warnings}, nil
}

// SiteOf returns a function that gives the user's own id for a node of a network over time.
// For any other network it returns nil.
func SiteOf(net *flow.Network) func(node int) string {
	if !timeline.IsOverTime(net) {
		return nil
	}
	site := timeline.SiteOf(net)
	return func(node int) string { return string(site(nil, node)) }
}

// input gathers what the network and the calendars say.
type input struct {
	ctx     context.Context
	options Options
	// base is a copy of the network, whose tables record the columns that were used.
	base    flow.Network
	periods *axis
	series  [quantityCount]series
	// isFound has the names from the options for which some table has a column.
	isFound map[string]bool
	// leadTimeColumn is the header of the network's lead times, or empty.
	leadTimeColumn string

	notes            []string
	faults, warnings []flow.Fault
}

// refuse records a fault and lets reading go on, so that one run lists several.
func (in *input) refuse(at flow.Place, code flow.Code, format string, args ...any) {
	if !in.hasTooManyFaults() {
		in.faults = append(in.faults, at.Fault(code, format, args...))
	}
}

func (in *input) hasTooManyFaults() bool { return len(in.faults) > fault.Most }

func (in *input) warn(at flow.Place, code flow.Code, format string, args ...any) {
	in.warnings = append(in.warnings, at.Fault(code, format, args...))
}

func (in *input) summary() string {
	labels := in.periods.labels
	span := slices.Compact([]string{labels[0], labels[len(labels)-1]})
	return fmt.Sprintf("%s and %s over %s, %s", phrase.Count(in.base.NumNodes(), "site"),
		phrase.Count(in.base.NumArcs(), "lane"), phrase.Count(len(labels), "period"),
		phrase.Printable(strings.Join(span, " to ")))
}

func (in *input) siteName(site int) string { return phrase.Quote(in.base.IDs.At(site)) }

func (in *input) laneName(lane int) string {
	return "the lane " + in.siteName(int(in.base.From[lane])) + " → " + in.siteName(int(in.base.To[lane]))
}
