package tabulate

import (
	"slices"
	"sync"

	"github.com/penstock-flow/penstock/adapters/internal/network/ids"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/jsontext"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/adapters/internal/timeline"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// idColumn returns what all columns of a network's ids have in common. It has neither a name nor cells.
func idColumn(net *flow.Network) table.Column {
	column := table.Column{Type: net.IDType(), IDs: &table.IDs{All: &net.IDs}}
	wereJSON, isQuoted := false, map[string]bool{}
	for _, c := range slices.Concat(net.NodeTable.Columns, net.ArcTable.Columns) {
		if c.Role != flow.RoleID && c.Role != flow.RoleFrom && c.Role != flow.RoleTo {
			continue
		}
		wereJSON = wereJSON || c.Kind == flow.KindJSON
		for _, id := range c.Quoted.All() {
			isQuoted[id] = true
		}
		if column.Zone == "" {
			column.Zone = c.Zone
		}
	}
	if wereJSON && column.Type == flow.TypeText {
		column.IDs.IsLiteral = func(id []byte) bool { return readsBackUnquoted(id) && !isQuoted[string(id)] }
	}
	return column
}

// readsBackUnquoted is false for 1.0, which a reader of JSON takes for the id 1.
func readsBackUnquoted(id []byte) bool {
	if jsontext.IsNumber(id) && !numeral.IsCanonical(id) {
		x, err := exact.Parse(id)
		return err == nil && x.String() == string(id)
	}
	return jsontext.IsLiteral(id)
}

// withCells completes a column that [idColumn] began.
func withCells(c table.Column, name string, cell cellFunc) table.Column {
	c.Name, c.Cell = name, cell
	return c
}

// RestoreSites makes views of a network over time show the user's own ids, which its periods and kinds tell apart.
// Such tables are for people: read again, they are not the same network.
func RestoreSites(net *flow.Network, views ...table.View) {
	if !timeline.IsOverTime(net) {
		return
	}
	site, sites := timeline.SiteOf(net), new(flow.Texts)
	nodeOf := sync.OnceValue(func() *ids.Table { return ids.Of(&net.IDs) })
	described := *timeline.Column(&net.NodeTable, timeline.SiteColumn, net.NumNodes())
	isListed := map[string]bool{}
	var id []byte
	for v := range net.NumNodes() {
		id = site(id[:0], v)
		if !isListed[string(id)] {
			isListed[string(id)] = true
			sites.Append(string(id))
			described.Widen(string(id))
		}
	}
	for _, view := range views {
		for i := range view.Columns {
			c := &view.Columns[i]
			if c.IDs == nil {
				continue
			}
			unique := c.Cell
			c.Type, c.IDs = described.Type(), &table.IDs{All: sites}
			c.Cell = func(dst []byte, row int) []byte {
				filled := unique(dst, row)
				if v := nodeOf().Index(filled[len(dst):]); v >= 0 {
					return site(filled[:len(dst)], int(v))
				}
				return filled
			}
		}
	}
}
