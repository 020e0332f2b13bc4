package builtin

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/internal/audit"
	"github.com/penstock-flow/penstock/plugin/internal/wire"
)

const verifyName = "verify"

func verifyStage() plugin.Stage {
	return plugin.Stage{
		Spec: plugin.Spec{
			Name:    verifyName,
			Summary: "Checks a solution and its certificate against the network.",
			Doc: "The host adds this stage after every one that makes or changes a solution. " +
				"A solution that does not hold ends the run with exit code 1.",
			Inputs: 1, Effect: plugin.Solves,
			Options: []plugin.Option{{
				Name: "solution", Type: plugin.InputPath, Examples: []string{"solution.json"},
				Doc: "A solution file to check and pass on, in place of the input's solution.",
			}},
		},
		Run: runVerify,
	}
}

func runVerify(ctx context.Context, call *plugin.Call) (*plugin.Result, error) {
	in := call.Input()
	result := &plugin.Result{Solution: in.Solution, Routes: in.Routes, Tables: in.Tables}
	var err error
	switch option := call.Options.Get("solution"); {
	case option.IsSet():
		result = &plugin.Result{}
		result.Solution, err = verifyFile(ctx, option.Input(), in.Network)
	case in.Solution == nil:
		err = refuse(flow.CodeBadPipeline, call.Options,
			`there is no solution to verify: solve first, or give a "solution" file`)
	case !audit.HasVerified(ctx):
		err = algorithms.Verify(in.Network, in.Solution)
	}
	if err != nil {
		return nil, err
	}
	noteBreakdown(call, in.Network, result.Solution)
	if why := explanationOf(&plugin.Value{Network: in.Network, Solution: result.Solution}); why != nil {
		result.Explanation = why.Error()
		if infeasible, ok := errors.AsType[*flow.InfeasibleError](why); ok {
			result.Advice = infeasible.Advice
		}
	}
	return result, nil
}

func verifyFile(ctx context.Context, file plugin.File, net *flow.Network) (*flow.Solution, error) {
	if !audit.HasChecked(ctx) {
		if _, err := algorithms.Check(net); err != nil {
			return nil, err
		}
	}
	if net.Problem == "" {
		return nil, flow.Place{File: net.ArcTable.File}.Fault(flow.CodeBadProblem,
			"nothing says which problem the solution should answer; give the %s, the %s and %s, "+
				"or the %s that it was solved with",
			nodesOption, sourceOption, sinkOption, problemOption).Err()
	}
	content, err := os.Open(file.Path)
	if err != nil {
		return nil, flow.Place{File: file.Name}.Fault(flow.CodeUnreadable,
			"cannot be read: %v", errors.Unwrap(err)).Err()
	}
	defer func() { _ = content.Close() }()
	sol, err := files.ReadSolutionFrom(content, file.Name, net)
	if misfit, ok := errors.AsType[advisingError](err); ok && misfit.Advice() != nil {
		return nil, &wire.AdvisedError{Advice: misfit.Advice(), Cause: err}
	} else if _, isBadInput := errors.AsType[*flow.InputError](err); isBadInput {
		return nil, err
	} else if err != nil {
		return nil, plugin.WithAdvice(err, columnsToSetAside(net))
	}
	if err := algorithms.Verify(net, sol); err != nil {
		advice := cmp.Or(economicsToSetAside(net, sol), forgottenOption(net, sol), columnsToSetAside(net))
		return nil, plugin.WithAdvice(fmt.Errorf("%s: %w", phrase.Printable(file.Name), err), advice)
	}
	return sol, nil
}

// advisingError is the error of a solution file that names the options which it was solved with.
type advisingError interface {
	error
	Advice() *flow.Advice
}

// columnsToSetAside names the columns that shaped the arcs, which the first release passed over. It may return nil.
func columnsToSetAside(net *flow.Network) (advice *flow.Advice) {
	if net.Layout == nil || len(net.Layout.Applied) == 0 {
		return nil
	}
	advice = flow.Advise("\nIf it was solved with one direction for each row, say")
	for _, key := range net.Layout.Applied {
		advice = flow.Advise("%s %s", advice, setAside(key))
	}
	return advice
}

// setAside returns the option that gives no column the meaning of a key.
func setAside(key string) flow.Option {
	option := readOption("columns", "", fmt.Sprintf(`Columns[%q] = ""`, key))
	option.Key = key
	return option
}

// economicsToSetAside names the columns of economics without which a solution holds, or returns nil.
// The first release passed over them, so its solutions answer the network without any.
func economicsToSetAside(net *flow.Network, sol *flow.Solution) *flow.Advice {
	plain, advice := *net, flow.Advise("\nIt does hold without the nodes' economics; if it was solved so, say")
	differs := net.FairShare
	for field, column := range plain.NumberColumns() {
		if field.IsEconomic && !column.Every(field.Default) {
			*column, differs = exact.Column{}, true
			advice = flow.Advise("%s %s", advice, setAside(field.Key))
		}
	}
	if plain.FairShare {
		plain.FairShare = false
		advice = flow.Advise("%s %s", advice, readOption("share", string(files.Cheapest), "Share = files.Cheapest"))
	}
	if !differs || !holds(&plain, sol) {
		return nil
	}
	return advice
}

func holds(net *flow.Network, sol *flow.Solution) bool {
	_, err := algorithms.Check(net)
	return err == nil && algorithms.Verify(net, sol) == nil
}

// forgottenOption tells a solution of a slightly different problem from a false one, for which it returns nil.
func forgottenOption(net *flow.Network, sol *flow.Solution) *flow.Advice {
	supply, demand, both, undirected := *net, *net, *net, *net
	supply.SupplyAtMost, demand.DemandAtMost, both.SupplyAtMost, both.DemandAtMost = true, true, true, true
	undirected.Undirected = slices.Repeat([]bool{true}, net.NumArcs())
	for _, variant := range []struct {
		net     *flow.Network
		options any
	}{
		{&supply, supplyAtMost},
		{&demand, demandAtMost},
		{&both, flow.Advise("%s %s", supplyAtMost, demandAtMost)},
		{&undirected, undirectedOption},
	} {
		if holds(variant.net, sol) {
			return flow.Advise("\nIt does hold with %s; was it solved with that?", variant.options)
		}
	}
	return nil
}
