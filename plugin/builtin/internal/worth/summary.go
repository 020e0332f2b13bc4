package worth

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin/builtin/internal/arclabel"
)

// Summary says in one line how many arcs were studied, which pay to widen, and how many the plan cannot do without.
func Summary(net *flow.Network, arcs []algorithms.ArcSensitivity) string {
	var best algorithms.ArcSensitivity
	paying, vital := 0, 0
	for _, arc := range arcs {
		if compareGains(arc.Capacity, algorithms.Margin{}) > 0 {
			paying++
		}
		if compareGains(arc.Capacity, best.Capacity) > 0 {
			best = arc
		}
		if arc.Closed != nil && !arc.Closed.Shortfall.IsZero() {
			vital++
		}
	}
	studied := phrase.Count(net.NumArcs(), "arc")
	if len(arcs) < net.NumArcs() {
		studied = fmt.Sprintf("%d of %s", len(arcs), studied)
	}
	parts := []string{studied, "more capacity pays on none"}
	if paying > 0 {
		parts[1] = fmt.Sprintf("more capacity pays on %d, most on %s", paying, nameOf(net, best.Arc))
	}
	if vital > 0 {
		parts = append(parts, fmt.Sprintf("%d cannot be closed", vital))
	}
	return strings.Join(parts, "; ")
}

func compareGains(x, y algorithms.Margin) int {
	return cmp.Or(x.Amount.Cmp(y.Amount), x.Saving.Cmp(y.Saving))
}

func nameOf(net *flow.Network, a int) string {
	arc, link := net.Arc(a), " → "
	if arc.Undirected {
		link = " — "
	}
	name := phrase.Quote(net.IDs.At(arc.From)) + link + phrase.Quote(net.IDs.At(arc.To))
	if label := arclabel.AmongParallel(net, a); label != "" {
		name += " (" + label + ")"
	}
	return name
}
