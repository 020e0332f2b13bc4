package sensitivity

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// length is the arithmetic of a search: [exact.Number], or the faster [narrow].
type length[T any] interface {
	Add(T) T
	Sub(T) T
	Cmp(T) int
}

// narrow is a length in whole units, for networks in which no sum can overflow.
type narrow int64

func (x narrow) Add(y narrow) narrow { return x + y }
func (x narrow) Sub(y narrow) narrow { return x - y }
func (x narrow) Cmp(y narrow) int    { return cmp.Compare(x, y) }

// narrowLimit bounds the longest path plus the largest potential. Successive shortest paths between two nodes move
// a potential by at most twice that in all, so every label stays within a small multiple of it.
const narrowLimit = 1 << 57

// routers makes the potentials fit every edge, and returns what makes a router for each goroutine.
func routers(ctx context.Context, g *graph, potentials []exact.Number) (func() router, error) {
	lengths := make([]exact.Number, len(g.out))
	for i, e := range g.out {
		lengths[i] = g.length(g.price[e])
	}
	if err := repairPotentials(ctx, g, lengths, potentials); err != nil {
		return nil, err
	}
	exponent, fits := narrowExponent(g, lengths, potentials)
	if !fits {
		return func() router { return newSearch(g, lengths, slices.Clone(potentials)) }, nil
	}
	narrowLengths := narrowed(lengths, exponent)
	return func() router { return newSearch(g, narrowLengths, narrowed(potentials, exponent)) }, nil
}

// narrowExponent returns the unit in which all lengths and potentials are whole, and whether they then fit.
func narrowExponent(g *graph, lengths, potentials []exact.Number) (exponent int, fits bool) {
	exponent = math.MaxInt
	largest := g.reward
	for _, list := range [][]exact.Number{{g.reward}, lengths, potentials} {
		for _, x := range list {
			if !x.IsZero() {
				exponent, largest = min(exponent, x.Exponent()), exact.Max(largest, x.Abs())
			}
		}
	}
	return exponent, largest.Add(g.reward).Add(g.reward).Units(exponent) < narrowLimit
}

func narrowed(list []exact.Number, exponent int) []narrow {
	units := make([]narrow, len(list))
	for i, x := range list {
		units[i] = narrow(x.Units(exponent))
	}
	return units
}

// repairPotentials lowers potentials until no residual edge has a negative reduced length. It takes first the node
// that has dropped most. Only edges at the two hubs start out negative, so that is a few passes of Dijkstra's method.
func repairPotentials(ctx context.Context, g *graph, lengths, potentials []exact.Number) error {
	drop := make([]exact.Number, g.nodes)
	var pending heap[exact.Number]
	for v := range g.nodes {
		pending.push(zero, v)
	}
	for len(pending) > 0 && ctx.Err() == nil {
		key, v := pending.pop()
		if !key.Equal(drop[v]) {
			continue
		}
		for i := g.first[v]; i < g.first[v+1]; i++ {
			e := g.out[i]
			w, offer := g.head[e], potentials[v].Add(lengths[i])
			if g.residual[e].Sign() > 0 && offer.Cmp(potentials[w]) < 0 {
				drop[w], potentials[w] = drop[w].Add(offer).Sub(potentials[w]), offer
				pending.push(drop[w], w)
			}
		}
	}
	return ctx.Err()
}
