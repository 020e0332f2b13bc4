package periods

import (
	"slices"
	"strconv"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/adapters/internal/timeline"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// rows records what the nodes, or the arcs, of an expansion stand for.
type rows struct {
	// origins are rows of the network's own table, or [cells.NoRow].
	origins, periods []int32
	kinds            flow.Texts
	// places has only a file and lines.
	places flow.Table
}

func (r *rows) add(origin, period int, kind timeline.Kind, place flow.Place) int32 {
	row := len(r.origins)
	r.origins, r.periods = append(r.origins, int32(origin)), append(r.periods, int32(period))
	r.kinds.Append(string(kind))
	r.places.SetPlace(row, place)
	return int32(row)
}

// describe gives the network its ids and its tables.
func (e *expansion) describe() {
	base, net := &e.base, e.net
	net.IDs = e.ids()
	site := flow.NewColumn(timeline.SiteColumn, base.IDType(), cells.Select(&base.IDs, e.nodes.origins))
	site.Usage = flow.Used
	net.NodeTable = e.nodes.places
	net.NodeTable.Columns = slices.Concat(
		e.modelColumns(&base.NodeTable, flow.RoleID), []flow.Column{site}, e.periodAndKind(&e.nodes),
		e.userColumns(&base.NodeTable, &e.nodes, "site_"),
		e.modelColumns(&base.NodeTable, flow.RoleSupply, flow.RoleDemand))
	for field, c := range net.NumberColumns() {
		if field.IsEconomic && c.Len() > 0 {
			net.NodeTable.Columns = append(net.NodeTable.Columns, e.modelColumns(&base.NodeTable, field.Role)...)
		}
	}
	net.ArcTable = e.arcs.places
	net.ArcTable.Columns = slices.Concat(
		e.modelColumns(&base.ArcTable, flow.RoleFrom, flow.RoleTo), e.periodAndKind(&e.arcs),
		e.userColumns(&base.ArcTable, &e.arcs, "lane_"))
	for field, c := range net.NumberColumns() {
		if !field.OfNodes && c.Len() > 0 {
			net.ArcTable.Columns = append(net.ArcTable.Columns, e.modelColumns(&base.ArcTable, field.Role)...)
		}
	}
}

// ids returns such as "north in W3" and "north in W3 (demand)". They are unique whatever the sites
// are called, because each can be taken apart from its end: a label that could be mistaken is in quotes.
func (e *expansion) ids() flow.Texts {
	endings, isNumbered := make([]string, len(e.periods.labels)), areNumbers(e.periods.labels)
	for period, text := range e.periods.labels {
		if isNumbered {
			text = "period " + text
		} else if strings.Contains(" "+text+" ", " in ") || strings.ContainsAny(text, `()"`) {
			text = strconv.Quote(text)
		}
		endings[period] = " in " + text
	}
	var ids cells.Builder
	kinds := cells.Of(&e.nodes.kinds)
	for v, site := range e.nodes.origins {
		id := append(e.base.IDs.AppendTo(ids.Data, int(site)), endings[e.nodes.periods[v]]...)
		if kind := kinds.At(v); string(kind) != string(timeline.Site) {
			id = append(append(append(id, " ("...), kind...), ')')
		}
		ids.End(id)
	}
	return ids.Texts()
}

func (e *expansion) periodAndKind(r *rows) []flow.Column {
	period := e.periods.column
	period.Name, period.Cells, period.Usage = timeline.PeriodColumn, cells.Select(&period.Cells, r.periods), flow.Used
	return []flow.Column{period, {Name: timeline.KindColumn, Cells: r.kinds, Usage: flow.Used}}
}

// isDescribing reports whether a header could be taken for one of the columns that describe a network over time.
func (e *expansion) isDescribing(t *flow.Table, name string) bool {
	folded := roles.Fold(name)
	return folded == timeline.PeriodColumn || folded == timeline.KindColumn ||
		folded == timeline.SiteColumn && t == &e.base.NodeTable
}

// modelColumns returns columns of the model under the user's own headers, where there are such.
func (e *expansion) modelColumns(t *flow.Table, wanted ...flow.Role) (columns []flow.Column) {
	for _, role := range wanted {
		c := flow.Column{Name: string(role), Role: role}
		at := slices.IndexFunc(t.Columns, func(c flow.Column) bool { return c.Role == role })
		if at >= 0 && !e.isDescribing(t, t.Columns[at].Name) {
			c.Name = t.Columns[at].Name
		}
		columns = append(columns, c)
	}
	return columns
}

// userColumns repeats the columns without a role for each row. One whose name is taken gets the prefix.
func (e *expansion) userColumns(t *flow.Table, r *rows, prefix string) (columns []flow.Column) {
	isTaken := func(name string) bool {
		return slices.ContainsFunc(t.Columns, func(c flow.Column) bool { return strings.EqualFold(c.Name, name) })
	}
	for _, c := range t.Columns {
		if c.Role != "" {
			continue
		}
		if name := c.Name; e.isDescribing(t, name) {
			for isTaken(c.Name) {
				c.Name = prefix + c.Name
			}
			e.notes = append(e.notes, "your column "+phrase.Quote(name)+" is now "+phrase.Quote(c.Name))
		}
		c.Cells = cells.Select(&c.Cells, r.origins)
		columns = append(columns, c)
	}
	return columns
}
