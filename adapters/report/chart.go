package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/report/internal/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// The edges of the plot, within the view box that page.html gives the chart.
const plotLeft, plotRight, plotTop, plotBottom = 110, 840, 34, 290

// mostMarkers is how many points may have a dot each before the dots hide the line.
const mostMarkers = 40

// chart is the drawing of a cost curve.
type chart struct {
	Description, CostTitle   string
	Left, Right, Top, Bottom float64
	AmountTicks, CostTicks   []tick
	Line                     string
	Markers                  []marker
	// Plan is nil unless the page has a plan with a cost.
	Plan *marker
}

type tick struct {
	At    float64
	Label string
}

type marker struct {
	X, Y float64
	Hint string
}

// curve is the points of a cost curve, in ascending order of amount.
type curve struct{ amounts, costs []exact.Number }

// curveOf reports false unless the table is two columns of finite numbers, the first of them rising.
func curveOf(t *flow.Table) (c curve, ok bool) {
	if len(t.Columns) != 2 {
		return c, false
	}
	for row := range t.NumRows() {
		var amount, cost exact.Number
		if amount.UnmarshalText([]byte(t.Columns[0].Cells.At(row))) != nil ||
			cost.UnmarshalText([]byte(t.Columns[1].Cells.At(row))) != nil ||
			amount.IsInf() || cost.IsInf() || row > 0 && amount.Cmp(c.amounts[row-1]) <= 0 {
			return c, false
		}
		c.amounts, c.costs = append(c.amounts, amount), append(c.costs, cost)
	}
	return c, len(c.amounts) > 0
}

// fillCurve gives a table the chart of a curve, its points, and the slope that leads to each.
func (f *analysis) fillCurve(t *tableBuilder, c curve) {
	noun := f.words().noun
	t.Chart = f.chartOf(c)
	t.numbers("Amount", func(i int) exact.Number { return c.amounts[i] })
	t.numbers("Total "+noun, func(i int) exact.Number { return c.costs[i] })
	t.optionalNumbers("Unit "+noun+" up to here", func(i int) (exact.Number, bool) {
		if i == 0 {
			return exact.Number{}, false
		}
		return c.costs[i].Sub(c.costs[i-1]).Div(c.amounts[i].Sub(c.amounts[i-1]))
	})
}

func (f *analysis) chartOf(c curve) *chart {
	noun, last := f.words().noun, len(c.amounts)-1
	x := axis{c.amounts[0], c.amounts[last], plotLeft, plotRight}
	y := axis{slices.MinFunc(c.costs, exact.Number.Cmp), slices.MaxFunc(c.costs, exact.Number.Cmp), plotBottom, plotTop}
	describe := func(amount, cost exact.Number) string {
		return fmt.Sprintf("amount %s at %s %s", numeral.Within(amount, 24), noun, numeral.Within(cost, 24))
	}
	drawn := &chart{
		Description: fmt.Sprintf("The total %s against the amount delivered, from %s to %s. "+
			"The table below gives its points.",
			noun, describe(c.amounts[0], c.costs[0]), describe(c.amounts[last], c.costs[last])),
		CostTitle: "Total " + noun, AmountTicks: x.ticks(), CostTicks: y.ticks(),
		Left: plotLeft, Right: plotRight, Top: plotTop, Bottom: plotBottom,
	}
	var line []string
	var previous marker
	for i, amount := range c.amounts {
		m := marker{X: x.position(amount), Y: y.position(c.costs[i])}
		// Leaving out what lies within a pixel bounds the size of the page, however long the curve.
		if i == last || math.Abs(m.X-previous.X)+math.Abs(m.Y-previous.Y) >= 1 {
			line, previous = append(line, fmt.Sprintf("%v,%v", m.X, m.Y)), m
		}
		if last < mostMarkers {
			m.Hint = describe(amount, c.costs[i])
			drawn.Markers = append(drawn.Markers, m)
		}
	}
	drawn.Line = strings.Join(line, " ")
	if f.hasPrices() {
		if amount := f.delivered(); x.holds(amount) && y.holds(f.sol.Cost) {
			drawn.Plan = &marker{x.position(amount), y.position(f.sol.Cost), describe(amount, f.sol.Cost)}
		}
	}
	return drawn
}

// axis maps the numbers from least to most onto the pixels from start to end.
type axis struct {
	least, most exact.Number
	start, end  float64
}

func (a axis) holds(x exact.Number) bool { return x.Cmp(a.least) >= 0 && x.Cmp(a.most) <= 0 }

func (a axis) position(x exact.Number) float64 {
	share := 0.5
	if !a.least.Equal(a.most) {
		share = clampedRatio(x.Sub(a.least), a.most.Sub(a.least))
	}
	return math.Round(10*a.start+float64(10*(a.end-a.start)*share)) / 10
}

// ticks marks the multiples of a round step.
func (a axis) ticks() (ticks []tick) {
	step := roundStep(a.most.Sub(a.least))
	first := a.least
	if !a.least.Equal(a.most) {
		first = a.least.DivRound(step, 0, exact.Ceiling).Mul(step)
	}
	for x := first; a.holds(x); x = x.Add(step) {
		ticks = append(ticks, tick{a.position(x), numeral.Within(x, 13)})
	}
	return ticks
}

// roundStep returns the least of 1, 2 and 5 times a power of ten that covers a span in a few steps.
func roundStep(span exact.Number) exact.Number {
	const mostSteps = 8
	for exponent := span.Exponent() - 1; ; exponent++ {
		for _, digit := range []int64{1, 2, 5} {
			if exact.New(digit*mostSteps, exponent).Cmp(span) >= 0 {
				return exact.New(digit, exponent)
			}
		}
	}
}
