package edit

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
)

// test reports whether a row meets a condition. With reversed, the row is an arc read from its other end.
type test func(row int, reversed bool) bool

// pick returns the rows that meet every condition, in ascending order. Each
// listed value must occur, so that one misspelt among several is not passed over.
func (d *draft) pick(s *sheet, conditions []plugin.Setting) ([]int, error) {
	tests, err := d.tests(s, conditions)
	if err != nil {
		return nil, err
	}
	meets := func(row int, reversed bool) bool {
		return !slices.ContainsFunc(tests, func(t test) bool { return !t(row, reversed) })
	}
	var rows []int
	for row := range s.live() {
		if meets(row, false) || s == &d.arcs && d.undirected(row) && meets(row, true) {
			rows = append(rows, row)
		}
	}
	if len(rows) > 0 {
		return rows, nil
	}
	if len(conditions) == 0 {
		return nil, fmt.Errorf("there are no %ss to pick", s.noun)
	}
	for row := range s.live() {
		if s == &d.arcs && meets(row, true) {
			return nil, fmt.Errorf("no arc has %s; did you mean %s, which runs the other way?",
				describeConditions(conditions), d.describe(s, []int{row}))
		}
	}
	return nil, fmt.Errorf("no %s has %s", s.noun, describeConditions(conditions))
}

func describeConditions(conditions []plugin.Setting) string {
	var parts []string
	for _, c := range conditions {
		parts = append(parts, phrase.Printable(c.Key)+" "+phrase.List(len(c.Items), func(i int) string {
			return phrase.Quote(c.Items[i].Text)
		}))
	}
	return strings.Join(parts, " and ")
}

func (d *draft) undirected(a int) bool { return len(d.net.Undirected) > 0 && d.net.Undirected[a] }

func (d *draft) tests(s *sheet, conditions []plugin.Setting) ([]test, error) {
	var tests []test
	for _, c := range conditions {
		f, err := s.field(c.Key)
		if err != nil {
			return nil, blame(c, err)
		}
		if len(c.Items) == 0 {
			return nil, refuse(c, "%s lists no value to pick by", phrase.Quote(c.Key))
		}
		if f.extra != nil {
			f.extra.Usage = flow.Used
		}
		t, err := d.test(s, f, c.Texts())
		if err != nil {
			return nil, blame(c, err)
		}
		tests = append(tests, t)
	}
	return tests, nil
}

func (d *draft) test(s *sheet, f field, values []string) (test, error) {
	if f.role == flow.RoleFrom || f.role == flow.RoleTo {
		named, err := d.nodesNamed(values)
		return func(a int, reversed bool) bool {
			if reversed == (f.role == flow.RoleTo) {
				return named[d.net.From[a]]
			}
			return named[d.net.To[a]]
		}, err
	}
	marked, err := d.rowsWith(s, f, values)
	return func(row int, _ bool) bool { return marked[row] }, err
}

func (d *draft) nodesNamed(ids []string) ([]bool, error) {
	return d.rowsWith(&d.nodes, field{name: "id", role: flow.RoleID}, ids)
}

// rowsWith marks the rows whose cell is one of the values.
func (d *draft) rowsWith(s *sheet, f field, values []string) ([]bool, error) {
	keys, found := make([]string, len(values)), map[string]*bool{}
	for i, value := range values {
		var err error
		if keys[i], err = f.canonical(value); err != nil {
			return nil, fmt.Errorf("%s: %w", phrase.Quote(f.name), err)
		}
		found[keys[i]] = new(bool)
	}
	marked := make([]bool, len(s.removed))
	var cell []byte
	for row := range s.live() {
		cell = d.appendCell(cell[:0], s, f, row)
		if seen := found[string(cell)]; seen != nil {
			*seen, marked[row] = true, true
		}
	}
	for i, key := range keys {
		if !*found[key] {
			return nil, fmt.Errorf("no %s has %s %s%s", s.noun,
				phrase.Printable(f.name), phrase.Quote(values[i]), d.nearMiss(s, f, key))
		}
	}
	return marked, nil
}

// nearMiss explains why no row has a value, where it can.
func (d *draft) nearMiss(s *sheet, f field, value string) string {
	for row, removed := range s.removed {
		if removed && string(d.appendCell(nil, s, f, row)) == value {
			return " any more: an earlier change removed it"
		}
	}
	if f.role == roleIndex {
		return fmt.Sprintf("; it counts from 0 to %d", len(s.removed)-1)
	}
	if f.numbers != nil || f.role == roleLine {
		return ""
	}
	return phrase.DidYouMean(value, func(yield func(string) bool) {
		for row := range s.live() {
			if !yield(string(d.appendCell(nil, s, f, row))) {
				return
			}
		}
	})
}

// canonical spells a value as appendCell would, so that 2.50 finds 2.5 among numbers.
func (f *field) canonical(value string) (string, error) {
	switch {
	case f.numbers != nil || f.role == roleLine || f.role == roleIndex ||
		f.extra != nil && f.extra.Kind == flow.KindNumber && value != "":
		x, err := parseNumber(value, true)
		return x.String(), err
	case f.role == flow.RoleUndirected:
		yes, err := parseBool(value)
		return strconv.FormatBool(yes), err
	}
	return value, nil
}

// appendCell appends the text of any cell but an arc's end.
func (d *draft) appendCell(dst []byte, s *sheet, f field, row int) []byte {
	switch {
	case f.isBalance() && s.has(flow.RoleSupply) && s.has(flow.RoleDemand): // as the two columns show it
		return exact.Max(f.number(row), exact.Number{}).Append(dst)
	case f.numbers != nil:
		return f.number(row).Append(dst)
	case f.role == flow.RoleID && d.siteOf != nil:
		return append(dst, d.siteOf(row)...)
	case f.role == flow.RoleID:
		return d.net.IDs.AppendTo(dst, row)
	case f.role == flow.RoleUndirected:
		return strconv.AppendBool(dst, d.undirected(row))
	case f.role == roleIndex:
		return strconv.AppendInt(dst, int64(row), 10)
	case f.role == roleLine && s.table.Place(row).Line == 0:
		return dst
	case f.role == roleLine:
		return strconv.AppendInt(dst, int64(s.table.Place(row).Line), 10)
	}
	cell := f.extra.Cells.AppendTo(dst, row)
	if f.extra.Kind == flow.KindNumber {
		if x, err := exact.Parse(cell[len(dst):]); err == nil {
			return x.Append(dst)
		}
	}
	return cell
}
