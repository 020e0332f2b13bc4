package numeral

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// CheckWritable refuses a column of a network with a number that no reader would accept.
// Edits and reductions compute such numbers. Results are not read as a network, and need no check.
func CheckWritable(c *exact.Column, role flow.Role) error {
	// The 128 bits of a column's own storage hold 39 digits.
	p := c.Parts()
	if max(p.Exponent, -p.Exponent) <= 400-39 && !isOverLimit(p.Fill) && !slices.ContainsFunc(p.Rare, isOverLimit) {
		return nil
	}
	for row := range c.Len() {
		if isOverLimit(c.At(row)) {
			return fault.Error(flow.CodeLimit, "", 0,
				"the output could not be read again: the %s in row %d has %v; a solution file can hold such numbers",
				role, row+1, exact.ErrRange)
		}
	}
	return nil
}

func isOverLimit(x exact.Number) bool {
	var buffer [64]byte
	_, err := exact.Parse(x.Append(buffer[:0]))
	return err != nil
}
