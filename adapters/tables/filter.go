package tables

import (
	"context"

	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// Filter keeps the rows in which a formula is true. There is a warning if a missing value leaves that open for some.
// A node that goes takes its arcs with it.
func Filter(ctx context.Context, rows Rows, where Formula) (*Result, error) {
	f, err := newFrame(ctx, rows)
	if err != nil {
		return nil, err
	}
	kept, err := f.matching(where)
	if err != nil {
		return nil, err
	}
	f.note("kept %d of %s", len(kept), phrase.Count(f.rows, f.noun()))
	if err := f.keep(kept); err != nil {
		return nil, err
	}
	return f.result()
}
