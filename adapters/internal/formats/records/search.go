package records

import (
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

func (f *file) unused(passes func(*list) bool) []*list {
	return slices.DeleteFunc(slices.Clone(f.lists), func(l *list) bool { return l.isUsed || !passes(l) })
}

func names(lists []*list) string {
	return phrase.List(len(lists), func(i int) string { return phrase.Quote(lists[i].name) })
}

// find returns the list that the user chose, or else the one named after its rows, or else the one whose
// records fit. It returns nil if there is none. A list is chosen by the option that chooses a workbook's sheet.
func (f *file) find(sought format.Search) (*list, error) {
	if sought.Sheet != "" {
		chosen := f.unused(func(l *list) bool { return strings.EqualFold(l.name, sought.Sheet) })
		if len(chosen) == 0 {
			return nil, fault.Error(flow.CodeBadOption, f.in.Name, 0, "has no list of records called %s; it has %s",
				phrase.Quote(sought.Sheet), names(f.lists))
		}
		return chosen[0], nil
	}
	for _, passes := range []func(*list) bool{
		func(l *list) bool { return l.isNamedAs(sought.Noun) && score(l, sought) > 0 },
		func(l *list) bool { return score(l, sought) > 1 },
		func(l *list) bool { return l.isNamedAs(sought.Noun) && l.Len() > 0 },
	} {
		if found := f.unused(passes); len(found) > 0 {
			return f.only(found, sought)
		}
	}
	return nil, nil
}

func score(l *list, sought format.Search) int {
	if sought.Judge == nil || sought.Rival != nil && sought.Rival(l.Names) > 0 {
		return 0
	}
	return sought.Judge(l.Names)
}

func (f *file) only(found []*list, sought format.Search) (*list, error) {
	if len(found) > 1 {
		return nil, fault.Error(flow.CodeAmbiguous, f.in.Name, found[1].line,
			"the lists %s could each hold the %s; choose one with %s", names(found), sought.Noun, sought.SheetOption)
	}
	return found[0], nil
}

// require is find for a table that must be there. If no list fits, its columns are yet to be named.
func (f *file) require(sought format.Search) (*list, error) {
	if l, err := f.find(sought); l != nil || err != nil {
		return l, err
	}
	for _, passes := range []func(*list) bool{
		func(l *list) bool { return l.isNamedAs(sought.Noun) },
		func(l *list) bool { return l.Len() > 0 && !l.isNamedAs("nodes") },
		func(l *list) bool { return l.Len() > 0 },
	} {
		if found := f.unused(passes); len(found) > 0 {
			return f.only(found, sought)
		}
	}
	return f.lists[0], nil
}

// findByIDs returns the list whose records have only an id to show that they are nodes, such as
// one of places, or nil. It must be the only such list, and the arcs must name its first node.
func (f *file) findByIDs(sought format.Search, arcs *list, ends [2]int) *list {
	found := f.unused(func(l *list) bool { return score(l, sought) > 0 })
	if len(found) != 1 {
		return nil
	}
	id, _ := found[0].Cell(0, sought.Scheme.Bind(found[0].Names, 0, sought.Chosen).Column(flow.RoleID))
	for row := 0; len(id) > 0 && row < arcs.Len(); row++ {
		for _, column := range ends {
			if end, _ := arcs.Cell(row, column); string(end) == string(id) {
				return found[0]
			}
		}
	}
	return nil
}
