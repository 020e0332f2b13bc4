package report

import (
	"errors"
	"fmt"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// Study says what the limits of an optimal plan are worth, in the figures of algorithms.Sensitivity.
// The page ranks them, and leaves out the gains that do not pay and the losses that do not hurt.
type Study struct {
	Gains  []Gain
	Losses []Loss
	// SkippedGains counts the limits that might pay but were not studied, and SkippedLosses likewise
	// the arcs in use. Unless they are zero, the page says that its ranking is of a part.
	SkippedGains, SkippedLosses int
}

// Limit is a kind of upper bound.
type Limit uint8

// The limits. A supply is one only where it may stay partly unused.
const (
	ArcCapacity Limit = iota
	NodeCapacity
	NodeSupply
)

// Gain is what each added unit of one limit brings.
type Gain struct {
	Limit Limit
	// Index is that of the arc or the node.
	Index int
	// Amount is how much more is delivered, and Saving how much the cost falls or the gain rises.
	// Range is for how many added units that holds.
	Amount, Saving, Range exact.Number
}

// Loss is how much worse the optimum is without one arc.
type Loss struct {
	Arc int
	// Amount is how much less is delivered, and Cost how much the cost rises or the gain falls.
	// Shortfall is positive if no plan is left.
	Amount, Cost, Shortfall exact.Number
}

// readStudy keeps the gains that pay and the losses that hurt, the greatest first.
func (f *analysis) readStudy(study *Study) error {
	if study == nil || !f.optimal {
		return nil
	}
	isOutside := func(index, count int) bool { return index < 0 || index >= count }
	hasStrayGain := slices.ContainsFunc(study.Gains, func(g Gain) bool {
		if g.Limit == ArcCapacity {
			return isOutside(g.Index, f.net.NumArcs())
		}
		return g.Limit > NodeSupply || isOutside(g.Index, f.net.NumNodes())
	})
	hasStrayLoss := slices.ContainsFunc(study.Losses, func(l Loss) bool { return isOutside(l.Arc, f.net.NumArcs()) })
	if hasStrayGain || hasStrayLoss {
		return errors.New("the report's study is of another network")
	}
	f.study, f.gains, f.losses = study, payingGains(study.Gains), hurtingLosses(study.Losses)
	return nil
}

// studiedPart says how many candidates a ranking has looked at. It is empty if that was all of them.
func studiedPart(studied, skipped int, candidates string) string {
	if skipped <= 0 {
		return ""
	}
	return fmt.Sprintf(" Studied were %s of the %s %s; the stage sensitivity can study the others.",
		formatCount(studied), formatCount(studied+skipped), candidates)
}
