package tables

import (
	"errors"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/network/assemble"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// meaningOf returns what a new column of the given name would be to the model, or nil. That is a meaning under
// its key or its header. It is also one that has no column yet, under any name that a reader would take for it.
// A meaning that a reader gives only when told to, as a priority, must be in the network already.
func (f *frame) meaningOf(name string) *roles.Meaning {
	meanings, plain := f.model.scheme().Meanings, plainName(name)
	named := indexMeant(f.table.Columns, name)
	for _, fits := range []func(m roles.Meaning) bool{
		func(m roles.Meaning) bool { return named >= 0 && f.table.Columns[named].Role == m.Role },
		func(m roles.Meaning) bool {
			isOpen := !m.IsOnlyWhenNamed() || named < 0 && f.hasField(m.Field)
			return isOpen && (plain == plainName(m.Key) || plain == plainName(string(m.Role)))
		},
		func(m roles.Meaning) bool {
			return named < 0 && !m.IsID() && f.indexOfRole(m.Role) < 0 && m.IsSpeltAs(roles.Fold(name))
		},
	} {
		if at := slices.IndexFunc(meanings, fits); at >= 0 {
			return &meanings[at]
		}
	}
	return nil
}

func (f *frame) setMeaning(meaning *roles.Meaning, column flow.Column) error {
	if meaning.IsID() || !meaning.IsOfModel() {
		return refuse(flow.CodeBadOption,
			"the column %s says which %ss there are, so it cannot be set in a network; set it in a table, before build",
			phrase.Quote(column.Name), f.noun())
	}
	if f.indexOfRole(meaning.Role) < 0 {
		f.table.Columns = append(f.table.Columns, flow.Column{Name: column.Name, Role: meaning.Role})
	}
	if _, isAssigned := f.model.assigned[meaning.Role]; !isAssigned {
		f.note("set the %s of %s", meaning.Noun, phrase.Count(f.rows, f.noun()))
	}
	f.model.assigned[meaning.Role] = column
	return nil
}

// updateModel gives the network the columns that were assigned, by the rules of reading.
func (f *frame) updateModel() error {
	m, balances := f.model, map[flow.Role]func(int) exact.Number{}
	for _, meaning := range m.scheme().Meanings {
		column, isAssigned := m.assigned[meaning.Role]
		isBalance := meaning.Role == flow.RoleSupply || meaning.Role == flow.RoleDemand
		var numbers exact.Column
		var err error
		switch {
		case !isAssigned:
			continue
		case meaning.IsNumber():
			numbers, err = f.readNumbers(&column, meaning.Field)
		default:
			m.net.Undirected, err = f.readFlags(&column)
		}
		if err != nil {
			return err
		}
		if isBalance {
			balances[meaning.Role] = numbers.At
		} else if meaning.IsNumber() {
			*meaning.Numbers(m.net) = numbers
		}
	}
	if err := f.netBalances(balances); err != nil {
		return err
	}
	if m.net.Problem == "" {
		m.net.Problem = m.net.ImpliedProblem()
	}
	return f.dropForbidden()
}

func (f *frame) dropForbidden() error {
	if _, isAssigned := f.model.assigned[flow.RoleCost]; !isAssigned || !f.model.net.Problem.HasCost() {
		return nil
	}
	note, err := assemble.DropForbidden(f.model.net)
	if note != "" {
		f.note("%s", note)
	}
	return err
}

// netBalances sets the supplies from new supplies, new demands or both.
func (f *frame) netBalances(assigned map[flow.Role]func(int) exact.Number) error {
	if len(assigned) == 0 {
		return nil
	}
	fields := flow.NodeFields()
	side := func(role flow.Role) func(int) exact.Number {
		if numbers := assigned[role]; numbers != nil {
			return numbers
		}
		if f.model.isSigned(otherSide(role)) { // the column that was assigned stands for both sides
			return func(int) exact.Number { return exact.Number{} }
		}
		numbers := f.fieldNumbers(fields[slices.IndexFunc(fields, func(x flow.Field) bool { return x.Role == role })])
		return func(v int) exact.Number { return exact.Max(numbers(v), exact.Number{}) }
	}
	supply, demand := side(flow.RoleSupply), side(flow.RoleDemand)
	var netted exact.Column
	for v := range f.rows {
		has, needs := supply(v), demand(v)
		if !has.IsZero() && !needs.IsZero() && (has.Sign() < 0 || needs.Sign() < 0 || needs.IsInf()) {
			return f.table.Place(v).Fault(flow.CodeBadCell,
				"a supply of %v and a demand of %v do not go together", has, needs).Err()
		}
		netted.Append(has.Sub(needs))
	}
	f.model.net.Supply = netted
	return nil
}

func otherSide(role flow.Role) flow.Role {
	if role == flow.RoleSupply {
		return flow.RoleDemand
	}
	return flow.RoleSupply
}

// readNumbers takes a missing value for the field's default. A missing cost is more likely forgotten than 0.
func (f *frame) readNumbers(column *flow.Column, field flow.Field) (numbers exact.Column, err error) {
	if row, first, second, found := cells.SecondCurrency(column); found {
		return numbers, f.table.Place(row).Fault(flow.CodeBadCell,
			"the %s is in %s here, and in %s above; convert all to one currency",
			field.Noun, phrase.Quote(second), phrase.Quote(first)).Err()
	}
	described := &f.table.Columns[f.indexOfRole(field.Role)]
	*described = flow.Column{Name: described.Name, Role: field.Role}
	if column.Kind == flow.KindNumber {
		described.SetType(column.Type())
	}
	list, blanks := cells.Of(&column.Cells), 0
	var faults []flow.Fault
	for row := 0; row < list.Len() && len(faults) <= fault.Most; row++ {
		x, err := cells.Number(column, list.At(row))
		switch isMissing := errors.Is(err, cells.ErrMissing); {
		case isMissing && field.Role == flow.RoleCost:
			faults = append(faults, f.table.Place(row).Fault(flow.CodeBlankCell,
				"the cost is missing; give it a fallback with coalesce, of which inf leaves the arc out"))
		case isMissing:
			described.Blank = append(append(described.Blank, make([]bool, row-len(described.Blank))...), true)
			x, blanks = field.Default, blanks+1
		case err != nil:
			cell := string(list.At(row))
			faults = append(faults, column.PlaceOf(cell, f.table.Place(row)).Fault(flow.CodeBadCell, "the %s %s %s",
				field.Noun, phrase.Quote(cell), cells.Why(err)))
		}
		numbers.Append(x)
	}
	if blanks > 0 && field.Default.IsInf() && !field.OfNodes {
		f.warnings = append(f.warnings, f.table.Place(slices.Index(described.Blank, true)).Fault(flow.CodeBlankCell,
			"the %s is missing, and so infinite, on %s starting here; give it a fallback with coalesce",
			field.Noun, phrase.Count(blanks, "arc")))
	}
	return numbers, fault.Join(slices.CompactFunc(faults,
		func(a, b flow.Fault) bool { return a.String() == b.String() }))
}

func (f *frame) readFlags(column *flow.Column) ([]bool, error) {
	list := cells.Of(&column.Cells)
	flags := make([]bool, list.Len())
	for row := range flags {
		var ok bool
		if flags[row], ok = roles.ParseFlag(list.At(row)); !ok {
			return nil, f.table.Place(row).Fault(flow.CodeBadCell, "%s is %s, which is neither true nor false",
				phrase.Quote(column.Name), phrase.Quote(string(list.At(row)))).Err()
		}
	}
	if !slices.Contains(flags, true) {
		return nil, nil
	}
	return flags, nil
}
