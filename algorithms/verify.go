package algorithms

import (
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/certificate"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/option"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/validate"
)

// Check returns warnings about a network, and a [*flow.InputError] that lists
// all its faults. It is safe on any network, however it was put together.
// A problem that is still undecided is no fault here.
func Check(net *flow.Network) (warnings []flow.Fault, err error) { return validate.Network(net, false) }

// CheckStrict is [Check] with the conditions of a textbook max-flow network:
// one source and one sink; positive capacities; no lower bound, node capacity,
// edge, loop, duplicate or opposite arc; nothing into the source or out of the
// sink; every node on a path between them. [Normalize] establishes them.
func CheckStrict(net *flow.Network) (warnings []flow.Fault, err error) {
	return validate.Network(net, true)
}

func checkSolvable(net *flow.Network) error {
	if _, err := Check(net); err != nil {
		return err
	}
	return checkDecided(net)
}

func checkDecided(net *flow.Network) error {
	if net.Problem != "" {
		return nil
	}
	return flow.Place{File: net.ArcTable.File}.Fault(flow.CodeBadProblem,
		"nothing says which problem to solve: name terminals with %s and %s, "+
			"give supplies with %s, or ask for a circulation with %s",
		option.Source, option.Sink, option.Supplies, option.MinCost).Err()
}

// VerifyError says why a solution is not a proved answer to its network.
type VerifyError struct {
	// Reason names the first arc, node or total that is wrong.
	Reason string
}

func (e *VerifyError) Error() string { return "the solution does not hold: " + e.Reason }

// Verify returns a [*VerifyError] unless the solution's certificate proves it,
// in exact numbers and by code that shares nothing with the solvers. The network
// must pass [Check]; the solution may be anything. No solution holds for a
// problem that is undecided or unknown.
func Verify(net *flow.Network, solution *flow.Solution) error {
	if err := certificate.Verify(net, solution); err != nil {
		return &VerifyError{err.Error()}
	}
	return nil
}

// Explain returns nil for an optimal solution, and otherwise a
// [*flow.InfeasibleError] or a [*flow.UnboundedError], or a [*VerifyError] if
// the certificate shows neither or the problem is not a known one.
func Explain(net *flow.Network, solution *flow.Solution) error {
	explanation, err := certificate.Explain(net, solution)
	if err != nil {
		return &VerifyError{err.Error()}
	}
	return explanation
}
