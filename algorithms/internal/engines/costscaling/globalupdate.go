package costscaling

import (
	"math"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
)

// buckets is the queue of Dial's search. A node may wait in several; only the lowest counts.
type buckets struct {
	rank    []int32 // by node: its distance from a deficit so far, in steps of ε
	first   []int32 // by rank: an index into entries, counted from 1
	entries []entry
	// current holds the nodes of the rank that is being scanned, in an order that is known ahead.
	current []int32
}

type entry struct{ node, next int32 }

func (b *buckets) put(v, rank int32) {
	for int(rank) >= len(b.first) {
		b.first = append(b.first, 0)
	}
	b.entries = append(b.entries, entry{v, b.first[rank]})
	b.rank[v], b.first[rank] = rank, int32(len(b.entries))
}

// updatePrices is the global update. It searches backward from the deficits
// until it has reached all excess, and lowers each price by the node's distance,
// which gives every excess an admissible path.
func (s *solver[T]) updatePrices() error {
	s.run.Count("price_updates", 1)
	b := &s.search
	if b.rank == nil {
		b.rank = make([]int32, len(s.excess))
	}
	b.first, b.entries = b.first[:0], b.entries[:0]
	// A node that is farther away than the horizon counts as being at the horizon.
	horizon := int32(min(4*int64(len(s.excess))+1024, math.MaxInt32, -lowestPrice>>s.shift))
	unreached := 0
	for v, amount := range s.excess {
		b.rank[v] = horizon
		if amount < 0 {
			b.put(int32(v), 0)
		} else if amount > 0 {
			unreached++
		}
	}
	rank := int32(0)
	for ; unreached > 0 && int(rank) < len(b.first); rank++ {
		if unreached = s.scanRank(rank, unreached); unreached == 0 {
			break
		}
	}
	if unreached > 0 {
		rank = horizon
		if s.hasTrappedExcess() {
			return engine.ErrInfeasible
		}
	}
	for v, distance := range b.rank {
		s.price[v] -= int64(min(distance, rank)) << s.shift
		if s.price[v] < lowestPrice {
			return engine.ErrCostRange
		}
		s.spans[v].current = s.spans[v].first
	}
	s.work += 4*int64(len(b.rank)) + int64(len(b.first))
	return nil
}

// scanRank scans the nodes at one distance, until the given number of excesses is reached. It returns how many are not.
func (s *solver[T]) scanRank(rank int32, unreached int) int {
	b := &s.search
	b.current = b.current[:0]
	for i := b.first[rank]; i != 0; i = b.entries[i-1].next {
		if v := b.entries[i-1].node; b.rank[v] == rank {
			b.current = append(b.current, v)
			if len(b.current) <= lookAhead {
				s.prefetchArcs(v)
			}
		}
	}
	for i := 0; i < len(b.current) && unreached > 0; i++ {
		if i+lookAhead < len(b.current) {
			s.prefetchArcs(b.current[i+lookAhead])
		}
		if s.excess[b.current[i]] > 0 {
			unreached--
		}
		s.scanBackward(b.current[i], rank)
	}
	return unreached
}

// scanBackward relaxes the residual arcs that enter v.
func (s *solver[T]) scanBackward(v, rank int32) {
	b, price, own, scale := &s.search, s.price, s.price[v], s.scale
	shift := s.shift & 63 // the mask changes nothing, but spares the loop a range check of the shift
	ranks, arcs := b.rank, s.arcs[s.spans[v].first:s.spans[v+1].first]
	for i := range arcs {
		a := &arcs[i]
		offered := int64(rank) + max(0, (price[a.head]-own-int64(a.cost)*scale)>>shift+1)
		// Both tests are one branch: the sign bit is set only if the arc improves the rank, and its reverse is
		// residual.
		if (offered-int64(ranks[a.head]))&int64(a.reverse) >= 0 {
			continue
		}
		if offered == int64(rank) {
			ranks[a.head], b.current = rank, append(b.current, a.head)
		} else {
			b.put(a.head, int32(offered))
		}
	}
	s.work += 25 + 4*int64(len(arcs))
}

// hasTrappedExcess reports whether some excess has no path at all to a deficit.
func (s *solver[T]) hasTrappedExcess() bool {
	reached := make([]bool, len(s.excess))
	var found []int32
	for v, amount := range s.excess {
		if amount < 0 {
			reached[v] = true
			found = append(found, int32(v))
		}
	}
	for k := 0; k < len(found); k++ {
		for _, a := range s.arcs[s.spans[found[k]].first:s.spans[found[k]+1].first] {
			if !reached[a.head] && a.reverse < 0 {
				reached[a.head] = true
				found = append(found, a.head)
			}
		}
	}
	s.work += 4 * int64(len(s.arcs))
	for v, amount := range s.excess {
		if amount > 0 && !reached[v] {
			return true
		}
	}
	return false
}
