package engine

import (
	"testing"

	"github.com/penstock-flow/penstock/algorithms/paths"
)

func TestOnlyABuiltinSelectorIsTrusted(t *testing.T) {
	var run Run
	spec, widest := paths.Builtin("widest")
	if run.Use(spec, widest); !run.Trusted {
		t.Error("a built-in selector is not trusted")
	}
	if run.Use(spec, struct{ paths.Selector }{widest}); run.Trusted {
		t.Error("a wrapper passes as built in")
	}
	if run.Use(paths.Spec{Name: "widest", Cheapest: true}, widest); run.Trusted {
		t.Error("widest is trusted to find cheapest paths")
	}
}
