package periods

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

const day = 24 * time.Hour

// warnOfGap tells where a period seems to be missing or out of turn, as lead times and holding costs count periods.
func (c *calendar) warnOfGap(s *scale, ordered []label) {
	at, advice := firstOutOfTurn(ordered), "periods that are no numbers or dates run in the order of the calendar"
	if s != nil {
		at, advice = s.firstGap(ordered), "list any period between them, if only with blank cells"
	}
	if at >= 0 {
		c.in.warn(ordered[at].place, flow.CodeAssumed, "the period %s is taken to come right after %s; %s",
			phrase.Quote(ordered[at].text), phrase.Quote(ordered[at-1].text), advice)
	}
}

// firstGap returns the first period that lies further from the one before it than others do, or -1.
func (s *scale) firstGap(ordered []label) int {
	steps, _ := s.steps(ordered)
	if len(steps) == 0 {
		return -1
	}
	least := slices.MinFunc(steps, exact.Number.Cmp)
	if at := slices.IndexFunc(steps, func(x exact.Number) bool { return !x.Equal(least) }); at >= 0 {
		return at + 1
	}
	return -1
}

// steps returns the distances between successive periods, and for dates their unit.
func (s *scale) steps(ordered []label) (steps []exact.Number, unit string) {
	if s.date != nil {
		dates := make([]time.Time, len(ordered))
		for i, l := range ordered {
			dates[i], _ = s.date(l.text)
		}
		return dateSteps(dates)
	}
	for i := 1; i < len(ordered); i++ {
		earlier, _ := s.position(ordered[i-1].text)
		later, _ := s.position(ordered[i].text)
		if startsNextYear(earlier.Units(0), later.Units(0)) {
			later = earlier.Add(exact.Int(1))
		}
		steps = append(steps, later.Sub(earlier))
	}
	return steps, ""
}

// startsNextYear recognises the step from 202552 to 202601.
func startsNextYear(earlier, later int64) bool {
	return earlier > 1900_00 && endsCycle(int(earlier%100)) && later == (earlier/100+1)*100+1
}

// endsCycle reports whether a number can be the last of the quarters, days of the week, months or weeks.
func endsCycle(number int) bool { return slices.Contains([]int{4, 7, 12, 13, 52, 53}, number) }

func dateSteps(dates []time.Time) (steps []exact.Number, unit string) {
	all := func(holds func(time.Time) bool) bool {
		return !slices.ContainsFunc(dates, func(d time.Time) bool { return !holds(d) })
	}
	isMonthly := all(func(d time.Time) bool { return d.Day() == dates[0].Day() }) ||
		all(func(d time.Time) bool { return d.AddDate(0, 0, 1).Day() == 1 })
	skipsWeekends := all(func(d time.Time) bool { return d.Weekday() != time.Saturday && d.Weekday() != time.Sunday })
	var months, days, seconds []exact.Number
	for i := 1; i < len(dates); i++ {
		earlier, later := dates[i-1], dates[i]
		// Rounding keeps a change of the clocks from counting.
		whole := int64(later.Sub(earlier).Round(day) / day)
		if skipsWeekends && whole == 3 && earlier.Weekday() == time.Friday {
			whole = 1
		}
		months = append(months, exact.Int(int64(12*(later.Year()-earlier.Year())+int(later.Month()-earlier.Month()))))
		days, seconds = append(days, exact.Int(whole)), append(seconds, exact.Int(later.Unix()-earlier.Unix()))
	}
	const shortestDay = 23 * 60 * 60
	switch {
	case slices.ContainsFunc(seconds, func(x exact.Number) bool { return x.Cmp(exact.Int(shortestDay)) < 0 }):
		return seconds, unitOfStep(seconds, map[int64]string{3600: "hour"})
	case isMonthly:
		return months, unitOfStep(months, map[int64]string{1: "month", 3: "quarter", 12: "year"})
	}
	return days, unitOfStep(days, map[int64]string{1: "day", 7: "week"})
}

func unitOfStep(steps []exact.Number, units map[int64]string) string {
	if len(steps) == 0 {
		return ""
	}
	return units[slices.MinFunc(steps, exact.Number.Cmp).Units(0)]
}

var endsInNumber = regexp.MustCompile(`^(.*?)(\d{1,9})$`)

// firstOutOfTurn returns the first label such as "W4" whose number does not follow that of the one before, or -1.
func firstOutOfTurn(ordered []label) int {
	for i := 1; i < len(ordered); i++ {
		earlier := endsInNumber.FindStringSubmatch(ordered[i-1].text)
		later := endsInNumber.FindStringSubmatch(ordered[i].text)
		if earlier == nil || later == nil || earlier[1] != later[1] || strings.HasSuffix(later[1], ":") {
			continue
		}
		a, _ := strconv.Atoi(earlier[2])
		b, _ := strconv.Atoi(later[2])
		if b != a+1 && (b != 1 || !endsCycle(a)) {
			return i
		}
	}
	return -1
}

var timeUnits = []string{"hour", "day", "week", "month", "quarter", "year"}

// unitIn returns the unit of time that a text names, or the empty string.
func unitIn(text string) string {
	short := map[string]string{"h": "hour", "hr": "hour", "d": "day", "w": "week", "wk": "week", "q": "quarter"}
	for _, word := range roles.Words(text) {
		word = strings.TrimSuffix(word, "s")
		if slices.Contains(timeUnits, word) {
			return word
		}
		if unit := short[word]; unit != "" {
			return unit
		}
	}
	return ""
}

// unitOf returns the length of a period, as far as the dates, the labels or their header tell it.
func (c *calendar) unitOf(s *scale, ordered []label) string {
	if s != nil && s.date != nil {
		_, unit := s.steps(ordered)
		return unit
	}
	if unit := unitIn(ordered[0].text); unit != "" || c.period == noColumn {
		return unit
	}
	return unitIn(c.names[c.period])
}
