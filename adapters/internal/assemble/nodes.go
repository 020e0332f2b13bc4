package assemble

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/ids"
	"github.com/penstock-flow/penstock/adapters/internal/numeral"
	"github.com/penstock-flow/penstock/adapters/internal/roles"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

func (a *assembly) readNodes(rows *table.Rows, names *registry) (*sheet, error) {
	s, err := a.newSheet(rows, &roles.Nodes, names)
	if err != nil {
		return nil, err
	}
	return s, s.read()
}

// takeNodes gives the network the columns of the sheet that listed its first nodes.
func (a *assembly) takeNodes(s *sheet) (err error) {
	net := a.Network
	net.NodeTable = s.describe()
	net.NodeTable.SetLine(s.count, 0)
	if net.Supply, net.NodeCapacity, err = s.nodeNumbers(); err != nil {
		return err
	}
	if s.hasSupply() {
		pad(&net.Supply, net.NumNodes(), a.defaultSupply())
	}
	if c := s.column(flow.RoleCapacity); c != nil {
		pad(&net.NodeCapacity, net.NumNodes(), c.blank)
	}
	padCells(&net.NodeTable, net.NumNodes())
	return nil
}

func (a *assembly) defaultSupply() exact.Number {
	return a.options.Defaults["supply"].Sub(a.options.Defaults["demand"])
}

func (s *sheet) hasSupply() bool {
	return s.column(flow.RoleSupply) != nil || s.column(flow.RoleDemand) != nil
}

func pad(c *exact.Column, length int, x exact.Number) {
	if c.Len() < length {
		c.Extend(new(exact.Repeat(x, length-c.Len())))
	}
}

func padCells(t *flow.Table, length int) {
	for i := range t.Columns {
		for c := &t.Columns[i]; c.Role == "" && c.Cells.Len() < length; {
			c.Cells.Append("")
		}
	}
}

// nodeNumbers returns the supplies, less the demands, and the capacities.
func (s *sheet) nodeNumbers() (supply, capacity exact.Column, err error) {
	if c := s.column(flow.RoleCapacity); c != nil {
		capacity = c.numbers
	}
	supplies, demands := s.column(flow.RoleSupply), s.column(flow.RoleDemand)
	if demands == nil {
		if supplies != nil {
			supply = supplies.numbers
		}
		return supply, capacity, nil
	}
	for row := range s.count {
		var has exact.Number
		if supplies != nil {
			has = supplies.numbers.At(row)
		}
		needs := demands.numbers.At(row)
		if !has.IsZero() && !needs.IsZero() && (has.Sign() < 0 || needs.Sign() < 0 || needs.IsInf()) {
			return supply, capacity, fault.Error(s.rows.File, s.places.Place(row).Line,
				"a supply of %v and a demand of %v do not go together; keep one, or set a column aside with --column demand=", has, needs)
		}
		supply.Append(has.Sub(needs))
	}
	return supply, capacity, nil
}

// overlay applies a separate table of nodes to a network that has its own.
func (a *assembly) overlay(rows *table.Rows) error {
	listed := newRegistry()
	s, err := a.readNodes(rows, listed)
	if err == nil {
		err = s.settleMark(a.options.Decimal, numeral.NoMark)
	}
	if err != nil {
		return err
	}
	supply, capacity, err := s.nodeNumbers()
	if err != nil {
		return err
	}
	net, known := a.Network, a.Network.NumNodes()
	rowOf := a.matchRows(listed)
	overlayNumbers(&net.Supply, &supply, rowOf, a.defaultSupply())
	unlimited, isSet := a.options.Defaults["node-capacity"]
	if !isSet {
		unlimited = exact.Inf()
	}
	overlayNumbers(&net.NodeCapacity, &capacity, rowOf, unlimited)
	overlayTable(&net.NodeTable, s.describe(), rowOf)
	for v := known; v < min(net.NumNodes(), known+mostWarnings); v++ {
		a.warnOfLoner(v, 0, known)
	}
	return nil
}

// matchRows adds the listed nodes that the network lacks, and returns each node's row or -1.
func (a *assembly) matchRows(listed *registry) (rowOf []int32) {
	net, count := a.Network, int32(listed.table.Len())
	matched := make([]bool, count)
	var id []byte
	for v := range net.NumNodes() {
		id = net.IDs.AppendTo(id[:0], v)
		row := listed.find(id)
		if rowOf = append(rowOf, row); row >= 0 {
			matched[row] = true
		}
	}
	for row := range count {
		if !matched[row] {
			net.IDs.Append(string(listed.table.At(row)))
			rowOf = append(rowOf, row)
		}
	}
	return rowOf
}

func overlayNumbers(own, given *exact.Column, rowOf []int32, absent exact.Number) {
	if own.Len() == 0 && given.Len() == 0 {
		return
	}
	pad(own, len(rowOf), absent)
	for v, row := range rowOf {
		if row >= 0 && given.Len() > 0 {
			own.Set(v, given.At(int(row)))
		}
	}
}

func overlayTable(own *flow.Table, given flow.Table, rowOf []int32) {
	padCells(own, len(rowOf))
	own.File, own.Lines = given.File, nil
	for v, row := range rowOf {
		if row >= 0 {
			own.SetLine(v, given.Place(int(row)).Line)
		} else {
			own.SetLine(v, 0)
		}
	}
	for _, c := range given.Columns {
		at := slices.IndexFunc(own.Columns, func(o flow.Column) bool { return o.Role == c.Role && (c.Role != "" || o.Name == c.Name) })
		if at < 0 {
			at, own.Columns = len(own.Columns), append(own.Columns, flow.Column{Name: c.Name, Role: c.Role, Kind: c.Kind})
		}
		if c.Role == "" {
			overlayCells(&own.Columns[at], c, rowOf)
		}
	}
}

func overlayCells(own *flow.Column, given flow.Column, rowOf []int32) {
	var merged flow.Texts
	for v, row := range rowOf {
		switch {
		case row >= 0:
			merged.Append(given.Cells.At(int(row)))
		case own.Cells.Len() > 0:
			merged.Append(own.Cells.At(v))
		default:
			merged.Append("")
		}
	}
	if own.Cells = merged; own.Kind != given.Kind {
		own.Kind = flow.KindText
	}
}

const mostWarnings = 5

// warnOfStrangers looks for ids that are spelt differently in the two tables. The first listed nodes came from the table of nodes.
func (a *assembly) warnOfStrangers(listed int, listIsComplete bool) {
	net := a.Network
	if unlisted := net.NumNodes() - listed; listIsComplete && unlisted > 0 && listed > 0 {
		a.warn(net.ArcTable.File, 0, "arcs name %s that the file does not list: %s", phrase.Count(unlisted, "node"),
			phrase.List(unlisted, func(i int) string { return phrase.Quote(net.IDs.At(listed + i)) }))
	}
	if net.Supply.Len()+net.NodeCapacity.Len() == 0 {
		return
	}
	onArc := make([]bool, net.NumNodes())
	for arc, from := range net.From {
		onArc[from], onArc[net.To[arc]] = true, true
	}
	for v, room := 0, len(a.Warnings)+mostWarnings; v < listed && len(a.Warnings) < room; v++ {
		if !onArc[v] {
			a.warnOfLoner(v, listed, net.NumNodes())
		}
	}
}

// warnOfLoner tells of a node on no arc whose numbers are then in vain, and looks for its id among some others.
func (a *assembly) warnOfLoner(v, firstOther, endOfOthers int) {
	net := a.Network
	if node := net.Node(v); !node.Supply.IsZero() || !node.Capacity.IsInf() {
		a.warn(net.NodeTable.File, net.NodeTable.Place(v).Line, "the node %s is on no arc%s",
			phrase.Quote(node.ID), phrase.DidYouMean(node.ID, idsBetween(net, firstOther, endOfOthers)))
	}
}

// finder returns a search for nodes by id, for the given number of searches.
func finder(net *flow.Network, searches int) func(id string) int {
	const fewerThanATableCosts = 16
	if numbered, _, _ := net.IDs.Parts(); searches <= fewerThanATableCosts || numbered == net.NumNodes() {
		return net.IDs.Index
	}
	index := ids.Of(&net.IDs)
	return func(id string) int { return int(index.Index([]byte(id))) }
}
