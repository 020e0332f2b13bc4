package periods

import (
	"container/heap"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// axis is the periods in the order of time.
type axis struct {
	labels []string
	// column has the type that the labels have in tables.
	column flow.Column
	// scale is nil for labels that are neither numbers nor dates.
	scale *scale
	// unit is the length of a period, such as "week", or empty if nothing tells it.
	unit  string
	byKey map[string]int
}

// key is the same for all spellings of a period: 1 and 1.0, or a date with and without its midnight.
func (a *axis) key(text string) string {
	if a.scale != nil {
		if x, ok := a.scale.position(text); ok {
			return x.String()
		}
	}
	return " " + text
}

func (a *axis) find(text string) (period int, isKnown bool) {
	period, isKnown = a.byKey[a.key(text)]
	return period, isKnown
}

// order puts the calendar's labels in the order of time.
func (c *calendar) order() (*axis, error) {
	if len(c.labels) == 0 {
		return nil, fault.Error(flow.CodeEmpty, c.table.File, 0, "the calendar has no rows, and so no periods")
	}
	scale, err := scaleOf(c.labels)
	if err != nil {
		return nil, err
	}
	var ordered []label
	if scale != nil {
		ordered = scale.sorted(c.labels)
	} else {
		c.refuseLookalikes()
		ordered = c.orderOfRows()
	}
	if len(c.in.faults) > 0 {
		return nil, fault.Join(c.in.faults)
	}
	a := &axis{scale: scale, byKey: map[string]int{}}
	for period, l := range ordered {
		a.labels, a.byKey[a.key(l.text)] = append(a.labels, l.text), period
	}
	a.column, a.unit = c.columnOf(a.labels), c.unitOf(scale, ordered)
	c.warnOfGap(scale, ordered)
	return a, nil
}

// columnOf returns a column of the labels, with the calendar's type or, for headers, the one that fits them all.
func (c *calendar) columnOf(labels []string) flow.Column {
	column := flow.Column{Cells: flow.TextsOf(labels...)}
	if c.period != noColumn {
		given := &c.table.Columns[c.period]
		column.Zone = given.Zone
		column.SetType(given.Type())
		return column
	}
	for _, t := range []flow.Type{flow.TypeInteger, flow.TypeNumber, flow.TypeDate, flow.TypeDateTime} {
		isMisfit := func(text string) bool { return !t.Holds(text) || cells.IsCode([]byte(text)) }
		if !slices.ContainsFunc(labels, isMisfit) {
			column.SetType(t)
			break
		}
	}
	return column
}

// refuseLookalikes keeps a slip such as "w1" beside "W1" from becoming a period of its own.
func (c *calendar) refuseLookalikes() {
	first := map[string]string{}
	for _, l := range c.labels {
		plain := strings.Join(strings.Fields(strings.ToLower(l.text)), "")
		if other, isKnown := first[plain]; isKnown {
			c.in.refuse(l.place, flow.CodeAmbiguous,
				"the periods %s and %s differ only in case or spacing; spell them alike",
				phrase.Quote(l.text), phrase.Quote(other))
		} else {
			first[plain] = l.text
		}
	}
}

// step says that a subject's rows list one period and next another. Its listing is that of the later row.
type step struct {
	listing
	earlier int32
}

// orderOfRows returns an order in which every site has its periods. Where
// the sites leave a choice, the period that appears first in the table comes first.
func (c *calendar) orderOfRows() []label {
	into, outOf := c.steps()
	waiting, ready := make([]int, len(c.labels)), &minHeap{}
	for period := range waiting {
		waiting[period] = len(into[period])
		if waiting[period] == 0 {
			heap.Push(ready, int32(period))
		}
	}
	var ordered []label
	for ready.Len() > 0 {
		period, _ := heap.Pop(ready).(int32)
		ordered = append(ordered, c.labels[period])
		for _, s := range outOf[period] {
			waiting[s.period]--
			if waiting[s.period] == 0 {
				heap.Push(ready, s.period)
			}
		}
	}
	if len(ordered) < len(c.labels) {
		c.refuseCycle(into, waiting)
	}
	return ordered
}

// steps lists each distinct step once, under its later period and under its earlier one.
func (c *calendar) steps() (into, outOf [][]step) {
	type chain struct {
		subject  int32
		quantity quantity
	}
	type visit struct {
		chain
		period int32
	}
	into, outOf = make([][]step, len(c.labels)), make([][]step, len(c.labels))
	last, isVisited, isListed := map[chain]int32{}, map[visit]bool{}, map[[2]int32]bool{}
	for _, m := range c.mentions {
		of := chain{m.subject, m.quantity}
		if isVisited[visit{of, m.period}] {
			continue // a repeat gets a fault of its own later
		}
		isVisited[visit{of, m.period}] = true
		if earlier, isLater := last[of]; isLater && !isListed[[2]int32{earlier, m.period}] {
			s := step{m.listing, earlier}
			into[m.period], outOf[earlier] = append(into[m.period], s), append(outOf[earlier], s)
			isListed[[2]int32{earlier, m.period}] = true
		}
		last[of] = m.period
	}
	return into, outOf
}

// refuseCycle names steps that contradict each other. Each period that is still waiting
// has a step from another such, so following those backward must come round.
func (c *calendar) refuseCycle(into [][]step, waiting []int) {
	var path []step
	position := map[int32]int{}
	period := int32(slices.IndexFunc(waiting, func(count int) bool { return count > 0 }))
	for position[period] == 0 {
		s := into[period][slices.IndexFunc(into[period], func(s step) bool { return waiting[s.earlier] > 0 })]
		path = append(path, s)
		position[period], period = len(path), s.earlier
	}
	cycle := path[position[period]-1:]
	slices.SortFunc(cycle, func(a, b step) int { return int(b.row - a.row) })
	c.in.refuse(c.table.Place(int(cycle[0].row)), flow.CodeBadRow,
		"the sites disagree on the order of the periods: %s; list them in one order, or use numbers or dates",
		phrase.List(len(cycle), func(i int) string {
			s := cycle[i]
			text := c.nameOf(int(s.subject)) + " has " + phrase.Quote(c.labels[s.earlier].text) +
				" before " + phrase.Quote(c.labels[s.period].text)
			if place := c.table.Place(int(s.row)); i > 0 && place.Line > 0 {
				text += " (" + phrase.Printable(place.String()) + ")"
			}
			return text
		}))
}

type minHeap []int32

func (h *minHeap) Len() int           { return len(*h) }
func (h *minHeap) Less(i, j int) bool { return (*h)[i] < (*h)[j] }
func (h *minHeap) Swap(i, j int)      { (*h)[i], (*h)[j] = (*h)[j], (*h)[i] }

func (h *minHeap) Push(x any) {
	period, _ := x.(int32)
	*h = append(*h, period)
}

func (h *minHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

// areNumbers reports whether periods are plain numbers, which need the word "period" to read well.
func areNumbers(labels []string) bool {
	return !slices.ContainsFunc(labels, func(text string) bool {
		_, err := exact.Parse(text)
		return err != nil
	})
}
