package assemble

import (
	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// gainColumn returns the name of a column of the arcs that has no meaning, and looks like a gain.
func (a *assembly) gainColumn() (name string, found bool) {
	if a.arcs == nil {
		return "", false
	}
	return a.arcs.binding.Gain()
}

// refuseForGain words the lack of costs in a table that seems to have gains.
func (a *assembly) refuseForGain(name string) error {
	options := flow.Advise("%s", option.Column("cost", name))
	if !a.Network.Maximize {
		options = flow.Advise("%s %s", options, option.Maximize)
	}
	return a.arcs.rows.Header().Fault(flow.CodeMissingColumn,
		`%s needs a cost for each arc, and there is no "cost" column; to make the total of %s the greatest, say %s`,
		a.Network.Problem, phrase.Quote(name), options).Err()
}

// warnOfUnusedGain warns where a column that was taken for the cost by its name is
// maximized, while another looks like the gain.
func (a *assembly) warnOfUnusedGain() {
	_, isChosen := a.options.Columns["cost"]
	if !a.options.Maximize || !a.Network.Problem.HasCost() || isChosen {
		return
	}
	if name, found := a.gainColumn(); found && a.Used["cost"] != "" {
		a.warn(flow.CodeAssumed, a.arcs.rows.Header(),
			"the total of %s is maximized; if the gain is %s, say %s",
			phrase.Quote(a.Used["cost"]), phrase.Quote(name), option.Column("cost", name))
	}
}
