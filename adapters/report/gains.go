package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/penstock-flow/penstock/adapters/report/internal/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
)

// mostRanked bounds the rows of a ranking.
const mostRanked = 25

// payingGains ranks by the amount before the saving, as the problems do.
func payingGains(all []Gain) []Gain {
	gains := slices.DeleteFunc(slices.Clone(all), func(g Gain) bool {
		return g.Range.Sign() <= 0 || cmp.Or(g.Amount.Sign(), g.Saving.Sign()) <= 0
	})
	slices.SortStableFunc(gains, func(a, b Gain) int {
		return cmp.Or(b.Amount.Cmp(a.Amount), b.Saving.Cmp(a.Saving), b.Range.Cmp(a.Range))
	})
	return gains
}

// recommendation names the limit that pays best, or says that none does. A reduced cost cannot tell
// that, since a second full arc may lie behind the first, so without a study it is empty.
func (f *analysis) recommendation() string {
	switch {
	case f.net.RanksDemands():
		return "No limit or link was studied, because " + f.rankingName() + " come before " + f.words().noun + "."
	case f.study == nil || len(f.study.Gains) == 0 && f.study.SkippedGains <= 0:
		return ""
	case len(f.study.Gains) == 0:
		return "To learn which limits of so large a network are worth raising, use the stage sensitivity."
	case len(f.gains) == 0 && f.study.SkippedGains > 0:
		return "No limit that was studied is worth raising by itself." + f.gainsStudied()
	case len(f.gains) == 0:
		return "No capacity or limited supply is worth raising by itself."
	}
	best, units := f.gains[0], "however many are added"
	if !best.Range.IsInf() {
		units = "for up to " + numeral.Rounded(best.Range) + " more"
	}
	return fmt.Sprintf("Each added unit of %s would %s, %s.", f.gainSubject(best), f.gainEffect(best), units)
}

func (f *analysis) gainsStudied() string {
	return studiedPart(len(f.study.Gains), f.study.SkippedGains, "limits that might pay")
}

// isWithinSite reports whether a gain is that of an arc which stands for a limit of a site, such as its storage.
func (f *analysis) isWithinSite(g Gain) bool {
	return g.Limit == ArcCapacity && f.horizon != nil && !f.horizon.isMove(g.Index)
}

func (f *analysis) gainSubject(g Gain) string {
	if f.isWithinSite(g) {
		return f.arcName(g.Index)
	}
	return [...]string{ArcCapacity: "capacity on ", NodeCapacity: "capacity at ", NodeSupply: "supply at "}[g.Limit] +
		f.gainPlace(g)
}

func (f *analysis) gainPlace(g Gain) string {
	if f.isWithinSite(g) {
		return f.arcPlace(g.Index) + f.horizon.during(f.horizon.Arcs[g.Index].Period)
	}
	if g.Limit == ArcCapacity {
		return f.arcName(g.Index)
	}
	return f.name(g.Index)
}

func (f *analysis) gainEffect(g Gain) string {
	more, size := "deliver "+numeral.Rounded(g.Amount)+" more", numeral.Rounded(g.Saving.Abs())
	switch {
	case g.Amount.IsZero():
		return f.words().improve + " " + size
	case g.Saving.Sign() > 0:
		return more + " and " + f.words().improve + " " + size
	case g.Saving.Sign() < 0:
		return more + " and " + f.words().worsen + " " + size
	}
	return more
}

// presentLimit returns the bound that a gain would raise.
func (f *analysis) presentLimit(g Gain) exact.Number {
	switch g.Limit {
	case ArcCapacity:
		return f.net.Arc(g.Index).Capacity
	case NodeCapacity:
		return f.net.Node(g.Index).Capacity
	default:
		return f.net.Node(g.Index).Supply
	}
}

func (f *analysis) gainTable(rows int) *tableBuilder {
	gains := f.gains
	if len(gains) == 0 || f.isAssignment { // nobody can be paired twice
		return nil
	}
	note := "What each added unit brings if nothing else changes, and for how many units that holds." + f.gainsStudied()
	t := newTable("gains", "Limits worth raising", note, upTo(min(rows, mostRanked, len(gains))), len(gains))
	t.texts("Where", func(i int) string { return f.gainPlace(gains[i]) })
	t.texts("Limit", func(i int) string {
		if gains[i].Limit == ArcCapacity && f.horizon != nil {
			return f.horizon.activity(gains[i].Index)
		}
		names := [...]string{ArcCapacity: "arc capacity", NodeCapacity: "node capacity", NodeSupply: "supply"}
		return names[gains[i].Limit]
	})
	t.numbers("Now", func(i int) exact.Number { return f.presentLimit(gains[i]) })
	if f.hasCut() {
		t.numbers("More delivered per unit", func(i int) exact.Number { return gains[i].Amount })
	}
	if f.hasPrices() {
		t.numbers(f.words().improvement+" per unit", func(i int) exact.Number { return gains[i].Saving })
	}
	t.numbers("For how many units", func(i int) exact.Number { return gains[i].Range })
	return t
}
