package runner

import (
	"context"
	"slices"
	"sync"

	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
)

// Shared holds the steps that many runs of one pipeline have in common. Each is
// done by the first run that needs it, which also gets its warnings and writes its
// files; its value, or its error, then serves every run.
type Shared struct {
	varying []string
	// ctx outlives any one run, so that cancelling the first does not fail the rest.
	ctx     context.Context
	cancel  context.CancelFunc
	working sync.WaitGroup

	mutex   sync.Mutex
	entries map[string]*sharedStep
}

type sharedStep struct {
	done   chan struct{}
	result *stepResult
}

// NewShared is for runs whose arguments differ only in the named parameters.
func NewShared(varying []string) *Shared {
	s := &Shared{varying: varying, entries: map[string]*sharedStep{}}
	s.ctx, s.cancel = context.WithCancel(context.Background())
	return s
}

// Covers reports whether a step is the same in every run. A nil Shared covers none.
func (s *Shared) Covers(step *planning.Step) bool {
	return s != nil && !slices.ContainsFunc(step.Params, func(name string) bool {
		return slices.Contains(s.varying, name)
	})
}

func (s *Shared) get(ctx context.Context, id string, produce func(context.Context) *stepResult) *stepResult {
	s.mutex.Lock()
	entry, started := s.entries[id]
	if !started {
		entry = &sharedStep{done: make(chan struct{})}
		s.entries[id] = entry
		s.working.Go(func() {
			defer close(entry.done)
			entry.result = produce(s.ctx)
		})
	}
	s.mutex.Unlock()
	select {
	case <-entry.done:
		return entry.result
	case <-ctx.Done():
		return &stepResult{err: context.Cause(ctx)}
	}
}

// Close frees the shared values. Call it after the last run, and before closing the host.
func (s *Shared) Close() {
	s.cancel()
	s.working.Wait()
	for id, entry := range s.entries {
		entry.result.discardOutputs()
		if entry.result.value != nil {
			entry.result.value.Release()
		}
		delete(s.entries, id)
	}
}
