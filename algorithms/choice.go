package algorithms

import (
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/validate"
	"github.com/penstock-flow/penstock/algorithms/paths"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

const automatic = "auto"

// Algorithm describes one choice for [WithAlgorithm].
type Algorithm struct {
	Name    string
	Aliases []string
	// Problem is [flow.MaxFlow], or [flow.MinCost] for an algorithm that solves all three problems.
	Problem       flow.Problem
	Summary       string
	TakesSelector bool
}

// List returns every algorithm but "auto".
func List() []Algorithm {
	list := make([]Algorithm, len(registry))
	for i, e := range registry {
		list[i] = Algorithm{Name: e.name, Problem: flow.MinCost, Summary: e.summary, TakesSelector: e.selector != ""}
		if e.maxFlow != nil {
			list[i].Problem = flow.MaxFlow
		}
		if e.alias != "" {
			list[i].Aliases = []string{e.alias}
		}
	}
	return list
}

// CheckOptions returns the [*flow.InputError] that [Solve] would for its options: an algorithm
// or selector that does not exist, or does not suit the other or the problem. The problem may be
// empty, but an unknown one is refused.
func CheckOptions(problem flow.Problem, options ...Option) error {
	if problem != "" && !problem.IsKnown() {
		return refusal(flow.CodeBadProblem, "%s", validate.UnknownProblem(problem))
	}
	_, err := settingsOf(options).choose(problem)
	return err
}

// choose returns the algorithm that the settings name, or nil if the network's structure is to decide.
func (s *settings) choose(problem flow.Problem) (*entry, error) {
	name, selector := s.algorithm, s.selector
	if selector == nil && s.selectorSpec.Name != "" {
		return nil, unknownSelector(s.selectorSpec.Name)
	}
	isAuto := name == "" || name == automatic
	if isAuto && selector == nil {
		return nil, nil
	}
	at := slices.IndexFunc(registry, func(e entry) bool {
		if isAuto {
			return e.selector != "" && (e.minCost != nil) == problem.HasCost()
		}
		return e.name == name || e.alias == name
	})
	if at < 0 {
		all := append([]string{automatic}, namesOf(func(entry) bool { return true })...)
		return nil, refusal(flow.CodeBadOption, "there is no algorithm %s%s", phrase.Quote(name),
			phrase.Suggest(name, all))
	}
	switch e := &registry[at]; {
	case e.maxFlow != nil && problem.HasCost():
		return nil, refusal(flow.CodeBadOption,
			"%s solves only max-flow, and the problem is %s; choose auto or one of %s",
			e.name, problem, strings.Join(namesOf(func(e entry) bool { return e.minCost != nil }), ", "))
	case selector != nil && e.selector == "":
		return nil, refusal(flow.CodeBadOption, "%s takes no selector; these do: %s",
			e.name, strings.Join(namesOf(func(e entry) bool { return e.selector != "" }), ", "))
	case selector != nil && e.minCost != nil && !s.selectorSpec.Cheapest:
		requester := e.name
		if isAuto {
			requester = string(problem)
		}
		return nil, refusal(flow.CodeBadOption, "%s needs cheapest paths, "+
			"which the selector %s does not promise; choose dijkstra or bellman-ford",
			requester, phrase.Quote(s.selectorSpec.Name))
	default:
		return e, nil
	}
}

func unknownSelector(name string) error {
	var names []string
	for _, spec := range paths.Builtins() {
		names = append(names, spec.Name)
	}
	return refusal(flow.CodeBadOption, "there is no selector %s%s", phrase.Quote(name), phrase.Suggest(name, names))
}

func namesOf(keep func(entry) bool) (names []string) {
	for _, e := range registry {
		if keep(e) {
			names = append(names, e.name)
		}
	}
	return names
}

// refusal returns the [*flow.InputError] of one fault that has no place.
func refusal(code flow.Code, format string, args ...any) error {
	return flow.Place{}.Fault(code, format, args...).Err()
}
