package augmenting

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/papers/convert"
	"github.com/penstock-flow/penstock/algorithms/internal/support/residual"
)

// unreached is the level of a node that is not known to reach the sink.
const unreached = -1

type dinic struct {
	run          *engine.Run
	throttle     engine.Throttle
	g            *residual.Graph
	source, sink int32
	level        []int32 // arcs to the sink at the start of the phase
	current      []int32 // the arcs of a node before this one lead nowhere in this phase
	queue, path  []int32
}

// Dinic fills all the shortest augmenting paths in one phase. Each phase makes
// them longer, so there are fewer than n.
func Dinic(run *engine.Run, p *engine.MaxFlow) (flow []int64, sourceSide []bool, err error) {
	d, err := newDinic(run, p)
	if err != nil {
		return nil, nil, err
	}
	for {
		if err := d.findLevels(); err != nil {
			return nil, nil, err
		}
		if d.level[d.source] == unreached {
			return convert.FlowAndCut(d.g, d.source)
		}
		run.Count("phases", 1)
		if err := d.sendBlockingFlow(); err != nil {
			return nil, nil, err
		}
	}
}

func newDinic(run *engine.Run, p *engine.MaxFlow) (*dinic, error) {
	run.Count("phases", 0)
	run.Count("augmentations", 0)
	g, err := convert.MaxFlowGraph(run, p)
	return &dinic{
		run: run, g: g, source: p.Source, sink: p.Sink,
		level: make([]int32, p.Nodes), current: make([]int32, p.Nodes),
	}, err
}

func (d *dinic) findLevels() error {
	g := d.g
	for v := range d.level {
		d.level[v], d.current[v] = unreached, 0
	}
	d.level[d.sink] = 0
	d.queue = append(d.queue[:0], d.sink)
	for next := 0; next < len(d.queue) && d.level[d.source] == unreached; next++ {
		v := d.queue[next]
		for _, a := range g.Out(v) {
			if u := g.Head[a]; d.level[u] == unreached && g.Residual[residual.Reverse(a)] > 0 {
				d.level[u] = d.level[v] + 1
				d.queue = append(d.queue, u)
			}
		}
		if err := d.throttle.Poll(d.run, len(g.Out(v))); err != nil {
			return err
		}
	}
	return nil
}

// sendBlockingFlow grows a path down the levels, until the source has no way left.
func (d *dinic) sendBlockingFlow() error {
	d.path = d.path[:0]
	for d.level[d.source] != unreached {
		v, work := d.source, 1
		if len(d.path) > 0 {
			v = d.g.Head[d.path[len(d.path)-1]]
		}
		if v == d.sink {
			work = len(d.path)
			d.augment()
		} else if !d.advance(v) {
			d.level[v] = unreached
			d.path = d.path[:max(len(d.path)-1, 0)]
		}
		if err := d.throttle.Poll(d.run, work); err != nil {
			return err
		}
	}
	return nil
}

func (d *dinic) advance(v int32) bool {
	for out := d.g.Out(v); int(d.current[v]) < len(out); d.current[v]++ {
		if a := out[d.current[v]]; d.g.Residual[a] > 0 && d.level[d.g.Head[a]] == d.level[v]-1 {
			d.path = append(d.path, a)
			return true
		}
	}
	return false
}

// augment fills the path, and keeps the part before its first full arc.
func (d *dinic) augment() {
	d.g.Augment(d.path, d.g.Bottleneck(d.path))
	d.path = d.path[:slices.IndexFunc(d.path, func(a int32) bool { return d.g.Residual[a] == 0 })]
	d.run.Count("augmentations", 1)
}
