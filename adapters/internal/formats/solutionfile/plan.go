package solutionfile

import (
	"errors"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/network/ids"
	"github.com/penstock-flow/penstock/adapters/internal/textio/jsontext"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// Plan is a solution file that is read without its network, and so cannot be verified.
type Plan struct {
	// Arcs has the columns from, to and flow.
	Arcs       flow.Table
	nodes      flow.Texts
	potentials exact.Column
}

// ReadPlan returns nil, and no error, for what is no solution file.
func ReadPlan(file string, data []byte) (*Plan, error) {
	if _, err := statedQuestion(file, data); err != nil {
		if input, ok := errors.AsType[*flow.InputError](err); ok && input.Faults[0].Code == flow.CodeNewerVersion {
			return nil, err
		}
		return nil, nil
	}
	p := &Plan{Arcs: flow.Table{File: file, Columns: []flow.Column{{Name: "from"}, {Name: "to"}, {Name: "flow"}}}}
	p.Arcs.Columns[2].SetType(flow.TypeNumber)
	r := &reader{Scanner: jsontext.NewScanner(file, data), file: file}
	var status string
	for key := range r.Fields() {
		switch string(key) {
		case "status":
			text, _ := r.Value()
			status = string(text)
		case "arcs":
			for a := range r.Items() {
				p.readArc(r, a)
			}
		case "certificate":
			p.readPotentials(r)
		default:
			r.Value()
		}
	}
	if r.End(); r.Err() == nil && status != string(flow.Optimal) {
		return nil, fault.Error(flow.CodeEmpty, file, 0, "holds no plan, as its status is %s", phrase.Quote(status))
	}
	return p, r.Err()
}

func (p *Plan) readArc(r *reader, a int) {
	p.Arcs.SetLine(a, r.Line())
	for key := range r.Fields() {
		switch cells, _ := p.Arcs.Cells(string(key)); {
		case cells == nil:
			r.Value()
		case cells == &p.Arcs.Columns[2].Cells:
			cells.Append(r.number().String())
		default:
			id, _ := r.Value()
			cells.Append(string(id))
		}
	}
	if slices.ContainsFunc(p.Arcs.Columns, func(c flow.Column) bool { return c.Cells.Len() != a+1 }) {
		r.Fail(`arc %d must have "from", "to" and "flow", once each`, a)
	}
}

func (p *Plan) readPotentials(r *reader) {
	for key := range r.Fields() {
		if string(key) != "potentials" {
			r.Value()
			continue
		}
		for id := range r.Fields() {
			p.nodes.Append(string(id))
			p.potentials.Append(r.number())
		}
	}
}

// Potentials returns those of the given nodes. One that the file lacks is infinite. If it has none, the column
// is empty.
func (p *Plan) Potentials(nodes *flow.Texts) (potentials exact.Column) {
	if p.nodes.Len() == 0 {
		return potentials
	}
	potentials = exact.Repeat(exact.Inf(), nodes.Len())
	index := ids.Of(nodes)
	for i, x := range p.potentials.All() {
		if v := index.Index(p.nodes.AppendTo(nil, i)); v >= 0 {
			potentials.Set(int(v), x)
		}
	}
	return potentials
}
