// Package refinement solves plain problems in exact numbers with int64 engines.
//
// Numbers that provably fit go to the engine as they are, scaled to integers.
// Others take rounds: solve a rounded problem, work out exactly what is still
// wrong, and solve that much smaller problem at a finer scale, until nothing is.
// Costs that lie too far apart for a few rounds are replaced by surrogates, and
// exact pivots correct the result. Max flow contracts what is settled between rounds.
// Infeasibility and unboundedness are only ever concluded from exact numbers.
package refinement

import (
	"errors"
	"math"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
)

// Solver runs engines on exact problems.
type Solver struct {
	Run     *engine.Run
	MaxFlow engine.MaxFlowFunc
	MinCost engine.MinCostFunc
	// Helper solves the auxiliary problems, which are no part of the algorithm that was asked for:
	// the search for a negative cycle, a bottleneck or a feasible start. Nil means this solver.
	Helper *Solver
	start  *Start
}

// Auxiliary returns the solver of auxiliary problems.
func (s *Solver) Auxiliary() *Solver {
	if s.Helper == nil {
		return s
	}
	return s.Helper
}

// flowBudget stays well below the engines' limit, because rounding can add to the amounts.
const flowBudget = engine.FlowLimit / 4

var errNoProgress = errors.New("the network is too large to solve exactly with numbers of so many digits")

var zero exact.Number

// FinestExponent returns an exponent of ten of which every number in the columns is a whole multiple.
func FinestExponent(columns ...*exact.Column) int {
	exp := math.MaxInt
	for _, c := range columns {
		p := c.Parts()
		if p.Low != nil {
			exp = min(exp, p.Exponent)
		}
		for _, x := range append(p.Rare[:len(p.Rare):len(p.Rare)], p.Fill) {
			if !x.IsZero() && !x.IsInf() {
				exp = min(exp, x.Exponent())
			}
		}
	}
	if exp == math.MaxInt {
		return 0
	}
	return exp
}

// scaleFor returns the lowest exponent, from least up, at which x comes to at most limit units.
func scaleFor(x exact.Number, limit int64, least int) int {
	exp := least
	if !x.IsZero() {
		// No int64 has more digits than this.
		exp = max(least, x.LeadingExponent()-18)
	}
	for x.Units(exp) > limit {
		exp++
	}
	return exp
}

// unitsOf returns a column in whole units of 10^exp, rounded toward zero, with finite numbers
// capped at ceiling. If the column is stored in those units already, it returns that storage,
// without applying the cap.
func unitsOf(c *exact.Column, exp int, ceiling int64) []int64 {
	if p := c.Parts(); p.Low != nil && p.High == nil && p.Exponent == exp {
		return p.Low
	}
	units := memory.Make[int64](c.Len())
	forkjoin.For(len(units), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			units[i] = unitsUpTo(c.At(i), exp, ceiling)
		}
	})
	return units
}

func unitsUpTo(x exact.Number, exp int, ceiling int64) int64 {
	if x.IsInf() {
		return engine.Infinite
	}
	return min(x.Units(exp), ceiling)
}

// nearestUnits returns a finite x in units of 10^exp, rounded to the nearest. Beyond a tenth of the
// range of an int64 it returns that tenth.
func nearestUnits(x exact.Number, exp int) int64 {
	tenths := x.Units(exp - 1)
	return tenths/10 + tenths%10/5
}

// compacted drops the rare numbers that changes have left behind in a column, whose storage it takes over.
func compacted(c *exact.Column) exact.Column {
	p := c.Parts()
	if len(p.Rare) == 0 {
		return *c
	}
	// A rare number's high word is the least int64, and its low word is its index.
	moved := slices.Repeat([]int64{-1}, len(p.Rare))
	var rare []exact.Number
	for i, high := range p.High {
		if high != math.MinInt64 {
			continue
		}
		old := p.Low[i]
		if moved[old] < 0 {
			moved[old], rare = int64(len(rare)), append(rare, p.Rare[old])
		}
		p.Low[i] = moved[old]
	}
	p.Rare = rare
	compact, _ := exact.FromParts(p) // the parts fit by construction
	return compact
}

func addTo(c *exact.Column, i int, amount exact.Number) { c.Set(i, c.At(i).Add(amount)) }
