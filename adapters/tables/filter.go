package tables

import (
	"context"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// Filter keeps the rows in which a formula is true. There is a warning if a missing value leaves that open for some.
// A node that goes takes its arcs with it.
func Filter(ctx context.Context, rows Rows, where Formula) (*Result, error) {
	f, err := newFrame(ctx, rows)
	if err != nil {
		return nil, err
	}
	kept, undecided, err := where.parsed.Matches(ctx, f.forFormula())
	if err != nil {
		return nil, err
	}
	if len(undecided) > 0 {
		f.warnings = append(f.warnings, f.table.Place(int(undecided[0])).Fault(flow.CodeBlankCell,
			"a missing value leaves %s open for %s, starting here, which the filter drops; "+
				"say what is meant with missing or coalesce",
			phrase.Quote(where.parsed.String()), phrase.Count(len(undecided), f.noun())))
	}
	f.note("kept %d of %s", len(kept), phrase.Count(f.rows, f.noun()))
	if err := f.keep(kept); err != nil {
		return nil, err
	}
	return f.result()
}
