// Package timeline tells the sites, periods and kinds of a network over time, as package periods lays one out.
package timeline

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// The columns that describe a network over time. The nodes have all three, and the arcs the last two.
const (
	SiteColumn   = "site"
	PeriodColumn = "period"
	KindColumn   = "kind"
)

// Kind says what a node or an arc stands for.
type Kind string

// The kinds of nodes. Each node belongs to one site and one period.
const (
	// Site is the site itself, where all its goods meet.
	Site Kind = "site"
	// Supply holds the period's supply, and Demand its demand, shortage cost and priority.
	// A demand node has no demand of its own in a period in which it only passes a backlog on.
	Supply Kind = "supply"
	Demand Kind = "demand"
	// Opening holds the opening stock, and Closing takes the stock at the end of the last period.
	Opening Kind = "opening"
	Closing Kind = "closing"
	// Outbound is where lanes leave a site that has a handling cost or a capacity.
	// Inbound is where they reach a site that has a capacity.
	Outbound Kind = "outbound"
	Inbound  Kind = "inbound"
	// Surplus takes what a site with a surplus cost gets rid of.
	Surplus Kind = "surplus"
)

// The kinds of arcs. All but [Move] join two nodes of one site.
const (
	// Make leads from a supply to its site, at the supply cost.
	Make Kind = "make"
	// Move is one of the user's lanes, in the period of departure.
	Move Kind = "move"
	// Hold carries the stock at the end of its period to the next, or to the closing node.
	Hold Kind = "hold"
	// Serve leads from a site to its demand.
	Serve Kind = "serve"
	// Backlog carries the demand that is still open at the end of its period. It leads
	// from the demand node of the next period back to that of its own.
	Backlog Kind = "backlog"
	// Open brings the opening stock to its site.
	Open Kind = "open"
	// Handle carries all that leaves a site on lanes, at the handling cost and within the site's capacity.
	Handle Kind = "handle"
	// Receive carries all that reaches a site on lanes, within the site's capacity. It costs nothing.
	Receive Kind = "receive"
	// Discard leads from a site to its surplus node, at the surplus cost.
	Discard Kind = "discard"
)

// NoPeriod is the period of a row that a later stage added without one of the network's periods.
const NoPeriod = -1

// Node places a node. Site and Period are indices into the lists of the [Timeline].
type Node struct {
	Site, Period int32
	Kind         Kind
}

// Arc places an arc. Its sites are those of its ends.
type Arc struct {
	Period int32
	Kind   Kind
}

// Timeline describes a network over time.
type Timeline struct {
	// Sites are the user's own ids, in the order of their first nodes. Periods are in the order of time.
	Sites, Periods []string
	// Nodes and Arcs are by index in the network.
	Nodes []Node
	Arcs  []Arc
}

// IsOverTime reports whether a network is one over time. A reduction of such a network is not.
func IsOverTime(net *flow.Network) bool {
	return net.Layout != nil && net.Layout.Periods.Len() > 0 && net.Reduction == nil &&
		Column(&net.NodeTable, SiteColumn, net.NumNodes()) != nil
}

// Column returns the describing column of the given name, or nil unless the table has it for so many rows.
func Column(t *flow.Table, name string, rows int) *flow.Column {
	at := slices.IndexFunc(t.Columns, func(c flow.Column) bool { return c.Role == "" && c.Name == name })
	if at < 0 || t.Columns[at].Cells.Len() != rows {
		return nil
	}
	return &t.Columns[at]
}

// Of describes a network, and reports false unless it [IsOverTime].
//
// Later stages may have added rows with blank cells. Such a node is a site of its own, under its id.
// Such an arc is a move in the period of its tail. A kind that the user has set is passed on as it is.
func Of(net *flow.Network) (_ *Timeline, isOverTime bool) {
	if !IsOverTime(net) {
		return nil, false
	}
	t := &Timeline{Nodes: make([]Node, net.NumNodes()), Arcs: make([]Arc, net.NumArcs())}
	periods, kinds := map[string]int32{}, kindSet{}
	for p, label := range net.Layout.Periods.All() {
		t.Periods, periods[label] = append(t.Periods, label), int32(p)
	}
	periodOf := func(cell []byte, otherwise int32) int32 {
		if p, isKnown := periods[string(cell)]; isKnown {
			return p
		}
		return otherwise
	}
	sites, site := map[string]int32{}, SiteOf(net)
	period, kind := reader(&net.NodeTable, PeriodColumn, len(t.Nodes)), reader(&net.NodeTable, KindColumn, len(t.Nodes))
	var id []byte
	for v := range t.Nodes {
		id = site(id[:0], v)
		s, isKnown := sites[string(id)]
		if !isKnown {
			s = int32(len(t.Sites))
			t.Sites, sites[string(id)] = append(t.Sites, string(id)), s
		}
		t.Nodes[v] = Node{Site: s, Period: periodOf(period(v), NoPeriod), Kind: kinds.of(kind(v), Site)}
	}
	period, kind = reader(&net.ArcTable, PeriodColumn, len(t.Arcs)), reader(&net.ArcTable, KindColumn, len(t.Arcs))
	for a, from := range net.From {
		t.Arcs[a] = Arc{Period: periodOf(period(a), t.Nodes[from].Period), Kind: kinds.of(kind(a), Move)}
	}
	return t, true
}

// SiteOf returns a function that appends the user's own id for a node of a network that [IsOverTime].
func SiteOf(net *flow.Network) func(dst []byte, v int) []byte {
	site := reader(&net.NodeTable, SiteColumn, net.NumNodes())
	return func(dst []byte, v int) []byte {
		if id := site(v); len(id) > 0 {
			return append(dst, id...)
		}
		return net.IDs.AppendTo(dst, v)
	}
}

// reader gives blank cells for a column that is absent.
func reader(t *flow.Table, name string, rows int) func(row int) []byte {
	c := Column(t, name, rows)
	if c == nil {
		return func(int) []byte { return nil }
	}
	list := cells.Of(&c.Cells)
	return list.At
}

// kindSet lets all rows of a kind share one string.
type kindSet map[string]Kind

func (s kindSet) of(cell []byte, blank Kind) Kind {
	if len(cell) == 0 {
		return blank
	}
	kind, isKnown := s[string(cell)]
	if !isKnown {
		kind = Kind(cell)
		s[string(kind)] = kind
	}
	return kind
}
