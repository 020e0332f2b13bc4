package paths_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/testsupport/enginetest"
	"github.com/penstock-flow/penstock/algorithms/paths"
)

func TestResidualDescribesItsArcs(t *testing.T) {
	net := &flow.Network{From: []int32{0, 0}, To: []int32{1, 1}}
	e := newEditor(t, paths.Layout{
		Nodes: 2, From: []int32{0, 1, 1}, To: []int32{1, 0, 1}, Cost: []int64{5, 6, 7},
		Network: net, OriginalArcs: []int32{1, -1, 0},
	})
	e.SetRoom(0, paths.Infinite)
	e.Augment([]int32{0}, 4)
	g := e.Residual()
	if out, in := slices.Collect(g.Out(1)), slices.Collect(g.In(1)); !slices.Equal(out, []int32{1, 2, 4, 5}) ||
		!slices.Equal(in, []int32{0, 3, 5, 4}) {
		t.Errorf("out of node 1: %v; into it: %v", out, in)
	}
	if g.Room(0) != paths.Infinite || g.Room(1) != 4 || g.Cost(1) != -5 || g.Reverse(1) != 0 ||
		g.Backward(0) || !g.Backward(1) {
		t.Errorf("the first pair has the rooms %d and %d, and costs %d backward", g.Room(0), g.Room(1), g.Cost(1))
	}
	if g.Network() != net || g.OriginalArc(1) != 1 || g.OriginalArc(2) != -1 || g.OriginalArc(5) != 0 {
		t.Error("the arcs stand for the wrong ones of the user")
	}
}

func TestAMirrorStaysEqualThroughTheChanges(t *testing.T) {
	enginetest.ForSeeds(t, 100, func(rng *rand.Rand) {
		layout := randomLayout(rng)
		e, mirror := newEditor(t, layout), newEditor(t, layout)
		g := e.Residual()
		for range 50 {
			version, changes := g.Version(), rng.IntN(1<<rng.IntN(9))
			for range changes {
				e.SetRoom(rng.Int32N(int32(g.NumArcs())), rng.Int64N(1000))
			}
			changed := slices.Collect(g.ChangedSince(version))
			if len(changed) > min(changes, g.NumArcs()) {
				t.Fatalf("%d arcs for %d changes", len(changed), changes)
			}
			for _, a := range changed {
				mirror.SetRoom(a, g.Room(a))
			}
			for a := range int32(g.NumArcs()) {
				if mirror.Residual().Room(a) != g.Room(a) {
					t.Fatalf("the change of arc %d was lost", a)
				}
			}
		}
	})
}

func TestFaultyLayoutsAreRefused(t *testing.T) {
	one := []int32{0}
	for name, layout := range map[string]paths.Layout{
		"negative size":    {Nodes: -1},
		"short column":     {Nodes: 1, From: one},
		"long costs":       {Nodes: 1, From: one, To: one, Cost: []int64{1, 2}},
		"unknown node":     {Nodes: 1, From: one, To: []int32{1}},
		"negative node":    {Nodes: 1, From: []int32{-1}, To: one},
		"unknown original": {Nodes: 1, From: one, To: one, OriginalArcs: one},
	} {
		if _, err := paths.NewEditor(layout); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}
