package supervise

import (
	"runtime"
	"slices"
	"time"
)

// maxIdle bounds the idle processes of one name. A batch whose table has a say
// in a plugin's declaration would otherwise keep one for each distinct value.
var maxIdle = max(16, 2*runtime.GOMAXPROCS(0))

// retireSurplus is called when a slot has got a new process. If too many processes of that
// plugin are idle, it ends those that have been idle longest.
func (s *Supervisor) retireSurplus(fresh *slot) {
	type idleProcess struct {
		slot    *slot
		process *process
		since   time.Time
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.served[fresh] = true
	var idleProcesses []idleProcess
	for other := range s.served {
		if p := other.current.Load(); p != nil && other.declaration.Name == fresh.declaration.Name {
			if since, idle := p.idleSince(); idle {
				idleProcesses = append(idleProcesses, idleProcess{other, p, since})
			}
		}
	}
	slices.SortFunc(idleProcesses, func(a, b idleProcess) int { return b.since.Compare(a.since) })
	for _, surplus := range idleProcesses[min(maxIdle, len(idleProcesses)):] {
		if surplus.process.retire() && surplus.slot.current.CompareAndSwap(surplus.process, nil) {
			delete(s.served, surplus.slot)
		}
	}
}

func (p *process) idleSince() (since time.Time, idle bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.released, p.calls == 0
}

// retire ends the process, unless it has taken a call in the meantime.
func (p *process) retire() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.calls > 0 {
		return false
	}
	p.unfit = true
	p.stop()
	return true
}
