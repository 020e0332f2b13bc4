// Package selectorcheck asks a selector for paths on behalf of an algorithm, and checks each
// answer of a selector that is not built in.
package selectorcheck

import (
	"fmt"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/residual"
	"github.com/penstock-flow/penstock/algorithms/internal/support/search"
	"github.com/penstock-flow/penstock/algorithms/paths"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// searches is the counter of queries, which numbers the steps across the rounds of a solve.
const searches = "searches"

// Checker asks a run's selector for paths in one graph.
type Checker struct {
	run  *engine.Run
	g    *residual.Graph
	view *paths.Residual

	// An untrusted selector gets copies, and its answer is copied before it is checked.
	sources, targets, path []int32

	visitedAt []int64 // the last step whose path visited a node
	anyPath   search.BreadthFirst
	cheapest  *search.Dijkstra // nil if any path will do
}

// ForAnyPath returns the checker for an algorithm that takes any path.
func ForAnyPath(run *engine.Run, g *residual.Graph) *Checker {
	return &Checker{run: run, g: g, view: (*paths.Residual)(residual.NewView(g)), visitedAt: make([]int64, g.Nodes())}
}

// ForCheapestPath returns the checker for an algorithm that needs cheapest paths.
func ForCheapestPath(run *engine.Run, g *residual.Graph) *Checker {
	checker := ForAnyPath(run, g)
	checker.cheapest = new(search.Dijkstra)
	return checker
}

// Path returns the selector's path, valid until the next call, or nil if there is none.
func (c *Checker) Path(sources, targets []int32, threshold int64) ([]int32, error) {
	if err := c.run.Poll(); err != nil || len(sources) == 0 || len(targets) == 0 {
		return nil, err
	}
	c.run.Count(searches, 1)
	q := paths.Query{Sources: sources, Targets: targets, Threshold: threshold}
	if c.run.Trusted {
		return c.run.Selector.Select(c.view, q)
	}
	c.sources, c.targets = append(c.sources[:0], sources...), append(c.targets[:0], targets...)
	answer, err := c.run.Selector.Select(c.view, paths.Query{
		Sources: c.sources, Targets: c.targets, Threshold: threshold,
	})
	if err != nil {
		return nil, fmt.Errorf("selector %s failed at step %d: %w",
			phrase.Quote(c.run.SelectorSpec.Name), c.step(), err)
	}
	if len(answer) == 0 {
		return nil, c.checkNone(q)
	}
	c.path = append(c.path[:0], answer...)
	checks := []func(paths.Query) error{c.checkWalk, c.checkEnds, c.checkSimple, c.checkResidual, c.checkCheapest}
	for _, check := range checks {
		if err := check(q); err != nil {
			return nil, err
		}
	}
	return c.path, nil
}

func (c *Checker) step() int64 { return c.run.Stats[searches] }

func (c *Checker) breach(rule paths.Rule, format string, args ...any) error {
	return &paths.Breach{
		Selector: c.run.SelectorSpec.Name, Step: c.step(), Rule: rule, Detail: fmt.Sprintf(format, args...),
	}
}

// arcName gives the selector's number for a residual arc, and the user's arc behind it.
func (c *Checker) arcName(a int32) string {
	net, original := c.view.Network(), c.view.OriginalArc(a)
	if original < 0 {
		return fmt.Sprint(a)
	}
	arc := net.Arc(original)
	return fmt.Sprintf("%d (for %s → %s)", a, phrase.Quote(net.IDs.At(arc.From)), phrase.Quote(net.IDs.At(arc.To)))
}

func (c *Checker) checkNone(q paths.Query) error {
	path, err := c.anyPath.Find(c.g, q.Sources, q.Targets, q.Threshold)
	if err != nil || path == nil {
		return err
	}
	from, to := c.g.Ends(path)
	return c.breach(paths.RuleNone, "it says that there is no path, "+
		"but one leads from residual node %d to residual node %d with room for %d",
		from, to, q.Threshold)
}

func (c *Checker) checkWalk(paths.Query) error {
	for _, a := range c.path {
		if a < 0 || a >= c.g.Arcs() {
			return c.breach(paths.RuleArcs, "there is no arc %d among the %d residual arcs", a, c.g.Arcs())
		}
	}
	for i, a := range c.path[1:] {
		if before := c.path[i]; c.g.Head[before] != c.g.Tail(a) {
			return c.breach(paths.RuleConnected, "arc %s ends at residual node %d, but the next arc, %s, "+
				"starts at residual node %d",
				c.arcName(before), c.g.Head[before], c.arcName(a), c.g.Tail(a))
		}
	}
	return nil
}

func (c *Checker) checkEnds(q paths.Query) error {
	switch from, to := c.g.Ends(c.path); {
	case !slices.Contains(q.Sources, from):
		return c.breach(paths.RuleEnds, "the path starts at residual node %d, which is not a source", from)
	case !slices.Contains(q.Targets, to):
		return c.breach(paths.RuleEnds, "the path ends at residual node %d, which is not a target", to)
	}
	return nil
}

func (c *Checker) checkSimple(paths.Query) error {
	step := c.step()
	c.visitedAt[c.g.Tail(c.path[0])] = step
	for _, a := range c.path {
		v := c.g.Head[a]
		if c.visitedAt[v] == step {
			return c.breach(paths.RuleSimple, "the path visits residual node %d twice", v)
		}
		c.visitedAt[v] = step
	}
	return nil
}

func (c *Checker) checkResidual(q paths.Query) error {
	for _, a := range c.path {
		if residualCap := c.g.Residual[a]; residualCap < q.Threshold {
			return c.breach(paths.RuleRoom, "arc %s has room for %d, and the threshold is %d",
				c.arcName(a), residualCap, q.Threshold)
		}
	}
	return nil
}

func (c *Checker) checkCheapest(q paths.Query) error {
	if c.cheapest == nil {
		return nil
	}
	from, to := c.g.Ends(c.path)
	best, err := c.cheapest.Find(c.g, []int32{from}, []int32{to}, q.Threshold)
	if err != nil {
		return err
	}
	if cost, least := c.g.PathCost(c.path), c.g.PathCost(best); cost > least {
		return c.breach(paths.RuleCheapest, "the path from residual node %d to residual node %d costs %d, "+
			"but another costs %d", from, to, cost, least)
	}
	return nil
}
