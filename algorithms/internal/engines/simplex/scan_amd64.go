//go:build !purego

package simplex

import (
	"golang.org/x/sys/cpu"
)

// lanes is how many arcs a kernel tests at once: 8 with AVX-512, 4 with AVX2, and 1 with neither.
var lanes = widestLanes()

func widestLanes() int {
	switch {
	case cpu.X86.HasAVX512F:
		return 8
	case cpu.X86.HasAVX2:
		return 4
	}
	return 1
}

// skipArcs returns a number of arcs at the start of the block, none of which is below the limit.
func skipArcs(block []arc, potential []int64, limit int64) int {
	switch lanes {
	case 8:
		return skipArcsAVX512(block, potential, limit)
	case 4:
		return skipArcsAVX2(block, potential, limit)
	}
	return 0
}

// skipRow is the like for [firstBelowInRow].
func skipRow(cost, potential, limits []int64, own, limit int64) int {
	switch potential, limits := potential[:len(cost)], limits[:len(cost)]; lanes {
	case 8:
		return skipRowAVX512(cost, potential, limits, own, limit)
	case 4:
		return skipRowAVX2(cost, potential, limits, own, limit)
	}
	return 0
}

//go:noescape
func skipArcsAVX512(block []arc, potential []int64, limit int64) int

//go:noescape
func skipArcsAVX2(block []arc, potential []int64, limit int64) int

//go:noescape
func skipRowAVX512(cost, potential, limits []int64, own, limit int64) int

//go:noescape
func skipRowAVX2(cost, potential, limits []int64, own, limit int64) int
