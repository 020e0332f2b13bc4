package edit

import (
	"errors"
	"fmt"
	"slices"

	"github.com/penstock-flow/penstock/adapters/periods"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
)

// In a network over time, a site's own id stands for all of its nodes, which these columns tell apart.
const siteColumn, periodColumn, kindColumn = "site", "period", "kind"

var errAddedOverTime = errors.New("a site or a lane that is added needs a row in every period; add it before periods")

// checkOverTime refuses a change to a network over time that would do something else than it seems to.
func (d *draft) checkOverTime(s *sheet, change plugin.Setting, conditions []plugin.Setting, rows []int) error {
	if d.siteOf == nil {
		return nil
	}
	written := slices.Concat(change.Get("set").Items, change.Get("add").Items)
	for _, cell := range slices.Concat(written, change.Get("scale").Items) {
		if f, err := s.field(cell.Key); err == nil && isBuiltIn(f, s == &d.nodes) {
			return refuse(cell, "%s is built into the network over time; change it before periods",
				phrase.Quote(cell.Key))
		}
	}
	kinds, hasKinds := s.table.Cells(kindColumn)
	picksByKind := slices.ContainsFunc(conditions, func(c plugin.Setting) bool {
		return slices.Contains([]string{kindColumn, string(roleIndex)}, fold(c.Key))
	})
	if !hasKinds || picksByKind {
		return nil
	}
	var picked []string
	for _, row := range rows {
		if kind := kinds.At(row); !slices.Contains(picked, kind) {
			picked = append(picked, kind)
		}
	}
	// A site may be scaled or removed as a whole. A supply or a demand that is set belongs on just one of its nodes.
	if s == &d.nodes && len(written) > 0 || s == &d.arcs && len(conditions) > 0 && len(picked) > 1 {
		return fmt.Errorf("this picks %ss of the kind %s; say which is meant with %q", s.noun,
			phrase.List(len(picked), func(i int) string { return phrase.Quote(picked[i]) }), kindColumn)
	}
	return nil
}

// isBuiltIn reports whether the expansion has turned a column into arcs, or describes them by it.
func isBuiltIn(f field, ofNodes bool) bool {
	if f.extra != nil {
		return slices.Contains([]string{siteColumn, periodColumn, kindColumn}, f.name) || periods.IsApplied(f.name)
	}
	return f.role == flow.RoleSupplyCost || f.role == flow.RoleHandlingCost || ofNodes && f.role == flow.RoleCapacity
}
