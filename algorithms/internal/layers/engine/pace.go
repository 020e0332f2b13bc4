package engine

// pollWork is about a millisecond's work, in arcs looked at.
const pollWork = 1 << 16

// Pace spaces the polls of an inner loop by the work done.
type Pace struct{ work int }

// Due adds some work, and reports whether it is time to poll.
func (p *Pace) Due(work int) bool {
	if p.work += work; p.work < pollWork {
		return false
	}
	p.work = 0
	return true
}

// Poll adds some work, and polls the run if that is due.
func (p *Pace) Poll(run *Run, work int) error {
	if p.Due(work) {
		return run.Poll()
	}
	return nil
}
