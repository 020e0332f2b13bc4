// Package paths separates the augmenting-path algorithms from the search for their paths. It
// holds the [Selector] interface and the built-in selectors.
package paths

// Selector finds the next augmenting path.
//
// It is asked one question at a time. A selector that keeps state between calls
// starts afresh when it meets another [*Residual]: one solve can pose several.
type Selector interface {
	// Select returns the residual arcs, in order, of a simple path from one of
	// the sources to one of the targets with at least the threshold of room on
	// each arc. It returns no arcs if, and only if, there is no such path.
	// The caller is done with the slice before it asks again.
	Select(g *Residual, q Query) ([]int32, error)
}

// Query says which path is wanted. Its slices must not be changed or kept.
// From one query to the next, the lists differ in few places.
type Query struct {
	// Sources and Targets are not empty, and share no node.
	Sources, Targets []int32
	// Threshold is at least 1.
	Threshold int64
}

// Spec names a selector and says what its paths are.
type Spec struct {
	Name string
	// Summary is one sentence for help texts.
	Summary string
	// Cheapest promises that no other path with enough room joins the ends of
	// a returned path at less cost. The min-cost algorithms need that.
	// They see to it that the arcs with enough room form no cycle of negative cost.
	Cheapest bool
}
