package assemble

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/network/matrix"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// warnOfMatrix tells of what in a matrix may have been taken for what it is not.
func (a *assembly) warnOfMatrix(m *matrixSheet) {
	layout := a.layout()
	if m.CountsAsLabels {
		a.warn(flow.CodeAssumed, m.rows.Header(),
			"the numbers that count up along the edge are taken for labels; if they are cells, give the matrix labels")
	}
	a.warnOfLabels(m, &layout.Columns, &layout.Rows, false)
	a.warnOfLabels(m, &layout.Rows, &layout.Columns, true)
	if a.options.CellRole == flow.RoleCost && !a.options.Maximize {
		a.warnOfZeros()
	}
}

// warnOfLabels looks for a row, or a column, that is not a node like the others. One that is on both sides is.
func (a *assembly) warnOfLabels(m *matrixSheet, labels, opposite *flow.Texts, ofRows bool) {
	const mostLabels = 1000 // a larger matrix was not put together by hand
	for i := 0; i < labels.Len() && labels.Len() <= mostLabels; i++ {
		label, place := labels.At(i), m.rows.Header()
		if ofRows {
			place = m.rows.Place(m.rowLines[i])
		}
		reason := ""
		switch about := roles.LooksLike(label); {
		case opposite.Index(label) >= 0:
		case about != "":
			reason = "it looks like " + about
		case m.lacksItsMargin(i, ofRows):
			reason = "it alone has nothing in the margin"
		case i == labels.Len()-1 && i > 1 && opposite.Len() > 2 && a.isSumOfOthers(label, ofRows):
			reason = "its cells are the sums of the others"
		}
		if reason != "" {
			a.warn(flow.CodeAssumed, place, "%s is taken as a node, though %s; to leave it out, say %s",
				phrase.Quote(label), reason, option.Ignore(label))
		}
	}
}

// lacksItsMargin reports whether one row, or column, is the only one that is blank in a margin.
func (m *matrixSheet) lacksItsMargin(i int, ofRows bool) bool {
	return slices.ContainsFunc(m.margins, func(g margin) bool {
		if g.ofRows != ofRows || g.key != "supply" && g.key != "demand" {
			return false
		}
		return len(g.cells) > 2 && slices.Index(g.cells, "") == i && !slices.Contains(g.cells[i+1:], "")
	})
}

// isSumOfOthers reports whether each cell of a row, or of a column, is the sum of the others across from it.
func (a *assembly) isSumOfOthers(label string, ofRows bool) bool {
	net := a.Network
	own, across, cells := net.To, net.From, &net.Cost
	if ofRows {
		own, across = net.From, net.To
	}
	if a.options.CellRole == flow.RoleCapacity {
		cells = &net.Capacity
	}
	v, stated, sums := int32(net.IDs.Index(label)), map[int32]exact.Number{}, make([]exact.Number, net.NumNodes())
	for arc, x := range cells.All() {
		switch {
		case x.IsInf():
			return false
		case own[arc] == v:
			stated[across[arc]] = x
		default:
			sums[across[arc]] = sums[across[arc]].Add(x)
		}
	}
	for w, x := range stated {
		if !isSum(x, sums[w]) {
			return false
		}
	}
	return len(stated) > 2
}

// warnOfZeros looks for a matrix that has 0 for "no arc", as adjacency matrices do.
func (a *assembly) warnOfZeros() {
	const mostLookedAt = 100_000
	net, zeros, cells := a.Network, 0, 0
	for arc := range min(net.NumArcs(), mostLookedAt) {
		if net.From[arc] != net.To[arc] {
			cells++
			if net.Cost.At(arc).IsZero() {
				zeros++
			}
		}
	}
	if layout := a.layout(); matrix.HasManyZeros(zeros, cells, max(layout.Rows.Len(), layout.Columns.Len())) {
		a.warn(flow.CodeAssumed, a.arcsFile(),
			"many cells are 0, and each is taken as an arc that costs nothing; where there is no arc, "+
				"write - or leave a blank")
	}
}
