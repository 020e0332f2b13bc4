// Package generators generates networks for benchmarks and tests: the shapes of the classic DIMACS generators
// (but not their output), families modelled on applications, shapes that are held out of the race, and worst cases.
package generators

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
)

type random struct{ *rand.Rand }

func (rng random) between(lo, hi int64) int64 { return lo + rng.Int64N(hi-lo+1) }

func (rng random) logNormal(median, sigma float64) float64 {
	return median * math.Exp(sigma*rng.NormFloat64())
}

func root(n int) int { return int(math.Sqrt(float64(n))) }

func generators() map[string]func(rng random, n int) *Network {
	return map[string]func(random, int) *Network{
		"sparse":    func(rng random, n int) *Network { return rng.transshipment(n, 8*n) },
		"dense":     func(rng random, n int) *Network { return rng.transshipment(n, n*root(n)) },
		"grid":      random.grid,
		"torus":     random.torus,
		"transport": random.transport,
		"assign":    random.assign,
		"rmf-long":  func(rng random, n int) *Network { a := root(root(n)); return rng.frames(a, n/(a*a)) },
		"rmf-wide": func(rng random, n int) *Network {
			a := int(math.Pow(float64(n), 0.4))
			return rng.frames(a, n/(a*a))
		},
		"levels":   random.levels,
		"acyclic":  random.acyclic,
		"matching": random.matching,
		"image":    random.image,

		"plan":       random.plan,
		"road":       random.road,
		"earthmover": random.earthmover,
		"tracking":   random.tracking,
		"unwrap":     random.unwrap,
		"cluster":    random.cluster,
		"vehicles":   random.vehicles,
		"payments":   random.payments,
		"geoassign":  random.geoassign,
		"pit":        random.pit,
		"volume":     random.volume,
		"evacuate":   random.evacuate,
		"social":     random.social,

		"horizon":        random.horizon,
		"intervals":      random.intervals,
		"lot-sizing":     random.lotSizing,
		"circulation":    random.circulation,
		"products":       random.products,
		"assign-slack":   random.assignWithSlack,
		"assign-dense":   random.assignDense,
		"tiers":          random.tiers,
		"imbalances":     random.imbalances,
		"echelons":       random.echelons,
		"projects":       random.projects,
		"road-terminals": random.roadTerminals,
		"time-expanded":  random.timeExpanded,
		"b-matching":     random.bMatching,

		"chain":       random.chain,
		"star":        random.star,
		"comb":        random.comb,
		"ak":          random.ak,
		"unit":        random.unit,
		"chain-cost":  func(rng random, n int) *Network { return rng.priced(rng.chain(n), 1000) },
		"star-cost":   func(rng random, n int) *Network { return rng.priced(rng.star(n), 1000) },
		"comb-cost":   func(rng random, n int) *Network { return rng.priced(rng.comb(n), 1000) },
		"ak-cost":     func(rng random, n int) *Network { return rng.priced(rng.ak(n), 1000) },
		"unit-cost":   func(rng random, n int) *Network { return rng.priced(rng.unit(n), 1000) },
		"comb-equal":  func(rng random, n int) *Network { return rng.priced(rng.comb(n), 1) },
		"equal-costs": random.equalCosts,
		"depots":      random.depots,
		"corridor":    random.corridor,
	}
}

// Names lists the families.
func Names() []string { return slices.Sorted(maps.Keys(generators())) }

// Generate returns a network of about so many nodes, at least 16.
func Generate(family string, nodes int, seed uint64) (*Network, error) {
	generate, ok := generators()[family]
	if !ok || nodes < 16 {
		return nil, fmt.Errorf("no family %q of %d nodes; the families are %v, from 16 nodes", family, nodes, Names())
	}
	return generate(random{rand.New(rand.NewPCG(seed, 0))}, nodes), nil
}
