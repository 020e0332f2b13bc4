package flow

// Problem says what is asked of a network.
type Problem string

// The problems.
const (
	// MaxFlow asks for the most flow from the sources to the sinks.
	MaxFlow Problem = "max-flow"
	// MinCost asks for the cheapest flow that meets the supplies, or that sends [Network.Amount].
	MinCost Problem = "min-cost"
	// MinCostMaxFlow asks for as much as can be delivered, at least cost: from
	// the sources to the sinks if there are any, else from supplies to demands.
	MinCostMaxFlow Problem = "min-cost-max-flow"
)

// problemFacts is what the rest of Penstock needs to know of a problem.
type problemFacts struct {
	problem           Problem
	hasValue, hasCost bool
}

var problems = []problemFacts{
	{problem: MaxFlow, hasValue: true},
	{problem: MinCost, hasCost: true},
	{problem: MinCostMaxFlow, hasValue: true, hasCost: true},
}

// Problems lists every problem.
func Problems() []Problem {
	list := make([]Problem, len(problems))
	for i, facts := range problems {
		list[i] = facts.problem
	}
	return list
}

// facts returns the zero value for a problem that is undecided or unknown.
func (p Problem) facts() problemFacts {
	for _, facts := range problems {
		if facts.problem == p {
			return facts
		}
	}
	return problemFacts{}
}

// IsKnown reports whether the problem is one of [Problems]. No other can be solved or verified.
func (p Problem) IsKnown() bool { return p.facts().problem != "" }

// HasValue reports whether the problem's optimum has a value and a cut.
func (p Problem) HasValue() bool { return p.facts().hasValue }

// HasCost reports whether the problem's optimum has a cost and potentials.
func (p Problem) HasCost() bool { return p.facts().hasCost }
