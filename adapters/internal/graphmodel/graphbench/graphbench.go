// Package graphbench holds what the benchmarks of the graph adapters share: one
// road network, and a way to time a function against a peer.
package graphbench

import (
	"math/rand/v2"
	"runtime"
	"strconv"
	"testing"
	"time"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// The size of the network.
const (
	Vertices = 20_000
	Edges    = 200_000
)

// Road is an edge between two of the vertices 0 to Vertices-1.
type Road struct {
	From, To             int
	Capacity, Cost, Mode string
}

// Roads returns the edges in a random order. None is a loop, and no two join the same vertices.
func Roads() []Road {
	r := rand.New(rand.NewPCG(1, 2))
	roads, joined := make([]Road, 0, Edges), map[[2]int]bool{}
	for len(roads) < Edges {
		from, to := r.IntN(Vertices), r.IntN(Vertices)
		pair := [2]int{min(from, to), max(from, to)}
		if from == to || joined[pair] {
			continue
		}
		joined[pair] = true
		roads = append(roads, Road{
			From: from, To: to,
			Capacity: strconv.Itoa(1 + r.IntN(1000)),
			Cost:     exact.New(r.Int64N(10_000), -2).String(),
			Mode:     []string{"road", "rail", "barge"}[r.IntN(3)],
		})
	}
	return roads
}

// Supply returns the supply of vertex v, as an attribute. The supplies add up to 0.
func Supply(v int) string { return []string{"5", "0", "0", "-5"}[v%4] }

// Solution stands in for a solution of net, with flow on every eighth arc. The adapters do not check it.
func Solution(net *flow.Network) *flow.Solution {
	flows := make([]int64, net.NumArcs())
	for a := 0; a < len(flows); a += 8 {
		flows[a] = int64(a % 500)
	}
	return &flow.Solution{Problem: net.Problem, Status: flow.Optimal, Flow: exact.FromUnits(flows, 0)}
}

// Compare measures ours as any benchmark does, and then calls peer as many times. It reports
// the ratio of the two times in the unit "x-" + peerName. Each side starts on a collected heap
// and runs without a break, so each pays for the collection of its own garbage.
func Compare(b *testing.B, ours func(), peerName string, peer func()) {
	b.ReportAllocs()
	runtime.GC()
	for b.Loop() {
		ours()
	}
	runtime.GC()
	start := time.Now()
	for range b.N {
		peer()
	}
	b.ReportMetric(b.Elapsed().Seconds()/time.Since(start).Seconds(), "x-"+peerName)
}
