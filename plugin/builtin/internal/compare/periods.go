package compare

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/periods"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// The columns that describe a network over time, and the kind of a lane.
const siteColumn, periodColumn, kindColumn, moveKind = "site", "period", "kind", "move"

func isOverTime(net *flow.Network) bool { return periods.SiteOf(net) != nil }

// hasNodeIDs reports whether a stored plan names the nodes of a network
// over time, as a solution file does. A table for people names their sites.
func hasNodeIDs(plan, net *flow.Network) bool {
	_, hasPeriods := plan.ArcTable.Cells(periodColumn)
	nodes, site := matchNodes(plan, net), periods.SiteOf(net)
	isSite := map[string]bool{}
	for v := 0; hasPeriods && v < net.NumNodes(); v++ {
		isSite[site(v)] = true
	}
	for v, w := range nodes {
		if w != none && !isSite[plan.IDs.At(v)] {
			return true
		}
	}
	return false
}

// CheckPlan refuses a stored plan whose rows cannot be told apart in a network over time.
// It warns of one that has only the moves, since an arc that a plan lacks counts as having had no flow.
func CheckPlan(plan, net *flow.Network) (warnings []flow.Fault, err error) {
	if !isOverTime(net) || plan.NumArcs() == 0 || hasNodeIDs(plan, net) {
		return nil, nil
	}
	file := flow.Place{File: plan.ArcTable.File}
	if _, hasPeriods := plan.ArcTable.Cells(periodColumn); !hasPeriods {
		return nil, file.Fault(flow.CodeMissingColumn,
			"is no plan over time: it has no column %s", phrase.Quote(periodColumn)).Err()
	}
	kinds, hasKinds := plan.ArcTable.Cells(kindColumn)
	for a, from := range plan.From {
		if !hasKinds && from == plan.To[a] {
			return nil, plan.ArcTable.Place(a).Fault(flow.CodeMissingColumn,
				"the row stays within a site, and no column %s says what it is", phrase.Quote(kindColumn)).Err()
		}
		if hasKinds && kinds.At(a) != moveKind {
			return nil, nil
		}
	}
	return []flow.Fault{file.Fault(flow.CodeAssumed,
		"the plan has only moves, so all that is made, held or served counts as changed; store the rows of every kind"),
	}, nil
}

// AreComparable reports whether both networks are over time, or neither is.
func AreComparable(a, b *flow.Network) bool { return isOverTime(a) == isOverTime(b) }

// matchOverTime pairs arcs by their sites, periods and kinds, so that a lane stays the
// same when its lead time or a handling cost gives it other nodes. Lines are of no use,
// as they are those of whichever calendar gave a number. It returns nil if the sides are not over time.
func matchOverTime(before, after Side, unknown likeness) *matching {
	old, net := before.Network, after.Network
	switch isStored := before.Solution.Status == stored; {
	case !isOverTime(net) || !isStored && !isOverTime(old) || isStored && hasNodeIDs(old, net):
		return nil
	case !isStored && hasSameArcs(old, net):
		m := &matching{before: old, after: net, node: matchNodes(old, net), partner: make([]int32, net.NumArcs())}
		m.sameNode = m.node
		for a := range m.partner {
			m.partner[a] = int32(a)
		}
		return m
	}
	m := match(byActivity(old), byActivity(net), false, unknown)
	m.sameNode = matchNodes(old, net)
	return m
}

// hasSameArcs spares the search in the usual case, where only numbers have changed.
func hasSameArcs(old, net *flow.Network) bool {
	return slices.Equal(old.From, net.From) && slices.Equal(old.To, net.To) && hasSameTexts(&old.IDs, &net.IDs) &&
		slices.EqualFunc(old.ArcTable.Columns, net.ArcTable.Columns, func(a, b flow.Column) bool {
			return hasSameTexts(&a.Cells, &b.Cells)
		})
}

func hasSameTexts(a, b *flow.Texts) bool {
	aNumbered, aData, aEnds := a.Parts()
	bNumbered, bData, bEnds := b.Parts()
	return aNumbered == bNumbered && slices.Equal(aData, bData) && slices.Equal(aEnds, bEnds)
}

// byActivity returns the same arcs between other nodes: one for each site, period and kind of arc.
func byActivity(net *flow.Network) *flow.Network {
	site := periods.SiteOf(net)
	if site == nil {
		site = net.IDs.At
	}
	sites := make([]string, net.NumNodes())
	for v := range sites {
		sites[v] = site(v)
	}
	when, hasPeriods := net.ArcTable.Cells(periodColumn)
	kinds, hasKinds := net.ArcTable.Cells(kindColumn)
	keyed := *net
	keyed.IDs, keyed.From, keyed.To = flow.Texts{}, slices.Clone(net.From), slices.Clone(net.To)
	index := map[string]int32{}
	var key []byte
	for a := range net.From {
		key = key[:0]
		if hasPeriods {
			key = when.AppendTo(key, a)
		}
		key = append(key, 0)
		if hasKinds {
			key = kinds.AppendTo(key, a)
		} else {
			key = append(key, moveKind...)
		}
		key = append(key, 0)
		for _, end := range []*int32{&keyed.From[a], &keyed.To[a]} {
			id := append(key, sites[*end]...) //nolint:gocritic // the key keeps its length for the other end
			v, isKnown := index[string(id)]
			if !isKnown {
				v = int32(keyed.NumNodes())
				index[string(id)] = v
				keyed.IDs.Append(string(id))
			}
			*end = v
		}
	}
	return &keyed
}

// siteColumns returns the ends of the moves for a table, which shows a network over time by the user's own ids.
func (d *Difference) siteColumns() []flow.Column {
	sites, idType := map[*flow.Network]func(int) string{}, d.After.Network.IDType()
	for _, net := range []*flow.Network{d.Before.Network, d.After.Network} {
		sites[net] = periods.SiteOf(net)
		if sites[net] == nil {
			sites[net] = net.IDs.At
		}
	}
	for _, c := range d.After.Network.NodeTable.Columns {
		if c.Name == siteColumn && isOverTime(d.After.Network) {
			idType = c.Type()
		}
	}
	return []flow.Column{
		d.column("from", idType, func(m Move) string { net, a := d.arc(m); return sites[net](int(net.From[a])) }),
		d.column("to", idType, func(m Move) string { net, a := d.arc(m); return sites[net](int(net.To[a])) }),
	}
}
