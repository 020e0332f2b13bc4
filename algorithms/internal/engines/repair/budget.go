package repair

import (
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
)

// budget decides from counted work, and never from time, when a repair is not worth going on with.
// Work is counted in arcs scanned. A job is one suspect arc or one unbalanced node.
type budget struct {
	// trial is the work that may be lost in any case. Past it, the jobs done so far must
	// suggest that the rest fit into total.
	trial, total int64
	// mostJobs is the number past which not even the trial is worth its time.
	mostJobs int64

	spent, polled  int64
	finished, left int64
}

const (
	// leastWork and leastJobs take under a millisecond.
	leastWork = 1 << 16
	leastJobs = 1 << 10
)

// minCostBudget allows about as long as the simplex method takes to resume at all.
func minCostBudget(g *engine.Graph) budget {
	return budget{trial: leastWork + 2*g.Size(), total: leastWork + 24*g.Size(), mostJobs: leastJobs + g.Size()/100}
}

// pivotBudget is in the simplex engine's units. It is about half a cold solve.
func pivotBudget(g *engine.Graph) int64 {
	return 4*engine.WorkInterval + g.TypicalWork()
}

// isWorthPivoting reports whether few enough arcs and nodes are out of order for the start to be of any use.
func isWorthPivoting(g *engine.Graph, jobs int) bool { return jobs <= 32+g.Nodes/32 }

// maxFlowBudget is small, as the max-flow engines can go on from wherever the repair stops.
func maxFlowBudget(g *engine.Graph) budget {
	return budget{trial: leastWork + g.Size()/16, total: leastWork + g.Size()/4, mostJobs: leastJobs}
}

// isWorthResuming reports whether few enough arcs have shrunk for an earlier maximum flow to be of any use.
func isWorthResuming(g *engine.Graph, shrunk int) bool { return shrunk <= leastJobs+len(g.From)/16 }

// expect sets the number of jobs that are left. Most unbalanced nodes are ends of suspects, so the two do not add up.
func (b *budget) expect(suspects, unbalanced int) { b.left = int64(max(suspects, unbalanced)) }

func (b *budget) finishJob() { b.finished, b.left = b.finished+1, b.left-1 }

func (b *budget) isHopeless() bool {
	if b.spent > b.total || b.left > b.mostJobs {
		return true
	}
	rest := b.spent / (b.finished + 1) * (b.left - 1)
	// An early estimate is rough, so it must be far over the budget.
	return b.spent > b.trial && rest > b.total-b.spent || b.spent > b.trial/4 && rest > 3*b.total
}

// spend counts work, and returns the error that ends the repair, if any.
func (s *solver) spend(work int64) error {
	b := &s.budget
	if b.spent += work; b.spent-b.polled < leastWork/4 {
		return nil
	}
	b.polled = b.spent
	if b.isHopeless() {
		return errGaveUp
	}
	if b.spent > b.total*3/4 {
		s.onSlow()
	}
	return s.run.Poll()
}
