package certificate

// residualSearch finds where more flow could go. Each node is two halves, as in a [region]:
// 2v is the entry of node v, and 2v+1 its exit.
type residualSearch struct {
	// The steps out of half h lead to heads[first[h]:first[h+1]].
	first, heads []int32
	// givers holds, by half, one more than the node from which the search first reached it, or else 0.
	givers []int32
}

func entryOf(v int32) int32 { return 2 * v }

func exitOf(v int32) int32 { return 2*v + 1 }

func (c *checker) newResidualSearch(t *nodeFlows) *residualSearch {
	halves := 2 * c.net.NumNodes()
	s := &residualSearch{first: make([]int32, halves+2), givers: make([]int32, halves)}
	c.eachResidualStep(t, func(tail, _ int32) { s.first[tail+2]++ })
	for h := 2; h < len(s.first); h++ {
		s.first[h] += s.first[h-1]
	}
	s.heads = make([]int32, s.first[halves+1])
	c.eachResidualStep(t, func(tail, head int32) {
		s.heads[s.first[tail+1]] = head
		s.first[tail+1]++
	})
	return s
}

// eachResidualStep visits each pair of halves between which the constraints allow one more unit.
func (c *checker) eachResidualStep(t *nodeFlows, visit func(tail, head int32)) {
	for v := range int32(c.net.NumNodes()) {
		capacity := c.net.NodeCapacity.At(int(v))
		if capacity.IsInf() || t.throughput(int(v)).Cmp(capacity) < 0 {
			visit(entryOf(v), exitOf(v))
		}
		if capacity.IsInf() || t.throughput(int(v)).Sign() > 0 {
			visit(exitOf(v), entryOf(v))
		}
	}
	for a, amount := range c.sol.Flow.All() {
		from, to := c.net.From[a], c.net.To[a]
		least, most := c.bounds(a)
		// A step either takes back flow that runs the other way, or adds flow that runs its own way.
		if amount.Cmp(most) < 0 {
			if amount.Sign() < 0 {
				visit(entryOf(from), exitOf(to))
			} else {
				visit(exitOf(from), entryOf(to))
			}
		}
		if amount.Cmp(least) > 0 {
			if amount.Sign() > 0 {
				visit(entryOf(to), exitOf(from))
			} else {
				visit(exitOf(to), entryOf(from))
			}
		}
	}
}

// spreadFrom marks all that a node reaches by sending more. One that does so by keeping less starts at its exit.
func (s *residualSearch) spreadFrom(v int, keepsLess bool) {
	start := entryOf(int32(v))
	if keepsLess {
		start = exitOf(int32(v))
	}
	for stack := []int32{start}; len(stack) > 0; {
		h := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if s.givers[h] == 0 {
			s.givers[h] = int32(v) + 1
			stack = append(stack, s.heads[s.first[h]:s.first[h+1]]...)
		}
	}
}

// giverTo returns a node from which the searches so far have reached the demand of v.
func (s *residualSearch) giverTo(v int) (giver int, isReached bool) {
	mark := s.givers[exitOf(int32(v))]
	return int(mark) - 1, mark != 0
}
