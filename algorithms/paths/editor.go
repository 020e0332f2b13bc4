package paths

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/support/residual"
)

// Layout is the part of a [Residual] that never changes. Its slices have one
// entry for each pair of arcs: entry i is for the arcs 2i and 2i+1.
type Layout struct {
	Nodes int
	// From, To and Cost describe the forward arcs. A nil Cost is zero.
	From, To []int32
	Cost     []int64
	// Network is the user's network. Nil stands for an empty one.
	Network *flow.Network
	// OriginalArcs gives the arc of Network that a pair stands for, or -1. Nil
	// means the arc of the same index, where Network has one.
	OriginalArcs []int32
}

// Editor owns a [Residual] and changes its rooms, as an algorithm would. It
// serves to test a selector, or to mirror a Residual in another process.
type Editor struct {
	graph *residual.Graph
	view  *Residual
}

// NewEditor returns the editor of a new Residual in which no arc has room yet.
func NewEditor(layout Layout) (*Editor, error) {
	if layout.Network == nil {
		layout.Network = &flow.Network{}
	}
	if err := layout.check(); err != nil {
		return nil, fmt.Errorf("the layout of a residual network: %w", err)
	}
	g := residual.New(context.Background(), layout.Nodes, layout.From, layout.To, layout.Cost)
	originals := slices.Clone(layout.OriginalArcs)
	g.Network = layout.Network
	g.Origin = func(pair int) int {
		switch {
		case len(originals) > 0:
			return int(originals[pair])
		case pair < g.Network.NumArcs():
			return pair
		}
		return -1
	}
	return &Editor{g, (*Residual)(residual.NewView(g))}, nil
}

func (l *Layout) check() error {
	pairs := len(l.From)
	switch {
	case l.Nodes < 0 || l.Nodes >= 2*flow.MaxSize || pairs > residual.MaxArcs:
		return fmt.Errorf("%d nodes and %d pairs of arcs are out of range", l.Nodes, pairs)
	case len(l.To) != pairs, len(l.Cost) != 0 && len(l.Cost) != pairs,
		len(l.OriginalArcs) != 0 && len(l.OriginalArcs) != pairs:
		return errors.New("its slices differ in length")
	}
	for i := range pairs {
		if min(l.From[i], l.To[i]) < 0 || int(max(l.From[i], l.To[i])) >= l.Nodes {
			return fmt.Errorf("pair %d joins the nodes %d and %d, and there are %d", i, l.From[i], l.To[i], l.Nodes)
		}
	}
	for i, a := range l.OriginalArcs {
		if a < -1 || int(a) >= l.Network.NumArcs() {
			return fmt.Errorf("pair %d stands for arc %d, and the network has %d", i, a, l.Network.NumArcs())
		}
	}
	return nil
}

// Residual returns the network to give to a selector: the same one each time.
func (e *Editor) Residual() *Residual { return e.view }

// SetRoom sets the room of one residual arc.
func (e *Editor) SetRoom(arc int32, room int64) { e.graph.SetResidual(arc, room) }

// Augment sends an amount along a path that has room for it.
func (e *Editor) Augment(path []int32, amount int64) { e.graph.Augment(path, amount) }
