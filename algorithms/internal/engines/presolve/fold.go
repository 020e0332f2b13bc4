package presolve

import "github.com/penstock-flow/penstock/algorithms/internal/layers/engine"

// folding is a plan carried out on one problem's numbers.
type folding struct {
	*Plan
	pieces
	capacity, cost func(arc int) int64
	// supply includes that of the nodes folded into each.
	supply []int64
	curves []curve // by link
	// shares says, for each step, how to find its minor link's flow again.
	shares []share
	// stretches are where a parallel step's minor pieces lie on the joined curve.
	stretches []stretch
	buffer    []piece
}

// share gives the minor link's flow, in the joined link's direction. In series
// that is offset plus the joined flow; in parallel, offset plus what the joined
// flow covers of the step's stretches. For a leaf, offset is its link's flow.
type share struct {
	offset     int64
	start, end int
}

type stretch struct{ start, length int64 }

// stepWork is the work, in the units of [engine.Run.Spend], of handling one link, list entry or treap node.
const stepWork = 5

func (p *Plan) fold(run *engine.Run, capacity, cost func(arc int) int64, supply []int64) (*folding, error) {
	f := &folding{Plan: p, capacity: capacity, cost: cost, supply: supply,
		curves: make([]curve, len(p.links)), shares: make([]share, len(p.steps))}
	f.nodes = make([]treapNode, 1, len(p.graph.From)+1)
	for a := range p.graph.From {
		f.curves[a].root = f.single(piece{capacity(a), cost(a)})
	}
	for i, s := range p.steps {
		feasible := true
		switch {
		case s.leaf:
			f.shares[i], feasible = f.pluckLeaf(s)
		case s.node == none:
			f.shares[i] = f.joinInParallel(s)
		default:
			f.shares[i], feasible = f.joinInSeries(s)
		}
		if !feasible {
			return nil, engine.ErrInfeasible
		}
		if i%4096 == 0 {
			if err := run.Poll(); err != nil {
				return nil, err
			}
		}
	}
	run.Count("folds", int64(len(p.steps)))
	return f, run.Spend(stepWork * (int64(len(p.links)) + p.scans + f.visits))
}

// minorOpposes reports whether the minor link runs against the joined one, whose other end it shares.
func (p *Plan) minorOpposes(joined *link) bool {
	minor := &p.links[joined.minor]
	return minor.from == joined.to || minor.to == joined.from
}

// handOver moves a removed node's supply across a link.
func (f *folding) handOver(v int32, l *link) int64 {
	amount := f.supply[v]
	f.supply[v], f.supply[l.other(v)] = 0, f.supply[l.other(v)]+amount
	return amount
}

func (f *folding) pluckLeaf(s step) (_ share, feasible bool) {
	l, c := &f.links[s.link], f.curves[s.link]
	flow := f.handOver(s.node, l)
	if l.to == s.node {
		flow = -flow
	}
	return share{offset: flow}, c.least <= flow && flow <= f.most(c)
}

// joinInParallel sorts the minor link's pieces in among the major's.
func (f *folding) joinInParallel(s step) share {
	l := &f.links[s.link]
	joined := f.curves[l.major]
	least, list := f.flatten(f.curves[l.minor], f.minorOpposes(l), f.buffer)
	joined.least += least
	result := share{offset: least, start: len(f.stretches)}
	done, rest := int32(0), joined.root
	for _, p := range list {
		// Among equal slopes, backward flow ends first and forward flow starts last, so none circles for nothing.
		below := p.slope
		if least >= 0 {
			below++
		}
		var cheaper int32
		cheaper, rest = f.split(rest, f.lengthBelow(rest, below))
		done = f.concat(done, cheaper)
		f.stretches = append(f.stretches, stretch{joined.least + f.nodes[done].total, p.length})
		done = f.concat(done, f.single(p))
		least += p.length
	}
	f.curves[s.link], f.buffer = curve{joined.least, f.concat(done, rest)}, list
	result.end = len(f.stretches)
	return result
}

// joinInSeries adds the minor link's slopes to the major's, where both allow the flow.
func (f *folding) joinInSeries(s step) (_ share, feasible bool) {
	l := &f.links[s.link]
	major := f.curves[l.major]
	offset := f.handOver(s.node, &f.links[l.minor])
	if f.links[l.major].from == s.node {
		offset = -offset
	}
	span := f.nodes[f.curves[l.minor].root].total
	at, list := f.flatten(f.curves[l.minor], f.minorOpposes(l), f.buffer)
	at -= offset
	least, most := max(at, major.least), min(at+span, f.most(major))
	if least > most {
		return share{}, false
	}
	_, rest := f.split(major.root, least-major.least)
	done := int32(0)
	for _, p := range list {
		if overlap := min(at+p.length, most) - max(at, least); overlap > 0 {
			var part int32
			part, rest = f.split(rest, overlap)
			f.raise(part, p.slope)
			done = f.concat(done, part)
		}
		at += p.length
	}
	f.curves[s.link], f.buffer = curve{least, done}, list
	return share{offset: offset}, true
}
