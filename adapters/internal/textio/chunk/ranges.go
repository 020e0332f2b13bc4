package chunk

import (
	"cmp"
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// rangeSize is the number of rows in a [Range]. It does not depend on the cores, so neither does any result.
const rangeSize = 8192

// Range is the rows from First up to End. Index counts the ranges before it.
type Range struct{ Index, First, End int }

// CountRanges returns how many ranges [EachRange] makes of so many rows.
func CountRanges(rows int) int { return (rows + rangeSize - 1) / rangeSize }

// EachRange cuts rows into ranges, and works on several at once. It returns the error of the first that fails.
func EachRange(ctx context.Context, rows int, work func(Range) error) error {
	return Each(ctx, CountRanges(rows), func(i int) error {
		return work(Range{i, i * rangeSize, min((i+1)*rangeSize, rows)})
	})
}

// Each does the jobs from 0 up to count, several at once. It returns the error of the first that fails.
func Each(ctx context.Context, count int, job func(i int) error) error {
	faults := make([]error, count)
	var next atomic.Int64
	work := func() {
		// Jobs are taken in order, so all before a failure are done.
		for i := int(next.Add(1) - 1); i < count; i = int(next.Add(1) - 1) {
			if faults[i] = ctx.Err(); faults[i] == nil {
				faults[i] = job(i)
			}
			if faults[i] != nil {
				next.Store(int64(count))
			}
		}
	}
	var helpers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), count) - 1 {
		helpers.Go(work)
	}
	work()
	helpers.Wait()
	return cmp.Or(faults...)
}
