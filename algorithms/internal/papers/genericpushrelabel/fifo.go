package genericpushrelabel

import (
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/search"
)

// fifo keeps exactly the active nodes in a queue.
type fifo struct {
	*generic
	queue     search.Queue
	frequency []int32 // the number of nodes at each height
}

// FIFO is the algorithm of section 7.2, with the gap heuristic.
func FIFO(run *engine.Run, p *engine.MaxFlow) (flow []int64, sourceSide []bool, err error) {
	s, err := newGeneric(run, p)
	if err != nil {
		return nil, nil, err
	}
	return s.solve(newFIFO(s))
}

func newFIFO(s *generic) *fifo {
	n := s.g.Nodes()
	f := &fifo{generic: s, frequency: make([]int32, 2*n)}
	f.frequency[0], f.frequency[n] = int32(n-1), 1
	f.queue.Reset(n)
	s.run.Count("gaps", 0)
	return f
}

func (f *fifo) activate(v int32) { f.queue.Push(v) }

func (f *fifo) step() (bool, error) {
	if f.queue.Len() == 0 {
		return false, nil
	}
	u := f.queue.Pop()
	work := len(f.g.Out(u))
	if !f.push(u) {
		before := f.height[u]
		f.relabel(u)
		f.frequency[before]--
		f.frequency[f.height[u]]++
		if f.frequency[before] == 0 && int(before) < f.g.Nodes() {
			f.gapRelabel(before)
			work += f.g.Nodes()
		}
		f.queue.Push(u)
	}
	return true, f.poll(work)
}

// gapRelabel is the gap heuristic. The nodes above an empty height cannot reach the sink, so
// it lifts them above the source.
func (f *fifo) gapRelabel(gap int32) {
	n := int32(f.g.Nodes())
	for v, h := range f.height {
		if gap < h && h < n {
			f.frequency[h]--
			f.frequency[n+1]++
			f.height[v], f.current[v] = n+1, 0
		}
	}
	f.run.Count("gaps", 1)
}
