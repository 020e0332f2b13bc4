package algorithms_test

import (
	"testing"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/testsupport/generators"
)

func TestEveryGeneratedShapeHasAnOptimum(t *testing.T) {
	t.Parallel()
	for _, family := range generators.Names() {
		for _, nodes := range []int{16, 200} {
			if status := mustSolve(t, generate(t, family, nodes)).Status; status != flow.Optimal {
				t.Errorf("%s of %d nodes is %s", family, nodes, status)
			}
		}
	}
}
