package edit

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
)

func (d *draft) setAll(s *sheet, rows []int, cells []plugin.Setting) error {
	var balances []balanceCell
	for _, cell := range cells {
		f, err := s.field(cell.Key)
		switch {
		case err != nil:
		case f.isBalance():
			balances = append(balances, balanceCell{cell, f})
		default:
			err = d.set(s, f, cell.Key, rows, cell.Text)
		}
		if err != nil {
			return blame(cell, err)
		}
		s.fillBlanks(f.role, rows)
	}
	return s.setBalance(rows, balances)
}

// set gives the rows one value in a column.
func (d *draft) set(s *sheet, f field, name string, rows []int, value string) (err error) {
	switch {
	case f.isOptional && strings.TrimSpace(value) == "":
		err = s.update(f, rows, func(exact.Number) exact.Number { return f.absent })
	case f.numbers != nil:
		var x exact.Number
		if x, err = parseNumber(value, f.absent.IsInf()); err == nil {
			err = s.update(f, rows, func(exact.Number) exact.Number { return x })
		}
	case f.extra != nil:
		err = rewrite(f.extra, rows, func(string) (string, error) { return value, nil })
	case f.role == flow.RoleUndirected:
		err = d.setUndirected(rows, value)
	default:
		return fmt.Errorf("%s says which %s it is, and cannot be set; remove the %[2]s and add another",
			phrase.Quote(name), s.noun)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", phrase.Quote(name), err)
	}
	return nil
}

func (d *draft) setUndirected(rows []int, value string) error {
	yes, err := parseBool(value)
	marks := make([]bool, d.net.NumArcs())
	copy(marks, d.net.Undirected)
	for _, a := range rows {
		marks[a] = yes
	}
	d.net.Undirected = marks
	if !slices.Contains(marks, true) {
		d.net.Undirected = nil
	}
	return err
}

// operation is what "scale" or "add" does to one column of some rows.
type operation func(s *sheet, f field, rows []int, operand exact.Number) error

func (s *sheet) scale(f field, rows []int, factor exact.Number) (err error) {
	if f.isBalance() {
		if rows, err = rowsThatHave(f, rows); err != nil {
			return err
		}
	}
	if f.isOptional {
		rows = slices.DeleteFunc(slices.Clone(rows), func(row int) bool { return f.number(row).IsInf() })
	}
	return s.update(f, rows, factor.Mul)
}

func (s *sheet) add(f field, rows []int, amount exact.Number) error {
	return s.update(f, rows, amount.Add)
}

// compute applies an operation to each column that has an operand.
func (s *sheet) compute(rows []int, operands []plugin.Setting, apply operation) error {
	for _, given := range operands {
		f, err := s.field(given.Key)
		if err != nil {
			return blame(given, err)
		}
		if err := apply(s, f, rows, given.Number()); err != nil {
			return refuse(given, "%s: %v", phrase.Quote(given.Key), err)
		}
	}
	return nil
}

// update maps the rows' numbers. A blank cell of an extra column stays blank.
func (s *sheet) update(f field, rows []int, next func(exact.Number) exact.Number) error {
	if f.extra != nil {
		return rewrite(f.extra, rows, func(cell string) (string, error) {
			if cell == "" {
				return "", nil
			}
			x, err := parseNumber(cell, true)
			return next(x).String(), err
		})
	}
	if f.numbers == nil {
		return errors.New("the column holds no amounts")
	}
	s.own(f)
	var changed []int
	for _, row := range rows {
		x := next(f.number(row))
		if x.IsInf() && x.Sign() < 0 {
			return fmt.Errorf("an infinite %s cannot be scaled by a negative number", f.role)
		}
		if !x.Equal(f.number(row)) {
			changed = append(changed, row)
		}
		f.numbers.Set(row, f.signed(x))
	}
	s.fillBlanks(f.role, changed)
	return nil
}

// rewrite replaces a column by one whose cells differ in the rows, which are in ascending order.
// It widens the type where a new cell calls for that.
func rewrite(c *flow.Column, rows []int, next func(cell string) (string, error)) (err error) {
	var cells flow.Texts
	for row := range c.Cells.Len() {
		cell := c.Cells.At(row)
		if len(rows) > 0 && rows[0] == row {
			if cell, err = next(cell); err != nil {
				return err
			}
			c.Widen(cell)
			rows = rows[1:]
		}
		cells.Append(cell)
	}
	c.Cells = cells
	return nil
}
