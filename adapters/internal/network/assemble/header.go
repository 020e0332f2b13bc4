package assemble

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// bind finds the meanings of a table's columns. A header may have two rows, with
// "Capacity" above a blank or a unit: a blank takes the name, and a unit gets a warning.
func (a *assembly) bind(rows *table.Rows, scheme *roles.Scheme, chosen map[string]string) *roles.Binding {
	binding := scheme.Bind(rows.Names, rows.Keys, chosen)
	// A title stands in the first column, and may well be "Capacity".
	triesLeft := mostWarnings + len(scheme.Meanings)
	for i := 1; i < min(len(rows.Above), len(rows.Names)) && triesLeft > 0; i++ {
		above := rows.Above[i]
		if binding.Meanings[i] != nil {
			continue
		}
		key := binding.Wanted(above, chosen)
		if key == "" {
			continue
		}
		triesLeft--
		if rows.Names[i] == "" {
			rows.Names[i] = above
			binding = scheme.Bind(rows.Names, rows.Keys, chosen)
		} else {
			a.warn(flow.CodeUnusedColumn, rows.Header(),
				"the column %s is not used, though %s stands above it; if it is the %s, say %s",
				phrase.Quote(rows.Names[i]), phrase.Quote(above), key, option.Column(key, rows.Names[i]))
		}
	}
	return binding
}

// hasRowNumbers reports whether the unnamed first column of a table of nodes, which
// would be its ids, only numbers the rows: another column has more of the known ids.
func hasRowNumbers(rows *table.Rows, chosen map[string]string, known func() (isKnown func(id []byte) bool)) bool {
	binding := roles.Nodes.Bind(rows.Names, rows.Keys, chosen)
	_, isChosen := chosen["id"]
	if isChosen || rows.Keys > 0 || binding.Column(flow.RoleID) != 0 || !roles.IsUnnamed(rows.Names[0]) {
		return false
	}
	sample, isKnown, hits := rows.Sample(), known(), make([]int, len(rows.Names))
	for i, meaning := range binding.Meanings {
		if i == 0 || meaning == nil {
			// Both tables are only sampled, so a column of zones or years could meet more integer ids by chance.
			integersCount := i == 0 || roles.Nodes.Meanings[0].IsSpeltAs(roles.Fold(rows.Names[i]))
			hits[i] = countIDs(sample, i, len(hits), isKnown, integersCount)
		}
	}
	return hits[0] < slices.Max(hits) && countsRows(sample, len(hits))
}

// countIDs counts the known ids in a column, which cannot hold ids if one stands twice.
func countIDs(b *table.Batch, column, width int, isKnown func(id []byte) bool, integersCount bool) int {
	found := map[string]bool{}
	for cell := column; cell < len(b.Cells); cell += width {
		if id := b.Cell(cell); found[string(id)] {
			return 0
		} else if isKnown(id) && (integersCount || !numeral.IsInteger(id)) {
			found[string(id)] = true
		}
	}
	return len(found)
}

// countsRows reports whether the first column holds only integers, as the index of pandas or R does.
func countsRows(b *table.Batch, width int) bool {
	for cell := 0; cell < len(b.Cells); cell += width {
		if !numeral.IsInteger(b.Cell(cell)) {
			return false
		}
	}
	return true
}

// firstEnds returns a test for the ids that the first arcs name.
func (s *sheet) firstEnds() func(id []byte) bool {
	sample, ends := s.rows.Sample(), map[string]bool{}
	for _, role := range []flow.Role{flow.RoleFrom, flow.RoleTo} {
		for cell := s.binding.Column(role); cell < len(sample.Cells); cell += len(s.columns) {
			ends[string(sample.Cell(cell))] = true
		}
	}
	return func(id []byte) bool { return ends[string(id)] }
}
