package periods

import (
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// series holds one quantity for each subject, which is a site or a lane, in each period.
type series struct {
	// usual has a number for each subject, from the network's table.
	usual exact.Column
	table *flow.Table

	// values are what a calendar gives in place of the usual numbers, and listings say for whom and when.
	values   exact.Column
	listings []listing
	calendar *flow.Table
	// valueAt has, by period and then by subject, 1 more than an index of values, or 0. It is nil without values.
	valueAt []int32
}

// listing says that a row of a calendar is about a subject in a period.
type listing struct{ subject, period, row int32 }

// index makes the values available by period. Until then a listing's period is an index of the calendar's
// labels, for which periodOf gives the position in time.
func (s *series) index(periodOf []int32, periods int) {
	if len(s.listings) == 0 {
		return
	}
	s.valueAt = make([]int32, periods*s.usual.Len())
	for i := range s.listings {
		l := &s.listings[i]
		l.period = periodOf[l.period]
		s.valueAt[int(l.period)*s.usual.Len()+int(l.subject)] = int32(i + 1)
	}
}

// override returns the index of the calendar's value, or -1 where the usual number holds.
func (s *series) override(subject, period int) int {
	if s.valueAt == nil {
		return -1
	}
	return int(s.valueAt[period*s.usual.Len()+subject]) - 1
}

func (s *series) at(subject, period int) exact.Number {
	if i := s.override(subject, period); i >= 0 {
		return s.values.At(i)
	}
	return s.usual.At(subject)
}

// place returns where a number was read.
func (s *series) place(subject, period int) flow.Place {
	if i := s.override(subject, period); i >= 0 {
		return s.calendar.Place(int(s.listings[i].row))
	}
	return s.table.Place(subject)
}

// placeOf returns the place of the first of the quantities that a calendar overrides, or else the subject's own.
func (in *input) placeOf(subject, period int, quantities ...quantity) flow.Place {
	for _, q := range quantities {
		if s := &in.series[q]; s.override(subject, period) >= 0 {
			return s.place(subject, period)
		}
	}
	return in.series[quantities[0]].table.Place(subject)
}

func (in *input) at(q quantity, subject, period int) exact.Number {
	return in.series[q].at(subject, period)
}

// firstGiven returns the first period in which a subject's number is not the one that a blank stands for, or -1.
func (in *input) firstGiven(q quantity, subject int) int {
	periods, blank := len(in.periods.labels), q.blank()
	if in.series[q].valueAt == nil {
		periods = 1
	}
	for period := range periods {
		if !in.at(q, subject, period).Equal(blank) {
			return period
		}
	}
	return -1
}

func (in *input) isEverGiven(q quantity, subject int) bool { return in.firstGiven(q, subject) >= 0 }
