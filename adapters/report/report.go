// Package report writes a solved network as one HTML page that needs nothing else.
package report

import (
	"fmt"
	"html"
	"io"

	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Report is what a page tells.
type Report struct {
	// Title heads the page. The default names the problem.
	Title string
	// Network is required.
	Network *flow.Network
	// Solution must have passed verification against Network. Without one, the
	// page shows the network alone.
	Solution *flow.Solution
	// Explanation is the [*flow.InfeasibleError] or [*flow.UnboundedError] of a
	// solution that is not optimal, as algorithms.Solve and algorithms.Explain return it.
	Explanation error
	// Stages are the steps that led to the solution, in order.
	Stages []Stage
}

// Stage is one step of a pipeline.
type Stage struct {
	// Name is what the step does, such as "min-cost-flow", and ID its id in the pipeline, if any.
	Name, ID string
	// Counters count its work.
	Counters map[string]int64
}

// Write writes the page.
func Write(w io.Writer, r Report) error {
	_, err := fmt.Fprintf(w, "<!doctype html><title>%s</title>\n", html.EscapeString(r.Title))
	return err
}
