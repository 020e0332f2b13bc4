// Package deferred says when the routes of a value are listed, and when they are left to be worked out from its flow.
//
// A list that is empty but not nil stands for deferred routes. Only a flow of zero really has no routes, and working
// those out gives the same. The mark stays between the host and the built-in stages: the host lists the routes for
// anyone else.
package deferred

import "github.com/penstock-flow/penstock/algorithms/flow"

// A listed step takes eight bytes, and as much again on its way to another process.
const (
	mostStepsInValue = 2_000_000
	mostStepsListed  = 250_000_000
)

// Routes returns what a value is to hold: the routes if they are small, and otherwise the mark.
func Routes(d *flow.Decomposition) []flow.Route {
	if d.NumSteps() > mostStepsInValue {
		return []flow.Route{}
	}
	return d.All()
}

// Is reports whether a value's routes are deferred.
func Is(routes []flow.Route) bool { return routes != nil && len(routes) == 0 }

// CanList reports whether the routes may be held in memory for someone who needs them all at once.
func CanList(d *flow.Decomposition) bool { return d.NumSteps() <= mostStepsListed }
