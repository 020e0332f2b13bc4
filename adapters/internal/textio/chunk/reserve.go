package chunk

// Plan sizes the columns of a table so that they are seldom copied as they grow.
// Capacity that is never written mostly costs address space and no memory.
type Plan struct {
	// Likely is an estimate of the rows, from the size of the file. Most, unless
	// it is 0, is a claim that may lower a capacity but never raises one.
	Likely, Most int
}

// Capacity returns how many entries to allocate for a column that needs the given length.
func (p Plan) Capacity(needed int) int {
	const trusted, growthFactor = 1 << 25, 8
	likely := min(p.Likely, trusted)
	switch {
	case p.Most < needed && needed <= likely:
		return likely
	case p.Most < needed:
		return 2 * needed
	case needed <= likely:
		return min(likely, p.Most)
	}
	// A claim is mostly true, so it is approached in large steps, but only as fast as the rows really arrive.
	return min(growthFactor*needed, p.Most)
}

// Reserve returns column with room for more entries.
func Reserve[T any](column []T, more int, plan Plan) []T {
	if len(column)+more <= cap(column) {
		return column
	}
	return append(make([]T, 0, plan.Capacity(len(column)+more)), column...)
}

// Append is the built-in append, with growth by the plan.
func Append[T any](column, more []T, plan Plan) []T {
	return append(Reserve(column, len(more), plan), more...)
}
