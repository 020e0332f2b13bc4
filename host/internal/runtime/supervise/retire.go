package supervise

import (
	"runtime"
	"slices"
	"time"
)

// mostIdle bounds the idle processes of one name. A batch whose table has a say
// in a plugin's declaration would otherwise keep one for each distinct value.
var mostIdle = max(16, 2*runtime.GOMAXPROCS(0))

// retireSurplus is told of a slot that has just got a process, and ends those of its name that have been idle longest.
func (s *Supervisor) retireSurplus(fresh *slot) {
	type idler struct {
		slot    *slot
		process *process
		since   time.Time
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.served[fresh] = true
	var idlers []idler
	for other := range s.served {
		if p := other.current.Load(); p != nil && other.declaration.Name == fresh.declaration.Name {
			if since, idle := p.idleSince(); idle {
				idlers = append(idlers, idler{other, p, since})
			}
		}
	}
	slices.SortFunc(idlers, func(a, b idler) int { return b.since.Compare(a.since) })
	for _, surplus := range idlers[min(mostIdle, len(idlers)):] {
		if surplus.process.retire() && surplus.slot.current.CompareAndSwap(surplus.process, nil) {
			delete(s.served, surplus.slot)
		}
	}
}

func (p *process) idleSince() (since time.Time, idle bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.released, p.loans == 0
}

// retire ends the process, unless it has been lent meanwhile.
func (p *process) retire() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.loans > 0 {
		return false
	}
	p.unfit = true
	p.dismiss()
	return true
}
