package paths

import (
	"fmt"

	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// Rule is one of the promises that a selector's answer must keep.
type Rule string

// The rules, in the order in which they are checked.
const (
	// RuleArcs is broken by a number that is no residual arc.
	RuleArcs Rule = "valid arcs"
	// RuleConnected is broken by an arc that does not start where the one before it ends.
	RuleConnected Rule = "connected"
	// RuleEnds is broken by a path that does not run from a source to a target.
	RuleEnds Rule = "right ends"
	// RuleSimple is broken by a path that visits a node twice.
	RuleSimple Rule = "simple"
	// RuleRoom is broken by an arc with less room than the threshold.
	RuleRoom Rule = "enough room"
	// RuleCheapest is broken, where the algorithm needs cheapest paths, by a
	// path whose ends a cheaper one joins.
	RuleCheapest Rule = "cheapest"
	// RuleNone is broken by the claim that there is no path when there is one.
	RuleNone Rule = "no path withheld"
)

// Breach is the error of a solve whose selector gave a wrong answer.
type Breach struct {
	// Selector is the name in the selector's spec.
	Selector string
	// Step numbers the queries of the solve, from 1.
	Step int64
	Rule Rule
	// Detail says what was wrong with the answer.
	Detail string
}

func (b *Breach) Error() string {
	return fmt.Sprintf("selector %s broke the rule %q at step %d: %s",
		phrase.Quote(b.Selector), b.Rule, b.Step, b.Detail)
}
