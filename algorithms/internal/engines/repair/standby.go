package repair

import (
	"context"
	"runtime"
	"time"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
)

// standby is a cold solve that may begin on another core before it is known to be needed. Only
// the repair's own counted work decides whether it is, so the answer does not depend on timing.
type standby struct {
	owner   *engine.Run
	problem *engine.MinCost
	solve   engine.MinCostFunc

	// done is nil until the solve has begun. The fields after it are safe to read once it is closed.
	done            chan struct{}
	cancel          func()
	run             engine.Run
	flow, potential []int64
	err             error
}

func newStandby(run *engine.Run, p *engine.MinCost, solve engine.MinCostFunc) *standby {
	return &standby{owner: run, problem: p, solve: solve}
}

func (s *standby) begin() {
	if s.done != nil || runtime.GOMAXPROCS(0) == 1 {
		return
	}
	s.done = make(chan struct{})
	s.run.Context, s.cancel = context.WithCancel(s.owner.Context)
	go func() {
		defer close(s.done)
		s.flow, s.potential, s.err = s.solve(&s.run, s.problem)
	}()
}

// stop waits for the solve to end, as the problem's slices may be mapped files that the caller is about to close.
func (s *standby) stop() {
	if s.done != nil {
		s.cancel()
		<-s.done
	}
}

func (s *standby) answer() (flow, potential []int64, err error) {
	if s.done == nil {
		return s.solve(s.owner, s.problem)
	}
	const pollInterval = 5 * time.Millisecond
	for {
		select {
		case <-time.After(pollInterval):
			if err := s.owner.Poll(); err != nil {
				return nil, nil, err
			}
		case <-s.done:
			s.owner.Choose(s.run.Chosen)
			for name, count := range s.run.Stats {
				s.owner.Count(name, count)
			}
			return s.flow, s.potential, s.err
		}
	}
}
