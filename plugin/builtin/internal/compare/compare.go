// Package compare finds the difference between the solutions of two networks.
package compare

import (
	"errors"
	"fmt"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Side is a network with its solution.
type Side struct {
	Network  *flow.Network
	Solution *flow.Solution
	// Reading is the id of the stage that read the network. A line identifies an arc only if
	// both sides have the same, because a file may hold several networks, as sheets or inline.
	Reading string
}

// Difference is what changed from one side to the other.
type Difference struct {
	Before, After Side
	// Moves are in the order of After's arcs, followed by the removed arcs.
	// There are none unless both sides are optimal.
	Moves []Move
}

// Move is an arc whose flow differs. An arc that a side lacks carries nothing there.
type Move struct {
	// OldArc and NewArc are the arc's index on each side, or negative where it is missing.
	OldArc, NewArc int
	// Before and After are signed along the arc as the later side has it.
	Before, After exact.Number
}

// Sides returns the difference between two solutions of the same kind of problem.
func Sides(before, after Side) (*Difference, error) {
	if was, is := before.Solution.Problem, after.Solution.Problem; was != is {
		return nil, fmt.Errorf("the solutions are of different problems, %s and %s", was, is)
	}
	if before.Network.Maximize != after.Network.Maximize && after.Solution.Problem.HasCost() {
		return nil, errors.New("one solution has the least cost and the other the greatest gain")
	}
	if before.Solution.Status != stored && !AreComparable(before.Network, after.Network) {
		return nil, errors.New("one solution is a plan over time and the other is not")
	}
	d := &Difference{Before: before, After: after}
	if !d.BothOptimal() {
		return d, nil
	}
	m := matchSides(before, after)
	kept := make([]bool, before.Network.NumArcs())
	for a, old := range m.partner {
		move := Move{OldArc: int(old), NewArc: a, After: after.Solution.Flow.At(a)}
		if old != none {
			kept[old], move.Before = true, m.flowBefore(before.Solution, a)
		}
		d.note(move)
	}
	for old, stays := range kept {
		if !stays {
			d.note(Move{OldArc: old, NewArc: none, Before: before.Solution.Flow.At(old)})
		}
	}
	return d, nil
}

func (d *Difference) note(move Move) {
	if !move.Before.Equal(move.After) {
		d.Moves = append(d.Moves, move)
	}
}

// BothOptimal reports whether both sides have flows to compare. A stored plan passes for an optimum.
func (d *Difference) BothOptimal() bool {
	before := d.Before.Solution.Status
	return (before == flow.Optimal || before == stored) && d.After.Solution.Status == flow.Optimal
}

// Change returns how much more the arc carries.
func (m Move) Change() exact.Number { return m.After.Sub(m.Before) }

// fate says whether the arc was added, removed or kept.
func (m Move) fate() string {
	switch {
	case m.OldArc == none:
		return "added"
	case m.NewArc == none:
		return "removed"
	}
	return "kept"
}

// arc returns the latest network that has the moved arc, and its index there.
func (d *Difference) arc(m Move) (*flow.Network, int) {
	if m.NewArc == none {
		return d.Before.Network, m.OldArc
	}
	return d.After.Network, m.NewArc
}

func (d *Difference) ends(m Move) (from, to string) {
	net, a := d.arc(m)
	return net.IDs.At(int(net.From[a])), net.IDs.At(int(net.To[a]))
}
