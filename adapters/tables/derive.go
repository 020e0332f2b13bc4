package tables

import "context"

// Derive adds or replaces columns, in order, so that each formula sees those before it.
//
// In a network, a column of the model takes effect by the rules of reading: a missing
// cost is an error, and a cost of inf leaves the arc out. Ids cannot be set there.
func Derive(ctx context.Context, rows Rows, set ...Assignment) (*Result, error) {
	f, err := newFrame(ctx, rows)
	if err != nil {
		return nil, err
	}
	for _, assignment := range set {
		column, err := assignment.Formula.parsed.Column(ctx, f.forFormula())
		if err != nil {
			return nil, err
		}
		column.Name = assignment.Column
		if err := f.set(column); err != nil {
			return nil, err
		}
	}
	return f.result()
}
