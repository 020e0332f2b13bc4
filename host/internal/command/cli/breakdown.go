package cli

import (
	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/host/internal/runtime/runner"
)

// mostShort is how many unmet demands --json lists. The table of nodes has them all.
const mostShort = 100

// breakdownFields are what --json says of an optimum with costs on nodes, priorities, fair shares or periods.
type breakdownFields struct {
	Share      files.Share             `json:"share,omitzero"`
	Costs      map[string]exact.Number `json:"costs,omitempty"`
	Unmet      *exact.Number           `json:"unmet,omitempty"`
	Priorities []priorityService       `json:"priorities,omitzero"`
	Short      []unmetDemand           `json:"short,omitzero"`
	MoreShort  int                     `json:"more_short,omitzero"`
}

type priorityService struct {
	// Priority is null for the demands that have none.
	Priority *exact.Number `json:"priority"`
	Demand   exact.Number  `json:"demand"`
	Short    exact.Number  `json:"short"`
}

type unmetDemand struct {
	ID       string        `json:"id"`
	Period   string        `json:"period,omitzero"`
	Priority *exact.Number `json:"priority,omitempty"`
	Demand   exact.Number  `json:"demand"`
	Short    exact.Number  `json:"short"`
}

// findBreakdown has to load the network and the flows, so it is for a run that has something to tell.
func (f *breakdownFields) findBreakdown(o *runner.Outcome) error {
	value, err := o.Load()
	if err != nil {
		return err
	}
	if value.Network.FairShare {
		f.Share = files.Fair
	}
	breakdown := files.BreakdownOf(value.Network, value.Solution)
	f.Costs = map[string]exact.Number{}
	for _, part := range breakdown.Costs {
		f.Costs[part.Kind] = f.Costs[part.Kind].Add(part.Cost)
	}
	if len(breakdown.Service) > 0 {
		f.Unmet, f.Short = &exact.Number{}, []unmetDemand{}
	}
	for _, s := range breakdown.Service {
		f.addService(s)
	}
	return nil
}

// addService takes the priorities in order, so that the demands without one come last.
func (f *breakdownFields) addService(s files.Service) {
	var priority *exact.Number
	if !s.Priority.IsInf() {
		priority = &s.Priority
	}
	if priority != nil || len(f.Priorities) > 0 {
		f.Priorities = append(f.Priorities, priorityService{priority, s.Demand, s.Short})
	}
	*f.Unmet = f.Unmet.Add(s.Short)
	listed := min(len(s.Unmet), mostShort-len(f.Short))
	for _, unmet := range s.Unmet[:listed] {
		f.Short = append(f.Short, unmetDemand{unmet.ID, unmet.Period, priority, unmet.Demand, unmet.Short})
	}
	f.MoreShort += len(s.Unmet) - listed
}
