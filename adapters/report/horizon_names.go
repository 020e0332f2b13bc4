package report

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/penstock-flow/penstock/adapters/internal/timeline"
)

// The page speaks of a network over time by its sites and periods, and never by the nodes that stand for them.

func (f *analysis) siteName(site int) string {
	if v := f.horizon.first[site]; f.labels != nil && int(f.horizon.Nodes[v].Site) == site && f.labels.At(v) != "" {
		return truncate(f.labels.At(v), longestText)
	}
	return truncate(f.horizon.Sites[site], longestText)
}

func (f *analysis) siteOf(v int32) string { return f.siteName(int(f.horizon.Nodes[v].Site)) }

func (h *horizon) periodName(period int) string {
	if period == timeline.NoPeriod {
		return ""
	}
	return truncate(h.Periods[period], 30)
}

func (h *horizon) widestLabel() (widest int) {
	for _, label := range h.Periods {
		widest = max(widest, utf8.RuneCountInString(label))
	}
	return widest
}

// during ends a name with some periods, as in " in W1 to W3, W7". It is empty if there are none.
func (h *horizon) during(periods ...int32) string {
	text := h.periodList(periods)
	switch _, isNumbered := parseNumber(h.Periods[0]); {
	case text == "":
		return ""
	case isNumbered && strings.Contains(text, " "):
		return " in periods " + text
	case isNumbered:
		return " in period " + text
	}
	return " in " + text
}

func (h *horizon) periodList(periods []int32) string {
	const mostRuns = 3
	periods = slices.Compact(slices.Sorted(slices.Values(periods)))
	periods = slices.DeleteFunc(periods, func(p int32) bool { return p == timeline.NoPeriod })
	var runs []string
	for first := 0; first < len(periods); {
		if len(runs) == mostRuns {
			return strings.Join(runs, ", ") + " and " + formatCount(len(periods)-first) + " more"
		}
		end := first + 1
		for end < len(periods) && periods[end] == periods[end-1]+1 {
			end++
		}
		runs = append(runs, h.span(int(periods[first]), int(periods[end-1])+1))
		first = end
	}
	return strings.Join(runs, ", ")
}

// span names the periods from first up to end.
func (h *horizon) span(first, end int) string {
	if end == first+1 {
		return h.periodName(first)
	}
	return h.periodName(first) + " to " + h.periodName(end-1)
}

// sitesAndPeriods names the first few sites of some nodes, each with its periods.
func (f *analysis) sitesAndPeriods(nodes []int32, few int) string {
	h, periods := f.horizon, map[int32][]int32{}
	for _, v := range nodes {
		periods[h.Nodes[v].Site] = append(periods[h.Nodes[v].Site], h.Nodes[v].Period)
	}
	var names []string
	for _, site := range slices.Sorted(maps.Keys(periods))[:min(few, len(periods))] {
		names = append(names, f.siteName(int(site))+h.during(periods[site]...))
	}
	if len(periods) > few {
		names = append(names, countNoun(len(periods)-few, "more site"))
	}
	last := len(names) - 1
	if last < 1 {
		return strings.Join(names, "")
	}
	return strings.Join(names[:last], ", ") + " and " + names[last]
}

// activities say what the arcs within a site stand for.
var activities = map[timeline.Kind]string{
	timeline.Make: "supply", timeline.Hold: "storage", timeline.Serve: "delivery", timeline.Backlog: "backlog",
	timeline.Open: "opening stock", timeline.Handle: "outbound capacity", timeline.Receive: "inbound capacity",
	timeline.Discard: "disposal",
}

func (h *horizon) isMove(a int) bool { return h.laneOf[a] >= 0 }

func (h *horizon) activity(a int) string {
	if h.isMove(a) {
		return "lane"
	}
	return cmp.Or(activities[h.Arcs[a].Kind], truncate(string(h.Arcs[a].Kind), longestText))
}

// arcPlace is the lane or the site of an arc.
func (f *analysis) arcPlace(a int) string {
	if f.horizon.isMove(a) {
		return f.siteOf(f.net.From[a]) + f.joint(a) + f.siteOf(f.net.To[a])
	}
	return f.siteOf(f.net.From[a])
}

func (f *analysis) timedArcName(a int) string {
	name := f.arcPlace(a) + f.horizon.during(f.horizon.Arcs[a].Period)
	if f.horizon.isMove(a) {
		return name
	}
	return f.horizon.activity(a) + " at " + name
}

func (f *analysis) laneName(l int) string {
	return f.siteName(f.horizon.lanes[l].from) + " → " + f.siteName(f.horizon.lanes[l].to)
}
