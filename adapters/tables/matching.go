package tables

import (
	"context"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// Matching returns, in ascending order, the indices of the rows that [Filter] would keep.
func Matching(ctx context.Context, rows Rows, where Formula) (indices []int32, warnings []flow.Fault, err error) {
	f, err := newFrame(ctx, rows)
	if err != nil {
		return nil, nil, err
	}
	indices, err = f.matching(where)
	return indices, f.warnings, err
}

func (f *frame) matching(where Formula) ([]int32, error) {
	kept, undecided, err := where.parsed.Matches(f.ctx, f.forFormula())
	if err == nil && len(undecided) > 0 {
		f.warn(f.table.Place(int(undecided[0])).Fault(flow.CodeBlankCell,
			"a missing value leaves %s open for %s, starting here, which the filter drops; "+
				"say what is meant with missing or coalesce",
			phrase.Quote(where.parsed.String()), phrase.Count(len(undecided), f.noun())))
	}
	return kept, err
}
