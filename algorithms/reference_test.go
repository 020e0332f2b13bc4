package algorithms_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// The reference states each problem as a linear program straight from the
// model's definition, and solves that in fractions. It knows nothing of flows.

// program is: maximize an objective over x ≥ 0 with row·x ≤ the row's last entry.
type program struct {
	width int
	rows  [][]*big.Rat
}

func (p *program) vector() []*big.Rat {
	v := make([]*big.Rat, p.width)
	for i := range v {
		v[i] = new(big.Rat)
	}
	return v
}

func negated(v []*big.Rat) (minus []*big.Rat) {
	for _, x := range v {
		minus = append(minus, new(big.Rat).Neg(x))
	}
	return minus
}

// between constrains a linear form. A nil limit is infinite.
func (p *program) between(least *big.Rat, form []*big.Rat, most *big.Rat) {
	if most != nil {
		p.rows = append(p.rows, append(slices.Clone(form), most))
	}
	if least != nil {
		p.rows = append(p.rows, negated(append(slices.Clone(form), least)))
	}
}

// maximize is the two-phase dictionary simplex method with Bland's rule.
func (p *program) maximize(objective []*big.Rat) (flow.Status, *big.Rat) {
	n, m := p.width, len(p.rows)
	// Column n is the auxiliary variable, and n+1 the constants. Rows m and m+1 are the objectives.
	var table [][]*big.Rat
	for _, row := range p.rows {
		table = append(table, append(slices.Clone(row[:n]), big.NewRat(-1, 1), row[n]))
	}
	table = append(table, append(negated(objective), new(big.Rat), new(big.Rat)),
		append(p.vector(), big.NewRat(1, 1), new(big.Rat)))
	const auxiliary = -1
	basic, free := make([]int, m), make([]int, n+1)
	for i := range basic {
		basic[i] = n + i
	}
	for j := range free {
		free[j] = j
	}
	free[n] = auxiliary
	pivot := func(r, c int) {
		inverse := new(big.Rat).Inv(table[r][c])
		table[r][c] = big.NewRat(1, 1)
		for j, x := range table[r] {
			if x.Sign() != 0 {
				table[r][j] = new(big.Rat).Mul(x, inverse)
			}
		}
		for i, row := range table {
			if factor := row[c]; i != r && factor.Sign() != 0 {
				row[c] = new(big.Rat)
				for j, x := range table[r] {
					if x.Sign() != 0 {
						row[j] = new(big.Rat).Sub(row[j], new(big.Rat).Mul(factor, x))
					}
				}
			}
		}
		basic[r], free[c] = free[c], basic[r]
	}
	climb := func(goal int) (bounded bool) {
		for {
			c, r := -1, -1
			for j, name := range free {
				if name != auxiliary && table[goal][j].Sign() < 0 && (c < 0 || name < free[c]) {
					c = j
				}
			}
			if c < 0 {
				return true
			}
			var least *big.Rat
			for i := range m {
				if table[i][c].Sign() > 0 {
					ratio := new(big.Rat).Quo(table[i][n+1], table[i][c])
					if r < 0 || ratio.Cmp(least) < 0 || ratio.Cmp(least) == 0 && basic[i] < basic[r] {
						r, least = i, ratio
					}
				}
			}
			if r < 0 {
				return false
			}
			pivot(r, c)
		}
	}
	worst := 0
	for i := range m {
		if table[i][n+1].Cmp(table[worst][n+1]) < 0 {
			worst = i
		}
	}
	if m > 0 && table[worst][n+1].Sign() < 0 {
		pivot(worst, n)
		// The auxiliary variable has the least name, so it leaves as soon as it is zero.
		climb(m + 1)
		if slices.Contains(basic, auxiliary) {
			return flow.Infeasible, nil
		}
	}
	if !climb(m) {
		return flow.Unbounded, nil
	}
	return flow.Optimal, table[m][n+1]
}

// reference has two variables for each arc: its flow forward and its flow backward.
func reference(net *flow.Network) (status flow.Status, value, cost *big.Rat) {
	p := &program{width: 2 * net.NumArcs()}
	one, zero := big.NewRat(1, 1), new(big.Rat)
	gain, sent := p.vector(), p.vector()
	for a := range net.NumArcs() {
		arc, form := net.Arc(a), p.vector()
		form[2*a], form[2*a+1] = one, big.NewRat(-1, 1)
		gain[2*a], gain[2*a+1] = arc.Cost.Neg().Rat(), arc.Cost.Rat()
		if net.Maximize {
			gain[2*a], gain[2*a+1] = gain[2*a+1], gain[2*a]
		}
		if arc.Undirected {
			form[2*a+1], gain[2*a+1] = one, gain[2*a]
		}
		p.between(arc.Lower.Rat(), form, arc.Capacity.Rat())
		if !arc.Undirected && arc.Lower.Sign() >= 0 && net.HandlingCost.Len() > 0 {
			backward := p.vector() // a negative handling cost must not pay for flow that cannot run
			backward[2*a+1] = one
			p.between(nil, backward, zero)
		}
	}
	// fixedCost is what the shortages cost if nothing is served, and served holds a form for each priority.
	fixedCost, served, priorities := new(big.Rat), map[string][]*big.Rat{}, []exact.Number{}
	charge := func(form []*big.Rat, unitCost exact.Number) {
		for j := range gain {
			gain[j] = new(big.Rat).Sub(gain[j], new(big.Rat).Mul(form[j], unitCost.Rat()))
		}
	}
	for v := range int32(net.NumNodes()) {
		in, out, balance := p.vector(), p.vector(), p.vector()
		for a := range net.NumArcs() {
			if net.From[a] == v {
				out[2*a], in[2*a+1] = one, one
			}
			if net.To[a] == v {
				in[2*a], out[2*a+1] = one, one
			}
		}
		for j := range balance {
			balance[j].Sub(out[j], in[j])
		}
		node := net.Node(int(v))
		p.between(nil, in, node.Capacity.Rat())
		p.between(nil, out, node.Capacity.Rat())
		least, most, sends := node.Supply.Rat(), node.Supply.Rat(), node.Supply.Sign() > 0
		economics := net.Economics(int(v))
		charge(out, economics.HandlingCost)
		switch delivers := net.Problem == flow.MinCostMaxFlow; {
		case net.HasTerminals():
			sends = slices.Contains(net.Sources, v)
			if sends || slices.Contains(net.Sinks, v) {
				least, most = nil, nil
			}
		case sends:
			charge(balance, economics.SupplyCost)
			if delivers || net.SupplyAtMost {
				least = zero
			}
		case node.Supply.Sign() < 0 && (delivers || net.DemandAtMost || !economics.ShortageCost.IsInf()):
			most = zero
			if !economics.ShortageCost.IsInf() {
				charge(balance, economics.ShortageCost)
				fixedCost.Sub(fixedCost, node.Supply.Mul(economics.ShortageCost).Rat())
			}
			if key := economics.Priority.String(); !economics.Priority.IsInf() {
				if served[key] == nil {
					served[key], priorities = p.vector(), append(priorities, economics.Priority)
				}
				for j, x := range served[key] {
					x.Sub(x, balance[j])
				}
			}
		case !economics.SurplusCost.IsInf():
			least, sends = nil, true
			charge(balance, economics.SurplusCost.Neg())
		}
		p.between(least, balance, most)
		for j := 0; sends && j < p.width; j++ {
			sent[j].Add(sent[j], balance[j])
		}
	}
	if net.Amount != nil {
		p.between(net.Amount.Rat(), sent, net.Amount.Rat())
	}
	value, cost = zero, zero
	slices.SortFunc(priorities, exact.Number.Cmp)
	for _, priority := range priorities {
		status, most := p.maximize(served[priority.String()])
		if status != flow.Optimal {
			return status, zero, zero
		}
		p.between(most, served[priority.String()], nil)
	}
	if net.Problem.HasValue() {
		status, value = p.maximize(sent)
		if status != flow.Optimal {
			return status, zero, zero
		}
		p.between(value, sent, nil)
	}
	if net.Problem.HasCost() {
		status, cost = p.maximize(gain)
		if status != flow.Optimal {
			return status, zero, zero
		}
		cost = new(big.Rat).Sub(cost, fixedCost)
	}
	if net.Maximize {
		return status, value, cost
	}
	return status, value, new(big.Rat).Neg(cost)
}

func TestAnswersMatchALinearProgram(t *testing.T) {
	t.Parallel()
	requireReferenceAnswers(t, eachNetwork)
}

func requireReferenceAnswers(t *testing.T, each func(t *testing.T, count, mostNodes int, test func(*flow.Network))) {
	seen := map[flow.Status]int{}
	each(t, 1000, 5, func(net *flow.Network) {
		got := mustSolve(t, net)
		status, value, cost := reference(net)
		if got.Status != status || got.Value.Rat().Cmp(value) != 0 || got.Cost.Rat().Cmp(cost) != 0 {
			t.Errorf("got %s, value %v, cost %v; the reference has %s, %v, %v",
				got.Status, got.Value, got.Cost, status, value, cost)
		}
		seen[status]++
	})
	if min(seen[flow.Optimal], seen[flow.Infeasible], seen[flow.Unbounded]) < 20 {
		t.Errorf("the networks drawn are too one-sided: %v", seen)
	}
}

func TestNoFlowReturnsToATerminalUnlessForced(t *testing.T) {
	eachNetwork(t, 1500, 6, func(net *flow.Network) {
		if net.Problem != flow.MaxFlow {
			return
		}
		solution := mustSolve(t, net)
		if solution.Status != flow.Optimal {
			return
		}
		// Priced at 1 a unit, what returns must be the least that any maximum flow can have.
		var b flow.Builder
		var returned exact.Number
		for v := range net.NumNodes() {
			b.Node(net.IDs.At(v), flow.Capacity(net.Node(v).Capacity))
		}
		lane := func(from, to int, least, most, amount exact.Number) {
			cost := exact.Number{}
			if slices.Contains(net.Sources, int32(to)) || slices.Contains(net.Sinks, int32(from)) {
				cost, returned = exact.Int(1), returned.Add(exact.Max(amount, exact.Number{}))
			}
			b.Arc(net.IDs.At(from), net.IDs.At(to), flow.Cost(cost),
				flow.Lower(exact.Max(least, exact.Number{})), flow.Capacity(exact.Max(most, exact.Number{})))
		}
		for a := range net.NumArcs() {
			arc := net.Arc(a)
			if arc.Undirected {
				arc.Lower = arc.Capacity.Neg()
			}
			lane(arc.From, arc.To, arc.Lower, arc.Capacity, solution.Flow.At(a))
			lane(arc.To, arc.From, arc.Capacity.Neg(), arc.Lower.Neg(), solution.Flow.At(a).Neg())
		}
		priced, err := b.Network()
		if err != nil {
			t.Fatal(err)
		}
		priced.Problem, priced.Sources, priced.Sinks = flow.MinCostMaxFlow, net.Sources, net.Sinks
		if least := mustSolve(t, priced).Cost; !least.Equal(returned) {
			t.Errorf("%v returns to the terminals, but only %v is forced", returned, least)
		}
	})
}
