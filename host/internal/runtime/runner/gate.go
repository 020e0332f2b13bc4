package runner

import (
	"context"
	"math"
	"sync/atomic"

	"golang.org/x/sync/semaphore"
)

// gate lets calls run together, or one of them alone. A process that crashes
// fails every call in flight, and only running them alone tells which was to blame.
type gate struct {
	slots *semaphore.Weighted
	// entered and left count the calls that have started and ended.
	entered, left atomic.Int64
}

const allSlots = math.MaxInt64

func newGate() *gate { return &gate{slots: semaphore.NewWeighted(allSlots)} }

// together runs call beside any others, and reports whether it overlapped with one.
func (g *gate) together(ctx context.Context, call func()) (overlapped bool, err error) {
	if err := g.slots.Acquire(ctx, 1); err != nil {
		return false, err
	}
	defer g.slots.Release(1)
	leftBefore := g.left.Load()
	g.entered.Add(1)
	defer g.left.Add(1)
	call()
	return g.entered.Load() > leftBefore+1, nil
}

// alone waits until no call is running, and lets none start until call returns.
func (g *gate) alone(ctx context.Context, call func()) error {
	if err := g.slots.Acquire(ctx, allSlots); err != nil {
		return err
	}
	defer g.slots.Release(allSlots)
	call()
	return nil
}
