package primaldual

import (
	"testing"

	"github.com/penstock-flow/penstock/algorithms/internal/testsupport/enginetest"
)

func TestContract(t *testing.T) { enginetest.MinCostContract(t, Solve, "", 44) }
