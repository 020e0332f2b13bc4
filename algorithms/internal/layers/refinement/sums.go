package refinement

import (
	"maps"
	"math"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
)

// accumulator adds up numbers. It keeps the huge and the tiny apart by size, so that few of its sums are long.
type accumulator struct {
	ordinary exact.Number
	bySize   map[int]exact.Number
}

func (s *accumulator) add(x exact.Number) {
	const ordinaryWidth, placesPerSize = 48, 8
	if x.Width() <= ordinaryWidth {
		s.ordinary = s.ordinary.Add(x)
		return
	}
	if s.bySize == nil {
		s.bySize = map[int]exact.Number{}
	}
	size := x.LeadingExponent() / placesPerSize
	s.bySize[size] = s.bySize[size].Add(x)
}

func (s *accumulator) total() exact.Number {
	total := s.ordinary
	if s.bySize != nil {
		for _, size := range slices.Sorted(maps.Keys(s.bySize)) {
			total = total.Add(s.bySize[size])
		}
	}
	return total
}

// sum adds term(i) for i below count.
func sum(count int, term func(i int) exact.Number) (total exact.Number) {
	for _, part := range forkjoin.Ranges(count, func(lo, hi int) exact.Number {
		var part accumulator
		for i := lo; i < hi; i++ {
			if x := term(i); !x.IsZero() {
				part.add(x)
			}
		}
		return part.total()
	}) {
		total = total.Add(part)
	}
	return total
}

// cappedTotal returns at least the sum of min(term(i), ceiling) for i below count, and little more.
// It adds in whole units, none finer than 10^finest, so the terms may be of any sizes. None is negative.
func cappedTotal(count int, term func(i int) exact.Number, ceiling exact.Number, finest int) exact.Number {
	exp := scaleFor(ceiling, math.MaxInt64/2/int64(count+1), finest)
	most, total := ceiling.Units(exp), int64(0)
	for _, part := range forkjoin.Ranges(count, func(lo, hi int) (part int64) {
		for i := lo; i < hi; i++ {
			part += min(term(i).Units(exp), most)
		}
		return part
	}) {
		total += part
	}
	if exp > finest {
		total += int64(count) // each term has lost less than a unit
	}
	return exact.New(total, exp)
}
