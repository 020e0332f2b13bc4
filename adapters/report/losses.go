package report

import (
	"cmp"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// hurtingLosses puts first the arcs without which there is no plan, and then those that lose the most delivery.
func hurtingLosses(all []Loss) []Loss {
	losses := slices.DeleteFunc(slices.Clone(all), func(l Loss) bool {
		return cmp.Or(l.Shortfall.Sign(), l.Amount.Sign(), l.Cost.Sign()) <= 0
	})
	slices.SortStableFunc(losses, func(a, b Loss) int {
		return cmp.Or(b.Shortfall.Cmp(a.Shortfall), b.Amount.Cmp(a.Amount), b.Cost.Cmp(a.Cost))
	})
	return losses
}

func (s *Study) lossesStudied() string {
	return studiedPart(len(s.Losses), s.SkippedLosses, "links in use")
}

func (f *analysis) lossTable(rows int) *tableBuilder {
	losses := f.losses
	if len(losses) == 0 {
		return nil
	}
	note := "How much worse the best plan is if that one link is closed"
	if f.horizon != nil {
		note += " for that one period"
	}
	note += "." + f.study.lossesStudied()
	t := newTable("losses", "Links whose loss hurts most", note, upTo(min(rows, mostRanked, len(losses))), len(losses))
	t.texts("Link", func(i int) string { return f.arcName(losses[i].Arc) })
	f.arcExtras(t, func(i int) int { return losses[i].Arc })
	t.numbers("Flow", func(i int) exact.Number { return f.sol.Flow.At(losses[i].Arc) })
	if losses[0].Shortfall.Sign() > 0 {
		t.optionalNumbers("No plan: short by", func(i int) (exact.Number, bool) {
			return losses[i].Shortfall, losses[i].Shortfall.Sign() > 0
		})
	}
	if f.hasCut() {
		t.optionalNumbers("Less delivered", func(i int) (exact.Number, bool) {
			return losses[i].Amount, losses[i].Shortfall.IsZero()
		})
	}
	if f.hasPrices() {
		t.optionalNumbers(f.words().worsening, func(i int) (exact.Number, bool) {
			return losses[i].Cost, losses[i].Shortfall.IsZero()
		})
	}
	return t
}
