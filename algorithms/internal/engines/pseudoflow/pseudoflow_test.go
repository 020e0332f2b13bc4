package pseudoflow

import (
	"testing"

	"github.com/penstock-flow/penstock/algorithms/internal/testsupport/enginetest"
)

func TestContract(t *testing.T) {
	enginetest.MaxFlowContract(t, Solve, "", 50)
	enginetest.MaxFlowContract(t, SolveLowestFirst, "", 50)
}
