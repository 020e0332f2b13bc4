package periods

import (
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// shape says where a calendar has its periods, its quantities and their numbers.
type shape struct {
	*header
	// quantities are those that the calendar may give.
	quantities []quantity
	// period is the column of periods in a long calendar, and noColumn in a wide one.
	period int
	// measure, unless it is noColumn, says in each row which quantity the numbers are.
	measure int
	values  []valueColumn
}

// valueColumn is a column of numbers. Whatever it does not say of them, each row does.
type valueColumn struct {
	column   int
	period   string
	quantity quantity
}

var periodSpellings = []func(string) bool{
	anyOf(periodKey, "periods"),
	anyOf("week", "month", "day", "date", "quarter", "year", "hour", "time", "shift", "wk", "weekno", "weeknumber",
		"weekstart", "weekstarting", "weekending", "weekcommencing"),
}

// newShape sets aside the columns that are to be ignored, and finds that of the periods.
func (in *input) newShape(t *flow.Table, quantities []quantity) *shape {
	s := &shape{header: in.headerOf(t), quantities: quantities, measure: noColumn}
	for _, name := range in.options.Ignore {
		for _, i := range s.named(name) {
			s.isTaken[i] = true
		}
	}
	s.period = s.take(periodKey, periodSpellings...)
	return s
}

// findValues finds the columns of numbers among those that are left once the keys are taken.
// The option says what they are, for a calendar that does not.
func (s *shape) findValues(option flow.Option) {
	if s.period != noColumn && s.findQuantityColumns() {
		if option.Value != "" {
			s.in.refuse(s.place(), flow.CodeBadOption, "the columns say what their numbers are; leave out %s", option)
		}
		return
	}
	given := noQuantity
	if option.Value != "" {
		given = s.quantities[slices.Index(keysOf(s.quantities), option.Value)]
	} else {
		s.findMeasure()
	}
	if s.period == noColumn {
		s.findPeriodColumns(given)
	} else {
		s.findValueColumn(given)
	}
	isUnknown := func(v valueColumn) bool { return v.quantity == noQuantity && s.measure == noColumn }
	switch example := s.example(); {
	case len(s.values) == 0 && s.period == noColumn:
		s.in.refuse(s.place(), flow.CodeMissingColumn,
			`the calendar has neither a column "period" nor a column for each period; name that of the periods with %s`,
			columnOption(periodKey, "NAME"))
	case len(s.values) == 0:
		s.in.refuse(s.place(), flow.CodeMissingColumn, "the calendar has no column such as %q; name one with %s",
			example, columnOption(example, "NAME"))
	case slices.ContainsFunc(s.values, isUnknown):
		option.Value, option.Go = example, fmt.Sprintf("%s = %q", option.Go, example)
		s.in.refuse(s.place(), flow.CodeAmbiguous,
			"nothing says what the numbers under %s are; say so with %s, or in each row of a column %q",
			phrase.Quote(s.names[s.values[slices.IndexFunc(s.values, isUnknown)].column]), option, measureKey)
	}
}

func (s *shape) example() string {
	if s.quantities[0].isOfLane() {
		return capacity.key()
	}
	return demand.key()
}

// findQuantityColumns reads the header of a long calendar, and reports whether it names any quantity.
func (s *shape) findQuantityColumns() bool {
	for _, q := range s.quantities {
		spellings := []func(string) bool{anyOf(roles.Fold(q.key())), q.isSpeltAs}
		if m := meaningOf(q.key()); m != nil && m.IsOnlyWhenNamed() && m.Numbers(&s.in.base).Len() == 0 {
			spellings = nil // the name has other senses, so it counts only once the user has chosen such a column
		}
		if at := s.take(q.key(), spellings...); at != noColumn {
			s.values = append(s.values, valueColumn{column: at, quantity: q})
		}
	}
	return len(s.values) > 0
}

// quantityNamed returns the quantity that a cell or a part of a header stands for, or noQuantity.
func (s *shape) quantityNamed(name string) quantity {
	folded := roles.Fold(name)
	for _, q := range s.quantities {
		if chosen := s.in.options.Columns[q.key()]; chosen != "" && roles.Fold(chosen) == folded {
			s.in.isFound[chosen] = true
			return q
		}
	}
	for _, q := range s.quantities {
		if q.isSpeltAs(folded) {
			return q
		}
	}
	return noQuantity
}

// findMeasure takes the column named as such, or else the first in which some cell names a quantity.
func (s *shape) findMeasure() {
	s.measure = s.take(measureKey, anyOf(measureKey))
	if _, isChosen := s.in.options.Columns[measureKey]; isChosen || s.measure != noColumn {
		return
	}
	const sampled = 50
	for _, i := range s.free() {
		c := &s.table.Columns[i]
		for row := 0; c.Kind == flow.KindText && row < min(sampled, c.Cells.Len()); row++ {
			if cell := c.Cells.At(row); !cells.IsAmount([]byte(cell)) && s.quantityNamed(cell) != noQuantity {
				s.measure, s.isTaken[i] = i, true
				return
			}
		}
	}
}

// findValueColumn finds the one column of numbers of a long calendar whose rows or options say what those are.
func (s *shape) findValueColumn(given quantity) {
	isValue := anyOf("value", "values", "amount", "quantity", "qty", "units")
	for _, i := range s.free() {
		if isValue(roles.Fold(s.names[i])) {
			s.values, s.isTaken[i] = []valueColumn{{column: i, quantity: given}}, true
			return
		}
	}
}

// findPeriodColumns reads the header of a wide calendar. If some headers look like periods, the others are
// remarks, totals and the like. If none does, every column of numbers is one.
func (s *shape) findPeriodColumns(given quantity) {
	columns := slices.DeleteFunc(s.free(), func(i int) bool {
		return slices.ContainsFunc(roles.Words(s.names[i]), anyOf("total", "sum", "average", "mean")) ||
			s.quantityNamed(s.names[i]) != noQuantity && !looksLikePeriod(s.names[i])
	})
	isPeriod := func(i int) bool { return looksLikePeriod(s.names[i]) }
	if !slices.ContainsFunc(columns, isPeriod) {
		isPeriod = func(i int) bool { return !holdsWords(&s.table.Columns[i]) }
	}
	for _, i := range columns {
		if !isPeriod(i) {
			continue
		}
		v := valueColumn{column: i, period: strings.TrimSpace(s.names[i]), quantity: given}
		if given == noQuantity && s.measure == noColumn {
			v.period, v.quantity = s.splitHeader(v.period)
		}
		s.values = append(s.values, v)
	}
	s.values = withoutOddOnes(s.values)
	for _, v := range s.values {
		s.isTaken[v.column] = true
	}
}

// withoutOddOnes leaves out a header such as "CO2" that is alone in its form, among periods that mostly share one.
func withoutOddOnes(values []valueColumn) []valueColumn {
	const fewest = 3
	counts, commonest := map[string]int{}, 0
	for _, v := range values {
		counts[formOf(v.period)]++
		commonest = max(commonest, counts[formOf(v.period)])
	}
	if commonest < fewest || 2*commonest <= len(values) {
		return values
	}
	return slices.DeleteFunc(values, func(v valueColumn) bool { return counts[formOf(v.period)] == 1 })
}

// formOf returns the words of a label besides the names of months and days.
func formOf(label string) string {
	return strings.Join(slices.DeleteFunc(roles.Words(label), namesMonthOrDay), " ")
}

// splitHeader reads a header such as "demand W1" or "W1_supply". Any other is a period alone.
func (s *shape) splitHeader(name string) (period string, q quantity) {
	const separators = " _:-"
	period, q = name, noQuantity
	for at, r := range name {
		if !strings.ContainsRune(separators, r) {
			continue
		}
		// The shortest period wins, so that "supply cost W1" is not the supply of "cost W1".
		left, right := strings.Trim(name[:at], separators), strings.Trim(name[at:], separators)
		for _, parts := range [][2]string{{left, right}, {right, left}} {
			named := s.quantityNamed(parts[0])
			if named != noQuantity && parts[1] != "" && len(parts[1]) < len(period) {
				period, q = parts[1], named
			}
		}
	}
	return period, q
}

func looksLikePeriod(name string) bool {
	return strings.ContainsFunc(name, unicode.IsDigit) || slices.ContainsFunc(roles.Words(name), namesMonthOrDay)
}

func namesMonthOrDay(word string) bool {
	return slices.ContainsFunc([]string{"Jan", "January", "Mon", "Monday"}, func(layout string) bool {
		_, err := time.Parse(layout, word)
		return err == nil
	})
}

// holdsWords is false for a column of numbers, and for a blank one.
func holdsWords(c *flow.Column) bool {
	list := cells.Of(&c.Cells)
	return list.Size() > 0 && !cells.HoldsNumbers(c)
}

// tellOfUnusedColumns lists the columns that are left, and warns of those that look meant.
func (s *shape) tellOfUnusedColumns() {
	var unused []string
	asNodes := &flow.Network{Problem: flow.MinCost, NodeTable: *s.table}
	for _, i := range s.free() {
		c := &s.table.Columns[i]
		if list := cells.Of(&c.Cells); c.Usage != flow.Unused || list.Size() == 0 {
			continue
		}
		unused = append(unused, phrase.Quote(c.Name))
		_, isUnmodelled := roles.Unmodelled(asNodes, &asNodes.NodeTable, c)
		isTotal := slices.Contains(roles.Words(c.Name), "total")
		switch q := s.in.resemblance(c.Name, s.quantities); {
		case s.period == noColumn && !holdsWords(c) && !isTotal:
			s.in.warn(s.place(), flow.CodeUnusedColumn,
				"the column %s is not taken for a period, and plays no part; if that will do, say %s",
				phrase.Quote(c.Name), ignoreOption(c.Name))
		case s.period != noColumn && q != noQuantity && !holdsWords(c):
			s.in.warn(s.place(), flow.CodeUnusedColumn,
				"the column %s plays no part; if it is the %s, say %s, or else %s",
				phrase.Quote(c.Name), q.noun(), columnOption(q.key(), c.Name), ignoreOption(c.Name))
		case isUnmodelled && !periodSpellings[1](roles.Fold(c.Name)):
			s.in.warn(s.place(), flow.CodeUnusedColumn,
				"the column %s looks as if it should change the plan, and plays no part; if that will do, say %s",
				phrase.Quote(c.Name), ignoreOption(c.Name))
		}
	}
	if len(unused) > 0 {
		s.in.notes = append(s.in.notes,
			"not used in the calendar: "+phrase.List(len(unused), func(i int) string { return unused[i] }))
	}
}
