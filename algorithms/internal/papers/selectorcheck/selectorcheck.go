// Package selectorcheck stands between an algorithm and its selector, and lets no wrong answer through.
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

// Guard asks a run's selector for paths in one graph.
type Guard struct {
	run  *engine.Run
	g    *residual.Graph
	view *paths.Residual

	// An untrusted selector gets copies, and its answer is copied before it is checked.
	sources, targets, path []int32

	visitedAt []int64 // the last step whose path visited a node
	anyPath   search.BreadthFirst
	cheapest  *search.Dijkstra // nil if any path will do
}

// ForAnyPath returns the guard of an algorithm that takes any path.
func ForAnyPath(run *engine.Run, g *residual.Graph) *Guard {
	return &Guard{run: run, g: g, view: (*paths.Residual)(residual.NewView(g)), visitedAt: make([]int64, g.Nodes())}
}

// ForCheapestPath returns the guard of an algorithm that needs cheapest paths.
func ForCheapestPath(run *engine.Run, g *residual.Graph) *Guard {
	guard := ForAnyPath(run, g)
	guard.cheapest = new(search.Dijkstra)
	return guard
}

// Path returns the selector's path, valid until the next call, or nil if there is none.
func (d *Guard) Path(sources, targets []int32, threshold int64) ([]int32, error) {
	if err := d.run.Poll(); err != nil || len(sources) == 0 || len(targets) == 0 {
		return nil, err
	}
	d.run.Count(searches, 1)
	q := paths.Query{Sources: sources, Targets: targets, Threshold: threshold}
	if d.run.Trusted {
		return d.run.Selector.Select(d.view, q)
	}
	d.sources, d.targets = append(d.sources[:0], sources...), append(d.targets[:0], targets...)
	answer, err := d.run.Selector.Select(d.view, paths.Query{Sources: d.sources, Targets: d.targets, Threshold: threshold})
	if err != nil {
		return nil, fmt.Errorf("selector %s failed at step %d: %w", phrase.Quote(d.run.SelectorSpec.Name), d.step(), err)
	}
	if len(answer) == 0 {
		return nil, d.checkNone(q)
	}
	d.path = append(d.path[:0], answer...)
	for _, check := range []func(paths.Query) error{d.checkWalk, d.checkEnds, d.checkSimple, d.checkRoom, d.checkCheapest} {
		if err := check(q); err != nil {
			return nil, err
		}
	}
	return d.path, nil
}

func (d *Guard) step() int64 { return d.run.Stats[searches] }

func (d *Guard) breach(rule paths.Rule, format string, args ...any) error {
	return &paths.Breach{Selector: d.run.SelectorSpec.Name, Step: d.step(), Rule: rule, Detail: fmt.Sprintf(format, args...)}
}

// arcName gives the selector's number for a residual arc, and the user's arc behind it.
func (d *Guard) arcName(a int32) string {
	net, original := d.view.Network(), d.view.OriginalArc(a)
	if original < 0 {
		return fmt.Sprint(a)
	}
	arc := net.Arc(original)
	return fmt.Sprintf("%d (for %s → %s)", a, phrase.Quote(net.IDs.At(arc.From)), phrase.Quote(net.IDs.At(arc.To)))
}

func (d *Guard) checkNone(q paths.Query) error {
	path, err := d.anyPath.Find(d.g, q.Sources, q.Targets, q.Threshold)
	if err != nil || path == nil {
		return err
	}
	from, to := d.g.Ends(path)
	return d.breach(paths.RuleNone, "it says that there is no path, but one leads from residual node %d to residual node %d with room for %d",
		from, to, q.Threshold)
}

func (d *Guard) checkWalk(paths.Query) error {
	for _, a := range d.path {
		if a < 0 || a >= d.g.Arcs() {
			return d.breach(paths.RuleArcs, "there is no arc %d among the %d residual arcs", a, d.g.Arcs())
		}
	}
	for i, a := range d.path[1:] {
		if before := d.path[i]; d.g.Head[before] != d.g.Tail(a) {
			return d.breach(paths.RuleConnected, "arc %s ends at residual node %d, but the next arc, %s, starts at residual node %d",
				d.arcName(before), d.g.Head[before], d.arcName(a), d.g.Tail(a))
		}
	}
	return nil
}

func (d *Guard) checkEnds(q paths.Query) error {
	switch from, to := d.g.Ends(d.path); {
	case !slices.Contains(q.Sources, from):
		return d.breach(paths.RuleEnds, "the path starts at residual node %d, which is not a source", from)
	case !slices.Contains(q.Targets, to):
		return d.breach(paths.RuleEnds, "the path ends at residual node %d, which is not a target", to)
	}
	return nil
}

func (d *Guard) checkSimple(paths.Query) error {
	step := d.step()
	d.visitedAt[d.g.Tail(d.path[0])] = step
	for _, a := range d.path {
		v := d.g.Head[a]
		if d.visitedAt[v] == step {
			return d.breach(paths.RuleSimple, "the path visits residual node %d twice", v)
		}
		d.visitedAt[v] = step
	}
	return nil
}

func (d *Guard) checkRoom(q paths.Query) error {
	for _, a := range d.path {
		if room := d.g.Room[a]; room < q.Threshold {
			return d.breach(paths.RuleRoom, "arc %s has room for %d, and the threshold is %d", d.arcName(a), room, q.Threshold)
		}
	}
	return nil
}

func (d *Guard) checkCheapest(q paths.Query) error {
	if d.cheapest == nil {
		return nil
	}
	from, to := d.g.Ends(d.path)
	best, err := d.cheapest.Find(d.g, []int32{from}, []int32{to}, q.Threshold)
	if err != nil {
		return err
	}
	if cost, least := d.g.PathCost(d.path), d.g.PathCost(best); cost > least {
		return d.breach(paths.RuleCheapest, "the path from residual node %d to residual node %d costs %d, but another costs %d", from, to, cost, least)
	}
	return nil
}
