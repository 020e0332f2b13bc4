package files

import (
	"errors"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// ArcNumbers returns the arcs' column of the given name, in any letter case, as finite numbers.
// A [*flow.InputError] names the first cell that is none.
func ArcNumbers(net *flow.Network, name string) (exact.Column, error) {
	if column := arcColumn(net, name); column != nil {
		return numbersOf(net, column, false)
	}
	var names []string
	for _, c := range net.ArcTable.Columns {
		names = append(names, c.Name)
	}
	return exact.Column{}, flow.Place{}.Fault(flow.CodeMissingColumn,
		"the arcs have no column %s%s", phrase.Quote(name), phrase.Suggest(name, names)).Err()
}

// arcColumn finds a column by the user's name, or else by its role. It returns nil if there is none.
func arcColumn(net *flow.Network, name string) *flow.Column {
	for i := range net.ArcTable.Columns {
		if c := &net.ArcTable.Columns[i]; strings.EqualFold(c.Name, name) {
			return c
		}
	}
	if role := flow.Role(strings.ToLower(name)); modelNumbers(net, role).Len() > 0 {
		return &flow.Column{Name: name, Role: role}
	}
	return nil
}

func modelNumbers(net *flow.Network, role flow.Role) *exact.Column {
	for _, field := range flow.ArcFields() {
		if field.Role == role && field.IsNumber() {
			return field.Numbers(net)
		}
	}
	return &exact.Column{}
}

func numbersOf(net *flow.Network, c *flow.Column, blankIsZero bool) (numbers exact.Column, err error) {
	refuse := func(a int, cell string, why any) error {
		return c.PlaceOf(cell, net.ArcTable.Place(a)).Fault(flow.CodeBadCell,
			"the cell %s in the column %s %s", phrase.Quote(cell), phrase.Quote(c.Name), why).Err()
	}
	if c.Role != "" {
		if numbers = *modelNumbers(net.WithDefaults(), c.Role); numbers.Len() != net.NumArcs() {
			return numbers, flow.Place{}.Fault(flow.CodeBadOption,
				"the column %s holds no amounts", phrase.Quote(c.Name)).Err()
		}
	}
	list := cells.Of(&c.Cells)
	for a := range net.NumArcs() {
		if c.Role == "" {
			x, err := cells.Number(c, list.At(a))
			if err != nil && (!blankIsZero || !errors.Is(err, cells.ErrMissing)) {
				return numbers, refuse(a, c.Cells.At(a), cells.Why(err))
			}
			numbers.Append(x)
		}
		if x := numbers.At(a); x.IsInf() {
			return numbers, refuse(a, x.String(), "is not finite")
		}
	}
	return numbers, nil
}
