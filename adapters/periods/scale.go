package periods

import (
	"slices"
	"time"

	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// scale reads labels as points on a line: as numbers, or as dates in one layout.
type scale struct {
	// date is nil for numbers.
	date func(text string) (time.Time, bool)
}

// dateLayouts are those that people use besides ISO 8601. Some dates fit several.
var dateLayouts = []string{
	"2006-01", "2006/1/2", "2006.1.2", "2.1.2006", "2/1/2006", "1/2/2006", "2-1-2006", "1-2-2006",
	"2.1.06", "2/1/06", "1/2/06", "2 Jan 2006", "2-Jan-2006", "2-Jan-06", "2 January 2006",
	"Jan 2, 2006", "January 2, 2006", "Jan 2006", "Jan-2006", "January 2006", "1/2006",
}

func scales() []*scale {
	list := []*scale{{}, {date: func(text string) (time.Time, bool) { return cells.Date([]byte(text)) }}}
	for _, layout := range dateLayouts {
		list = append(list, &scale{date: func(text string) (time.Time, bool) {
			date, err := time.Parse(layout, text)
			return date, err == nil
		}})
	}
	return list
}

// position returns a number itself, and a date in seconds.
func (s *scale) position(text string) (_ exact.Number, ok bool) {
	if s.date == nil {
		x, err := exact.Parse(text)
		return x, err == nil && !x.IsInf()
	}
	date, ok := s.date(text)
	return exact.Int(date.Unix()).Add(exact.New(int64(date.Nanosecond()), -9)), ok
}

// sorted returns the labels in order, with only the first spelling of each period.
func (s *scale) sorted(labels []label) []label {
	positions := make(map[string]exact.Number, len(labels))
	for _, l := range labels {
		positions[l.text], _ = s.position(l.text)
	}
	compare := func(a, b label) int { return positions[a.text].Cmp(positions[b.text]) }
	sorted := slices.SortedStableFunc(slices.Values(labels), compare)
	return slices.CompactFunc(sorted, func(a, b label) bool { return compare(a, b) == 0 })
}

// scaleOf returns the scale that reads all the labels, or nil. Of two readings
// of dates, such as day first and month first, one in even steps is the one meant.
func scaleOf(labels []label) (*scale, error) {
	fitting := slices.DeleteFunc(scales(), func(s *scale) bool {
		return slices.ContainsFunc(labels, func(l label) bool {
			_, ok := s.position(l.text)
			return !ok
		})
	})
	if len(fitting) == 0 {
		return nil, nil
	}
	even := slices.DeleteFunc(slices.Clone(fitting), func(s *scale) bool { return s.firstGap(s.sorted(labels)) >= 0 })
	if len(even) > 0 {
		fitting = even
	}
	order := fitting[0].sorted(labels)
	for _, other := range fitting[1:] {
		for i, l := range other.sorted(labels) {
			if i < len(order) && l != order[i] {
				return nil, l.place.Fault(flow.CodeAmbiguous,
					"whether %s comes before %s depends on whether the day or the month is first; "+
						"write dates as 2025-03-01", phrase.Quote(l.text), phrase.Quote(order[i].text)).Err()
			}
		}
	}
	return fitting[0], nil
}
