package main

import (
	"testing"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/paths"
	"github.com/penstock-flow/penstock/plugin/plugintest"
)

func TestConformance(t *testing.T) { plugintest.Test(t, ownLines, plugintest.Config{}) }

// The type that serves pipelines also serves a plain call, even after a reduction.
func TestOwnArcsComeFirst(t *testing.T) {
	var b flow.Builder
	b.Arc("s", "a", flow.Capacity(5), flow.Text("owner", "east"))
	b.Arc("s", "a", flow.Capacity(5), flow.Text("owner", "west"))
	b.Arc("a", "t", flow.Capacity(5), flow.Text("owner", "east"))
	b.Source("s")
	b.Sink("t")
	net, _ := b.Network()
	reduced, err := algorithms.Normalize(t.Context(), net)
	if err != nil {
		t.Fatal(err)
	}
	for arc, owner := range []string{"east", "west"} {
		sol, err := algorithms.Solve(t.Context(), reduced,
			algorithms.WithSelector(paths.Spec{Name: "prefer"}, prefer{owner}))
		if err == nil {
			sol, err = algorithms.Translate(t.Context(), reduced, sol)
		}
		if err != nil {
			t.Fatal(err)
		}
		if got := sol.Flow.At(arc).String(); got != "5" {
			t.Errorf("the arc of %s carries %s, want 5", owner, got)
		}
	}
}
