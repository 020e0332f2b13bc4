package numeral

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/textio/chunk"
	"github.com/penstock-flow/penstock/algorithms/exact"
)

// Run holds the numbers of one column in one chunk: a stretch of integers, then any others.
type Run struct {
	integers []int64
	others   []exact.Number
}

// Reset empties the run and keeps its storage.
func (r *Run) Reset() { r.integers, r.others = r.integers[:0], r.others[:0] }

// AddInteger adds an integer of at most 18 digits, or [exact.InfiniteUnits].
func (r *Run) AddInteger(v int64) {
	if len(r.others) == 0 {
		r.integers = append(r.integers, v)
	} else {
		r.others = append(r.others, fromUnits(v))
	}
}

// Add adds any number.
func (r *Run) Add(x exact.Number) {
	if len(r.others) == 0 {
		if x.IsInf() && x.Sign() > 0 {
			r.AddInteger(exact.InfiniteUnits)
			return
		}
		if v, ok := x.Int64(); ok && v < exact.InfiniteUnits && v > -exact.InfiniteUnits {
			r.AddInteger(v)
			return
		}
	}
	r.others = append(r.others, x)
}

func fromUnits(v int64) exact.Number {
	if v == exact.InfiniteUnits {
		return exact.Inf()
	}
	return exact.Int(v)
}

// Builder joins runs into a column. It stores nothing while all the numbers are
// one integer, and copies whole runs while they are all integers.
type Builder struct {
	length   int
	constant int64
	integers []int64       // nil while all are the constant
	general  *exact.Column // nil while all are integers
}

// Join adds a run at the end.
func (b *Builder) Join(r *Run, plan chunk.Plan) {
	total := b.length + len(r.integers) + len(r.others)
	if b.length == 0 && len(r.integers) > 0 {
		b.constant = r.integers[0]
	}
	switch {
	case b.general != nil:
		b.reserveGeneral(total, plan)
		for _, v := range r.integers {
			b.general.Append(fromUnits(v))
		}
	case b.integers != nil || len(r.others) > 0 ||
		slices.ContainsFunc(r.integers, func(v int64) bool { return v != b.constant }):
		b.reserveIntegers(total, plan)
		b.integers = append(b.integers, r.integers...)
	}
	if len(r.others) > 0 && b.general == nil {
		b.general, b.integers = new(exact.FromUnits(b.integers, 0)), nil
	}
	for _, x := range r.others {
		b.general.Append(x)
	}
	b.length = total
}

func (b *Builder) reserveIntegers(total int, plan chunk.Plan) {
	b.integers = chunk.Reserve(b.integers, total-len(b.integers), plan)
	for len(b.integers) < b.length {
		b.integers = append(b.integers, b.constant)
	}
}

func (b *Builder) reserveGeneral(total int, plan chunk.Plan) {
	parts := b.general.Parts()
	if total <= cap(parts.Low) {
		return
	}
	parts.Low = chunk.Reserve(parts.Low, total-b.length, plan)
	if parts.High != nil {
		parts.High = chunk.Reserve(parts.High, total-b.length, plan)
	}
	if larger, err := exact.FromParts(parts); err == nil {
		*b.general = larger
	}
}

// Column returns what was joined.
func (b *Builder) Column() exact.Column {
	switch {
	case b.general != nil:
		return *b.general
	case b.integers != nil:
		return exact.FromUnits(slices.Clip(b.integers), 0)
	}
	return exact.Repeat(fromUnits(b.constant), b.length)
}
