package gml

import (
	"bytes"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/network/ids"
	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// chooseIDs settles whether nodes go by their ids or by their labels. The ids of GML must be integers,
// so NetworkX and igraph number the nodes from 0, and put what their users call them in a label or a name.
func (r *reader) chooseIDs(options format.ReadOptions) {
	chosen := options.OwnNodes().Chosen["id"]
	own, _ := r.index(0)
	if r.err != nil || chosen == "id" || own == nil {
		return
	}
	if chosen != "" {
		r.useChosen(own, chosen)
		return
	}
	for _, name := range []string{"label", "name"} {
		if !r.nodes.Has(name) {
			continue
		}
		column := r.nodes.Column([]byte(name))
		if labels, _ := r.index(column); labels != nil {
			if r.prefersLabels(own, labels, name, options.Terminals) {
				r.relabel(own, column)
			}
			return
		}
	}
}

func (r *reader) useChosen(own *ids.Table, name string) {
	if !r.nodes.Has(name) {
		r.err = fault.Error(flow.CodeMissingColumn, r.file, 0, "the nodes have no %s to serve as their id%s",
			phrase.Quote(name), phrase.Suggest(name, r.nodes.Names))
		return
	}
	column := r.nodes.Column([]byte(name))
	if labels, row := r.index(column); labels == nil {
		r.err = fault.Error(flow.CodeDuplicateNode, r.file, r.nodes.Line(row),
			"the %s of this node is missing or is another's too, so it cannot serve as the id", phrase.Quote(name))
		return
	}
	r.relabel(own, column)
	r.nodes.Names[0] = name // the user's choice must find its column again
}

// index numbers the nodes by a column. If a row's cell is blank or stands twice, it returns nil and that row.
func (r *reader) index(column int) (_ *ids.Table, badRow int) {
	index := ids.New()
	for v := range r.nodes.Len() {
		id, _ := r.nodes.Cell(v, column)
		if len(id) == 0 || !index.Insert(id) {
			return nil, v
		}
	}
	return index, -1
}

// arePlaces reports whether the ids only count the nodes from 0.
func arePlaces(own *ids.Table) bool {
	for v := range int32(own.Len()) {
		if id, ok := numeral.Integer(own.At(v)); !ok || id != int64(v) {
			return false
		}
	}
	return true
}

// prefersLabels goes by the sources and sinks that the user has named, and where both fit by the ids.
func (r *reader) prefersLabels(own, labels *ids.Table, name string, terminals []string) bool {
	fit := func(index *ids.Table) bool {
		return !slices.ContainsFunc(terminals, func(id string) bool { return index.Index([]byte(id)) < 0 })
	}
	if fit(own) != fit(labels) {
		return fit(labels)
	}
	taken, prefers := "id", arePlaces(own)
	if prefers {
		taken = name
	}
	for _, id := range terminals {
		if v := own.Index([]byte(id)); fit(own) && !bytes.Equal(labels.At(v), []byte(id)) {
			r.warnings = append(r.warnings, fault.New(flow.CodeAssumed, r.file, r.nodes.Line(int(v)),
				"%s is the id of one node and the %s of another, and is taken as the %s; %s or %s settles it",
				phrase.Quote(id), name, taken, option.Column("id", name), option.Column("id", "id")))
			break
		}
	}
	return prefers
}

// relabel makes a column the ids. The file's own ride along, unless they only count the nodes.
func (r *reader) relabel(own *ids.Table, column int) {
	for a := range r.arcs.Len() {
		for side := range 2 {
			end, _ := r.arcs.Cell(a, side)
			v := own.Index(end)
			if v < 0 {
				r.err = fault.Error(flow.CodeUnknownNode, r.file, r.arcs.Line(a),
					"the edge names the id %s, which no node has", phrase.Quote(string(end)))
				return
			}
			label, kind := r.nodes.Cell(int(v), column)
			r.arcs.Replace(a, side, label, kind)
		}
		if r.err = r.in.CheckGrowth(r.arcs.Size()); r.err != nil {
			return
		}
	}
	columns := []int{column}
	for other := range r.nodes.Names {
		if other != column && (other > 0 || !arePlaces(own)) {
			columns = append(columns, other)
		}
	}
	r.nodes.Names[0], r.nodes.Names[column] = "gml_id", "id"
	r.nodes.Select(columns)
}
