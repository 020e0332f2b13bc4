// Package roles works out what the columns of a table mean, from their names.
package roles

import (
	"slices"
	"strings"
	"unicode"

	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Meaning is one thing that a column can be.
type Meaning struct {
	// Key is how the options name it.
	Key  string
	Role flow.Role
	// Names are its spellings, folded. Vague ones count only where no column has one of the others.
	Names, Vague []string
}

// Scheme lists the meanings of one kind of table. The first Keys of them are required.
type Scheme struct {
	Noun     string
	Keys     int
	Meanings []Meaning
}

var capacityNames = []string{"capacity", "cap", "capacities", "maxcapacity", "maximumcapacity", "upperbound"}

// Arcs is the scheme of a table of arcs.
var Arcs = Scheme{"arc", 2, []Meaning{
	{"from", flow.RoleFrom, []string{"from", "source", "origin", "src", "fromnode", "sourcenode", "originnode", "nodefrom"},
		[]string{"fromid", "sourceid", "originid", "fromnodeid", "tail", "start", "startnode", "orig", "u", "node1", "initnode"}},
	{"to", flow.RoleTo, []string{"to", "target", "destination", "dest", "dst", "tonode", "targetnode", "destinationnode", "nodeto"},
		[]string{"toid", "targetid", "destinationid", "tonodeid", "head", "end", "endnode", "sink", "tgt", "v", "node2", "termnode"}},
	{"lower", flow.RoleLower, []string{"lower", "lowerbound", "minflow", "minimumflow"},
		[]string{"min", "minimum", "lb", "low", "lowerlimit", "mincapacity"}},
	{"capacity", flow.RoleCapacity, capacityNames,
		[]string{"upper", "max", "maximum", "ub", "maxflow", "maximumflow", "upperlimit"}},
	{"cost", flow.RoleCost, []string{"cost", "unitcost", "weight", "costs", "costperunit"}, []string{"price", "unitprice"}},
	{"undirected", flow.RoleUndirected, []string{"undirected"}, nil},
}}

// Nodes is the scheme of a table of nodes.
var Nodes = Scheme{"node", 1, []Meaning{
	{"id", flow.RoleID, []string{"id", "node", "nodeid"}, []string{"name", "nodename", "nodes", "vertex", "location", "site", "city"}},
	{"supply", flow.RoleSupply, []string{"supply", "supplies", "netsupply"}, []string{"balance"}},
	{"demand", flow.RoleDemand, []string{"demand", "demands", "netdemand"}, nil},
	{"node-capacity", flow.RoleCapacity, append([]string{"nodecapacity"}, capacityNames...), []string{"throughput"}},
}}

// Fold reduces a name to its letters and digits in lower case, without a unit in brackets at its end.
func Fold(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, withoutUnit(name))
}

func withoutUnit(name string) string {
	name = strings.TrimSpace(name)
	if open := strings.LastIndexAny(name, "(["); open > 0 && strings.ContainsAny(name[len(name)-1:], ")]") {
		return name[:open]
	}
	return name
}

// Judge scores a row as a header: by the meanings that it names. For arcs, both ends must be among them.
func (s *Scheme) Judge(cells []string, chosen map[string]string) (score int) {
	folded := foldAll(cells)
	for i, m := range s.Meanings {
		name, isChosen := chosen[m.Key]
		switch {
		case slices.ContainsFunc(folded, m.IsSpeltAs), isChosen && name != "" && len(findChosen(cells, name)) > 0:
			score += m.weight()
		case i < s.Keys && s.Keys > 1:
			return 0
		}
	}
	return score
}

// weight is low for an id, as any table may have a column "name".
func (m Meaning) weight() int {
	if m.Role == flow.RoleID {
		return 1
	}
	return 2
}

// IsSpeltAs reports whether a folded name is one of the meaning's.
func (m Meaning) IsSpeltAs(folded string) bool {
	return slices.Contains(m.Names, folded) || slices.Contains(m.Vague, folded)
}

func foldAll(names []string) []string {
	folded := make([]string, len(names))
	for i, name := range names {
		folded[i] = Fold(name)
	}
	return folded
}
