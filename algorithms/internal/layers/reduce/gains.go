package reduce

import (
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/interim"
)

// negateGains turns gains to be maximized into costs to be minimized. The flows are
// the same for both, and the prices that prove them change their sign.
func (c *Chain) negateGains() {
	if !c.Net.Maximize || !c.Net.Problem.HasCost() {
		return
	}
	net := *c.Net
	net.Maximize, net.Cost = false, negated(&net.Cost)
	c.Earlier.Potentials = negated(&c.Earlier.Potentials)
	c.addStep(&net, nil, func(answer *interim.Answer) {
		answer.Potentials, answer.Tolls = negated(&answer.Potentials), negated(&answer.Tolls)
	})
}

func negated(c *exact.Column) (opposite exact.Column) {
	for _, x := range c.All() {
		opposite.Append(x.Neg())
	}
	return opposite
}
