// Package certificate checks solutions against the user's own network, and
// explains those without an optimum. It works in exact numbers on the model
// itself, and imports no solver and no reduction.
package certificate

import (
	"errors"
	"fmt"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// checker holds a well-formed network and a solution that may be anything.
type checker struct {
	net *flow.Network
	sol *flow.Solution
	// terminal is by node, and nil where the problem has no terminals.
	terminal []group
	// amount is what the sources must send, and nil where the problem does not fix that.
	amount *exact.Number
	// worse is the sign of a change for the worse: 1 for costs, and -1 for gains.
	worse int
	// shareUnit is the step of fair shares, and zero without them.
	shareUnit exact.Number
}

// group names a pool of nodes that can take over from each other, so that only their total is fixed.
type group uint8

const (
	fixed group = iota
	senders
	receivers
	groups
)

func newChecker(net *flow.Network, sol *flow.Solution) *checker {
	c := &checker{net: net.WithDefaults(), sol: sol, worse: 1}
	if net.Maximize {
		c.worse = -1
	}
	if net.FairShare {
		c.shareUnit = net.ShareUnit()
	}
	if net.HasTerminals() {
		if net.Problem == flow.MinCost {
			c.amount = net.Amount
		}
		c.terminal = make([]group, net.NumNodes())
		for _, v := range net.Sources {
			c.terminal[v] = senders
		}
		for _, v := range net.Sinks {
			c.terminal[v] = receivers
		}
	}
	return c
}

// Verify returns the first reason why sol is not a proved answer to net.
func Verify(net *flow.Network, sol *flow.Solution) error {
	if err := checkProblem(net); err != nil {
		return err
	}
	if sol.Problem != net.Problem {
		return fmt.Errorf("it answers the problem %s, but the network poses %q",
			phrase.Quote(string(sol.Problem)), net.Problem)
	}
	c := newChecker(net, sol)
	switch sol.Status {
	case flow.Optimal:
		return c.checkOptimal()
	case flow.Infeasible:
		_, err := c.bottleneck()
		return err
	case flow.Unbounded:
		if _, err := c.checkFeasibility(); err != nil {
			return err
		}
		_, err := c.unboundedRoute()
		return err
	}
	return errors.New("its status " + phrase.Quote(string(sol.Status)) +
		" is none of optimal, infeasible and unbounded")
}

// checkProblem refuses a problem that is undecided or unknown. Such a problem has neither
// a value nor a cost to prove, so any feasible flow would pass for its optimum.
func checkProblem(net *flow.Network) error {
	switch {
	case net.Problem == "":
		return errors.New("the network poses no problem")
	case !net.Problem.IsKnown():
		return errors.New("the network poses the unknown problem " + phrase.Quote(string(net.Problem)))
	}
	return nil
}

func (c *checker) checkOptimal() error {
	totals, err := c.checkFeasibility()
	if err == nil && c.net.Problem.HasValue() {
		err = c.checkMaxValue(totals)
	}
	if err == nil {
		err = c.checkService(totals)
	}
	if err == nil && c.net.Problem.HasCost() {
		err = c.checkMinCost(totals)
	}
	if err == nil {
		err = c.checkPreferences(totals)
	}
	return err
}

// balance returns the range that a node's net outflow may have. If that is more than one
// number, it also returns the node's pool.
func (c *checker) balance(v int) (least, most exact.Number, pool group) {
	if c.terminal != nil {
		pool = c.terminal[v]
		if pool != fixed {
			return exact.Inf().Neg(), exact.Inf(), pool
		}
		return least, most, fixed
	}
	supply, delivery := c.net.Supply.At(v), c.net.Problem == flow.MinCostMaxFlow
	switch sign := supply.Sign(); {
	case sign > 0 && (delivery || c.net.SupplyAtMost):
		return least, supply, senders
	case sign < 0 && delivery:
		return supply, most, receivers
	case sign < 0 && c.net.MayGoShort(v):
		// The amount delivered is not fixed, so both kinds of remainder trade against each other in one pool.
		return supply, most, senders
	case c.net.MayKeepSurplus(v):
		return exact.Inf().Neg(), most, senders
	}
	return supply, supply, fixed
}

func (c *checker) undirected(a int) bool { return len(c.net.Undirected) > 0 && c.net.Undirected[a] }

// bounds returns the range of an arc's signed flow.
func (c *checker) bounds(a int) (least, most exact.Number) {
	most = c.net.Capacity.At(a)
	if c.undirected(a) {
		return most.Neg(), most
	}
	return c.net.Lower.At(a), most
}

func (c *checker) nodeName(v int) string { return phrase.Quote(c.net.IDs.At(v)) }

func (c *checker) arcEnds(a int) string {
	link := " → "
	if c.undirected(a) {
		link = " — "
	}
	return c.nodeName(int(c.net.From[a])) + link + c.nodeName(int(c.net.To[a]))
}

func (c *checker) arcName(a int) string { return fmt.Sprintf("arc %d (%s)", a, c.arcEnds(a)) }

func positivePart(x exact.Number) exact.Number {
	if x.Sign() > 0 {
		return x
	}
	return exact.Number{}
}
