package flow

import (
	"fmt"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// Attribute is one property of an arc or a node, for a [Builder].
type Attribute struct {
	role  Role
	value exact.Number
	err   error
	// column and text are those of an attribute without a role.
	column, text string
}

func number[T exact.Value](role Role, value T) Attribute {
	x, err := exact.Of(value)
	if err != nil {
		err = fmt.Errorf("%s %v: %w", role, value, err)
	}
	return Attribute{role: role, value: x, err: err}
}

// Capacity limits an arc's flow, or a node's throughput.
func Capacity[T exact.Value](value T) Attribute { return number(RoleCapacity, value) }

// Lower is the least flow on an arc.
func Lower[T exact.Value](value T) Attribute { return number(RoleLower, value) }

// Cost is paid for each unit on an arc.
func Cost[T exact.Value](value T) Attribute { return number(RoleCost, value) }

// Supply is what a node has to send.
func Supply[T exact.Value](value T) Attribute { return number(RoleSupply, value) }

// Demand is what a node has to receive. Its supply in the network is [Supply] less this.
func Demand[T exact.Value](value T) Attribute { return number(RoleDemand, value) }

// SupplyCost is paid for each unit of a node's own supply that is used.
func SupplyCost[T exact.Value](value T) Attribute { return number(RoleSupplyCost, value) }

// HandlingCost is paid for each unit that leaves a node on an arc.
func HandlingCost[T exact.Value](value T) Attribute { return number(RoleHandlingCost, value) }

// ShortageCost lets a node's demand stay unmet, at this cost for each unit.
func ShortageCost[T exact.Value](value T) Attribute { return number(RoleShortageCost, value) }

// SurplusCost lets a node without supply or demand keep whatever reaches it, at this cost for each unit.
func SurplusCost[T exact.Value](value T) Attribute { return number(RoleSurplusCost, value) }

// Priority ranks a demand that may stay unmet. The lowest number is served first.
func Priority[T exact.Value](value T) Attribute { return number(RolePriority, value) }

// Text is a cell in a column of your own, which rides along for stages, selectors and files.
func Text(column, text string) Attribute { return Attribute{column: column, text: text} }

// Undirected lets an arc carry flow either way.
func Undirected() Attribute { return Attribute{role: RoleUndirected} }

// textColumns gathers the [Text] attributes of arcs or of nodes, by column in the order of first use.
type textColumns struct {
	names []string
	cells [][]string
}

func (t *textColumns) set(row int, a Attribute) {
	c := slices.Index(t.names, a.column)
	if c < 0 {
		c = len(t.names)
		t.names = append(t.names, a.column)
		t.cells = append(t.cells, nil)
	}
	t.pad(c, row+1)
	t.cells[c][row] = a.text
}

func (t *textColumns) pad(c, rows int) {
	t.cells[c] = append(t.cells[c], make([]string, max(0, rows-len(t.cells[c])))...)
}

func (t *textColumns) columns(rows int) (columns []Column) {
	for c, name := range t.names {
		t.pad(c, rows)
		columns = append(columns, Column{Name: name, Cells: TextsOf(t.cells[c]...)})
	}
	return columns
}
