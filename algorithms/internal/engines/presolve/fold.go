package presolve

import "github.com/penstock-flow/penstock/algorithms/internal/layers/engine"

// folding is a plan that has been carried out on the numbers of one problem.
type folding struct {
	*Plan
	pieces
	capacity, cost func(arc int) int64
	// supply is by node, and includes the supplies of the nodes that were folded into it.
	supply []int64
	curves []curve // by link
	// splits says, for each step, how to find its minor link's flow again.
	splits []flowSplit
	// segments are where the minor link's pieces lie on the joined curve, for all parallel steps.
	segments []segment
	buffer   []piece
}

// flowSplit tells how to recover the minor link's flow, measured in the joined link's
// direction. In series, it is offset plus the joined flow. In parallel, it is offset plus the
// part of segments[start:end] that the joined flow covers. For a leaf, offset is the flow of
// its link.
type flowSplit struct {
	offset     int64
	start, end int
}

type segment struct{ start, length int64 }

// stepWork is the work, in the units of [engine.Run.Spend], of handling one link, list entry or treap node.
const stepWork = 5

func (p *Plan) fold(run *engine.Run, capacity, cost func(arc int) int64, supply []int64) (*folding, error) {
	f := &folding{Plan: p, capacity: capacity, cost: cost, supply: supply,
		curves: make([]curve, len(p.links)), splits: make([]flowSplit, len(p.steps))}
	f.nodes = make([]treapNode, 1, len(p.graph.From)+1)
	for a := range p.graph.From {
		f.curves[a].root = f.newTreap(piece{capacity(a), cost(a)})
	}
	for i, s := range p.steps {
		feasible := true
		switch {
		case s.leaf:
			f.splits[i], feasible = f.removeLeaf(s)
		case s.node == none:
			f.splits[i] = f.joinInParallel(s)
		default:
			f.splits[i], feasible = f.joinInSeries(s)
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

// moveSupply moves a removed node's supply across a link.
func (f *folding) moveSupply(v int32, l *link) int64 {
	amount := f.supply[v]
	f.supply[v], f.supply[l.other(v)] = 0, f.supply[l.other(v)]+amount
	return amount
}

func (f *folding) removeLeaf(s step) (_ flowSplit, feasible bool) {
	l, c := &f.links[s.link], f.curves[s.link]
	flow := f.moveSupply(s.node, l)
	if l.to == s.node {
		flow = -flow
	}
	return flowSplit{offset: flow}, c.least <= flow && flow <= f.most(c)
}

// joinInParallel sorts the minor link's pieces in among the major's.
func (f *folding) joinInParallel(s step) flowSplit {
	l := &f.links[s.link]
	joined := f.curves[l.major]
	least, list := f.flatten(f.curves[l.minor], f.minorOpposes(l), f.buffer)
	joined.least += least
	result := flowSplit{offset: least, start: len(f.segments)}
	done, rest := int32(0), joined.root
	for _, p := range list {
		// Among equal slopes, backward flow is removed before forward flow is added, so that no flow
		// circles needlessly.
		below := p.slope
		if least >= 0 {
			below++
		}
		var cheaper int32
		cheaper, rest = f.split(rest, f.lengthBelow(rest, below))
		done = f.concat(done, cheaper)
		f.segments = append(f.segments, segment{joined.least + f.nodes[done].total, p.length})
		done = f.concat(done, f.newTreap(p))
		least += p.length
	}
	f.curves[s.link], f.buffer = curve{joined.least, f.concat(done, rest)}, list
	result.end = len(f.segments)
	return result
}

// joinInSeries adds the minor link's slopes to the major's, where both allow the flow.
func (f *folding) joinInSeries(s step) (_ flowSplit, feasible bool) {
	l := &f.links[s.link]
	major := f.curves[l.major]
	offset := f.moveSupply(s.node, &f.links[l.minor])
	if f.links[l.major].from == s.node {
		offset = -offset
	}
	span := f.nodes[f.curves[l.minor].root].total
	at, list := f.flatten(f.curves[l.minor], f.minorOpposes(l), f.buffer)
	at -= offset
	least, most := max(at, major.least), min(at+span, f.most(major))
	if least > most {
		return flowSplit{}, false
	}
	_, rest := f.split(major.root, least-major.least)
	done := int32(0)
	for _, p := range list {
		if overlap := min(at+p.length, most) - max(at, least); overlap > 0 {
			var part int32
			part, rest = f.split(rest, overlap)
			f.addSlope(part, p.slope)
			done = f.concat(done, part)
		}
		at += p.length
	}
	f.curves[s.link], f.buffer = curve{least, done}, list
	return flowSplit{offset: offset}, true
}
