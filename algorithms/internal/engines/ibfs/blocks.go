package ibfs

import (
	"github.com/penstock-flow/penstock/algorithms/internal/engines/maxflownet"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
)

const (
	// blockSize is in nodes. It is fixed, so that the flow is the same on any number of cores.
	blockSize = 1 << 16
	// blockWorkLimit is the work, for each arc and node, after which a block is left to the search
	// of the whole network.
	blockWorkLimit = 80
)

// span is a range of nodes.
type span struct{ first, size int32 }

func (s span) end() int32 { return s.first + s.size }

// has needs only one comparison, since a node before first wraps around to a large unsigned number.
func (s span) has(v int32) bool { return uint32(v-s.first) < uint32(s.size) }

// solveBlocks moves excess within blocks of consecutive nodes. Where neighbours have nearby
// numbers, as in an image, that is most of the work. Each block fits the cache, and blocks are
// solved in parallel.
func solveBlocks[T maxflownet.Amount](run *engine.Run, g *maxflownet.Network[T], nodes []node, size int) error {
	if len(nodes) < 2*size {
		return nil
	}
	var work int64
	for _, part := range forkjoin.Ranges(len(nodes), func(lo, hi int) *engine.Run {
		part := &engine.Run{Context: run.Context}
		s := newSolver(part, g, nodes, 0)
		for first := (lo + size - 1) / size * size; first < hi && run.Context.Err() == nil; first += size {
			if block := (span{int32(first), int32(min(size, len(nodes)-first))}); s.hasLocality(block) {
				s.tryBlock(block)
			}
		}
		return part
	}) {
		run.Count("augmentations", part.Stats["augmentations"])
		work += part.Work
	}
	return run.Spend(work)
}

// hasLocality reports whether seven in eight of a sample of the block's arcs stay inside it.
func (s *solver[T]) hasLocality(block span) bool {
	const samples = 256
	first, end := int(s.First[block.first]), int(s.First[block.end()])
	seen, inside := 0, 0
	// The step is made odd, so that on a grid the sample does not hit the same direction at every node.
	for i := first; i < end; i += (end-first)/samples | 1 {
		seen++
		if block.has(s.Arcs[i].Head) {
			inside++
		}
	}
	return 8*inside > 7*seen
}

func (s *solver[T]) tryBlock(block span) {
	size := int64(s.First[block.end()]-s.First[block.first]) + int64(block.size)
	// What it moved before it stopped stands, and the caller sees a cancellation too.
	_, _ = s.run.Within(blockWorkLimit*size, func() error { return s.solve(block) })
}
