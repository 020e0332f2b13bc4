// Package algorithms solves maximum-flow and minimum-cost-flow problems exactly,
// and proves its answers.
//
//	solution, err := algorithms.Solve(ctx, network)
//
// Networks come from package flow or from an adapter. Every function leaves its
// arguments unchanged and gives the same result on any number of cores.
package algorithms
