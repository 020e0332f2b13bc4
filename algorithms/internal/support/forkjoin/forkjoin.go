// Package forkjoin spreads passes over large arrays across cores.
package forkjoin

import (
	"runtime"
	"sync"
)

// worthwhile is the size from which a pass repays starting a goroutine.
const worthwhile = 1 << 15

// Ranges calls pass on consecutive ranges that cover [0, size), and returns
// the results in order. How many ranges there are depends on the machine, so
// what the caller makes of the results must not.
func Ranges[T any](size int, pass func(lo, hi int) T) []T {
	if size < worthwhile {
		return []T{pass(0, size)}
	}
	parts := min(runtime.GOMAXPROCS(0), size/(worthwhile/2))
	results := make([]T, parts)
	var group sync.WaitGroup
	for part := 1; part < parts; part++ {
		group.Go(func() { results[part] = pass(size*part/parts, size*(part+1)/parts) })
	}
	results[0] = pass(0, size/parts)
	group.Wait()
	return results
}

// For is [Ranges] for a pass without a result.
func For(size int, pass func(lo, hi int)) {
	if size < worthwhile {
		pass(0, size)
		return
	}
	Ranges(size, func(lo, hi int) struct{} { pass(lo, hi); return struct{}{} })
}

// Both runs two jobs, side by side if their size repays it.
func Both(size int, first, second func()) {
	if size < worthwhile {
		first()
		second()
		return
	}
	var group sync.WaitGroup
	group.Go(second)
	first()
	group.Wait()
}

// Select returns, in ascending order, the indices below size that keep accepts.
func Select(size int, keep func(i int) bool) []int32 {
	parts := Ranges(size, func(lo, hi int) (kept []int32) {
		for i := lo; i < hi; i++ {
			if keep(i) {
				kept = append(kept, int32(i))
			}
		}
		return kept
	})
	for _, part := range parts[1:] {
		parts[0] = append(parts[0], part...)
	}
	return parts[0]
}
