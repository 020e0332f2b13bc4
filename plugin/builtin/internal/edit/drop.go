package edit

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// dropRemoved closes the gaps that removed rows leave.
func (d *draft) dropRemoved() {
	net := &d.net
	if slices.Contains(d.arcs.removed, true) {
		net.From, net.To, net.Undirected = keep(&d.arcs, net.From), keep(&d.arcs, net.To), keep(&d.arcs, net.Undirected)
		d.arcs.compact()
	}
	if slices.Contains(d.nodes.removed, true) {
		net.IDs = d.nodes.keepTexts(&net.IDs)
		d.nodes.compact()
		d.renumberNodes(&net.From, &net.To, &net.Sources, &net.Sinks)
	}
}

// renumberNodes replaces lists of nodes by ones with the new indices, and without the removed nodes.
func (d *draft) renumberNodes(lists ...*[]int32) {
	index, next := make([]int32, len(d.nodes.removed)), int32(0)
	for v := range d.nodes.live() {
		index[v] = next
		next++
	}
	for _, list := range lists {
		renumbered := make([]int32, 0, len(*list))
		for _, v := range *list {
			if !d.nodes.removed[v] {
				renumbered = append(renumbered, index[v])
			}
		}
		*list = renumbered
	}
}

// compact takes the removed rows out of the model's numbers and out of the table.
func (s *sheet) compact() {
	done := map[*exact.Column]bool{} // a column may have several names
	for _, f := range s.builtin {
		if f.numbers != nil && !done[f.numbers] {
			*f.numbers, done[f.numbers] = s.keepNumbers(f.numbers), true
		}
	}
	for i := range s.table.Columns {
		if c := &s.table.Columns[i]; c.Role == "" {
			c.Cells = s.keepTexts(&c.Cells)
		} else {
			c.Blank = s.keepBlanks(c.Blank)
		}
	}
	old, next := *s.table, 0
	s.table.Lines = nil
	for row := range s.live() {
		s.table.SetPlace(next, old.Place(row))
		next++
	}
}

// keep returns the entries of the rows that stay. An absent column stays absent.
func keep[T any](s *sheet, column []T) []T {
	if len(column) == 0 {
		return nil
	}
	kept := make([]T, 0, len(column))
	for row := range s.live() {
		kept = append(kept, column[row])
	}
	return kept
}

func (s *sheet) keepNumbers(c *exact.Column) (kept exact.Column) {
	if c.Len() == 0 {
		return kept
	}
	if units, exponent, ok := c.Units(); ok {
		return exact.FromUnits(keep(s, units), exponent)
	}
	for row := range s.live() {
		kept.Append(c.At(row))
	}
	return kept
}

func (s *sheet) keepTexts(texts *flow.Texts) (kept flow.Texts) {
	for row := range s.live() {
		kept.Append(texts.At(row))
	}
	return kept
}
