package engine

// pollWork is about a millisecond's work, in arcs looked at.
const pollWork = 1 << 16

// Throttle lets an inner loop poll its run only after a certain amount of work.
type Throttle struct{ work int }

// Due adds some work, and reports whether it is time to poll.
func (p *Throttle) Due(work int) bool {
	p.work += work
	if p.work < pollWork {
		return false
	}
	p.work = 0
	return true
}

// Poll adds some work, and polls the run if that is due.
func (p *Throttle) Poll(run *Run, work int) error {
	if p.Due(work) {
		return run.Poll()
	}
	return nil
}
