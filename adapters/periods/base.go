package periods

import (
	"errors"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/adapters/internal/timeline"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// checkBase refuses a network that cannot be expanded, and warns of the parts that the calendar replaces.
func (in *input) checkBase() error {
	net := &in.base
	switch {
	case net.Reduction != nil:
		in.refuse(flow.Place{}, flow.CodeBadPipeline, "a reduced network has no sites of yours; put periods before %s",
			phrase.Quote(net.Reduction.Name))
	case timeline.IsOverTime(net):
		in.refuse(flow.Place{}, flow.CodeBadPipeline, "the network is one over time already")
	case !columnsFit(net):
		return errors.New("periods: the columns of the network do not fit together")
	}
	if len(net.Sources)+len(net.Sinks) > 0 || net.Amount != nil {
		in.warn(flow.Place{File: net.ArcTable.File}, flow.CodeUnusedData,
			"the sources, the sinks and any amount play no part, as the calendar gives the supplies and demands")
	}
	for site, x := range net.Supply.All() {
		if !x.IsZero() {
			in.warn(net.NodeTable.Place(site), flow.CodeUnusedData,
				"the supplies and demands of the nodes, such as that of %s, play no part; "+
					"give them for each period in the calendar, or as opening stock", in.siteName(site))
			break
		}
	}
	return nil
}

// columnsFit guards against a network that a Go caller has put together by hand.
func columnsFit(net *flow.Network) bool {
	fits := len(net.To) == net.NumArcs() && (len(net.Undirected) == 0 || len(net.Undirected) == net.NumArcs())
	for field, c := range net.NumberColumns() {
		fits = fits && (c.Len() == 0 || c.Len() == field.Rows(net))
	}
	for t, rows := range map[*flow.Table]int{&net.ArcTable: net.NumArcs(), &net.NodeTable: net.NumNodes()} {
		fits = fits && !slices.ContainsFunc(t.Columns, func(c flow.Column) bool {
			return c.Role == "" && c.Cells.Len() != rows
		})
	}
	isNoNode := func(v int32) bool { return v < 0 || int(v) >= net.NumNodes() }
	return fits && !slices.ContainsFunc(net.From, isNoNode) && !slices.ContainsFunc(net.To, isNoNode)
}

// readBase finds the numbers that hold in every period for which a calendar gives none.
func (in *input) readBase() error {
	in.readUsual(&in.base.NodeTable, in.base.NumNodes(), siteQuantities())
	in.readUsual(&in.base.ArcTable, in.base.NumArcs(), laneQuantities())
	return nil
}

func (in *input) readUsual(t *flow.Table, rows int, quantities []quantity) {
	t.Columns = slices.Clone(t.Columns)
	h := in.headerOf(t)
	var lacking []quantity
	for _, q := range quantities {
		s := &in.series[q]
		s.table, s.usual = t, exact.Repeat(q.blank(), rows)
		switch {
		case q == supply || q == demand:
		case !definitions[q].isOwn:
			s.usual = meaningOf(q.key()).Filled(&in.base)
			in.checkUsual(q)
		case !in.readOwnColumn(h, q):
			lacking = append(lacking, q)
		}
	}
	for _, i := range h.free() {
		c := &t.Columns[i]
		if q := in.resemblance(c.Name, lacking); q != noQuantity && c.Usage == flow.Unused && cells.HoldsNumbers(c) {
			in.warn(h.place(), flow.CodeUnusedColumn,
				"the column %s plays no part; if it is the %s, say %s, or else %s",
				phrase.Quote(c.Name), q.noun(), columnOption(q.key(), c.Name), columnOption(q.key(), ""))
			c.Usage = flow.Ignored // the solver need not warn of it again
		}
	}
}

func (in *input) checkUsual(q quantity) {
	s := &in.series[q]
	for row, x := range s.usual.All() {
		if objection := q.objection(x); objection != "" {
			in.refuse(s.table.Place(row), flow.CodeBadNetwork, "the %s %v %s", q.noun(), x, objection)
		}
	}
}

// readOwnColumn reads a quantity that is no part of the model, and reports whether the table has it.
func (in *input) readOwnColumn(h *header, q quantity) bool {
	at := h.take(q.key(), q.isSpeltAs)
	if at == noColumn {
		return false
	}
	c := &h.table.Columns[at]
	c.Usage = flow.Used
	if q == leadTime {
		in.leadTimeColumn = c.Name
	}
	in.checkCurrency(h.table, c)
	list := cells.Of(&c.Cells)
	for row := range list.Len() {
		if x, isGiven := in.number(q, h.table, c, row, list.At(row)); isGiven {
			in.series[q].usual.Set(row, x)
		}
	}
	return true
}
