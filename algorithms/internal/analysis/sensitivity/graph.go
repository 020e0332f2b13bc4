package sensitivity

import "github.com/penstock-flow/penstock/algorithms/exact"

var zero exact.Number

// price is what one unit along an edge or a path does to the objective. The amount delivered counts before the cost.
type price struct {
	lost int // units no longer delivered: -1, 0 or 1
	cost exact.Number
}

func (p price) plus(q price) price { return price{p.lost + q.lost, p.cost.Add(q.cost)} }
func (p price) negated() price     { return price{-p.lost, p.cost.Neg()} }
func (p price) equal(q price) bool { return p.lost == q.lost && p.cost.Equal(q.cost) }
func (p price) pays() bool         { return p.lost < 0 || p.lost == 0 && p.cost.Sign() < 0 }

// graph is the residual network of an optimal circulation, so it has no cycle that pays.
// Edges e and e^1 are each other's reverse. It does not change once it is indexed.
type graph struct {
	nodes    int32
	head     []int32
	price    []price
	residual []exact.Number

	// The edges out of node v are out[first[v]:first[v+1]].
	first, out []int32
	// reward is more than any path or cycle can cost, so that as a length it puts the amount before the cost.
	reward exact.Number
}

func (g *graph) addNode() int32 {
	g.nodes++
	return g.nodes - 1
}

// addEdge adds an edge and its reverse with their residual capacities, and returns the index of the first.
func (g *graph) addEdge(tail, head int32, p price, forward, backward exact.Number) int32 {
	g.head = append(g.head, head, tail)
	g.price = append(g.price, p, p.negated())
	g.residual = append(g.residual, forward, backward)
	return int32(len(g.head) - 2)
}

func (g *graph) tail(e int32) int32 { return g.head[e^1] }

// index sorts the edges by their tails, and sets the reward.
func (g *graph) index() {
	g.first, g.out = make([]int32, g.nodes+1), make([]int32, len(g.head))
	for e := range int32(len(g.head)) {
		g.first[g.tail(e)]++
	}
	for v := range g.nodes {
		g.first[v+1] += g.first[v]
	}
	for e := int32(len(g.head)) - 1; e >= 0; e-- {
		g.first[g.tail(e)]--
		g.out[g.first[g.tail(e)]] = e
	}
	g.reward = exact.Int(1)
	for e := 0; e < len(g.price); e += 2 {
		g.reward = g.reward.Add(g.price[e].cost.Abs())
	}
}

// length returns a price as the one number that the searches compare.
func (g *graph) length(p price) exact.Number {
	if p.lost == 0 {
		return p.cost
	}
	return p.cost.Add(g.reward.Mul(exact.Int(int64(p.lost))))
}
