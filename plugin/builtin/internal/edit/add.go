package edit

import (
	"errors"
	"fmt"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
)

// addRows adds the nodes first, so that the arcs can end at them.
func (d *draft) addRows(change plugin.Setting) (string, error) {
	nodes, err := d.addEach(&d.nodes, change.Get("add-nodes").Items, d.appendNode)
	if err != nil {
		return "", err
	}
	arcs, err := d.addEach(&d.arcs, change.Get("add-arcs").Items, d.appendArc)
	switch {
	case err != nil:
		return "", err
	case len(nodes) == 0:
		return "added " + d.describe(&d.arcs, arcs), nil
	case len(arcs) == 0:
		return "added " + d.describe(&d.nodes, nodes), nil
	}
	return "added " + d.describe(&d.nodes, nodes) + " and " + d.describe(&d.arcs, arcs), nil
}

// addEach starts each row with begin, which gets its cells by role, and then sets the other cells.
func (d *draft) addEach(
	s *sheet, rows []plugin.Setting, begin func(map[flow.Role]string) error,
) (added []int, err error) {
	for _, cells := range rows {
		byRole, rest, err := s.sortCells(cells.Items)
		if err == nil {
			err = begin(byRole)
		}
		if err != nil {
			return nil, blame(cells, err)
		}
		row := s.grow()
		if err := d.setAll(s, []int{row}, rest); err != nil {
			return nil, err
		}
		added = append(added, row)
	}
	return added, nil
}

// sortCells returns a new row's cells by role, and those that do not identify it.
func (s *sheet) sortCells(cells []plugin.Setting) (byRole map[flow.Role]string, rest []plugin.Setting, err error) {
	byRole = map[flow.Role]string{}
	for _, cell := range cells {
		f, err := s.field(cell.Key)
		if err != nil {
			return nil, nil, blame(cell, err)
		}
		byRole[f.role] = cell.Text
		if f.role != flow.RoleFrom && f.role != flow.RoleTo && f.role != flow.RoleID {
			rest = append(rest, cell)
		}
	}
	return byRole, rest, nil
}

// grow adds a row of defaults that stands on no line, and returns it.
func (s *sheet) grow() int {
	row := len(s.removed)
	s.removed = append(s.removed, false)
	s.table.SetLine(row, 0)
	for _, f := range s.builtin {
		if f.numbers != nil && f.numbers.Len() > 0 {
			s.own(f)
		}
	}
	for i := range s.table.Columns {
		if c := &s.table.Columns[i]; c.Role == "" {
			c.Cells = c.Cells.Clone()
			c.Cells.Append("")
		}
	}
	return row
}

func (d *draft) appendNode(cells map[flow.Role]string) error {
	id := cells[flow.RoleID]
	if id == "" {
		return errors.New(`a new node needs an "id"`)
	}
	var known []byte
	for v := range d.nodes.live() {
		known = d.net.IDs.AppendTo(known[:0], v)
		if string(known) == id {
			return fmt.Errorf("there is a node %s already", phrase.Quote(id))
		}
	}
	d.net.IDs = d.net.IDs.Clone()
	d.net.IDs.Append(id)
	return nil
}

// appendArc makes the new arc undirected if all the others are, removed ones too.
func (d *draft) appendArc(cells map[flow.Role]string) error {
	net := &d.net
	var ends [2]int32
	for i, role := range []flow.Role{flow.RoleFrom, flow.RoleTo} {
		if cells[role] == "" {
			return fmt.Errorf("a new arc needs a %q", role)
		}
		named, err := d.nodesNamed([]string{cells[role]})
		if err != nil {
			return fmt.Errorf(`%w (a new node goes under "add-nodes")`, err)
		}
		ends[i] = int32(slices.Index(named, true))
	}
	if _, given := cells[flow.RoleCost]; !given && net.Problem.HasCost() {
		return errors.New(`a new arc needs a "cost"`)
	}
	net.From, net.To = append(slices.Clip(net.From), ends[0]), append(slices.Clip(net.To), ends[1])
	if len(net.Undirected) > 0 {
		net.Undirected = append(slices.Clip(net.Undirected), !slices.Contains(net.Undirected, false))
	}
	return nil
}
