package builtin

import (
	"fmt"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
)

// The labels of the notes that a report replaces with tables of its own.
const costsNote, shortNote = "cost by kind", "short"

// noteBreakdown tells what a plan pays for, who goes short and what is left over.
// Each note is set even if it is empty, which removes that of an earlier solution.
func noteBreakdown(call *plugin.Call, net *flow.Network, sol *flow.Solution) {
	breakdown := files.BreakdownOf(net, sol)
	call.Note(costsNote, describeCosts(breakdown.Costs))
	call.Note(shortNote, describeService(breakdown.Service))
	call.Note("remainder", describeRemainders(net, sol, len(breakdown.Service) == 0))
}

func describeCosts(costs []files.CostOfKind) string {
	parts := make([]string, len(costs))
	for i, part := range costs {
		parts[i] = phrase.Printable(part.Kind) + " " + part.Cost.String()
	}
	return strings.Join(parts, ", ")
}

// describeService words each priority. Of many, it leaves out those that are met in full.
func describeService(priorities []files.Service) string {
	const mostListed = 5
	isMet := func(s files.Service) bool { return s.Short.IsZero() }
	short := slices.DeleteFunc(slices.Clone(priorities), isMet)
	switch {
	case len(priorities) == 0:
		return ""
	case len(short) == 0:
		return "nobody: every demand is met"
	case len(priorities) == 1 && priorities[0].Priority.IsInf():
		return describeUnmet(priorities[0])
	case len(priorities) > mostListed:
		priorities = short
	}
	var parts []string
	for _, s := range priorities[:min(len(priorities), mostListed)] {
		label := "priority " + s.Priority.String()
		if s.Priority.IsInf() {
			label = "no priority"
		}
		parts = append(parts, label+": "+describeUnmet(s))
	}
	if len(priorities) > mostListed {
		parts = append(parts, fmt.Sprintf("and %d more", len(priorities)-mostListed))
	}
	return strings.Join(parts, "; ")
}

func describeUnmet(s files.Service) string {
	const mostListed = 3
	if s.Short.IsZero() {
		return fmt.Sprintf("all %v met", s.Demand)
	}
	var parts []string
	for _, unmet := range s.Unmet[:min(len(s.Unmet), mostListed)] {
		who := phrase.Quote(unmet.ID)
		if unmet.Period != "" {
			who += " in period " + phrase.Printable(unmet.Period)
		}
		parts = append(parts, fmt.Sprintf("%s by %v", who, unmet.Short))
	}
	if len(s.Unmet) > mostListed {
		parts = append(parts, fmt.Sprintf("and %d more", len(s.Unmet)-mostListed))
	}
	return fmt.Sprintf("%v of %v unmet (%s)", s.Short, s.Demand, strings.Join(parts, ", "))
}
