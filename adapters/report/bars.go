package report

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/penstock-flow/penstock/adapters/report/internal/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
)

// mostBars bounds a chart. A longer plan has a bar for each run of periods.
const mostBars = 400

// bars is a chart of stacked bars, one for each period. It is laid out in
// percent and has no view box, so that its text keeps its size at any width.
type bars struct {
	ID, Title, Description string
	Legend                 []legendEntry
	Levels                 []tick
	Periods                []periodTick
	Stacks                 []stack
	// BarWidth is in percent, and Margin is the room for the labels of the levels, in digits.
	BarWidth string
	Margin   int
}

type periodTick struct{ At, Label, Class string }

type stack struct {
	X, Hint string
	Pieces  []piece
}

type piece struct{ Class, Y, Height string }

// layer is one colour of the bars. value gives its size for the periods from first up to end.
type layer struct {
	class, name string
	value       func(first, end int) exact.Number
}

// charts show the demand met and the stock, over all sites.
func (f *analysis) charts() (charts []bars) {
	h := f.horizon
	if h == nil || !f.optimal {
		return nil
	}
	all := func(s series) func(first, end int) exact.Number {
		return func(first, end int) exact.Number { return s.sum(allRows, first, end) }
	}
	if !h.demand.isEmpty() {
		charts = append(charts, h.bars("demand-chart", "Demand met, by period due",
			layer{"on-time", "on time", func(first, end int) exact.Number { return h.onTime(allRows, first, end) }},
			layer{"late", "late", all(h.late)}, layer{"lost", "not met", all(h.lost)}))
	}
	if !h.stock.isEmpty() {
		charts = append(charts, h.bars("stock-chart", "Stock at the end of each period",
			layer{"stock", "all sites", func(_, end int) exact.Number { return h.stock.at(allRows, end-1) }}))
	}
	return charts
}

func (h *horizon) bars(id, title string, layers ...layer) bars {
	periods := len(h.Periods)
	length := (periods + mostBars - 1) / mostBars
	var sizes [][]exact.Number
	var highest exact.Number
	for first := 0; first < periods; first += length {
		var size []exact.Number
		var height exact.Number
		for i, l := range layers {
			size = append(size, l.value(first, min(first+length, periods)))
			height = height.Add(size[i])
		}
		sizes, highest = append(sizes, size), exact.Max(highest, height)
	}
	y, slot := axis{exact.Number{}, highest, 100, 0}, 100/float64(len(sizes))
	gap := slot / 5
	if len(sizes) > 60 { // gaps of less than a pixel would only make stripes
		gap = 0
	}
	c := bars{
		ID: id, Title: title, Levels: y.ticks(), BarWidth: percent(slot - gap), Periods: h.periodTicks(),
		Description: title + ", from " + h.span(0, periods) + ". The grids below give its figures.",
	}
	for _, level := range c.Levels {
		c.Margin = max(c.Margin, len(level.Label)+1)
	}
	for i, size := range sizes {
		s := stackOf(y, layers, size)
		s.X, s.Hint = percent(float64(i)*slot+gap/2), h.span(i*length, min((i+1)*length, periods))+": "+s.Hint
		c.Stacks = append(c.Stacks, s)
	}
	for i, l := range layers {
		if slices.ContainsFunc(sizes, func(size []exact.Number) bool { return size[i].Sign() > 0 }) {
			c.Legend = append(c.Legend, legendEntry{Class: l.class, Text: l.name})
		}
	}
	return c
}

func stackOf(y axis, layers []layer, sizes []exact.Number) (s stack) {
	const thinnest = 0.6 // so that a small shortfall still shows
	var parts []string
	bottom := y.start
	for i, l := range layers {
		if sizes[i].Sign() > 0 {
			height := max(y.start-y.position(sizes[i]), thinnest)
			bottom -= height
			s.Pieces = append(s.Pieces, piece{l.class, percent(bottom), percent(height)})
			parts = append(parts, numeral.Rounded(sizes[i])+" "+l.name)
		}
	}
	s.Hint = cmp.Or(strings.Join(parts, ", "), "none")
	return s
}

// periodTicks labels as many periods as fit a chart at a desk. A narrow chart leaves out the minor ones.
func (h *horizon) periodTicks() (ticks []periodTick) {
	const room, longest = 52, 12 // in characters
	periods, fit := len(h.Periods), room/(min(h.widestLabel(), longest)+1)
	for p := 0; p < periods; p += (periods + fit - 1) / fit {
		middle := 100 * (float64(p) + 0.5) / float64(periods)
		t := periodTick{At: percent(middle), Label: truncate(h.Periods[p], longest)}
		if len(ticks)%2 == 1 && periods > fit/2 {
			t.Class = "minor"
		}
		ticks = append(ticks, t)
	}
	return ticks
}

func percent(x float64) string {
	return strconv.FormatFloat(math.Round(x*1000)/1000, 'f', -1, 64) + "%"
}
