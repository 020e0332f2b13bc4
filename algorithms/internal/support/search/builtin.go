package search

// Builtin marks the built-in selectors. No type outside this module can have the
// method, and one that wraps a selector by its interface does not inherit it.
type Builtin interface{ Promise() Promise }

// Promise is what a built-in selector's paths are known to be.
type Promise struct{ Cheapest bool }
