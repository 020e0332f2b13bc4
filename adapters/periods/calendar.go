package periods

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// calendar is a table by period that is being read, about sites or about lanes.
type calendar struct {
	*shape
	// subjectOf returns the site or the lane of a row. If there is none, it records a fault and returns -1.
	subjectOf func(row int) int
	nameOf    func(subject int) string

	// labels are the periods as they are spelt, in order of first appearance.
	labels     []label
	labelIndex map[string]int32
	// mentions has every period of every row, in order, whether or not its cells are blank.
	mentions []mention
	measures map[string]quantity
}

// label is a period's name, with the place where it first stands.
type label struct {
	text  string
	place flow.Place
}

// mention is a listing with its quantity. That is noQuantity in a row that has a column for each.
type mention struct {
	listing
	quantity quantity
}

// readCalendars settles the periods, and the numbers that differ between them.
func (in *input) readCalendars(t *flow.Table) error {
	if t.NumRows() == 0 {
		return fault.Error(flow.CodeEmpty, t.File, 0, "the calendar has no rows, and so no periods")
	}
	sites, err := in.siteCalendar(t)
	if err != nil {
		return err
	}
	if err := sites.read(valuesOption("values", "Values", in.options.Values)); err != nil {
		return err
	}
	if in.periods, err = sites.order(); err != nil {
		return err
	}
	if err := in.checkSize(); err != nil {
		return err
	}
	sites.index()
	if in.options.LaneCalendar == nil {
		if in.options.LaneValues != "" {
			in.refuse(flow.Place{}, flow.CodeBadOption, `there is no calendar of lanes for "lane-values" to describe`)
		}
		return nil
	}
	lanes, err := in.laneCalendar(in.options.LaneCalendar)
	if err != nil {
		return err
	}
	if err := lanes.read(valuesOption("lane-values", "LaneValues", in.options.LaneValues)); err != nil {
		return err
	}
	lanes.index()
	return nil
}

func valuesOption(name, field, value string) flow.Option {
	return flow.Option{Stage: "periods", Name: name, Value: value, Go: "periods.Options." + field}
}

func (in *input) siteCalendar(t *flow.Table) (*calendar, error) {
	if err := table.CheckPlain(t); err != nil {
		return nil, err
	}
	c := &calendar{shape: in.newShape(t, siteQuantities()), nameOf: in.siteName}
	id := c.take(idKey, slices.Insert(spellingsOf(idKey), 1, isHeaderOf(&in.base.NodeTable, flow.RoleID))...)
	sites := in.siteIndex()
	switch {
	case id != noColumn:
	case c.period == noColumn && slices.Equal(c.names, []string{"from", "to", "value"}):
		// A wide calendar with a blank corner has been read as a matrix.
		id, c.period, c.isTaken[0], c.isTaken[1] = 0, 1, true, true
	default:
		id = c.takeColumnOfSites(sites)
	}
	if id == noColumn {
		return nil, c.place().Fault(flow.CodeMissingColumn,
			`the calendar has no column "id" for the sites; name it with %s`, columnOption(idKey, "NAME")).Err()
	}
	ids := cells.Of(&t.Columns[id].Cells)
	c.subjectOf = func(row int) int { return sites.find(ids.At(row), t, row) }
	return c, nil
}

// isHeaderOf is the spelling that the network's own table has for a role.
func isHeaderOf(t *flow.Table, role flow.Role) func(string) bool {
	at := slices.IndexFunc(t.Columns, func(c flow.Column) bool { return c.Role == role })
	return func(folded string) bool { return at >= 0 && folded == roles.Fold(t.Columns[at].Name) }
}

// takeColumnOfSites takes the first free column if it is text that starts with the id of a site.
func (c *calendar) takeColumnOfSites(sites *siteIndex) int {
	free := c.free()
	if _, isChosen := c.in.options.Columns[idKey]; isChosen || len(free) == 0 {
		return noColumn
	}
	first := &c.table.Columns[free[0]]
	if _, isSite := sites.byID[first.Cells.At(0)]; !isSite || first.Kind != flow.KindText {
		return noColumn
	}
	c.isTaken[free[0]] = true
	return free[0]
}

// read gives the series their values, with periods that are still indices of the labels.
func (c *calendar) read(values flow.Option) error {
	in := c.in
	c.findValues(values)
	if len(in.faults) > 0 {
		return fault.Join(in.faults)
	}
	c.tellOfUnusedColumns()
	c.labelIndex, c.measures = map[string]int32{}, map[string]quantity{}
	lists, periodOfColumn := make([]cells.List, len(c.table.Columns)), make([]int32, len(c.values))
	for i := range lists {
		lists[i] = cells.Of(&c.table.Columns[i].Cells)
	}
	for i, v := range c.values {
		in.checkCurrency(c.table, &c.table.Columns[v.column])
		if c.period == noColumn {
			periodOfColumn[i] = c.labelOf([]byte(v.period), c.place)
		}
	}
	for row := 0; row < c.table.NumRows() && !in.hasTooManyFaults(); row++ {
		if err := in.ctx.Err(); err != nil {
			return err
		}
		if slices.ContainsFunc(lists, func(l cells.List) bool { return len(bytes.TrimSpace(l.At(row))) > 0 }) {
			c.readRow(row, lists, periodOfColumn)
		}
	}
	return fault.Join(in.faults)
}

func (c *calendar) readRow(row int, lists []cells.List, periodOfColumn []int32) {
	in, measure := c.in, noQuantity
	l := listing{subject: int32(c.subjectOf(row)), row: int32(row)}
	if c.measure != noColumn {
		measure = c.measureOf(lists[c.measure].At(row), row)
	}
	if l.subject < 0 || c.measure != noColumn && measure == noQuantity {
		return
	}
	if c.period != noColumn {
		cell := bytes.TrimSpace(lists[c.period].At(row))
		if cells.IsMissing(&c.table.Columns[c.period], cell) {
			in.refuse(c.table.Place(row), flow.CodeBlankCell, "the period is blank")
			return
		}
		l.period = c.labelOf(cell, func() flow.Place { return c.table.Place(row) })
		c.mentions = append(c.mentions, mention{l, measure})
	}
	for i, v := range c.values {
		q := max(v.quantity, measure) // one of them is noQuantity
		if c.period == noColumn {
			l.period = periodOfColumn[i]
			c.mentions = append(c.mentions, mention{l, q})
		}
		if x, isGiven := in.number(q, c.table, &c.table.Columns[v.column], row, lists[v.column].At(row)); isGiven {
			s := &in.series[q]
			s.values.Append(x)
			s.listings, s.calendar = append(s.listings, l), c.table
		}
	}
}

func (c *calendar) labelOf(text []byte, place func() flow.Place) int32 {
	at, isKnown := c.labelIndex[string(text)]
	if !isKnown {
		at = int32(len(c.labels))
		c.labels, c.labelIndex[string(text)] = append(c.labels, label{string(text), place()}), at
	}
	return at
}

func (c *calendar) measureOf(cell []byte, row int) quantity {
	q, isKnown := c.measures[string(cell)]
	if isKnown {
		return q
	}
	q = c.quantityNamed(string(cell))
	c.measures[string(cell)] = q
	if q == noQuantity {
		c.in.refuse(c.table.Place(row), flow.CodeBadCell, "%s is nothing that this calendar can give%s",
			phrase.Quote(string(cell)), phrase.Suggest(string(cell), keysOf(c.quantities)))
	}
	return q
}

// index places the calendar's values in time, once the periods are settled.
func (c *calendar) index() {
	in, periodOf := c.in, make([]int32, len(c.labels))
	for i, l := range c.labels {
		period, isKnown := in.periods.find(l.text)
		if !isKnown {
			in.refuse(l.place, flow.CodeUnmatchedRow, "the calendar of the sites has no period %s%s",
				phrase.Quote(l.text), phrase.DidYouMean(l.text, slices.Values(in.periods.labels)))
		}
		periodOf[i] = int32(period)
	}
	if len(in.faults) > 0 {
		return
	}
	c.refuseRepeats(periodOf)
	for _, q := range c.quantities {
		in.series[q].index(periodOf, len(in.periods.labels))
	}
}

func (c *calendar) refuseRepeats(periodOf []int32) {
	subjects := c.in.series[c.quantities[0]].usual.Len()
	// firstRows has, for each quantity, 1 more than the row that first gave it, by period and then by subject.
	firstRows, refusedRow := map[quantity][]int32{}, int32(-1)
	for _, m := range c.mentions {
		if firstRows[m.quantity] == nil {
			firstRows[m.quantity] = make([]int32, subjects*len(c.in.periods.labels))
		}
		first := &firstRows[m.quantity][int(periodOf[m.period])*subjects+int(m.subject)]
		if *first > 0 && m.row != refusedRow {
			c.refuseRepeat(m, int(*first-1))
			refusedRow = m.row
		}
		*first = cmp.Or(*first, m.row+1)
	}
}

func (c *calendar) refuseRepeat(m mention, firstRow int) {
	what, where, why := c.nameOf(int(m.subject)), "", ""
	if m.quantity != noQuantity {
		what = "the " + m.quantity.noun() + " of " + what
	}
	if first := c.table.Place(firstRow); firstRow == int(m.row) {
		where = ", in two columns"
	} else if first.Line > 0 {
		where = ", here and at " + phrase.Printable(first.String())
	}
	var others []string
	for _, i := range c.free() {
		others = append(others, c.names[i])
	}
	if name, about := roles.Repeats(others); name != "" {
		why = "; the column " + phrase.Quote(name) + " looks like " + about + ", which play no part"
	}
	c.in.refuse(c.table.Place(int(m.row)), flow.CodeDuplicateKey, "the period %s is listed twice for %s%s%s",
		phrase.Quote(c.labels[m.period].text), what, where, why)
}
