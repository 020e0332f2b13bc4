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
	binding := scheme.Bind(rows.Names, rows.Keys, chosen, a.options.Ignore...)
	// A title stands in the first column, and may well be "Capacity".
	triesLeft := mostWarnings + len(scheme.Meanings)
	for i := 1; i < min(len(rows.Above()), len(rows.Names)) && triesLeft > 0; i++ {
		above := rows.Above()[i]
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
			binding = scheme.Bind(rows.Names, rows.Keys, chosen, a.options.Ignore...)
		} else {
			a.warn(flow.CodeUnusedColumn, rows.Header(),
				"the column %s is not used, though %s stands above it; if it is the %s, say %s",
				phrase.Quote(rows.Names[i]), phrase.Quote(above), key, option.Column(key, rows.Names[i]))
		}
	}
	return binding
}

// headerOfNodes returns the names that the user gave for a table of nodes.
// They are meant for the separate table if there is one.
func (a *assembly) headerOfNodes(rows *table.Rows) []string {
	if rows.Keys > 0 || a.separateNodes != nil && rows != a.separateNodes {
		return nil
	}
	return a.options.NodesHeader
}

// giveHeader names the columns of a table that has no header, unless no names are given.
func giveHeader(rows *table.Rows, names []string, scheme *roles.Scheme) error {
	named := option.HeaderOf(scheme == &roles.Nodes, names...)
	switch {
	case len(names) == 0:
		return nil
	case !rows.HeaderIsRow:
		return rows.Header().Fault(flow.CodeBadOption,
			"%s does not apply: this format names its own columns", named).Err()
	case len(names) > len(rows.Names):
		return rows.Header().Fault(flow.CodeBadOption, "the first row has %s, but %s names %s",
			phrase.Count(len(rows.Names), "cell"), named, phrase.Count(len(names), "column")).Err()
	case scheme.Judge(rows.Names, nil) > 1 && !slices.ContainsFunc(rows.Names, table.IsNumber):
		return rows.Header().Fault(flow.CodeBadOption,
			"the row is a header, so %s does not apply; to choose among its columns, use %s",
			named, option.Columns).Err()
	}
	rows.ReplaceHeader(append(slices.Clone(names), make([]string, len(rows.Names)-len(names))...))
	return nil
}

// withLayoutHint adds to the faults of a header what else the table may be, if columns are missing.
func (s *sheet) withLayoutHint(faults []flow.Fault) []flow.Fault {
	last, isArcs := &faults[len(faults)-1], s.binding.Scheme == &roles.Arcs
	var hint *flow.Advice
	switch {
	case last.Code != flow.CodeMissingColumn:
		return faults
	case s.rows.HeaderIsRow && slices.ContainsFunc(s.rows.Names, table.IsNumber):
		hint = flow.Advise("the row looks like data; if the table has no header, name its columns with %s",
			s.exampleHeader())
		if isArcs {
			hint = flow.Advise("%s, or read it as a matrix with %s", hint, option.Matrix)
		}
	case isArcs && len(faults) > 1 && len(s.rows.Names) > 2 && !slices.ContainsFunc(s.rows.Names[1:], roles.NamesAList):
		hint = flow.Advise("if the table is a matrix, say %s", option.Matrix)
	default:
		return faults
	}
	return append(faults, last.Place.Fault(flow.CodeMissingColumn, "%s", hint))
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
