package batch

import (
	"encoding/json"
	"errors"
	"slices"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/host/internal/command/cli"
	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
	"github.com/penstock-flow/penstock/host/internal/runtime/runner"
	"github.com/spf13/cobra"
)

const changesFlag = "each-changes"

// AddChangesFlag gives a command the flag that sets [Source.Changes].
func AddChangesFlag(cmd *cobra.Command, changes *bool) {
	cmd.Flags().BoolVar(changes, changesFlag, false,
		"with --each, add each row's change from the shared plan, and its shortfall, to the summary")
}

// Changes tell how a row's result differs from the shared plan. Those that do not apply are empty.
type Changes struct {
	ValueChange json.Number `json:"value_change,omitempty"`
	CostChange  json.Number `json:"cost_change,omitempty"`
	Moved       json.Number `json:"moved,omitempty"`
	Shortfall   json.Number `json:"shortfall,omitempty"`
}

// changeColumns name the fields of [Changes], in order.
var changeColumns = []string{"value_change", "cost_change", "moved", "shortfall"}

func (c Changes) cells() []string {
	return []string{string(c.ValueChange), string(c.CostChange), string(c.Moved), string(c.Shortfall)}
}

// changesOf needs an outcome that has not been released, since a shortfall is worked out from the network.
func (s *Session) changesOf(job *runner.Job, outcome *runner.Outcome) (c Changes, err error) {
	switch sol := outcome.Solution; {
	case sol == nil:
	case sol.Status == flow.Infeasible:
		c.Shortfall, err = shortfallOf(outcome)
	case sol.Status == flow.Optimal:
		value, cost := cli.Objective(sol)
		sharedValue, sharedCost := cli.Objective(s.sharedPlan(job, outcome))
		c.ValueChange, c.CostChange = difference(value, sharedValue), difference(cost, sharedCost)
		c.Moved = numberOf(sol.Moved)
	}
	return c, err
}

// sharedPlan returns the solution of the last solver that depends on no column, or nil if there is none.
func (s *Session) sharedPlan(job *runner.Job, outcome *runner.Outcome) *flow.Solution {
	for _, answer := range slices.Backward(outcome.Others) {
		isSharedSolver := func(step *planning.Step) bool { return step.ID == answer.Step && s.shared.Covers(step) }
		if slices.ContainsFunc(job.Steps, isSharedSolver) {
			return answer.Solution
		}
	}
	return nil
}

func shortfallOf(outcome *runner.Outcome) (json.Number, error) {
	value, err := outcome.Load()
	if err != nil {
		return "", err
	}
	explanation := algorithms.Explain(value.Network, value.Solution)
	if infeasible, ok := errors.AsType[*flow.InfeasibleError](explanation); ok {
		return numberOf(&infeasible.Shortfall), nil
	}
	return "", explanation
}

func difference(after, before *exact.Number) json.Number {
	if after == nil || before == nil {
		return ""
	}
	return numberOf(new(after.Sub(*before)))
}

func numberOf(x *exact.Number) json.Number {
	if x == nil {
		return ""
	}
	return json.Number(x.String())
}
