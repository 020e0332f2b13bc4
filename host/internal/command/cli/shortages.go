package cli

import (
	"errors"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/host/internal/runtime/runner"
)

// mostShortages is how many shortages --json lists. The solution file has them all.
const mostShortages = 100

// shortageFields are what --json says of an infeasible result.
type shortageFields struct {
	Shortfall     *exact.Number `json:"shortfall,omitempty"`
	Shortages     []shortage    `json:"shortages,omitzero"`
	MoreShortages int           `json:"more_shortages,omitzero"`
}

type shortage struct {
	Inbound   bool         `json:"inbound"`
	Demand    exact.Number `json:"demand"`
	Supply    exact.Number `json:"supply"`
	Forced    exact.Number `json:"forced"`
	Fits      exact.Number `json:"fits"`
	Shortfall exact.Number `json:"shortfall"`
	Consumers []string     `json:"consumers"`
	Suppliers []string     `json:"suppliers"`
}

// findShortages explains the infeasible result of a run. It has to load the network, for its numbers and its ids.
func (f *shortageFields) findShortages(o *runner.Outcome) error {
	value, err := o.Load()
	if err != nil {
		return err
	}
	explanation := algorithms.Explain(value.Network, value.Solution)
	e, isInfeasible := errors.AsType[*flow.InfeasibleError](explanation)
	if !isInfeasible {
		return explanation
	}
	for _, s := range e.Shortages[:min(len(e.Shortages), mostShortages)] {
		f.Shortages = append(f.Shortages, shortage{
			Inbound: s.Inbound, Demand: s.Demand, Supply: s.Supply, Forced: s.Forced, Fits: s.Fits,
			Shortfall: s.Shortfall,
			Consumers: idsOf(value.Network, s.Consumers), Suppliers: idsOf(value.Network, s.Suppliers),
		})
	}
	f.Shortfall, f.MoreShortages = &e.Shortfall, len(e.Shortages)-len(f.Shortages)
	return nil
}

func idsOf(net *flow.Network, nodes []int32) []string {
	ids := make([]string, len(nodes))
	for i, v := range nodes {
		ids[i] = net.IDs.At(int(v))
	}
	return ids
}
