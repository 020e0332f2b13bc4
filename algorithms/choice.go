package algorithms

import (
	"fmt"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/flow"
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

// CheckChoice returns a [*flow.InputError] if the algorithm does not exist, or
// does not suit the problem or the selector. Either of those may be left empty.
func CheckChoice(problem flow.Problem, algorithm string, selector *paths.Spec) error {
	_, err := choose(problem, algorithm, selector)
	return err
}

// choose returns nil where the choice is left to the network's structure.
func choose(problem flow.Problem, name string, selector *paths.Spec) (*entry, error) {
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
		hint := phrase.DidYouMean(name, slices.Values(all))
		if hint == "" {
			hint = "; choose one of " + strings.Join(all, ", ")
		}
		return nil, refusal("there is no algorithm %s%s", phrase.Quote(name), hint)
	}
	switch e := &registry[at]; {
	case e.maxFlow != nil && problem.HasCost():
		return nil, refusal("%s solves only max-flow, and the problem is %s; choose auto or one of %s",
			e.name, problem, strings.Join(namesOf(func(e entry) bool { return e.minCost != nil }), ", "))
	case selector != nil && e.selector == "":
		return nil, refusal("%s takes no selector; these do: %s",
			e.name, strings.Join(namesOf(func(e entry) bool { return e.selector != "" }), ", "))
	case selector != nil && e.minCost != nil && !selector.Cheapest:
		return nil, refusal("%s needs cheapest paths, which the selector %s does not promise; choose dijkstra or bellman-ford",
			e.name, phrase.Quote(selector.Name))
	default:
		return e, nil
	}
}

func namesOf(keep func(entry) bool) (names []string) {
	for _, e := range registry {
		if keep(e) {
			names = append(names, e.name)
		}
	}
	return names
}

func refusal(format string, args ...any) error {
	return &flow.InputError{Faults: []flow.Fault{{Message: fmt.Sprintf(format, args...)}}}
}
