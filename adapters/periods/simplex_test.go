package periods_test

import (
	"math/big"
	"slices"
)

// program is a linear program in variables that are not negative. It shares no code with the product.
type program struct {
	variables int
	equations []equation
}

// sum has the coefficients of some variables.
type sum map[int]*big.Rat

type equation struct {
	left  sum
	right *big.Rat
}

func whole(n int) *big.Rat { return big.NewRat(int64(n), 1) }

func (s sum) add(variable int, coefficient *big.Rat) {
	if s[variable] == nil {
		s[variable] = new(big.Rat)
	}
	s[variable].Add(s[variable], coefficient)
}

func (p *program) variable() int {
	p.variables++
	return p.variables - 1
}

func (p *program) equal(left sum, right *big.Rat) {
	p.equations = append(p.equations, equation{left, right})
}

func (p *program) withSlack(left sum, sign int, right *big.Rat) {
	extended := sum{p.variable(): whole(sign)}
	for variable, coefficient := range left {
		extended[variable] = coefficient
	}
	p.equal(extended, right)
}

func (p *program) atMost(left sum, right *big.Rat)  { p.withSlack(left, 1, right) }
func (p *program) atLeast(left sum, right *big.Rat) { p.withSlack(left, -1, right) }

func (p *program) clone() *program { return &program{p.variables, slices.Clone(p.equations)} }

// tableau has a row for each equation and then the objective's. Its last column is the right-hand side.
type tableau struct {
	rows [][]big.Rat
	// basis has the variable of each equation, or a negative number for an artificial one.
	basis []int
}

// minimize returns nil if the program is infeasible. It is the two-phase
// simplex method with Bland's rule, and needs the objective to be bounded.
func (p *program) minimize(objective sum) *big.Rat {
	t, last := &tableau{}, p.variables
	goal := make([]big.Rat, last+1)
	for i, e := range p.equations {
		row, sign := make([]big.Rat, last+1), whole(1)
		if e.right.Sign() < 0 {
			sign = whole(-1)
		}
		for variable, coefficient := range e.left {
			row[variable].Mul(coefficient, sign)
		}
		row[last].Mul(e.right, sign)
		subtract(goal, row, whole(1))
		t.rows, t.basis = append(t.rows, row), append(t.basis, -1-i)
	}
	t.rows = append(t.rows, goal)
	t.optimize()
	if goal[last].Sign() != 0 {
		return nil
	}
	for i := range t.basis {
		entering := slices.IndexFunc(t.rows[i][:last], func(x big.Rat) bool { return x.Sign() != 0 })
		if t.basis[i] < 0 && entering >= 0 {
			t.pivot(i, entering)
		}
	}
	clear(goal)
	for variable, coefficient := range objective {
		goal[variable].Set(coefficient)
	}
	for i, variable := range t.basis {
		if variable >= 0 {
			subtract(goal, t.rows[i], new(big.Rat).Set(&goal[variable]))
		}
	}
	t.optimize()
	return new(big.Rat).Neg(&goal[last])
}

func (t *tableau) optimize() {
	goal := t.rows[len(t.basis)]
	last := len(goal) - 1
	for {
		entering := slices.IndexFunc(goal[:last], func(x big.Rat) bool { return x.Sign() < 0 })
		if entering < 0 {
			return
		}
		leaving, least := -1, new(big.Rat)
		for i := range t.basis {
			if t.rows[i][entering].Sign() <= 0 {
				continue
			}
			ratio := new(big.Rat).Quo(&t.rows[i][last], &t.rows[i][entering])
			if order := ratio.Cmp(least); leaving < 0 || order < 0 || order == 0 && t.basis[i] < t.basis[leaving] {
				leaving, least = i, ratio
			}
		}
		t.pivot(leaving, entering)
	}
}

func (t *tableau) pivot(leaving, entering int) {
	row := t.rows[leaving]
	divisor := new(big.Rat).Set(&row[entering])
	for j := range row {
		if row[j].Sign() != 0 {
			row[j].Quo(&row[j], divisor)
		}
	}
	for i, other := range t.rows {
		if i != leaving && other[entering].Sign() != 0 {
			subtract(other, row, new(big.Rat).Set(&other[entering]))
		}
	}
	t.basis[leaving] = entering
}

func subtract(from, row []big.Rat, factor *big.Rat) {
	var product big.Rat
	for j := range row {
		if row[j].Sign() != 0 {
			from[j].Sub(&from[j], product.Mul(&row[j], factor))
		}
	}
}
