package assemble

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// markEdges applies a column "directed" or "type", unless one named "undirected" has its say.
func (a *assembly) markEdges() {
	s, net := a.arcs, a.Network
	at := s.binding.DirectionColumn(s.chosen)
	if at < 0 || s.column(flow.RoleUndirected) != nil {
		return
	}
	described := s.described(&net.ArcTable, at)
	undirected, misfit := roles.Edges(table.ColumnOf(described), s.count)
	if misfit >= 0 {
		delete(a.Used, string(roles.Directed))
		if s.binding.Meanings[at] != nil || slices.Contains(undirected, true) {
			a.warn(flow.CodeUnusedColumn, net.ArcTable.Place(misfit),
				"the column %s is not used, since %s says neither directed nor undirected; "+
					"all rows are arcs unless you say %s",
				phrase.Quote(described.Name), phrase.Quote(described.Cells.At(misfit)), option.Undirected)
		}
		return
	}
	if s.columns[at].cells.IsBlank() {
		return
	}
	a.Used[string(roles.Directed)], described.Usage = described.Name, flow.Used
	if slices.Contains(undirected, true) {
		for arc, native := range net.Undirected {
			undirected[arc] = undirected[arc] || native
		}
		net.Undirected = undirected
		a.layout().Applied = append(a.layout().Applied, string(roles.Directed))
	}
}
