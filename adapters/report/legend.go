package report

import (
	"slices"
	"strings"
)

// legendEntry explains a class of the style sheet.
type legendEntry struct {
	Class, Text string
	Node        bool
}

// class is the style of an arc.
func (f *analysis) class(a int) string {
	return [...]string{
		idle: "idle", plain: "plain", flowing: "flowing", held: "held", full: "full", marked: "marked",
	}[f.states[a]]
}

func (f *analysis) nodeClass(v int) string {
	var classes []string
	if f.ends[v] > 0 {
		classes = append(classes, "start")
	} else if f.ends[v] < 0 {
		classes = append(classes, "end")
	}
	if f.inside[v] && f.optimal {
		classes = append(classes, "side")
	} else if f.inside[v] {
		classes = append(classes, "inside")
	}
	if f.limiting[v] {
		classes = append(classes, "limiting")
	}
	if f.goesShort(v) {
		classes = append(classes, "lacking")
	}
	return strings.Join(classes, " ")
}

func (f *analysis) endName(end int8) string {
	switch {
	case f.fromTerminals() && end > 0:
		return "source"
	case f.fromTerminals():
		return "sink"
	case end > 0:
		return "supply"
	}
	return "demand"
}

// markName says what the marked arcs are.
func (f *analysis) markName() string {
	switch {
	case f.expanded != nil:
		return f.expanded.markName()
	case f.infeasible != nil:
		return "bottleneck"
	case f.costIsUnbounded() && f.routeIsCycle():
		return f.words().paying + " cycle"
	case f.costIsUnbounded():
		return f.words().paying + " route"
	case f.unbounded != nil:
		return "route without a limit"
	}
	return "cut"
}

func (f *analysis) insideName() string {
	switch {
	case f.expanded != nil:
		return f.expanded.insideName()
	case f.infeasible != nil && f.infeasible.IsOnlyUnbalanced():
		return "out of balance"
	case f.infeasible != nil && f.net.Amount != nil:
		return "within the bottleneck"
	case f.infeasible != nil && f.shortages[0].Inbound:
		return "cannot get enough"
	case f.infeasible != nil:
		return "cannot send enough"
	case f.unbounded != nil:
		return "on the " + f.markName()
	}
	return "before the cut"
}

// legend explains the classes that the figure uses.
func (f *analysis) legend(fig *figure, arcs []int) []legendEntry {
	var classes []string
	for _, a := range fig.Arcs {
		classes = append(classes, strings.Fields(a.Class)...)
	}
	for _, n := range fig.Nodes {
		classes = append(classes, strings.Fields(n.Class)...)
	}
	when, plainText := "", "arc (≤ capacity)"
	if f.expanded != nil {
		when, plainText = " in some period", "lane (≤ capacity over all periods)"
	}
	entries := slices.DeleteFunc([]legendEntry{
		{"marked", f.markName(), false}, {"full", "at capacity" + when, false},
		{"held", "at its minimum" + when, false},
		{"flowing", "has room to spare", false}, {"idle", "unused", false}, {"plain", plainText, false},
		{"start", f.endName(1), true}, {"end", f.endName(-1), true},
		{"side", f.insideName(), true}, {"inside", f.insideName(), true}, {"limiting", "node at capacity", true},
		{"lacking", "goes short", true},
	}, func(entry legendEntry) bool { return !slices.Contains(classes, entry.Class) })
	for _, a := range arcs {
		entry := legendEntry{Class: "halo", Text: f.highlights[a].title}
		if f.isHighlighted(a) && !slices.Contains(entries, entry) {
			entries = append(entries, entry)
		}
	}
	return entries
}
