package presolve

import "slices"

// unfoldFlows undoes the steps, and so derives the flow of every link from the flows of the open links.
func (f *folding) unfoldFlows(flow []int64) {
	for i, s := range slices.Backward(f.steps) {
		l, split := &f.links[s.link], f.splits[i]
		if s.leaf {
			flow[s.link] = split.offset
			continue
		}
		joined := flow[s.link]
		major, minor := joined, split.offset+joined
		if s.node == none {
			minor = split.offset
			for _, st := range f.segments[split.start:split.end] {
				minor += min(max(joined-st.start, 0), st.length)
			}
			major = joined - minor
		}
		if f.minorOpposes(l) {
			minor = -minor
		}
		flow[l.major], flow[l.minor] = major, minor
	}
}

// interval is a range of potentials, or of the differences in potential along a link that prove its flow optimal.
type interval struct{ low, high int64 }

// unlimited exceeds any sum of costs, and twice it still fits an int64.
const unlimited = 1 << 61

func (r interval) mirroredIf(mirror bool) interval {
	if mirror {
		return interval{-r.high, -r.low}
	}
	return r
}

func (r interval) plus(o interval) interval {
	sum := interval{r.low + o.low, r.high + o.high}
	if min(r.low, o.low) == -unlimited {
		sum.low = -unlimited
	}
	if max(r.high, o.high) == unlimited {
		sum.high = unlimited
	}
	return sum
}

func (r interval) intersect(o interval) interval {
	return interval{max(r.low, o.low), min(r.high, o.high)}
}

// unfoldPotentials derives the potentials of the removed nodes from those of the nodes that stayed.
func (f *folding) unfoldPotentials(flow, potential []int64) {
	rises := f.allowedRises(flow)
	// allowed returns the potentials of v that suit one of its links.
	allowed := func(v, id int32) interval {
		l := &f.links[id]
		there := potential[l.other(v)]
		return rises[id].mirroredIf(l.from == v).plus(interval{there, there})
	}
	for _, s := range slices.Backward(f.steps) {
		if s.node == none {
			continue
		}
		l := &f.links[s.link]
		var choices interval
		near := l.from
		if s.leaf {
			choices, near = allowed(s.node, s.link), l.other(s.node)
		} else {
			choices = allowed(s.node, l.major).intersect(allowed(s.node, l.minor))
		}
		potential[s.node] = min(max(potential[near], choices.low), choices.high)
	}
}

func (f *folding) allowedRises(flow []int64) []interval {
	rises := make([]interval, len(f.links))
	for a := range f.graph.From {
		rises[a] = interval{-unlimited, unlimited}
		if flow[a] > 0 {
			rises[a].low = f.cost(a)
		}
		if flow[a] < f.capacity(a) {
			rises[a].high = f.cost(a)
		}
	}
	for _, s := range f.steps {
		if !s.leaf {
			l := &f.links[s.link]
			minor := rises[l.minor].mirroredIf(f.minorOpposes(l))
			rises[s.link] = rises[l.major].plus(minor)
			if s.node == none {
				rises[s.link] = rises[l.major].intersect(minor)
			}
		}
	}
	return rises
}
