package compare

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// none stands for the partner of an arc that only one network has.
const none = -1

// entry is an arc under what identifies it: its ends in either order, as nodes
// of the second network, and its line if both networks come from one reading.
type entry struct {
	ends      uint64
	line, arc int32
}

func compareEntries(x, y entry) int {
	if x.ends != y.ends {
		return cmp.Compare(x.ends, y.ends)
	}
	return cmp.Compare(x.line, y.line)
}

// matching pairs the arcs of two networks.
type matching struct {
	before, after *flow.Network
	// node gives, for each node of before, the node of after with the same id, or none.
	node []int32
	// sameNode is node for the sides' own networks, of which before and after may be stand-ins with the same arcs.
	sameNode []int32
	// partner gives, for each arc of after, its arc in before, or none.
	partner []int32
	// labels are the extra columns that both networks have.
	labels [][2]*flow.Texts
	// unknown is what a stored plan does not say of its arcs. Its defaults must not pair them.
	unknown likeness
}

func matchSides(before, after Side) *matching {
	old, current := &before.Network.ArcTable, &after.Network.ArcTable
	byLine := before.Solution.Status != stored && before.Reading == after.Reading && old.File == current.File &&
		(len(old.Lines) > 0) == (len(current.Lines) > 0) // a plugin's stage may have dropped them
	var unknown likeness
	if before.Solution.Status == stored {
		unknown = lacking(old, current)
	}
	if m := matchOverTime(before, after, unknown); m != nil {
		return m
	}
	return match(before.Network, after.Network, byLine, unknown)
}

// lacking returns the likenesses that rest on a column which only the current table has.
func lacking(old, current *flow.Table) (lacks likeness) {
	for role, like := range map[flow.Role]likeness{
		flow.RoleLower: sameBounds, flow.RoleCapacity: sameBounds, flow.RoleCost: sameCost,
	} {
		hasRole := func(c flow.Column) bool { return c.Role == role }
		if slices.ContainsFunc(current.Columns, hasRole) && !slices.ContainsFunc(old.Columns, hasRole) {
			lacks |= like
		}
	}
	return lacks
}

// flowBefore returns the earlier flow of an arc of after that has a partner, signed along that arc.
func (m *matching) flowBefore(old *flow.Solution, a int) exact.Number {
	amount := old.Flow.At(int(m.partner[a]))
	if !amount.IsZero() && !m.sameWay(m.partner[a], int32(a)) {
		return amount.Neg()
	}
	return amount
}

func match(before, after *flow.Network, byLine bool, unknown likeness) *matching {
	m := &matching{
		before: before, after: after, node: matchNodes(before, after), unknown: unknown,
		partner: slices.Repeat([]int32{none}, after.NumArcs()),
	}
	m.sameNode = m.node
	for i := range before.ArcTable.Columns {
		c := &before.ArcTable.Columns[i]
		if cells, ok := after.ArcTable.Cells(c.Name); ok && c.Role == "" {
			m.labels = append(m.labels, [2]*flow.Texts{&c.Cells, cells})
		}
	}
	if byLine && m.pairByLine() {
		return m
	}
	olds := entries(before, byLine, func(v int32) int32 { return m.node[v] })
	news := entries(after, byLine, func(v int32) int32 { return v })
	for len(olds) > 0 && len(news) > 0 {
		first := olds[0]
		if compareEntries(news[0], first) < 0 {
			first = news[0]
		}
		i, j := runLength(olds, first), runLength(news, first)
		if !byLine || !m.pairInOrder(olds[:i], news[:j]) {
			m.pairParallel(olds[:i], news[:j])
		}
		olds, news = olds[i:], news[j:]
	}
	return m
}

// pairByLine spares the sorting in the usual case, where arcs have lines of their own
// in ascending order, and any without one come last. It reports whether that is so.
func (m *matching) pairByLine() bool {
	olds, news := ascendingLines(m.before), ascendingLines(m.after)
	if len(olds) < m.before.NumArcs() || news == nil {
		return false
	}
	old := int32(0)
	for a, line := range news {
		for int(old) < len(olds) && olds[old] < line {
			old++
		}
		if int(old) == len(olds) || olds[old] != line {
			continue
		}
		from, to := m.node[m.before.From[old]], m.node[m.before.To[old]]
		if from == m.after.From[a] && to == m.after.To[a] ||
			from == m.after.To[a] && to == m.after.From[a] && m.after.Arc(a).Undirected {
			m.partner[a] = old
		}
	}
	return true
}

// ascendingLines returns the lines of the arcs that have one, or nil if they are not as pairByLine needs them.
func ascendingLines(net *flow.Network) []int {
	lines, last := make([]int, 0, net.NumArcs()), 0
	for a := range net.From {
		switch line := net.ArcTable.Place(a).Line; {
		case line > last && len(lines) == a:
			lines, last = append(lines, line), line
		case line != 0:
			return nil
		}
	}
	return lines
}

func runLength(sorted []entry, of entry) (length int) {
	for length < len(sorted) && compareEntries(sorted[length], of) == 0 {
		length++
	}
	return length
}

func matchNodes(before, after *flow.Network) []int32 {
	node := make([]int32, before.NumNodes())
	var index map[string]int32 // made only if the two lists differ
	for v := range node {
		id := before.IDs.At(v)
		if index == nil && v < after.NumNodes() && after.IDs.At(v) == id {
			node[v] = int32(v)
			continue
		}
		if index == nil {
			index = make(map[string]int32, after.NumNodes())
			for w := range after.NumNodes() {
				index[after.IDs.At(w)] = int32(w) + 1
			}
		}
		node[v] = index[id] - 1
	}
	return node
}

// entries sorts a network's arcs, leaving out those with an end that the second network lacks.
func entries(net *flow.Network, byLine bool, node func(int32) int32) []entry {
	list := make([]entry, 0, net.NumArcs())
	for a := range net.From {
		from, to := node(net.From[a]), node(net.To[a])
		if from == none || to == none {
			continue
		}
		e := entry{arc: int32(a)}
		if byLine {
			e.line = int32(net.ArcTable.Place(a).Line)
		}
		e.ends = uint64(min(from, to))<<32 | uint64(max(from, to))
		list = append(list, e)
	}
	slices.SortFunc(list, func(x, y entry) int { return cmp.Or(compareEntries(x, y), cmp.Compare(x.arc, y.arc)) })
	return list
}

// pairInOrder pairs parallel arcs by position, if both sides have as many and their other columns agree.
// That is safer than pairing by numbers: an edit keeps the order, but may give one arc the cost that another had.
func (m *matching) pairInOrder(olds, news []entry) bool {
	isSame := func(old, current entry) bool {
		return m.sameWay(old.arc, current.arc) && !slices.ContainsFunc(m.labels, func(l [2]*flow.Texts) bool {
			return l[0].At(int(old.arc)) != l[1].At(int(current.arc))
		})
	}
	if len(olds) < 2 || !slices.EqualFunc(olds, news, isSame) {
		return false
	}
	for i, current := range news {
		m.partner[current.arc] = olds[i].arc
	}
	return true
}

// likeness is a set of the things that two arcs may have in common.
type likeness int

const (
	sameLabels likeness = 1 << iota
	sameBounds
	sameCost
	identical = sameLabels | sameBounds | sameCost
)

// pairParallel pairs arcs between the same nodes, the most alike first. It
// does not guess: among arcs that differ and cannot be told apart, a missing
// one leaves them all unpaired.
func (m *matching) pairParallel(olds, news []entry) {
	if len(olds) == 1 && len(news) == 1 &&
		(m.sameWay(olds[0].arc, news[0].arc) || m.after.Arc(int(news[0].arc)).Undirected) {
		m.partner[news[0].arc] = olds[0].arc
		return
	}
	for _, like := range []likeness{
		identical, sameLabels | sameBounds, sameLabels | sameCost, sameLabels, sameBounds | sameCost, 0,
	} {
		if len(olds) == 0 || len(news) == 0 {
			return
		}
		like &^= m.unknown
		oldGroups, newGroups := m.group(0, olds, like), m.group(1, news, like)
		paired := map[int32]bool{}
		for key, these := range oldGroups {
			if those := newGroups[key]; like == identical || len(these) == len(those) {
				for i := range min(len(these), len(those)) {
					m.partner[those[i]], paired[these[i]] = these[i], true
				}
			}
		}
		olds = slices.DeleteFunc(olds, func(e entry) bool { return paired[e.arc] })
		news = slices.DeleteFunc(news, func(e entry) bool { return m.partner[e.arc] != none })
	}
}

func (m *matching) sameWay(old, current int32) bool {
	return m.node[m.before.From[old]] == m.after.From[current]
}

// group sorts the arcs of one side, 0 for before and 1 for after, by what they have in common.
func (m *matching) group(side int, list []entry, like likeness) map[string][]int32 {
	groups := map[string][]int32{}
	for _, e := range list {
		arc := []*flow.Network{m.before, m.after}[side].Arc(int(e.arc))
		var key []byte
		if side == 0 {
			arc.From = int(m.node[arc.From])
		}
		if !arc.Undirected {
			key = strconv.AppendInt(key, int64(arc.From), 10)
		}
		if like&sameBounds != 0 {
			key = arc.Capacity.Append(append(arc.Lower.Append(append(key, ' ')), ' '))
		}
		if like&sameCost != 0 {
			key = arc.Cost.Append(append(key, ' '))
		}
		for i := 0; like&sameLabels != 0 && i < len(m.labels); i++ {
			key = strconv.AppendQuote(key, m.labels[i][side].At(int(e.arc)))
		}
		groups[string(key)] = append(groups[string(key)], e.arc)
	}
	return groups
}
