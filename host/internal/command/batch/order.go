package batch

import (
	"context"
	"sync"
	"sync/atomic"
)

// inOrder calls work for each of count rows, with up to jobs of them at once, and hands the outcomes to
// deliver in the order of the rows. It stops at the first error of either function.
func inOrder[T any](
	ctx context.Context, count, jobs int, work func(context.Context, int) (T, error), deliver func(int, T) error,
) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	var (
		started atomic.Int64
		workers sync.WaitGroup
		mutex   sync.Mutex
		next    int
		waiting = map[int]T{}
	)
	finish := func(row int, outcome T) error {
		mutex.Lock()
		defer mutex.Unlock()
		waiting[row] = outcome
		for ; ctx.Err() == nil; next++ {
			outcome, ready := waiting[next]
			if !ready {
				break
			}
			delete(waiting, next)
			if err := deliver(next, outcome); err != nil {
				return err
			}
		}
		return nil
	}
	for range min(jobs, count) {
		workers.Go(func() {
			for row := int(started.Add(1)) - 1; row < count && ctx.Err() == nil; row = int(started.Add(1)) - 1 {
				outcome, err := work(ctx, row)
				if err == nil {
					err = finish(row, outcome)
				}
				if err != nil {
					stop(err)
				}
			}
		})
	}
	workers.Wait()
	return context.Cause(ctx)
}
