package report

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/penstock-flow/penstock/adapters/report/internal/layout"
	"github.com/penstock-flow/penstock/adapters/report/internal/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
)

// mostLabelledArcs is how many arcs of interest a drawing can have and still label those that are not marked.
const mostLabelledArcs = 70

// figure is the drawing, ready for the template.
type figure struct {
	ViewBox, Caption string
	Dots             bool
	Arcs             []arcMark
	Nodes            []nodeMark
	Legend           []legendEntry
}

// rectangle is in the units of the drawing, as text.
type rectangle struct{ X, Y, Width, Height string }

type label struct {
	rectangle
	// Middle and Baseline place Text, and NoteBaseline the Note under it.
	Middle, Baseline, NoteBaseline string
	Text, Note                     string
}

type arcMark struct {
	Class, Path, Arrow, Width, Hint string
	Label                           *label
	// Halo is the width of the band behind a highlighted arc, and else empty.
	Halo string
}

type nodeMark struct {
	rectangle
	Class, Hint string
	Label       *label
}

// figure draws the network, or returns nil if it has no nodes. The numbers of nodes and arcs
// that it may show are divided by shrink.
func (f *analysis) figure(shrink int) *figure {
	if f.net.NumNodes() == 0 {
		return nil
	}
	if f.horizon != nil {
		return f.sitesOnce().figure(shrink)
	}
	coordinates := findCoordinates(f.net)
	whole, part := budget{100, 260}, budget{48, 110}
	if coordinates != nil {
		whole, part = budget{1200, 2400}, budget{700, 1000}
	}
	for _, b := range []*budget{&whole, &part} {
		b.nodes, b.arcs = max(b.nodes/shrink, 2), max(b.arcs/shrink, 1)
	}
	e := f.excerpt(whole, part)
	// The arcs of most interest are drawn last, on top.
	slices.SortStableFunc(e.arcs, func(a, b int) int { return int(f.states[a]) - int(f.states[b]) })
	nodes, arcs := f.layoutNodes(e, coordinates), f.layoutArcs(e)
	if coordinates != nil && !slices.ContainsFunc(nodes, func(n layout.Node) bool { return n.At != nil }) {
		nodes[0].At = &layout.Point{} // selects the map layout, the only one that is fast enough at this size
	}
	d := layout.Draw(nodes, arcs)
	view := rectangleOf(d.Bounds)
	fig := &figure{
		ViewBox: fmt.Sprint(view.X, " ", view.Y, " ", view.Width, " ", view.Height), Dots: d.Dots,
		Caption: f.caption(e, nodes),
	}
	for i, shape := range d.Arcs {
		fig.Arcs = append(fig.Arcs, f.arcMark(e.arcs[i], arcs[i], shape))
	}
	for i, shape := range d.Nodes {
		v := e.nodes[i]
		fig.Nodes = append(fig.Nodes, nodeMark{
			rectangleOf(shape.Box), f.nodeClass(v), f.nodeHint(v), labelOf(shape.Label, nodes[i].Name, nodes[i].Note),
		})
	}
	fig.Legend = f.legend(fig, e.arcs)
	return fig
}

func (f *analysis) layoutNodes(e *excerpt, coordinates *coordinates) []layout.Node {
	nodes := make([]layout.Node, len(e.nodes))
	// In a crowded drawing, notes would push names away from their nodes.
	worstOff, _ := f.largestRemainders(-1, mostNamed)
	for i, v := range e.nodes {
		s, _ := f.nodeScore(v)
		nodes[i] = layout.Node{Name: truncate(f.name(v), 22), Rank: s.tier, First: f.ends[v] > 0, Last: f.ends[v] < 0}
		if len(nodes) <= 40 || slices.Contains(worstOff, v) {
			nodes[i].Note = truncate(f.note(v), 34)
		}
		if coordinates != nil {
			nodes[i].At = coordinates.at(v)
		}
	}
	for _, a := range e.arcs {
		if f.states[a] == marked {
			const besideMark = 8 // above any tier
			nodes[e.place[int(f.net.From[a])]].Rank |= besideMark
			nodes[e.place[int(f.net.To[a])]].Rank |= besideMark
		}
	}
	return nodes
}

// note says what a node sends, takes or lets through.
func (f *analysis) note(v int) string {
	switch node := f.net.Node(v); {
	case f.goesShort(v):
		return "gets " + partOf(f.served(v), node.Supply.Neg())
	case f.limiting[v]:
		return "capacity " + labelNumber(node.Capacity)
	case f.keepsSurplus(v):
		return "keeps " + labelNumber(f.remainder(v))
	case f.remainder(v).Sign() > 0:
		return "sends " + partOf(f.served(v), node.Supply)
	case f.ends[v] != 0 && !f.fromTerminals():
		return f.endName(f.ends[v]) + " " + labelNumber(node.Supply.Abs())
	}
	return ""
}

func (f *analysis) layoutArcs(e *excerpt) []layout.Arc {
	var largest exact.Number
	busy := 0
	for _, a := range e.arcs {
		largest = exact.Max(largest, f.amount(a))
		if f.states[a] != idle {
			busy++
		}
	}
	widest := max(3.5, min(9, 50/math.Sqrt(float64(busy+1))))
	arcs := make([]layout.Arc, len(e.arcs))
	for i, a := range e.arcs {
		from, to := f.direction(a)
		arc := layout.Arc{
			From: e.place[from], To: e.place[to], Width: 1.2, TwoWay: f.net.Arc(a).Undirected && f.amount(a).IsZero(),
		}
		if amount := f.amount(a); !amount.IsZero() {
			arc.Width += (widest - 1.2) * clampedRatio(amount, largest)
			arc.Rank = 1 + int(100*clampedRatio(amount, largest))
		} else if f.states[a] == marked && !f.optimal {
			arc.Width = min(widest, 4)
		}
		switch f.states[a] {
		case marked:
			arc.Rank += 200
		case plain:
			arc.Rank++
		}
		if f.states[a] == marked || (f.states[a] != idle || f.isHighlighted(a)) && busy <= mostLabelledArcs {
			arc.Label = f.arcLabel(a)
		}
		if text := f.highlightText(a); text != "" && busy <= mostLabelledArcs {
			arc.Label = strings.TrimSpace(arc.Label + " (" + text + ")")
		}
		arcs[i] = arc
	}
	return arcs
}

func (f *analysis) arcLabel(a int) string {
	switch arc := f.net.Arc(a); {
	case f.optimal && arc.Capacity.IsZero() && f.amount(a).IsZero():
		return "closed"
	case f.optimal:
		return labelNumber(f.amount(a))
	case f.costIsUnbounded() && f.states[a] == marked:
		return f.words().noun + " " + labelNumber(arc.Cost)
	case f.infeasible != nil && !arc.Lower.IsZero():
		return labelNumber(arc.Lower) + " to " + labelNumber(arc.Capacity)
	case arc.Capacity.IsInf():
		return ""
	default:
		return "≤ " + labelNumber(arc.Capacity)
	}
}

func (f *analysis) arcMark(a int, arc layout.Arc, shape layout.ArcShape) arcMark {
	c, row := shape.Curve, f.net.Arc(a)
	mark := arcMark{
		Class: f.class(a), Width: units(arc.Width), Label: labelOf(shape.Label, arc.Label, ""),
		Path: fmt.Sprintf("M%sC%s", points(c[:1]), points(c[1:])), Arrow: points(shape.Arrow),
		Hint: f.arcName(a) + ": ",
	}
	if f.optimal {
		mark.Hint += "flow " + numeral.Within(f.sol.Flow.At(a), longestHint) + ", "
		if f.amount(a).IsZero() && f.states[a] != idle {
			mark.Class += " empty"
		}
	}
	mark.Hint += "capacity " + numeral.Within(row.Capacity, longestHint)
	if f.net.Cost.Len() > 0 {
		mark.Hint += ", " + f.words().noun + " " + numeral.Within(row.Cost, longestHint)
	}
	if f.isHighlighted(a) {
		const haloMargin = 9
		mark.Halo = units(arc.Width + haloMargin)
		if f.highlightText(a) != "" {
			mark.Hint += " (" + f.highlightText(a) + ")"
		}
	}
	return mark
}

func (f *analysis) nodeHint(v int) string {
	if role := f.role(v); role != "" {
		return f.name(v) + ": " + role
	}
	return f.name(v)
}

func (f *analysis) caption(e *excerpt, nodes []layout.Node) (text string) {
	node, arc, measure := "node", "arc", "the flow"
	if f.expanded != nil {
		node, arc, measure = "site", "lane", "the total flow over all periods"
	}
	if len(e.arcs) < f.net.NumArcs() || len(e.nodes) < f.net.NumNodes() {
		text = fmt.Sprintf("The network is too large to draw whole. Shown are %s of its %s and %s of its %s%s. ",
			formatCount(len(e.nodes)), countNoun(f.net.NumNodes(), node), formatCount(len(e.arcs)),
			countNoun(f.net.NumArcs(), arc), f.choice(e))
	}
	placed := 0
	for _, n := range nodes {
		if n.At != nil {
			placed++
		}
	}
	if placed > 0 {
		text += capitalized(node) + "s stand at their coordinates, moved apart where they crowd. "
		if placed < len(nodes) {
			text += fmt.Sprintf("Those without any (%s) stand near their neighbours. ", formatCount(len(nodes)-placed))
		}
	}
	if f.optimal {
		text += "Numbers and widths show " + measure + "."
	}
	return text
}

// choice says, as the end of the caption's sentence, which part of the network the excerpt shows.
func (f *analysis) choice(e *excerpt) string {
	used := 0
	for _, a := range e.arcs {
		if !f.amount(a).IsZero() {
			used++
		}
	}
	switch {
	case f.optimal && used == f.used && used > 0:
		return ", among them all that carry flow"
	case slices.ContainsFunc(e.arcs, f.isHighlighted):
		return ", at the highlighted arcs"
	case f.hasCut():
		return ": the largest flows at the cut, and where they come from and go"
	case f.optimal:
		return ": the largest flows, and the routes that they take"
	case f.sol != nil:
		return ", at the " + f.markName()
	}
	return ""
}

func units(x float64) string { return strconv.FormatFloat(math.Round(x*10)/10, 'f', -1, 64) }

func points(list []layout.Point) (text string) {
	for i, p := range list {
		if i > 0 {
			text += " "
		}
		text += units(p.X) + "," + units(p.Y)
	}
	return text
}

func rectangleOf(b layout.Box) rectangle {
	return rectangle{
		units(b.Centre.X - b.Half.X), units(b.Centre.Y - b.Half.Y), units(2 * b.Half.X), units(2 * b.Half.Y),
	}
}

func labelOf(b *layout.Box, text, note string) *label {
	if b == nil {
		return nil
	}
	baseline := b.Centre.Y + 4.2
	if note != "" {
		baseline -= 7
	}
	return &label{rectangleOf(*b), units(b.Centre.X), units(baseline), units(baseline + 14), text, note}
}
