package supervise

import (
	"context"
	"sync/atomic"

	"github.com/penstock-flow/penstock/plugin/client"
)

// slot is one declared plugin. It outlasts its process, and starts another when that has died or been retired.
type slot struct {
	supervisor  *Supervisor
	declaration Declaration

	describing lock
	described  *client.Client

	starting lock
	current  atomic.Pointer[process]
}

func (s *slot) client(ctx context.Context, builtin *client.Client) (*client.Client, error) {
	if err := s.describing.acquire(ctx); err != nil {
		return nil, err
	}
	defer s.describing.release()
	if s.described != nil {
		return s.described, nil
	}
	w, err := s.supervisor.open()
	if err != nil {
		return nil, err
	}
	s.described, err = client.Remote(ctx, client.RemoteConfig{
		Name: s.declaration.Name, Connect: s.connect, Store: w.store, Builtin: builtin,
	})
	return s.described, err
}

func (s *slot) connect(ctx context.Context) (client.Process, error) {
	if err := s.starting.acquire(ctx); err != nil {
		return nil, err
	}
	defer s.starting.release()
	if p := s.current.Load(); p != nil && p.acquire() {
		return p, nil
	}
	started, err := s.supervisor.start(ctx, s.declaration)
	if err != nil {
		return nil, err
	}
	s.current.Store(started)
	s.supervisor.retireSurplus(s)
	return started, nil
}

// lock is a mutex for which a caller waits no longer than its context lasts.
type lock chan struct{}

func newLock() lock { return make(lock, 1) }

func (l lock) acquire(ctx context.Context) error {
	select {
	case l <- struct{}{}:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (l lock) release() { <-l }
