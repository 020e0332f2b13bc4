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
	room *semaphore.Weighted
	// entered and left count the calls.
	entered, left atomic.Int64
}

const wholeRoom = math.MaxInt64

func newGate() *gate { return &gate{room: semaphore.NewWeighted(wholeRoom)} }

// together runs call beside any others, and reports whether there were some.
func (g *gate) together(ctx context.Context, call func()) (crowded bool, err error) {
	if err := g.room.Acquire(ctx, 1); err != nil {
		return false, err
	}
	defer g.room.Release(1)
	leftBefore := g.left.Load()
	g.entered.Add(1)
	defer g.left.Add(1)
	call()
	return g.entered.Load() > leftBefore+1, nil
}

func (g *gate) alone(ctx context.Context, call func()) error {
	if err := g.room.Acquire(ctx, wholeRoom); err != nil {
		return err
	}
	defer g.room.Release(wholeRoom)
	call()
	return nil
}
