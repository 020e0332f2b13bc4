package assemble

import (
	"cmp"
	"strconv"

	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// direction is the numbers of one way along each row. A column that is absent leaves that way open.
type direction struct{ capacity, cost *exact.Column }

// status says whether a row has an arc in one direction, or else why not.
type status int

const (
	open status = iota
	closed
	// closedByMinusOne is pgRouting's way, which could also be a real cost.
	closedByMinusOne
)

func (d direction) status(row int, o *Options) status {
	switch {
	case d.capacity.Len() > 0 && d.capacity.At(row).Sign() < 0, d.cost.Len() > 0 && forbids(d.cost.At(row), o.Maximize):
		return closed
	case d.cost.Len() > 0 && d.cost.At(row).Equal(exact.Int(-1)):
		return closedByMinusOne
	}
	return open
}

// splitDirections turns each row that gives both directions into up to two arcs, which share its line and other cells.
func (a *assembly) splitDirections(reverseCapacity, reverseCost *column) error {
	net := a.Network
	if net.Undirected != nil {
		given := cmp.Or(reverseCapacity, reverseCost)
		return a.arcs.rows.Header().Fault(flow.CodeAmbiguous,
			"the column %s gives a row's other direction, which an undirected edge has already; set it aside with %s",
			phrase.Quote(given.name()), option.Column(given.meaning.Key, "")).Err()
	}
	forward := direction{new(net.Capacity), new(net.Cost)}
	backward := forward
	if reverseCapacity != nil {
		backward.capacity = &reverseCapacity.numbers
	}
	if reverseCost != nil {
		backward.cost = &reverseCost.numbers
	}
	rows, reversed, err := a.openDirections(forward, backward)
	if err != nil {
		return err
	}
	for _, c := range []*column{reverseCapacity, reverseCost} {
		if c != nil {
			a.layout().Applied = append(a.layout().Applied, c.meaning.Key)
		}
	}
	if reverseCapacity != nil && reverseCost != nil && reverseCost.blanks > 0 {
		a.warnOfBlankReverseCost(backward)
	}
	a.Notes = append(a.Notes, phrase.Count(net.NumArcs(), "row")+" with both directions")
	SelectArcs(net, rows)
	turnAround(net, rows, reversed, backward)
	for arc, cost := range net.Cost.All() {
		if reverseCost != nil && cost.Sign() < 0 {
			a.warn(flow.CodeAssumed, net.ArcTable.Place(arc),
				"the cost %v is taken as a real one; where there is no such direction, write -1", cost)
			break
		}
	}
	return nil
}

// openDirections lists the arcs that the rows stand for: the row of each, and whether it runs against it.
func (a *assembly) openDirections(forward, backward direction) (rows []int32, reversed []bool, err error) {
	net, byMinusOne, firstByMinusOne := a.Network, 0, 0
	for row := range net.NumArcs() {
		for i, d := range []direction{forward, backward} {
			isBackward := i == 1
			switch d.status(row, &a.options) {
			case open:
				rows, reversed = append(rows, int32(row)), append(reversed, isBackward)
				continue
			case closedByMinusOne:
				if byMinusOne == 0 {
					firstByMinusOne = row
				}
				byMinusOne++
			}
			if err := checkClosable(net, row); err != nil && !isBackward {
				return nil, nil, err
			}
		}
	}
	if byMinusOne > 0 {
		a.warn(flow.CodeAssumed, net.ArcTable.Place(firstByMinusOne),
			"a cost of -1 is taken to mean that there is no such direction (%s in all); if it is a real cost, "+
				"give each direction its own row", phrase.Count(byMinusOne, "time"))
	}
	return rows, reversed, nil
}

func (a *assembly) warnOfBlankReverseCost(backward direction) {
	for row, cost := range backward.cost.All() {
		if forbids(cost, a.options.Maximize) && backward.capacity.At(row).Sign() > 0 {
			a.warn(flow.CodeBlankCell, a.Network.ArcTable.Place(row),
				"the row has a reverse capacity but no reverse cost, and so is taken to have no such direction")
			return
		}
	}
}

// turnAround gives the arcs that run against their rows their own ends and numbers, and adds a column that tells them.
func turnAround(net *flow.Network, rows []int32, reversed []bool, backward direction) {
	for field, c := range net.NumberColumns() {
		given := map[flow.Role]*exact.Column{flow.RoleCapacity: backward.capacity,
			flow.RoleCost: backward.cost}[field.Role]
		if field.OfNodes || c.Len() == 0 && (given == nil || given.Len() == 0) {
			continue
		}
		pad(c, len(rows), field.Default)
		for arc, row := range rows {
			if reversed[arc] && given != nil {
				c.Set(arc, given.At(int(row)))
			} else if reversed[arc] && field.Role == flow.RoleLower {
				c.Set(arc, field.Default)
			}
		}
	}
	marks := flow.Column{Name: "reversed", Kind: flow.KindBool, Usage: flow.Used}
	for arc, isReversed := range reversed {
		if isReversed {
			net.From[arc], net.To[arc] = net.To[arc], net.From[arc]
		}
		marks.Cells.Append(strconv.FormatBool(isReversed))
	}
	for _, taken := net.ArcTable.Cells(marks.Name); taken; _, taken = net.ArcTable.Cells(marks.Name) {
		marks.Name += "_2"
	}
	net.ArcTable.Columns = append(net.ArcTable.Columns, marks)
}

// expandRows makes arcs of the rows that are not simply one arc each.
func (a *assembly) expandRows() error {
	if a.arcs == nil {
		return nil
	}
	capacity, cost := a.arcs.column(roles.ReverseCapacity), a.arcs.column(roles.ReverseCost)
	if capacity == nil && cost == nil {
		return a.dropForbidden()
	}
	return a.splitDirections(capacity, cost)
}
