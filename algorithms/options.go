package algorithms

import (
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/paths"
)

// Option adjusts [Solve].
type Option func(*settings)

type settings struct {
	algorithm    string
	selector     paths.Selector
	selectorSpec paths.Spec
	progress     func(map[string]int64)
	unchecked    bool
	unverified   bool
	unexplained  bool
	start        *flow.Solution
	nearest      bool
	weights      *exact.Column
}

func settingsOf(options []Option) *settings {
	s := &settings{}
	for _, option := range options {
		option(s)
	}
	return s
}

// WithAlgorithm picks an algorithm of [List] by name. The default, "auto", chooses from the network's structure.
func WithAlgorithm(name string) Option { return func(s *settings) { s.algorithm = name } }

// WithSelector picks the path selector of an algorithm that takes one, as in
// WithSelector(paths.Builtin("widest")). Under "auto" it also picks such an algorithm.
// Every answer of a selector that is not built in is checked, and a wrong one ends
// the solve with a [*paths.Breach]. A nil selector without a name picks none.
func WithSelector(spec paths.Spec, selector paths.Selector) Option {
	return func(s *settings) { s.selector, s.selectorSpec = selector, spec }
}

// WithProgress has report called with the counters so far, every few
// milliseconds, from the solving goroutine. It must not keep the map.
func WithProgress(report func(stats map[string]int64)) Option {
	return func(s *settings) { s.progress = report }
}

// WithoutVerify skips the check of the certificate, for callers that call [Verify] themselves.
func WithoutVerify() Option { return func(s *settings) { s.unverified = true } }

// WithoutCheck skips the check of the network, for callers whose network has passed [Check] and has
// not changed since. On any other network, [Solve] may then panic or never end.
func WithoutCheck() Option { return func(s *settings) { s.unchecked = true } }

// WithoutExplain has an infeasible or unbounded solution returned with a nil error, for callers that
// look at its status or call [Explain] themselves.
func WithoutExplain() Option { return func(s *settings) { s.unexplained = true } }

// WithStart has the solve resume from an earlier solution, and sets [flow.Solution.Moved]. That is usually far
// quicker after a small change. A start is only a guess: one that is stale or false costs time and nothing else.
//
// Only its flows and potentials are read, by index. An arc past the end of the flows had none, and flows past the
// last arc are those of arcs that are gone. A potential that is infinite or missing is unknown.
// An algorithm that is chosen by name solves afresh. A start that is nil or has no flows is none.
func WithStart(earlier *flow.Solution) Option { return func(s *settings) { s.start = earlier } }

// WithNearest asks, of all optimal flows, for one whose total change from that of [WithStart] is least.
// Without a start it has no effect.
func WithNearest() Option { return func(s *settings) { s.nearest = true } }

// WithTieBreak asks, of all optimal flows, for one with the least total of flow × weight. This counts before
// [WithNearest]. There is one finite weight for each arc. That of an edge counts both ways, and is not negative.
func WithTieBreak(weights exact.Column) Option { return func(s *settings) { s.weights = &weights } }
