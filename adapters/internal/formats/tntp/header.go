package tntp

import (
	"slices"
	"strconv"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
)

// standardColumns are the fields of a link in the order that the format prescribes.
var standardColumns = []string{
	"init_node", "term_node", "capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type",
}

// columnNames names so many fields. The header is only a comment, in which a name may have
// spaces, so it counts only if it has a name for each field and one of them is the capacity.
func columnNames(header string, fields int) []string {
	header = strings.TrimRight(header, "; \t")
	var byTabs []string
	for name := range strings.SplitSeq(header, "\t") {
		name = strings.TrimSpace(name)
		if name != "" {
			byTabs = append(byTabs, name)
		}
	}
	hasCapacity := func(names []string) bool {
		return slices.ContainsFunc(names[2:fields], func(name string) bool {
			return roles.Fold(name) == "capacity" || roles.Fold(name) == "cap"
		})
	}
	if len(byTabs) >= fields && hasCapacity(byTabs) {
		return byTabs[:fields]
	}
	// Between spaces, "Init node" would pass for two names.
	bySpaces := strings.Fields(header)
	isSplitName := func(word string) bool { return strings.EqualFold(word, "node") }
	if len(bySpaces) == fields && hasCapacity(bySpaces) && !slices.ContainsFunc(bySpaces, isSplitName) {
		return bySpaces
	}
	names := slices.Clone(standardColumns[:min(fields, len(standardColumns))])
	for len(names) < fields {
		names = append(names, "column_"+strconv.Itoa(len(names)+1))
	}
	return names
}
