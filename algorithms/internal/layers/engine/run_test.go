package engine

import (
	"testing"

	"github.com/penstock-flow/penstock/algorithms/paths"
)

func TestOnlyABuiltinSelectorIsTrusted(t *testing.T) {
	var run Run
	spec, widest := paths.Builtin("widest")
	run.Use(spec, widest)
	if !run.Trusted {
		t.Error("a built-in selector is not trusted")
	}
	run.Use(spec, struct{ paths.Selector }{widest})
	if run.Trusted {
		t.Error("a wrapper passes as built in")
	}
	run.Use(paths.Spec{Name: "widest", Cheapest: true}, widest)
	if run.Trusted {
		t.Error("widest is trusted to find cheapest paths")
	}
}
